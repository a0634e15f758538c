// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/BitFinder.h"

namespace distancetransform
{
BitFinder::BitFinder(const Grid & grid, const Bits & bits, const Scheduler & scheduler)
  : m_Width(grid.axes[0].size)
  , m_Levels{ bits.Words() }
{
  Index count = bits.WordCount();
  for (Index width = m_Width; width > 4 * Scanned; width /= 64, count = DivideUp(count, 64))
  {
    const Word * words = m_Levels.back();
    Word * summary = m_Summaries.emplace_back(count).Words();
    scheduler.ForEachRange(count, 1 << 15, [&](Index start, Index length) {
      ActiveKernels().compare({ reinterpret_cast<const std::byte *>(words + start),
                                nullptr,
                                0,
                                PixelType::UInt64,
                                length,
                                summary + start / 64 });
    });
    m_Levels.push_back(summary);
  }
}
} // namespace distancetransform
