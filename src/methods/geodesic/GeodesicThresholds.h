// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_GeodesicThresholds_h
#define distancetransform_GeodesicThresholds_h

#include "distancetransform/View.h"

namespace distancetransform
{
/** The sizes at which geodesic distances change their way. Only tests change them, as those in plan/Thresholds.h. */
struct GeodesicThresholds
{
  /** Beyond this many sweeps of a tile for each open pixel, a heap of pixels is faster. */
  double sweepsPerPixel{ 4 };
  /** A block that has had this many waits for the next wave, so that the work can be counted and aborted. */
  Index sweepsPerTurn{ 4096 };
  /** A wave goes this many tiles' lengths ahead of the lowest value. More lets blocks work on values that are not
   * final. */
  double tilesAhead{ 8 };
  /** Each step rounds a float by up to 6e-8 of its value. Ways of more typical steps than this are done in double. */
  double stepsInFloat{ 8192 };
  /** Clear ways are first looked for this many pixels around the seeds. */
  Index nearSeeds{ 48 };
  /** From this many pixels on, that search is split in two halves, for two threads. */
  Index partedSweeps{ 1 << 20 };
  /** A pixel's nearest seed is looked for among at most this many. There are more only where far seeds tie. */
  Index mostCandidates{ 512 };
};

inline GeodesicThresholds geodesicThresholds;
} // namespace distancetransform

#endif
