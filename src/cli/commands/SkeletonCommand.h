// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SkeletonCommand_h
#define distancetransform_SkeletonCommand_h

#include "cli/commands/Command.h"

namespace distancetransform::cli
{
inline void
AddSkeleton(Commands & commands)
{
  commands.Add("skeleton", "The medial axis of the foreground, with its radius").Runs("medial_axis");
}
} // namespace distancetransform::cli

#endif
