// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Grouping_h
#define distancetransform_Grouping_h

#include <algorithm>
#include <numeric>
#include <vector>

namespace distancetransform
{
/** The places of some things, by the group of each. */
class Grouping
{
public:
  template <typename TGroupOf>
  Grouping(std::size_t things, std::size_t groups, const TGroupOf & groupOf)
    : m_Starts(groups + 2)
    , m_Places(things)
  {
    for (std::size_t i = 0; i < things; ++i)
    {
      ++m_Starts[groupOf(i) + 2];
    }
    std::partial_sum(m_Starts.begin(), m_Starts.end(), m_Starts.begin());
    for (std::size_t i = 0; i < things; ++i)
    {
      m_Places[m_Starts[groupOf(i) + 1]++] = i;
    }
  }

  /** Calls visit(place), in ascending order. */
  template <typename TVisit>
  void
  ForEachIn(std::size_t group, const TVisit & visit) const
  {
    std::for_each(m_Places.data() + m_Starts[group], m_Places.data() + m_Starts[group + 1], visit);
  }

private:
  std::vector<std::size_t> m_Starts;
  std::vector<std::size_t> m_Places;
};
} // namespace distancetransform

#endif
