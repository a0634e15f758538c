// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Buckets_h
#define distancetransform_Buckets_h

#include "image/Bits.h"

#include <queue>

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
    , m_Heads(m_Size, -1)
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
    Index node = m_Free;
    if (node < 0)
    {
      node = static_cast<Index>(m_Nodes.size());
      m_Nodes.emplace_back();
    }
    else
    {
      m_Free = m_Nodes[node].next;
    }
    m_Nodes[node] = { entry, m_Heads[bucket] };
    m_Heads[bucket] = node;
    m_Filled[bucket / 64] |= Word{ 1 } << bucket % 64;
  }

  /** Takes a pixel from the lowest bucket. False if all are empty. */
  bool
  Pop(Entry & entry)
  {
    while (m_Heads[m_Current] < 0)
    {
      m_Filled[m_Current / 64] &= ~(Word{ 1 } << m_Current % 64);
      m_Current = FirstSetBit(m_Filled.data(), m_Current, m_Size);
      if (m_Current == m_Size && !MoveWindow())
      {
        return false;
      }
    }
    const Index node = m_Heads[m_Current];
    entry = m_Nodes[node].entry;
    m_Heads[m_Current] = m_Nodes[node].next;
    m_Nodes[node].next = m_Free;
    m_Free = node;
    return true;
  }

private:
  struct Node
  {
    Entry entry;
    Index next;
  };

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
  std::vector<Index> m_Heads;
  std::vector<Word> m_Filled;
  std::vector<Node> m_Nodes;
  Index m_Free{ -1 };
  std::priority_queue<Entry> m_Beyond;
};
} // namespace distancetransform

#endif
