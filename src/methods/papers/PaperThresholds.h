// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PaperThresholds_h
#define distancetransform_PaperThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which the published methods change their way. Only tests change them, as those in plan/Thresholds.h. */
struct PaperThresholds
{
  /** Looks of the line scan for each pixel and halving, beyond which the order of its parabolas is a bad one. */
  Index scanBudget{ 6 };
  /** A team's part of a line is at least this long, to outweigh handing it over for each sweep. */
  Index shortestSharedRow{ 256 };
  /** A tile of a wavefront is at least this many pixels wide, and has about this many. */
  Index narrowestWavefrontTile{ 96 };
  Index wavefrontPixels{ 1 << 13 };
  /** A bucket of fewer pixels is done before a team could share it. */
  Index smallestSharedBucket{ 1024 };
  /** A worker owns stripes of this many rows or planes. Pixels at their borders are looked at twice. At least 2. */
  Index stripeRows{ 16 };
};

inline PaperThresholds paperThresholds;
} // namespace distancetransform

#endif
