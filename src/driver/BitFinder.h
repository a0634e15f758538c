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
  BitFinder(const Grid & grid, const Bits & bits, const Scheduler & scheduler);

  /** For `count` pixels from `start`, which has the coordinate x. */
  [[nodiscard]] Ramp
  RampAt(Index start, Index x, Index count, bool betweenRuns) const
  {
    const Index end = start + count;
    const Index lineEnd = start - x + m_Width;
    const Index before = x > 0 ? Before(0, start - x, start) : -1;
    const Index after = end < lineEnd ? After(0, end, lineEnd) : lineEnd;
    return { m_Levels[0],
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
    PrefetchLine(Offset(m_Levels[0], start / 8 - 24));
    PrefetchLine(Offset(m_Levels[0], (start + count) / 8 + 24));
  }

private:
  /** The last set bit of a level in [begin, end); if none, some position before `begin`. */
  [[nodiscard]] Index
  Before(std::size_t level, Index begin, Index end) const
  {
    const Word * words = m_Levels[level];
    if (level + 1 == m_Levels.size() || end - begin <= Scanned)
    {
      return LastSetBit(words, begin, end);
    }
    if (const Word own = words[end >> 6] & LowBits(end & 63))
    {
      return (end & -64) + HighestBit(own);
    }
    const Index word = Before(level + 1, begin >> 6, end >> 6);
    return word < begin >> 6 ? -1 : 64 * word + HighestBit(words[word]);
  }

  /** The first set bit of a level in [begin, end); if none, some position from `end` on. */
  [[nodiscard]] Index
  After(std::size_t level, Index begin, Index end) const
  {
    const Word * words = m_Levels[level];
    if (level + 1 == m_Levels.size() || end - begin <= Scanned)
    {
      return FirstSetBit(words, begin, end);
    }
    if (const Word own = words[begin >> 6] >> (begin & 63))
    {
      return begin + LowestBit(own);
    }
    const Index word = After(level + 1, (begin >> 6) + 1, DivideUp(end, 64));
    return word >= DivideUp(end, 64) ? end : 64 * word + LowestBit(words[word]);
  }

  static constexpr Index Scanned = 128;

  Index m_Width;
  /** The bits; then, for long lines, a bit for each of their words that is not zero; and so on. */
  std::vector<const Word *> m_Levels;
  std::vector<Bits> m_Summaries;
};
} // namespace distancetransform

#endif
