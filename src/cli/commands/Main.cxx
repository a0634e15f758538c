// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/commands/CompareCommand.h"
#include "cli/commands/DistanceCommand.h"
#include "cli/commands/GeodesicCommand.h"
#include "cli/commands/LabelsCommand.h"
#include "cli/commands/LevelCommand.h"
#include "cli/commands/MarginCommand.h"
#include "cli/commands/SignedCommand.h"
#include "cli/commands/SkeletonCommand.h"
#include "cli/commands/SplitCommand.h"
#include "cli/commands/TableCommands.h"
#include "cli/commands/ThicknessCommand.h"
#include "cli/commands/VoronoiCommand.h"
#include "cli/jobs/Program.h"
#include "image/Errors.h"

#include <numeric>

namespace distancetransform::cli
{
namespace
{
constexpr const char * Examples = R"(Examples:
  distancetransform distance mask.nii.gz depth.nii.gz --to background --preview depth.png
  distancetransform signed mask.nrrd signed.nrrd --zero-at faces --max-distance 10
  distancetransform level ct.nii.gz bone.nrrd --level 300 --edge background
  distancetransform labels cells.tif depths.tif --axes 0,1
  distancetransform voronoi seeds.nii.gz nearest.nii.gz --max-distance 10
  distancetransform margin plan.seg.nrrd grown.seg.nrrd --label Tumor --grow 5
  distancetransform margin ctv.nii.gz ptv.nii.gz --grow 7,P=3 --within body.nii.gz
  distancetransform skeleton vessels.nii.gz skeleton.nii.gz --pruning 4
  distancetransform thickness bone.nii.gz thickness.nii.gz --figures bone.csv
  distancetransform geodesic root.nii.gz along.nrrd --within vessel.nii.gz
  distancetransform split mask.tif cells.tif --prominence 2
  distancetransform proximity cells.tif vessels.tif near.csv --within 5
  distancetransform gaps cells.tif gaps.csv
  distancetransform compare truth.nii.gz prediction.nii.gz scores.csv --tolerance 2
  distancetransform compare labels/ predictions/ scores.csv --surface area --region core=1,3
  distancetransform distance huge.mha near.mha --max-distance 20 --memory 2GB

Axes are numbered from 0, x first. Distances are in the units of the spacing.)";

/** Those of one command. */
std::string
ExamplesOf(const std::string & command)
{
  std::string text = "Examples:";
  for (const std::string & line : CLI::detail::split(Examples, '\n'))
  {
    text += StartsWith(line, "  distancetransform " + command + ' ') ? '\n' + line : "";
  }
  return text;
}

/** How many letters must be added, dropped or changed to turn one word into the other. */
std::size_t
EditDistance(const std::string & a, const std::string & b)
{
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a)
  {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i)
    {
      diagonal =
        std::exchange(row[i], std::min({ row[i] + 1, row[i - 1] + 1, diagonal + (letter == b[i - 1] ? 0 : 1) }));
    }
  }
  return row.back();
}

/** Refuses a word that is no command, and suggests the one that is spelled most like it. */
void
RequireCommand(const std::string & word, const std::vector<std::string> & names)
{
  if (std::find(names.begin(), names.end(), word) != names.end())
  {
    return;
  }
  const std::string lower = LowerCase(word);
  if (std::count(MarginOperationNames.begin(), MarginOperationNames.end(), lower) > 0)
  {
    Refuse("There is no command '", word, "'. Did you mean 'margin --", lower, "'?");
  }
  const auto apart = [&](const std::string & name) {
    return lower.size() > 2 && (StartsWith(name, lower) || StartsWith(lower, name)) ? 1 : EditDistance(lower, name);
  };
  const std::string nearest =
    *std::min_element(names.begin(), names.end(), [&](const auto & a, const auto & b) { return apart(a) < apart(b); });
  Refuse("There is no command '",
         word,
         "'. ",
         apart(nearest) <= nearest.size() / 3 ? "Did you mean '" + nearest + "'?"
                                              : "There are: " + Join(names, ", ") + '.');
}

void
Run(int argc, char ** argv)
{
  Commands commands;
  commands.program.footer(Examples);
  commands.program.set_version_flag("--version", "distancetransform " DISTANCETRANSFORM_VERSION);
  commands.program.require_subcommand(0, 1);
  AddDistance(commands);
  AddSigned(commands);
  AddLevel(commands);
  AddLabels(commands);
  AddVoronoi(commands);
  AddMargin(commands);
  AddSkeleton(commands);
  AddThickness(commands);
  AddGeodesic(commands);
  AddSplit(commands);
  AddProximity(commands);
  AddGaps(commands);
  AddCompare(commands);

  std::vector<std::string> names;
  for (const Command & command : commands.all)
  {
    names.push_back(command.app.get_name());
    command.app.footer(ExamplesOf(names.back()));
  }
  if (argc > 1 && argv[1][0] != '-')
  {
    RequireCommand(argv[1], names);
  }
  if (!Parse(commands.program, argc, argv))
  {
    return;
  }
  for (Command & command : commands.all)
  {
    if (command.app.parsed())
    {
      command.request.call.method = MethodOf(command.method);
      command.request.progress = command.quiet ? nullptr : DrawProgress;
      command.run();
      return;
    }
  }
  const std::string last = names.back();
  names.pop_back();
  Refuse("Name a command: ", Join(names, ", "), " or ", last, " (see --help)");
}
} // namespace
} // namespace distancetransform::cli

int
main(int argc, char ** argv)
{
  using namespace distancetransform::cli;
  return RunProgram([=] { Run(argc, argv); });
}
