// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_GeodesicCommand_h
#define distancetransform_GeodesicCommand_h

#include "cli/commands/Command.h"
#include "cli/jobs/GeodesicJob.h"

namespace distancetransform::cli
{
inline void
AddGeodesic(Commands & commands)
{
  Command & command = commands.Add("geodesic", "The distance from the foreground along ways that go round obstacles")
                        .Runs("geodesic_distance");
  CLI::App & app = command.app;
  const auto files = std::make_shared<GeodesicRequest>();
  app.remove_option(app.get_option("--edge"));
  app.add_option("--within", files->within, "Ways stay where this image is not 0");
  app.add_option("--cost", files->cost, "An image with the weight of a unit of length; infinity is a wall");
  app.add_option("--label-output", files->labels, "Also write the label of the seed that gets to each pixel first");
  command.run = [&command, files] { command.Report(GeodesicJob(command.request, *files).Run() + '\n'); };
}
} // namespace distancetransform::cli

#endif
