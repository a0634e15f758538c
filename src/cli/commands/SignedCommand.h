// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SignedCommand_h
#define distancetransform_SignedCommand_h

#include "cli/commands/Command.h"

namespace distancetransform::cli
{
inline void
AddSigned(Commands & commands)
{
  commands.Add("signed", "The distance to the foreground's boundary, negative inside").Runs("signed_distance");
}
} // namespace distancetransform::cli

#endif
