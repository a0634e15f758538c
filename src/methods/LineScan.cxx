// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Mishchenko's line scan: the envelope grows one parabola at a time, outwards from a point where the new one is lower.
#include "methods/Published.h"

namespace distancetransform
{
namespace
{
class GrowingEnvelope
{
public:
  explicit GrowingEnvelope(const Line & line)
    : m_Line(line)
  {
    Arena arena(line.scratch, line.length * Index{ sizeof(double) + sizeof(Index) }, 2);
    m_Height = arena.Take<double>(line.length);
    m_Owner = arena.Take<Index>(line.length);
    std::copy_n(line.values, line.length, m_Height);
    std::fill_n(line.values, line.length, Infinity<double>);
  }

  /** Algorithm 1's inner loop. */
  void
  Add(Index vertex)
  {
    const Index start = m_Height[vertex] < Infinity<double> ? FindStart(vertex) : -1;
    if (start >= 0)
    {
      Scan(vertex, start, 1);
      Scan(vertex, start - 1, -1);
    }
  }

private:
  [[nodiscard]] double
  At(Index vertex, Index x) const
  {
    const auto offset = static_cast<double>(x - vertex);
    return m_Height[vertex] + offset * offset * m_Line.weight;
  }

  /** Algorithm 2: jumps from crossing to crossing with the envelope's owners. Returns -1 if the parabola is hidden. */
  [[nodiscard]] Index
  FindStart(Index vertex) const
  {
    Index x = vertex;
    Index heading = 0;
    while (!(At(vertex, x) < m_Line.values[x]))
    {
      // The new parabola beats this owner only on its own side of their crossing.
      const Index owner = m_Owner[x];
      const Index side = vertex > owner ? 1 : -1;
      if (side == -heading)
      {
        return -1;
      }
      heading = side;
      const double crossing =
        ((m_Height[vertex] - m_Height[owner]) / (m_Line.weight * static_cast<double>(vertex - owner)) +
         static_cast<double>(vertex + owner)) /
        2;
      const auto floor = static_cast<Index>(std::clamp(crossing, -1.0, static_cast<double>(m_Line.length)) + 1) - 1;
      x = side > 0 ? std::max(x + 1, floor) : std::min(x - 1, floor + 1);
      if (x < 0 || x >= m_Line.length)
      {
        return -1;
      }
    }
    return x;
  }

  /** Goes on through ties, which rounding can put between two pixels that the parabola wins. */
  void
  Scan(Index vertex, Index x, Index direction)
  {
    for (; x >= 0 && x < m_Line.length && At(vertex, x) <= m_Line.values[x]; x += direction)
    {
      m_Line.values[x] = At(vertex, x);
      m_Owner[x] = vertex;
    }
  }

  const Line & m_Line;
  double * m_Height;
  Index * m_Owner;
};

/** The paper leaves the order open. Coarse to fine, each round rewrites the line about once; left to right is
 * quadratic. */
void
ScanLine(const Line & line)
{
  GrowingEnvelope envelope(line);
  envelope.Add(0);
  for (Index step = Index{ 1 } << HighestBit(line.length); step > 0; step /= 2)
  {
    for (Index vertex = step; vertex < line.length; vertex += 2 * step)
    {
      envelope.Add(vertex);
    }
  }
}
} // namespace

void
RunLineScan(const PublishedJob & job, Scheduler scheduler)
{
  RunLineMethod(job, ScanLine, ScanLine, std::move(scheduler));
}
} // namespace distancetransform
