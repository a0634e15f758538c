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
    , m_Limit(static_cast<TReal>(std::min<Wide<TReal>>(limit, std::numeric_limits<TReal>::max())))
  {
    for (Index steps = 0; metric.norm == Norm::Power && steps < length; ++steps)
    {
      m_Powers.push_back(static_cast<Wide<TReal>>(
        std::pow(steps * static_cast<long double>(weight) / metric.unit, static_cast<long double>(metric.exponent))));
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
      return m_Powers[steps];
    }
    const Wide<TReal> length = steps == 0 ? 0 : static_cast<Wide<TReal>>(steps) - m_Metric.inset;
    return (m_Metric.norm == Norm::Square ? length * length : length) * m_Weight;
  }

  /** Fills the table, which only the vector kernels read. */
  void
  Tabulate()
  {
    const Index centre = m_Length + Overhang;
    m_Table.resize(2 * centre + 1);
    for (Index steps = 0; steps <= centre; ++steps)
    {
      const auto cost = static_cast<TReal>((*this)(std::min(steps, m_Length - 1)));
      m_Table[centre - steps] = m_Table[centre + steps] = cost;
    }
  }

  /** k(d) for d of either sign. */
  [[nodiscard]] const TReal *
  Table() const
  {
    return m_Table.data() + m_Length + Overhang;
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
  /** Always finite, so that infinity is above it. */
  [[nodiscard]] TReal
  Limit() const
  {
    return m_Limit;
  }

private:
  Metric m_Metric;
  Index m_Length;
  Wide<TReal> m_Weight;
  TReal m_Limit;
  std::vector<Wide<TReal>> m_Powers;
  std::vector<TReal> m_Table;
};
} // namespace distancetransform

#endif
