// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LabelsCommand_h
#define distancetransform_LabelsCommand_h

#include "cli/commands/Command.h"

namespace distancetransform::cli
{
inline void
AddLabels(Commands & commands)
{
  commands.Add("labels", "The distance from each labelled pixel to any other value").Runs("label_distance");
}
} // namespace distancetransform::cli

#endif
