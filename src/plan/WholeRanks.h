// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_WholeRanks_h
#define distancetransform_WholeRanks_h

#include "plan/Weights.h"

#include <optional>

namespace distancetransform
{
/** Integers of 32 bits that order all offsets just as a ranking does, and fill twice as many lanes as its doubles.
 *
 * The weights of all axes but one must be small multiples of a unit. In that unit only the last axis's share of a rank
 * has a fraction, and it has few of them. So a rank is its whole part times their count, plus its fraction's place. */
class WholeRanks
{
public:
  /** None if no such integers exist, or are worth making. */
  static std::optional<WholeRanks>
  Of(const Grid & grid, const Weights & ranking);

  /** The tabled axis's are only near its costs. */
  [[nodiscard]] const Weights &
  GetWeights() const
  {
    return m_Weights;
  }

  /** The axis's costs by the offset, of either sign and up to its size. Null if its weights give them. */
  [[nodiscard]] const std::int32_t *
  CostsAlong(const Axis & axis) const
  {
    return m_TabledAxis == axis.number ? m_Costs.data() + axis.size + 1 : nullptr;
  }

  /** No whole rank is as far as this from the sum by the weights. */
  [[nodiscard]] double
  Slack() const
  {
    return m_TabledAxis ? static_cast<double>(m_Fractions.size()) : 0;
  }

  /** The largest whole rank that is within this rank of the ranking's. */
  [[nodiscard]] double
  UpTo(double rank) const;

private:
  WholeRanks(const Weights & ranking, double unit, const Axis * tabled);

  double m_Unit;
  /** What is left of the tabled axis's costs after whole units: ascending, and each once. */
  std::vector<double> m_Fractions{ 0 };
  Weights m_Weights;
  std::optional<unsigned int> m_TabledAxis;
  std::vector<std::int32_t> m_Costs;
};
} // namespace distancetransform

#endif
