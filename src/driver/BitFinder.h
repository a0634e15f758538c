// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_BitFinder_h
#define distancetransform_BitFinder_h

#include "driver/Scheduler.h"
#include "kernels/Kernels.h"

namespace distancetransform
{
/** Finds the nearest set bit outside a part of a long line without reading the whole line. */
class BitFinder
{
public:
  BitFinder(const Grid & grid, const Bits & bits, bool indexes, const Scheduler & scheduler);

  /** For `count` pixels from `start`, which has the coordinate x. */
  [[nodiscard]] Ramp
  RampAt(Index start, Index x, Index count, bool betweenRuns) const
  {
    const Index end = start + count;
    const Index lineEnd = start - x + m_Width;
    const Index before = x > 0 ? Before(start - x, start) : -1;
    const Index after = end < lineEnd ? After(end, lineEnd) : lineEnd;
    return { m_Words,
             start,
             count,
             before >= start - x ? before - start : -Ramp::None,
             after < lineEnd ? after - start : Ramp::None,
             betweenRuns,
             0 };
  }

  void
  WillRead(Index start, Index count) const
  {
    if (count < m_Width && !m_Around.empty())
    {
      PrefetchLine(Offset(m_Words, start / Block * (Block / 8)));
      PrefetchLine(Offset(m_Words, (start + count) / 8 + 8));
      PrefetchLine(Offset(m_Around.data(), (start / Block + 1) * Index{ sizeof(Around) }));
    }
  }

private:
  static constexpr Index Block = 512;

  /** The last set bit before a multiple of Block, and the first from it on. */
  struct Around
  {
    Index last;
    Index first;
  };

  [[nodiscard]] Index
  Before(Index lineStart, Index start) const
  {
    if (m_Around.empty())
    {
      return LastSetBit(m_Words, lineStart, start);
    }
    const Index block = start / Block;
    const Index latest = m_Around[block + 1].last;
    if (latest < start || m_Around[block].first >= start)
    {
      return latest < start ? latest : m_Around[block].last;
    }
    return LastSetBit(m_Words, block * Block, start);
  }

  [[nodiscard]] Index
  After(Index end, Index lineEnd) const
  {
    if (m_Around.empty())
    {
      return FirstSetBit(m_Words, end, lineEnd);
    }
    const Index block = end / Block;
    const Index earliest = m_Around[block].first;
    if (earliest >= end || m_Around[block + 1].last < end)
    {
      return earliest >= end ? earliest : m_Around[block + 1].first;
    }
    return FirstSetBit(m_Words, end, lineEnd);
  }

  const Word * m_Words;
  Index m_Width;
  /** Empty if there is no index. */
  std::vector<Around> m_Around;
};
} // namespace distancetransform

#endif
