// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ThicknessCommand_h
#define distancetransform_ThicknessCommand_h

#include "cli/commands/Command.h"
#include "cli/jobs/ThicknessJob.h"

namespace distancetransform::cli
{
inline void
AddThickness(Commands & commands)
{
  Command & command =
    commands.Add("thickness", "The diameter of the largest ball that covers each pixel and fits in its label")
      .Runs("local_thickness");
  CLI::App & app = command.app;
  const auto tables = std::make_shared<ThicknessRequest>();
  app.get_option("--max-distance")->description("A cap on the radius, which --memory needs");
  app.add_option("--figures", tables->figures, "Write each label's mean, SD and maximum to a .csv or .json file");
  app.add_option("--histogram", tables->histogram, "Write each label's histogram to a .csv or .json file");
  app.add_option_function<double>(
    "--bin-width",
    [tables](double width) { tables->binWidth = width; },
    "Of the histogram (default: the finest spacing)");
  command.run = [&command, tables] {
    ThicknessJob job(command.request, *tables);
    const std::string summary = job.Run();
    command.Report(summary + (job.printed.empty() ? "\n" : "\n\n") + job.printed);
  };
}
} // namespace distancetransform::cli

#endif
