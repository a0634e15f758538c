// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/BitFinder.h"

#include <numeric>

namespace distancetransform
{
BitFinder::BitFinder(const Grid & grid, const Bits & bits, bool indexes, const Scheduler & scheduler)
  : m_Words(bits.Words())
  , m_Width(grid.axes[0].size)
{
  if (!indexes)
  {
    return;
  }
  const Index blocks = DivideUp(grid.count, Block);
  m_Around.assign(blocks + 1, { -1, grid.count });
  scheduler.ForEachRange(blocks, thresholds.pixelsPerTask / 64, [&](Index firstBlock, Index count) {
    for (Index block = firstBlock; block < firstBlock + count; ++block)
    {
      const Word * words = m_Words + block * (Block / 64);
      const Index end = std::min((block + 1) * Block, grid.count);
      const bool any =
        end < (block + 1) * Block || std::accumulate(words, words + Block / 64, Word{}, std::bit_or<>()) != 0;
      if (const Index found = any ? FirstSetBit(m_Words, block * Block, end) : end; found < end)
      {
        m_Around[block].first = found;
        m_Around[block + 1].last = LastSetBit(m_Words, found, end);
      }
    }
  });
  for (Index block = 0; block < blocks; ++block)
  {
    m_Around[block + 1].last = std::max(m_Around[block + 1].last, m_Around[block].last);
    m_Around[blocks - block - 1].first = std::min(m_Around[blocks - block - 1].first, m_Around[blocks - block].first);
  }
}
} // namespace distancetransform
