// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SplitCommand_h
#define distancetransform_SplitCommand_h

#include "cli/commands/Command.h"
#include "cli/jobs/SplitJob.h"

namespace distancetransform::cli
{
inline void
AddSplit(Commands & commands)
{
  Command & command =
    commands.Add("split", "Split touching objects at their necks, and number the parts").Runs("split");
  const auto markers = std::make_shared<Path>();
  command.app.add_option("--markers", *markers, "An image of labels to flood from, in place of the peaks");
  command.run = [&command, markers] { command.Report(SplitJob(command.request, *markers).Run() + '\n'); };
}
} // namespace distancetransform::cli

#endif
