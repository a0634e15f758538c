// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Sources.h"

#include <numeric>

namespace distancetransform
{
BitFinder::BitFinder(const Grid & grid, const Bits & bits)
  : m_Words(bits.Words())
  , m_Width(grid.axes[0].size)
{
  if (m_Width <= Block)
  {
    return;
  }
  const Index blocks = DivideUp(grid.count, Block);
  m_Around.assign(blocks + 1, { -1, grid.count });
  for (Index block = 0, unanswered = 0; block < blocks; ++block)
  {
    const Word * first = m_Words + block * (Block / 64);
    const Index end = std::min((block + 1) * Block, grid.count);
    const bool any =
      end < (block + 1) * Block || std::accumulate(first, first + Block / 64, Word{}, std::bit_or<>()) != 0;
    const Index found = any ? FirstSetBit(m_Words, block * Block, end) : end;
    m_Around[block + 1].last = found < end ? LastSetBit(m_Words, found, end) : m_Around[block].last;
    for (; found < end && unanswered <= block; ++unanswered)
    {
      m_Around[unanswered].first = found;
    }
  }
}
} // namespace distancetransform
