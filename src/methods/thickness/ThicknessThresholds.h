// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ThicknessThresholds_h
#define distancetransform_ThicknessThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which local thickness changes its way. Only tests change them, as those in plan/Thresholds.h. */
struct ThicknessThresholds
{
  /** Balls are painted by rows, so these run along an axis of at least this length if a measured one is so long. */
  Index shortestPaintedRow{ 16 };
  /** Up to this length of an axis, coordinates take 16 bits, and floats tell neighbours' squared radii apart. */
  Index longestShortAxis{ 0xFFFF };
  /** Listing the squared distances must stay a small part of the job: at most one for this many pixels. */
  Index pixelsPerListedSquare{ 256 };
  /** What the sieve holds for a run of this many pixels stays in the first-level cache. */
  Index siftedRun{ 512 };
  /** The levels of a canvas of this many pixels that are in use stay in the second-level cache. */
  Index canvasPixels{ 1 << 16 };
  /** Sorting a ball of fewer rows takes longer than the rows that it saves. */
  Index fewestSortedRows{ 64 };
};

inline ThicknessThresholds thicknessThresholds;
} // namespace distancetransform

#endif
