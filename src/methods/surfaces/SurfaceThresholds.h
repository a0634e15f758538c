// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SurfaceThresholds_h
#define distancetransform_SurfaceThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which scores change their way. Only tests change them, as those in plan/Thresholds.h. */
struct SurfaceThresholds
{
  /** A point tries up to this many rows around it for the other surface, before it counts as far. */
  Index probedRows{ 96 };
  /** Up to this many far points, sorting the other surface for its tree takes longer than it saves. */
  Index fewFarPoints{ 128 };
  /** A map costs about as much for this many pixels as a tree does for each point that it holds or finds... */
  Index pixelsPerTreePoint{ 24 };
  /** ...and one pixel as much as this many steps in the tree. */
  Index treeStepsPerPixel{ 4 };
  /** A task finds the distances of this many points. */
  Index pointsPerTask{ 1 << 14 };
};

inline SurfaceThresholds surfaceThresholds;
} // namespace distancetransform

#endif
