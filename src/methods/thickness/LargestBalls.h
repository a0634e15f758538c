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
/** The sizes that shape a run, and never change its result. Tests lower them. */
struct ThicknessSizes
{
  Index tilePixels{ 1 << 16 };
  /** The most pixels that are sifted at once. */
  Index runPixels{ 1 << 9 };
  /** Up to this length of an axis, coordinates take 16 bits, and squared radii may be floats. */
  Index shortAxis{ 0xFFFF };
  /** Balls with this many rows in a tile are sorted. */
  Index manyRows{ 32 };
  /** Rows run along an axis of at least this length, if a measured one is so long. */
  Index shortestRow{ 16 };
  /** The search for gaps lists one squared distance for this many pixels, at most. */
  Index pixelsPerSquare{ 256 };

  [[nodiscard]] bool
  IsShort(const Grid & grid) const
  {
    return std::all_of(
      grid.axes.begin(), grid.axes.end(), [this](const Axis & axis) { return axis.size <= shortAxis; });
  }
};

template <typename TReal>
struct LargestBallsJob
{
  const BallSpace & space;
  /** Each pixel's squared radius, in the space's units. */
  const TReal * squares{};
  /** The pixels that have a ball. */
  const Bits & inside;
  const ThicknessSizes & sizes;
  /** Takes the largest squared radii over a run of pixels, and may change them. It may overwrite that run of `squares`.
   * Workers call it at once, for different runs. */
  std::function<void(Index start, Index count, TReal * largest)> take{};
};

template <typename TReal>
void
FindLargestBalls(const LargestBallsJob<TReal> & job, Scheduler scheduler);
} // namespace distancetransform

#endif
