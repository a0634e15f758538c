// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LargestBalls_h
#define distancetransform_LargestBalls_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/thickness/BallSpace.h"

// From each pixel's own ball to the largest ball over it: Sieve.h drops most balls, and Canvas.h paints the rest.
namespace distancetransform
{
template <typename TReal>
struct LargestBallsJob
{
  const BallSpace & space;
  /** Each pixel's squared radius, in the space's units. */
  const TReal * squares{};
  /** The pixels that have a ball. */
  const Bits & inside;
  /** Takes the largest squared radii over a run of pixels, and may change them. It may overwrite that run of `squares`.
   * Workers call it at once, for different runs. */
  std::function<void(Index start, Index count, TReal * largest)> take{};
};

template <typename TReal>
void
FindLargestBalls(const LargestBallsJob<TReal> & job, Scheduler scheduler);
} // namespace distancetransform

#endif
