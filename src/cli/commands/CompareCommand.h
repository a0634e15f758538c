// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_CompareCommand_h
#define distancetransform_CompareCommand_h

#include "cli/commands/Command.h"
#include "cli/jobs/scores/Study.h"

namespace distancetransform::cli
{
inline void
AddCompare(Commands & commands)
{
  Command & command = commands.Add(
    "compare", "Surface distances, Dice and volumes for each label, of two images or two folders of cases");
  CLI::App & app = command.app;
  Request & request = command.request;
  const auto comparison = std::make_shared<Comparison>();
  app.add_option("reference", request.input, "The true segmentation, or a folder of them")->required();
  app.add_option("prediction", comparison->prediction, "The one to score, or a folder of files of the same names")
    ->required();
  app.add_option("output,-o,--output", request.output, "A .csv or .json file for the scores");
  AddChoice(app,
            "--surface",
            comparison->surface,
            SurfaceNames,
            "voxels as in MONAI and MedPy (default), or area as in surface-distance");
  AddTexts(app, "--region", comparison->regions, "Score a union of labels under a name, such as core=1,3");
  app.add_flag("--binary", comparison->binary, "Score all foreground as one label");
  AddTexts(app,
           "--tolerance",
           comparison->tolerances,
           "For the surface Dice: a number (default: 1), or by label or region such as 2,core=1");
  app.add_flag("--pooled", comparison->pooled, "Take HD95 of both directions together, as MedPy does");
  app.add_option(
    "--summary", comparison->summary, "For folders: write each label's mean and quartiles to a .csv or .json file");
  app.add_flag("--stack", comparison->stack, "Take two folders of pictures as the slices of one case");
  app.add_option("--preview",
                 request.preview,
                 "Draw the outlines at the worst point, or the spread of a folder's scores, into this PNG file");
  AddChoice(app,
            "--pair-by",
            comparison->pairBy,
            PairByNames,
            "How two segmentations' segments pair (default: by name, if they share one)");
  command.AddShared();
  command.run = [&command, &request, comparison] {
    // With no file, the table is the result.
    command.quiet = command.quiet && !request.output.empty();
    if (IsStudy(request, *comparison))
    {
      CompareFolders(request, *comparison, [&](const std::string & text) { command.Report(text); });
      return;
    }
    // Beside a file, which has all columns, the table keeps to the surface measures.
    constexpr std::size_t surfaceMeasures = 5;
    command.Report(
      AsTable(Compare(request, *comparison), ScoreColumns(request.output.empty() ? SIZE_MAX : surfaceMeasures)));
  };
}
} // namespace distancetransform::cli

#endif
