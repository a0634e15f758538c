// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "plan/WholeRanks.h"

#include "plan/Metric.h"
#include "plan/Thresholds.h"

#include <cmath>

namespace distancetransform
{
namespace
{
double
CostOf(const Weights & weights, const Axis & axis, Index offset)
{
  return static_cast<double>(offset * offset) * (offset > 0 ? weights.ahead : weights.ofAxis)[axis.number];
}

/** A weight of which those of all other axes are small multiples. */
std::optional<double>
UnitWithout(std::size_t leftOut, const Grid & grid, const Weights & ranking)
{
  Grid others = grid;
  others.axes[leftOut].measured = false;
  const auto first =
    std::find_if(others.axes.begin(), others.axes.end(), [](const Axis & axis) { return axis.measured; });
  if (first == others.axes.end())
  {
    return {};
  }
  const Weights multiples = WeightsOf(others);
  const double unit = ranking.ofAxis[first->number] / multiples.ofAxis[first->number];
  // Rounding may have parted weights that the spacings have in proportion.
  const auto fits = [&](const Axis & axis) {
    return !axis.measured || (std::fma(unit, multiples.ofAxis[axis.number], -ranking.ofAxis[axis.number]) == 0 &&
                              std::fma(unit, multiples.ahead[axis.number], -ranking.ahead[axis.number]) == 0);
  };
  return multiples.whole && std::all_of(others.axes.begin(), others.axes.end(), fits) ? std::optional(unit)
                                                                                      : std::nullopt;
}
} // namespace

std::optional<WholeRanks>
WholeRanks::Of(const Grid & grid, const Weights & ranking)
{
  const double largest = ranking.Largest(grid);
  if (ranking.whole && largest < thresholds.largestWholeRank)
  {
    return WholeRanks(ranking, 1, nullptr);
  }
  // The last axis is best left to the table, as no later pass looks its costs up again.
  for (std::size_t number = grid.axes.size(); number-- > 0;)
  {
    const Axis & axis = grid.axes[number];
    if (!axis.measured || axis.size > thresholds.longestTabledAxis ||
        grid.count < axis.size * thresholds.fewestLinesForTable)
    {
      continue;
    }
    const bool uneven = ranking.ahead[axis.number] != ranking.ofAxis[axis.number];
    const auto mostFractions = static_cast<double>((axis.size + 1) * (uneven ? 2 : 1));
    const std::optional<double> unit = UnitWithout(number, grid, ranking);
    if (unit && (largest / *unit + 1) * mostFractions < thresholds.largestWholeRank)
    {
      return WholeRanks(ranking, *unit, &axis);
    }
  }
  return {};
}

WholeRanks::WholeRanks(const Weights & ranking, double unit, const Axis * tabled)
  : m_Unit(unit)
  , m_Weights(ranking)
{
  if (tabled == nullptr)
  {
    return;
  }
  m_TabledAxis = tabled->number;
  for (Index offset = -tabled->size; offset <= tabled->size; ++offset)
  {
    m_Fractions.push_back(std::fmod(CostOf(ranking, *tabled, offset), unit));
  }
  std::sort(m_Fractions.begin(), m_Fractions.end());
  m_Fractions.erase(std::unique(m_Fractions.begin(), m_Fractions.end()), m_Fractions.end());

  // The tag 0 has this first offset, and its rank is infinite already. Ramps take the last for a line with no site.
  m_Costs.push_back(0);
  for (Index offset = -tabled->size; offset <= tabled->size; ++offset)
  {
    m_Costs.push_back(static_cast<std::int32_t>(UpTo(CostOf(ranking, *tabled, offset))));
  }
  m_Costs.push_back(Infinity<std::int32_t>);
  for (std::vector<double> * side : { &m_Weights.ofAxis, &m_Weights.ahead })
  {
    for (double & weight : *side)
    {
      weight = weight / unit * static_cast<double>(m_Fractions.size());
    }
  }
}

double
WholeRanks::UpTo(double rank) const
{
  if (std::isinf(rank))
  {
    return rank;
  }
  const double fraction = std::fmod(rank, m_Unit);
  const auto place = std::upper_bound(m_Fractions.begin(), m_Fractions.end(), fraction) - m_Fractions.begin() - 1;
  return std::round((rank - fraction) / m_Unit) * static_cast<double>(m_Fractions.size()) + static_cast<double>(place);
}
} // namespace distancetransform
