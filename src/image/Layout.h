// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Layout_h
#define distancetransform_Layout_h

#include "image/Buffer.h"
#include "image/Grid.h"

namespace distancetransform
{
/** Finds the pixels of a strided view by their flat positions in a grid. */
template <typename TByte>
class Layout
{
public:
  Layout(const BasicView<TByte> & view, const Grid & grid)
    : m_Data(view.data)
    , m_Type(view.type)
    , m_Swapped(view.swapped && SizeOf(view.type) > 1)
    , m_Boolean(view.boolean && SizeOf(view.type) == 1)
  {
    for (const Axis & axis : grid.axes)
    {
      const Index stride = view.stride[axis.number];
      if (axis.size == 1)
      {
        continue;
      }
      Span & last = m_Outer.empty() ? m_Inner : m_Outer.back();
      if (last.size == 1)
      {
        last = { axis.size, stride };
      }
      else if (stride == last.size * last.stride)
      {
        last.size *= axis.size;
      }
      else
      {
        m_Outer.push_back({ axis.size, stride });
      }
    }
  }

  [[nodiscard]] PixelType
  Type() const
  {
    return m_Type;
  }
  [[nodiscard]] bool
  IsSwapped() const
  {
    return m_Swapped;
  }
  [[nodiscard]] bool
  IsBoolean() const
  {
    return m_Boolean;
  }

  /** The pixels as a plain array in flat order, or null if they are not one. */
  [[nodiscard]] TByte *
  Array() const
  {
    const Index bytes = SizeOf(m_Type);
    const bool plain = m_Outer.empty() && m_Inner.stride == bytes && !m_Swapped &&
                       (reinterpret_cast<std::uintptr_t>(m_Data) & (bytes - 1)) == 0;
    return plain ? m_Data : nullptr;
  }

  /** A hint that these pixels are used soon. */
  void
  WillUse(Index start, Index count) const
  {
    if (const TByte * array = Array())
    {
      Prefetch(array, start, count, SizeOf(m_Type));
    }
  }

  /** Splits a run of positions into evenly spaced pixels: visit(pixels done so far, address, byte stride, count). */
  template <typename TVisit>
  void
  ForEachSpan(Index start, Index count, TVisit && visit) const
  {
    if (m_Outer.empty())
    {
      visit(Index{ 0 }, m_Data + start * m_Inner.stride, m_Inner.stride, count);
      return;
    }
    for (Index done = 0; done < count;)
    {
      Division place = Divide(start + done, m_Inner.size);
      Index first = place.remainder;
      TByte * line = m_Data;
      Index linesLeft = 0;
      for (const Span & span : m_Outer)
      {
        place = Divide(place.quotient, span.size);
        line += place.remainder * span.stride;
        linesLeft = linesLeft == 0 ? span.size - place.remainder : linesLeft;
      }
      for (Index next = 0; next < linesLeft && done < count; ++next, first = 0)
      {
        const Index part = std::min(count - done, m_Inner.size - first);
        visit(done, line + next * m_Outer[0].stride + first * m_Inner.stride, m_Inner.stride, part);
        done += part;
      }
    }
  }

  [[nodiscard]] TByte *
  Address(Index position) const
  {
    TByte * found = nullptr;
    ForEachSpan(position, 1, [&found](Index, TByte * address, Index, Index) { found = address; });
    return found;
  }

private:
  struct Span
  {
    Index size;
    Index stride;
  };

  TByte * m_Data;
  PixelType m_Type;
  bool m_Swapped;
  bool m_Boolean;
  Span m_Inner{ 1, SizeOf(m_Type) };
  std::vector<Span> m_Outer;
};

using InputLayout = Layout<const std::byte>;
using OutputLayout = Layout<std::byte>;
} // namespace distancetransform

#endif
