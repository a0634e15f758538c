// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LevelCommand_h
#define distancetransform_LevelCommand_h

#include "cli/commands/Command.h"

namespace distancetransform::cli
{
inline void
AddLevel(Commands & commands)
{
  CLI::App & app =
    commands.Add("level", "The signed distance to where the grey value crosses a level").Runs("level_distance").app;
  app.get_option("--label")->description("Measure a mask of these values or segments, which is 1 on them and else 0");
  // The level alone says what is inside.
  app.remove_option(app.get_option("--background"));
  app.remove_option(app.get_option("--threshold"));
}
} // namespace distancetransform::cli

#endif
