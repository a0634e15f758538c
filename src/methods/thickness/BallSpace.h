// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_BallSpace_h
#define distancetransform_BallSpace_h

#include "image/Grid.h"

namespace distancetransform
{
/** Below some value, any two squared distances between pixels are equal but for rounding, or at least `width` apart.
 * That is more than the slack, so a pixel within such a ball lies at least `width` below its squared radius. */
struct Gaps
{
  double width{ 0 };
  double below{ 0 };
};

/** The grid in the unit that radii are measured in, and the rule for which pixels a ball covers. */
class BallSpace
{
public:
  /** Lower-dimensional images get axes of length 1, so that one nest of loops serves them all. */
  static constexpr std::size_t FewestAxes = 3;

  /** With `halfSteps`, radii end at the pixel faces. */
  BallSpace(const Grid & physical, double maximumRadius, bool halfSteps);

  /** A ball covers the pixels whose squared distance from its centre is no more than this. */
  [[nodiscard]] double
  Limit(double square) const
  {
    return std::min(square, m_CapSquared) * Shrinking;
  }

  /** Up to this squared radius, rounded as it may be, the cap plays no part in the limit. */
  [[nodiscard]] double
  UncappedUpTo() const
  {
    return m_CapSquared * Shrinking;
  }

  /** Its spacing is in units. */
  Grid grid;
  /** The grid's, but for those of length 1 beyond the fewest. */
  std::vector<Axis> axes;
  /** A physical length. Where it can be, it is one that makes all squared distances whole, and so exact. */
  double unit{ 1 };
  bool whole{ false };
  /** An axis is too long for 16 bits. Floats then serve only if the balls are small. */
  bool hasLongAxis{ false };
  /** In units, and a little above the maximum radius, so that rounding never takes a radius for the cap. */
  double cap{};
  Gaps gaps{};

private:
  /** A pixel at the radius, give or take the slack, is outside. */
  static constexpr double Shrinking = (1 - InclusiveSlack) * (1 - InclusiveSlack);

  double m_CapSquared{};
};
} // namespace distancetransform

#endif
