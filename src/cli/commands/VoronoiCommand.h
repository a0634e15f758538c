// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_VoronoiCommand_h
#define distancetransform_VoronoiCommand_h

#include "cli/commands/Command.h"

namespace distancetransform::cli
{
inline void
AddVoronoi(Commands & commands)
{
  Command & command = commands.Add("voronoi", "The nearest label of each pixel").Runs("nearest_label");
  command.app.get_option("--max-distance")->description("Leave pixels farther from every label as background");
}
} // namespace distancetransform::cli

#endif
