// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Weights_h
#define distancetransform_Weights_h

#include "image/Grid.h"

namespace distancetransform
{
/** The squared spacings of the measured axes, as multiples of the square of one unit. */
struct Weights
{
  /** By the caller's axis number. */
  std::vector<double> ofAxis;
  /** The same towards a site at a higher index. */
  std::vector<double> ahead;
  double unitSquared;
  /** The spacings are small whole multiples of the unit, so that the weights and all sums of them are exact. */
  bool whole;

  /** The weighted square of the image's diagonal. */
  [[nodiscard]] double
  Largest(const Grid & grid) const;
};

Weights
WeightsOf(const Grid & grid);

constexpr int RankingBits = 40;

/** Weights for ranking sites. Those not whole are cut to RankingBits, so that sums do not depend on their order. */
Weights
RankingWeights(const Grid & grid);
} // namespace distancetransform

#endif
