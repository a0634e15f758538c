// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Sources.h"

namespace distancetransform
{
BitFinder::BitFinder(const Grid & grid, const Bits & bits) : m_Words(bits.Words()), m_Width(grid.axes[0].size)
{
  if (m_Width <= 2 * Block)
  {
    return;
  }
  const Index blocks = DivideUp(grid.count, Block);
  m_Last.assign(blocks + 1, -1);
  m_First.assign(blocks + 1, grid.count);
  for (Index block = 0; block < blocks; ++block)
  {
    const Index found = LastSetBit(m_Words, block * Block, std::min((block + 1) * Block, grid.count));
    m_Last[block + 1] = found >= block * Block ? found : m_Last[block];
  }
  for (Index block = blocks - 1; block >= 0; --block)
  {
    const bool any = m_Last[block + 1] >= block * Block;
    m_First[block] = any ? FirstSetBit(m_Words, block * Block, grid.count) : m_First[block + 1];
  }
}

Index BitFinder::Before(Index lineStart, Index start) const
{
  const Index from = m_Last.empty() ? lineStart : std::max(lineStart, start / Block * Block);
  Index found = LastSetBit(m_Words, from, start);
  if (found < from && from > lineStart)
  {
    found = m_Last[from / Block];
  }
  return found >= lineStart ? found - start : -Ramp::None;
}

Index BitFinder::After(Index start, Index end, Index lineEnd) const
{
  const Index to = m_First.empty() ? lineEnd : std::min(lineEnd, RoundUp(end, Block));
  Index found = FirstSetBit(m_Words, end, to);
  if (found == to && to < lineEnd)
  {
    found = m_First[to / Block];
  }
  return found < lineEnd ? found - start : Ramp::None;
}
} // namespace distancetransform
