// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_DistanceCommand_h
#define distancetransform_DistanceCommand_h

#include "cli/commands/Command.h"

namespace distancetransform::cli
{
inline void
AddDistance(Commands & commands)
{
  commands.Add("distance", "The distance from each pixel to the foreground, or to the background").Runs("distance");
}
} // namespace distancetransform::cli

#endif
