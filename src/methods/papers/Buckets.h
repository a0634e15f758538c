// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Buckets_h
#define distancetransform_Buckets_h

#include "image/Bits.h"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

namespace distancetransform
{
/** Cuisenaire and Macq's bucket sort of pixels by squared distance, with buckets one unit wide.
 * Only a window of buckets exists at a time; pixels beyond it wait in a heap, so any spacing fits in memory. */
class Buckets
{
public:
  struct Entry
  {
    double distance;
    Index pixel;

    bool
    operator<(const Entry & other) const
    {
      return std::tie(distance, pixel) > std::tie(other.distance, other.pixel);
    }
  };

  Buckets(double unit, Index pixels)
    : m_PerUnit(1 / unit)
    , m_Size(std::min<Index>(RoundUp(pixels, 64), 1 << 16))
    , m_Buckets(m_Size)
    , m_Filled(m_Size / 64 + 2)
  {}

  /** A pixel nearer than the bucket at hand joins that bucket. */
  void
  Push(const Entry & entry)
  {
    const double place = (entry.distance - m_Base) * m_PerUnit;
    if (place >= static_cast<double>(m_Size))
    {
      m_Beyond.push(entry);
      return;
    }
    const Index bucket = std::max(m_Current, static_cast<Index>(std::max(place, 0.0)));
    std::vector<Entry> & entries = m_Buckets[bucket];
    if (entries.empty())
    {
      entries.reserve(FirstRoom);
      m_Filled[bucket / 64] |= Word{ 1 } << bucket % 64;
    }
    entries.push_back(entry);
  }

  /** Takes the last pixel of the lowest bucket. False if all are empty. */
  bool
  Pop(Entry & entry)
  {
    if (!FindLowest())
    {
      return false;
    }
    entry = m_Buckets[m_Current].back();
    m_Buckets[m_Current].pop_back();
    return true;
  }

  /** Takes all of its pixels, in the order that Pop would. */
  bool
  PopAll(std::vector<Entry> & entries)
  {
    if (!FindLowest())
    {
      return false;
    }
    entries = std::exchange(m_Buckets[m_Current], {});
    std::reverse(entries.begin(), entries.end());
    return true;
  }

private:
  static constexpr std::size_t FirstRoom = 16;

  bool
  FindLowest()
  {
    while (m_Buckets[m_Current].empty())
    {
      m_Buckets[m_Current].shrink_to_fit();
      m_Filled[m_Current / 64] &= ~(Word{ 1 } << m_Current % 64);
      m_Current = FirstSetBit(m_Filled.data(), m_Current, m_Size);
      if (m_Current == m_Size && !MoveWindow())
      {
        return false;
      }
    }
    return true;
  }

  bool
  MoveWindow()
  {
    m_Current = 0;
    m_Base = m_Beyond.empty() ? 0 : m_Beyond.top().distance;
    const bool any = !m_Beyond.empty();
    while (!m_Beyond.empty() && (m_Beyond.top().distance - m_Base) * m_PerUnit < static_cast<double>(m_Size))
    {
      Push(m_Beyond.top());
      m_Beyond.pop();
    }
    return any;
  }

  double m_PerUnit;
  Index m_Size;
  double m_Base{ 0 };
  Index m_Current{ 0 };
  std::vector<std::vector<Entry>> m_Buckets;
  std::vector<Word> m_Filled;
  std::priority_queue<Entry> m_Beyond;
};
} // namespace distancetransform

#endif
