// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ClearWays_h
#define distancetransform_ClearWays_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Grid.h"

namespace distancetransform
{
/** Adds the open pixels that have a clear way to their nearest seed to `fixed`, which holds the seeds. Only
 * those in the box are tried. The map is the Euclidean one, in that box and a pixel around it. */
template <typename TReal>
void
FixClearPixels(const Grid & grid,
               const TReal * map,
               const Box & box,
               const Bits & open,
               const Bits & fixed,
               const Scheduler & scheduler);
} // namespace distancetransform

#endif
