// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Mishchenko's line scan: the envelope grows one parabola at a time, outwards from a point where the new one is lower.
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
class GrowingEnvelope
{
public:
  explicit GrowingEnvelope(const Line & line)
    : m_Values(line.values)
    , m_Length(line.length)
    , m_Weight(line.weight)
  {
    Arena arena(line.scratch, m_Length * Index{ sizeof(double) + sizeof(Index) + sizeof(Search) }, 3);
    m_Height = arena.Take<double>(m_Length);
    m_Owner = arena.Take<Index>(m_Length);
    m_Searches = arena.Take<Search>(m_Length);
    std::copy_n(m_Values, m_Length, m_Height);
    std::fill_n(m_Values, m_Length, Infinity<double>);
  }

  /** Algorithm 1's inner loop, for the parabolas from `first` on that lie `step` apart. */
  void
  Add(Index first, Index step)
  {
    Index count = 0;
    for (Index vertex = first; vertex < m_Length; vertex += step)
    {
      m_Searches[count] = { vertex, vertex, 0 };
      count += Index{ m_Height[vertex] < Infinity<double> };
    }
    // One jump must wait for the last, so many searches take turns. What a jump rules out stays so as others are added.
    while (count > 0)
    {
      Index left = 0;
      for (Index i = 0; i < count; ++i)
      {
        left += Advance(m_Searches[i], m_Searches[left]);
      }
      count = left;
    }
  }

private:
  /** The state of Algorithm 2, which looks for a pixel where a parabola is below the envelope. */
  struct Search
  {
    Index vertex;
    Index x;
    Index heading;
  };

  /** Scans if the parabola wins here. Else jumps to its crossing with the owner, as it can only win beyond that.
   * Returns 1 if the search goes on. */
  Index
  Advance(const Search search, Search & next) const
  {
    const Index vertex = search.vertex;
    const double height = m_Height[vertex];
    const auto offset = static_cast<double>(search.x - vertex);
    if (height + offset * offset * m_Weight < m_Values[search.x])
    {
      Scan(vertex, search.x, 1);
      Scan(vertex, search.x - 1, -1);
      return 0;
    }
    const Index owner = m_Owner[search.x];
    const Index heading = Choose(vertex > owner, 1, -1);
    const double crossing = ((height - m_Height[owner]) / (m_Weight * static_cast<double>(vertex - owner)) +
                             static_cast<double>(vertex + owner)) /
                            2;
    const auto floor = static_cast<Index>(std::min(std::max(crossing, -2.0), static_cast<double>(m_Length)) + 2) - 2;
    const Index x = Choose(vertex > owner, std::max(search.x + 1, floor), std::min(search.x - 1, floor + 1));
    next = { vertex, x, heading };
    return Index{ heading != -search.heading } & Index{ x >= 0 } & Index{ x < m_Length };
  }

  /** Goes on through ties, which rounding can put between two pixels that the parabola wins. */
  void
  Scan(Index vertex, Index x, Index direction) const
  {
    const double height = m_Height[vertex];
    const double weight = m_Weight;
    double * values = m_Values;
    Index * owners = m_Owner;
    auto offset = static_cast<double>(x - vertex);
    for (const Index end = direction > 0 ? m_Length : -1; x != end;
         x += direction, offset += static_cast<double>(direction))
    {
      const double value = height + offset * offset * weight;
      if (value > values[x])
      {
        return;
      }
      values[x] = value;
      owners[x] = vertex;
    }
  }

  double * m_Values;
  Index m_Length;
  double m_Weight;
  double * m_Height;
  Index * m_Owner;
  Search * m_Searches;
};

/** The paper leaves the order open. Coarse to fine, each round rewrites the line about once; left to right is
 * quadratic. */
void
ScanLine(const Line & line)
{
  GrowingEnvelope envelope(line);
  envelope.Add(0, line.length);
  for (Index step = Index{ 1 } << HighestBit(line.length); step > 0; step /= 2)
  {
    envelope.Add(step, 2 * step);
  }
}
} // namespace

void
RunLineScan(const PublishedJob & job, Scheduler scheduler)
{
  RunLineMethod(job, ScanLine, ScanLine, std::move(scheduler));
}
} // namespace distancetransform
