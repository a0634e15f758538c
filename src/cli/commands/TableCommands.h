// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_TableCommands_h
#define distancetransform_TableCommands_h

#include "cli/commands/Command.h"
#include "cli/jobs/ObjectTables.h"

namespace distancetransform::cli
{
/** With no file, the table is the result, and is printed even with --quiet. */
inline void
AddTableOptions(Command & command, const std::function<std::string()> & makeTable)
{
  command.app.add_option("output,-o,--output", command.request.output, "A .csv or .json file for the table");
  command.app.add_option(
    "--max-distance", command.request.call.options.maximumDistance, "Larger distances come out as this");
  command.AddShared();
  command.run = [&command, makeTable] {
    const std::string table = makeTable();
    command.quiet = command.quiet && !command.request.output.empty();
    command.Report(table);
  };
}

inline void
AddProximity(Commands & commands)
{
  Command & command =
    commands.Add("proximity", "A table of each label's distances to a mask, such as of cells to vessels");
  CLI::App & app = command.app;
  const auto target = std::make_shared<ProximityRequest>();
  app.add_option("labels", command.request.input, "The label map")->required();
  app.add_option("to,--to", target->path, "The image to be near: all that is not 0")->required();
  AddTexts(app, "--to-label", target->labels, "Be near only this value or segment of it");
  AddChoice(app, "--zero-at", target->zeroAt, ZeroAtNames, "Where the signed distance is zero (default: centers)");
  AddChoice(
    app, "--edge", command.request.call.options.edge, EdgeNames, "What lies beyond the image (default: open, nothing)");
  app.add_option(
    "--within", target->within, "Tell the share of each label that is at most this far away (default: 0, inside)");
  app.add_option("--percentile", target->percentile, "Which to tell (default: 50, the median)");
  AddTableOptions(command, [&command, target] { return TabulateProximity(command.request, *target); });
}

inline void
AddGaps(Commands & commands)
{
  Command & command = commands.Add("gaps", "A table of each label's nearest other label, and the gap to it");
  command.app.add_option("labels", command.request.input, "The label map")->required();
  AddTableOptions(command, [&command] { return TabulateGaps(command.request); });
}
} // namespace distancetransform::cli

#endif
