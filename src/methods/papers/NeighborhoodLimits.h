// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_NeighborhoodLimits_h
#define distancetransform_NeighborhoodLimits_h

#include "driver/Scheduler.h"

#include <array>

// Cuisenaire and Macq's Property 2: how far each neighbourhood is sure to be exact, found by search.
namespace distancetransform
{
using Offset2 = std::array<Index, 2>;
using Weights2 = std::array<double, 2>;

/** Whether some site could be as near as the origin to p - n, yet farther from p: so that p - n cannot serve p. */
bool
CanBeHidden(const Offset2 & p, const Offset2 & n, const Weights2 & weights);

/** The radius of the square neighbourhood that a pixel needs, by its squared distance. 0 means the faces alone. */
class NeighborhoodLimits
{
public:
  /** Searches the offsets that fit `size` and lie within the squared distance `reach`. */
  NeighborhoodLimits(const Offset2 & size,
                     const Weights2 & weights,
                     double reach,
                     Index largestRadius,
                     const Scheduler & scheduler);

  [[nodiscard]] Index
  RadiusAt(double squaredDistance) const;

private:
  void
  Cover(const Offset2 & p, Index largestRadius);

  Weights2 m_Weights;
  /** Element r - 1 is the least squared distance that needs radius r. Ascending. */
  std::vector<double> m_From;
};
} // namespace distancetransform

#endif
