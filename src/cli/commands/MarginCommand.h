// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MarginCommand_h
#define distancetransform_MarginCommand_h

#include "cli/commands/Command.h"
#include "cli/jobs/margins/MarginJob.h"

namespace distancetransform::cli
{
inline void
AddMargin(Commands & commands)
{
  Command & command = commands.Add("margin", "Grow, shrink, open, close or hollow every label").Runs("margin");
  CLI::App & app = command.app;
  Request & request = command.request;
  const auto margin = std::make_shared<MarginRequest>();
  CLI::App & operations = *app.add_option_group(
    "Margin",
    "Each takes a distance; one per axis such as 5,5,8, or 2/1,3,0/5 for lower/higher indices; or the patient's\n"
    "directions such as L=5,R=5,A=7,P=3,S=4,I=4 or 7,P=3. Repeat it with labels for their own: --grow 1:5 --grow "
    "Liver:3");
  operations.require_option(1);
  // In the order of MarginOperation.
  const char * const help[] = { "Add the background within this distance to the nearest label",
                                "Remove the pixels within this distance of any other value",
                                "Shrink and then grow, which removes thin parts",
                                "Grow and then shrink, which fills narrow gaps",
                                "Keep only the shell that shrinking would remove" };
  for (std::size_t number = 0; number < MarginOperationNames.size(); ++number)
  {
    AddTexts(operations, "--" + MarginOperationNames[number], margin->distances, help[number])
      ->each([&request, number](const std::string &) {
        request.call.margin.operation = static_cast<MarginOperation>(number);
      });
  }
  AddTexts(operations, "--distance", margin->distances, "The distance of --operation");
  AddChoice(
    app, "--operation", request.call.margin.operation, MarginOperationNames, "What to do by --distance (default: grow)")
    ->needs(operations.get_option("--distance"));
  app.add_option("--within", margin->within, "Change only pixels where this image is not 0");
  app.add_option("--avoiding", margin->avoiding, "Grow round the pixels where this image is not 0");
  app.add_flag("--pad", margin->pad, "Let growing enlarge the image, and closing reach beyond its faces");
  app.add_flag("--keep-others", request.keepOthers, "Keep the labels that --label does not name as they are");
  AddChoice(app,
            "--overlap",
            margin->overlap,
            OverlapNames,
            "Whether grown segments may overlap, or share what lies between them (default: by layer)");
  command.run = [&command, margin] {
    MarginJob job(command.request, *margin);
    const std::string summary = job.Run();
    command.Report(summary + '\n' + job.Achieved() + '\n');
  };
}
} // namespace distancetransform::cli

#endif
