// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_AxisCost_h
#define distancetransform_AxisCost_h

#include "image/Grid.h"
#include "kernels/Pacer.h"
#include "plan/Metric.h"

#include <cmath>

namespace distancetransform
{
/** The type in which scalar code compares values of TReal. */
template <typename TReal>
using Wide = std::common_type_t<TReal, double>;

/** k(d): what a step of d pixels along one axis adds to a value. Every pass minimises g(q) + k(p - q). */
template <typename TReal>
class AxisCost
{
public:
  /** How far past the line's length the table reaches, for kernels that work on whole blocks of rows. */
  static constexpr Index Overhang = 48;

  /** `weight` is k(1) between centres. Values above `limit` need not be exact. */
  AxisCost(const Metric & metric, Index length, Wide<TReal> weight, double limit, Pacer pacer = {})
    : m_Metric(metric)
    , m_Length(length)
    , m_Weight(weight)
    , m_WeightAhead(weight)
    , m_Limit(static_cast<TReal>(std::min<Wide<TReal>>(limit, LargestFinite<TReal>)))
  {
    const Index powers = metric.norm == Norm::Power ? std::min(length, thresholds.mostTabledPowers) : 0;
    m_Powers.reserve(powers);
    for (Index steps = 0; steps < powers; ++steps)
    {
      m_Powers.push_back(PowerOf(steps));
      pacer.Count(1);
    }
  }

  AxisCost(const Metric & metric, const Axis & axis, double limit, Pacer pacer = {})
    : AxisCost(metric,
               axis.size,
               metric.norm == Norm::Square ? axis.spacing * axis.spacing : axis.spacing,
               limit,
               std::move(pacer))
  {}

  /** k(steps), for steps >= 0 and within the line. */
  Wide<TReal>
  operator()(Index steps) const
  {
    if (m_Metric.norm == Norm::Power)
    {
      return steps < static_cast<Index>(m_Powers.size()) ? m_Powers[steps] : PowerOf(steps);
    }
    if (m_Given != nullptr)
    {
      return m_Given[-steps];
    }
    const Wide<TReal> length = steps == 0 ? 0 : static_cast<Wide<TReal>>(steps) - m_Metric.inset;
    return (m_Metric.norm == Norm::Square ? length * length : length) * m_Weight;
  }

  /** Gives sources at higher indices a weight of their own. Only for squares between centres, with tags. */
  void
  SetWeightAhead(Wide<TReal> weight)
  {
    m_WeightAhead = weight;
  }
  [[nodiscard]] bool
  IsUneven() const
  {
    return m_WeightAhead != m_Weight;
  }

  /** For WholeRanks: k by the source's offset, or null; and how far values may lie from the sums by the weights. */
  void
  SetCosts(const std::int32_t * costs, double slack)
  {
    m_Given = costs;
    m_Slack = slack;
  }
  [[nodiscard]] const std::int32_t *
  GivenCosts() const
  {
    return m_Given;
  }
  [[nodiscard]] double
  Slack() const
  {
    return m_Slack;
  }

  /** Whether k is the square of the steps times that side's weight. */
  [[nodiscard]] bool
  IsSquare() const
  {
    return m_Metric.norm == Norm::Square && m_Metric.inset == 0 && m_Given == nullptr;
  }

  /** k for a source at this offset, of either sign. */
  [[nodiscard]] Wide<TReal>
  Toward(Index offset) const
  {
    if (m_Given != nullptr)
    {
      return m_Given[offset];
    }
    const auto steps = static_cast<Wide<TReal>>(offset);
    return IsUneven() && offset > 0 ? steps * steps * m_WeightAhead : (*this)(std::abs(offset));
  }

  /** Fills the table, which only the vector kernels read, for tiles of up to this many rows. */
  void
  Tabulate(Index rows)
  {
    m_TabledRows = rows;
    const Index centre = rows + Overhang;
    m_Table.resize(2 * centre + 1);
    for (Index steps = 0; steps <= centre; ++steps)
    {
      m_Table[centre - steps] = m_Table[centre + steps] =
        static_cast<TReal>(std::min<Wide<TReal>>((*this)(std::min(steps, rows - 1)), Infinity<TReal>));
    }
    for (Index steps = 0; IsUneven() && steps <= centre; ++steps)
    {
      m_Table[centre + steps] = static_cast<TReal>(Toward(std::min(steps, rows - 1)));
      m_Table.push_back(std::min(m_Table[centre - steps], m_Table[centre + steps]));
    }
  }

  /** k by the source's offset, of either sign. */
  [[nodiscard]] const TReal *
  Table() const
  {
    return m_Table.data() + m_TabledRows + Overhang;
  }

  /** By the count of steps, the lesser k of the two directions. */
  [[nodiscard]] const TReal *
  LesserTable() const
  {
    return IsUneven() ? Table() + m_TabledRows + Overhang + 1 : Table();
  }

  [[nodiscard]] Index
  Length() const
  {
    return m_Length;
  }
  [[nodiscard]] const Metric &
  GetMetric() const
  {
    return m_Metric;
  }
  [[nodiscard]] Wide<TReal>
  Weight() const
  {
    return m_Weight;
  }
  [[nodiscard]] Wide<TReal>
  GreaterWeight() const
  {
    return std::max(m_Weight, m_WeightAhead);
  }
  /** Always finite, so that infinity is above it. */
  [[nodiscard]] TReal
  Limit() const
  {
    return m_Limit;
  }

private:
  [[nodiscard]] Wide<TReal>
  PowerOf(Index steps) const
  {
    return static_cast<Wide<TReal>>(std::pow(steps * static_cast<long double>(m_Weight) / m_Metric.unit,
                                             static_cast<long double>(m_Metric.exponent)));
  }

  Metric m_Metric;
  Index m_Length;
  Wide<TReal> m_Weight;
  Wide<TReal> m_WeightAhead;
  TReal m_Limit;
  const std::int32_t * m_Given{};
  double m_Slack{ 0 };
  std::vector<Wide<TReal>> m_Powers;
  Index m_TabledRows{ 0 };
  std::vector<TReal> m_Table;
};
} // namespace distancetransform

#endif
