// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_CompareCommand_h
#define distancetransform_CompareCommand_h

#include "cli/commands/Command.h"
#include "cli/io/Staging.h"
#include "cli/jobs/scores/Dataset.h"
#include "cli/jobs/scores/Lesions.h"
#include "cli/jobs/scores/Study.h"

namespace distancetransform::cli
{
inline void
AddLesionOptions(CLI::App & app, Comparison & comparison)
{
  CLI::Option * const lesions = AddChoice(
    app, "--lesions", comparison.lesions, LesionMatchNames, "Also score lesion by lesion, with this way of matching");
  LesionRule & rule = comparison.rule;
  for (CLI::Option * option :
       { app.add_option(
           "--lesion-table", comparison.lesionTable, "Write a row for each lesion to a .csv or .json file"),
         app.add_option(
           "--min-volume", rule.minimumVolume, "Drop smaller lesions, with the pieces that count only for them"),
         app.add_option("--join", rule.join, "Pieces of the reference at most this far apart are one lesion"),
         app.add_option("--min-iou", rule.minimumIoU, "The least that makes a pair, for iou (default: 0.5)"),
         AddChoice(app, "--connectivity", rule.connectivity, ConnectivityNames, "Of a lesion's pixels (default: full)"),
         app.add_flag("--instances", rule.instances, "Each label value is one lesion, as for cells"),
         app.add_option(
           "--penalty", comparison.penalty, "The distance of a missed or false lesion (default: infinity)") })
  {
    option->needs(lesions);
  }
}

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
  AddTexts(app,
           "--ignore",
           comparison->ignored,
           "Leave out the pixels of this label or segment of the reference, or of this mask file");
  const auto dataset = std::make_shared<Path>();
  app.add_option("--dataset", *dataset, "nnU-Net's dataset.json, for its names, regions and ignore label");
  AddLesionOptions(app, *comparison);
  command.AddShared();
  command.run = [&command, &request, comparison, dataset] {
    if (!dataset->empty())
    {
      for (const Path & output : { request.output, comparison->summary, comparison->lesionTable })
      {
        RequireDistinct(*dataset, output);
      }
      ReadDataset(*dataset, *comparison);
    }
    // With no file, the table is the result.
    command.quiet = command.quiet && !request.output.empty();
    if (IsStudy(request, *comparison))
    {
      CompareFolders(request, *comparison, [&](const std::string & text) { command.Report(text); });
      return;
    }
    // Beside a file, which has all columns, the table keeps to the surface measures.
    constexpr std::size_t surfaceMeasures = 5;
    const std::vector<Row> rows = Compare(request, *comparison);
    command.Report(AsTable(rows, ScoreColumns(request.output.empty() ? SIZE_MAX : surfaceMeasures)) +
                   DescribeLesions(*comparison, rows, false));
  };
}
} // namespace distancetransform::cli

#endif
