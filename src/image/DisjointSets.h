// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_DisjointSets_h
#define distancetransform_DisjointSets_h

#include <numeric>
#include <vector>

namespace distancetransform
{
/** Union-find. The least member of a set is its root, so a parent always comes before its child. */
template <typename TNumber>
class DisjointSets
{
public:
  explicit DisjointSets(std::size_t count)
    : m_Parents(count)
  {
    std::iota(m_Parents.begin(), m_Parents.end(), TNumber{ 0 });
  }

  TNumber
  RootOf(TNumber member)
  {
    while (m_Parents[member] != member)
    {
      m_Parents[member] = m_Parents[m_Parents[member]];
      member = m_Parents[member];
    }
    return member;
  }

  void
  Join(TNumber one, TNumber other)
  {
    one = RootOf(one);
    other = RootOf(other);
    m_Parents[one > other ? one : other] = one > other ? other : one;
  }

  /** Ends the joining, and gives each member's root. */
  std::vector<TNumber>
  TakeRoots()
  {
    for (TNumber & parent : m_Parents)
    {
      parent = m_Parents[parent];
    }
    return std::move(m_Parents);
  }

private:
  std::vector<TNumber> m_Parents;
};
} // namespace distancetransform

#endif
