// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LabelThresholds_h
#define distancetransform_LabelThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which scans over many labels change their way. Only tests change them, as those in plan/Thresholds.h.
 */
struct LabelThresholds
{
  /** Labels go in batches, as the box of one takes a few hundred bytes. A batch has one for this many pixels... */
  Index pixelsPerListedBox{ 96 };
  /** ...or this many, which are no more than a worker's tile. At least 2. */
  Index fewestListedBoxes{ 8192 };
  /** A worker hands in its counts of pixels by label and thickness when it has this many. */
  Index mostHashedCounts{ 1 << 14 };
};

inline LabelThresholds labelThresholds;
} // namespace distancetransform

#endif
