// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_InPlaceLine_h
#define distancetransform_InPlaceLine_h

#include "image/Layout.h"
#include "image/Pixels.h"
#include "kernels/AxisCost.h"

// Asano and Tanaka's work on one line. A pixel holds the number of its nearest site so far, which gives both a position
// and a height; so a line has room for its own stack.
namespace distancetransform
{
/** An axis as a digit of a site's number. The lowest is that of the first pass. */
struct Digit
{
  Axis axis;
  double weight;
  /** What one step along the axis adds to the number. */
  Index unit;
  /** 2^64 over the axis's size, rounded up. */
  std::uint64_t reciprocal{ UINT64_MAX / static_cast<std::uint64_t>(axis.size) + 1 };

  /** The number that the higher digits make. */
  [[nodiscard]] Index
  Above(Index number) const
  {
    const auto own = static_cast<std::uint64_t>(number);
    return own > UINT32_MAX
             ? number / axis.size
             : static_cast<Index>(((reciprocal >> 32) * own + ((reciprocal & UINT32_MAX) * own >> 32)) >> 32);
  }

  [[nodiscard]] double
  Cost(Index offset) const
  {
    return static_cast<double>(offset) * static_cast<double>(offset) * weight;
  }
};

/** A site, as seen from a place whose first coordinates are known. */
struct Seen
{
  /** The number that its other digits make. */
  Index rest;
  /** The squared distance along those first axes. */
  double height;
};

inline Seen
See(Index site, const Digit * digits, const Index * at, std::size_t axes)
{
  Seen seen{ site, -0.0 };
  for (std::size_t axis = 0; axis < axes; ++axis)
  {
    const Index higher = digits[axis].Above(seen.rest);
    seen = { higher, seen.height + digits[axis].Cost(seen.rest - higher * digits[axis].axis.size - at[axis]) };
  }
  return seen;
}

/** The same squared distance, for a number that has no other digits. There is at least one axis. */
inline double
HeightOf(Index site, const Digit * digits, const Index * at, std::size_t axes)
{
  const Seen seen = See(site, digits, at, axes - 1);
  return seen.height + digits[axes - 1].Cost(seen.rest - at[axes - 1]);
}

/** Calls visit(count of axes), with a constant for the usual counts, so that loops over them unroll. */
template <typename TVisit>
auto
WithAxes(std::size_t axes, TVisit && visit)
{
  using One = std::integral_constant<std::size_t, 1>;
  using Two = std::integral_constant<std::size_t, 2>;
  using Three = std::integral_constant<std::size_t, 3>;
  return axes == 1 ? visit(One{}) : (axes == 2 ? visit(Two{}) : (axes == 3 ? visit(Three{}) : visit(axes)));
}

/** With two sides, the top bit of a pixel is its side. */
template <typename TCode, bool VTwoSided>
struct InPlaceCode
{
  static constexpr TCode SideBit = VTwoSided ? TCode{ 1 } << (8 * sizeof(TCode) - 1) : 0;
  /** Marks a pixel with no site. Only in the last pass can a site have this number too. */
  static constexpr auto None = static_cast<TCode>(~SideBit);
};

template <typename TCode, bool VTwoSided, typename TPass>
class InPlaceLine
{
public:
  static constexpr TCode SideBit = InPlaceCode<TCode, VTwoSided>::SideBit;
  static constexpr TCode None = InPlaceCode<TCode, VTwoSided>::None;

  /** `at` has the line's coordinates on the axes of earlier passes. */
  InPlaceLine(std::byte * first, Index stride, const Digit * digits, TPass pass, const Index * at)
    : m_First(first)
    , m_Stride(stride)
    , m_Digits(digits)
    , m_Pass(pass)
    , m_At(at)
    , m_Length(digits[pass].axis.size)
    , m_Unit(digits[pass].unit)
    , m_Weight(digits[pass].weight)
  {}

  /** Returns whether the pixels have sites: all do, or none. */
  [[nodiscard]] bool
  Solve() const
  {
    if (m_Pass == 0)
    {
      return ScanBothWays();
    }
    // Section 5: each run of one side is solved by itself. One-sided, the whole line is one run.
    bool found = false;
    for (Index begin = 0, end = VTwoSided ? 1 : m_Length; begin < m_Length; begin = end++)
    {
      const auto side = static_cast<TCode>(Get(begin) & SideBit);
      while (end < m_Length && (Get(end) & SideBit) == side)
      {
        ++end;
      }
      const Index top = BuildStack(begin, end);
      Evaluate(begin, end, top);
      if (end - begin < m_Length)
      {
        ReachRunEnds(begin, end, side, top > begin);
      }
      found = top > begin || end - begin < m_Length;
    }
    return found;
  }

private:
  [[nodiscard]] TCode
  Get(Index x) const
  {
    return LoadUnaligned<TCode>(m_First + x * m_Stride);
  }

  void
  Set(Index x, std::uint64_t code) const
  {
    StoreUnaligned(m_First + x * m_Stride, static_cast<TCode>(code));
  }

  /** The parabola's vertex and height. */
  [[nodiscard]] Seen
  Decode(TCode code) const
  {
    return See(static_cast<Index>(code & None), m_Digits, m_At, m_Pass);
  }

  /** Phase 1. One-sided, the sites hold 0. */
  [[nodiscard]] bool
  ScanBothWays() const
  {
    constexpr Index far = Index{ 1 } << 60;
    Index last = -1;
    TCode neighbor = Get(0);
    for (Index x = 0; x < m_Length; ++x)
    {
      const TCode code = Get(x);
      last = VTwoSided ? Choose(((code ^ neighbor) & SideBit) != 0, x - 1, last) : Choose(code == 0, x, last);
      Set(x, (code & SideBit) | (static_cast<TCode>(last) & None));
      neighbor = code;
    }
    for (Index x = m_Length - 1, next = far; x >= 0 && last >= 0; --x)
    {
      const TCode code = Get(x);
      // None lies ahead, so as an unsigned distance it is farther than any site.
      const auto before = static_cast<Index>(code & None & INT64_MAX);
      next = VTwoSided ? Choose(((code ^ neighbor) & SideBit) != 0, x + 1, next) : Choose(before == x, x, next);
      Set(x,
          (code & SideBit) |
            static_cast<TCode>(Choose(static_cast<Word>(next - x) < static_cast<Word>(x - before), next, before)));
      neighbor = code;
    }
    return last >= 0;
  }

  /** The first pixel at which the later parabola is below the earlier one, if that lies from `begin` up to `end`. */
  [[nodiscard]] Index
  Start(const Seen & earlier, const Seen & later, Index begin, Index end) const
  {
    const double twice = (later.height - earlier.height) / (m_Weight * static_cast<double>(later.rest - earlier.rest)) +
                         static_cast<double>(later.rest + earlier.rest + 2);
    return static_cast<Index>(
             std::min(std::max(twice, static_cast<double>(2 * begin)), static_cast<double>(2 * end))) >>
           1;
  }

  /** Whether the bisectors of the middle parabola with the outer two lie in the wrong order. */
  [[nodiscard]] bool
  IsHidden(const Seen & left, const Seen & middle, const Seen & right) const
  {
    const auto before = static_cast<double>(middle.rest - left.rest);
    const auto after = static_cast<double>(right.rest - middle.rest);
    return (right.height - middle.height) * before + before * after * ((before + after) * m_Weight) <=
           (middle.height - left.height) * after;
  }

  /** Phase 2. Returns the stack's end. */
  [[nodiscard]] Index
  BuildStack(Index begin, Index end) const
  {
    Index top = begin;
    Seen last{};
    Seen below{};
    for (Index x = begin; x < end; ++x)
    {
      const TCode code = Get(x);
      if ((code & None) == None)
      {
        continue;
      }
      const Seen next{ x, HeightOf(static_cast<Index>(code & None), m_Digits, m_At, m_Pass) };
      while (top > begin + 1 && IsHidden(below, last, next))
      {
        --top;
        last = std::exchange(below, Decode(Get(std::max(top - 2, begin))));
      }
      below = std::exchange(last, next);
      Set(top++, code + static_cast<std::uint64_t>(x * m_Unit));
    }
    return top;
  }

  /** Phase 3: keeps the parabolas that own a pixel. Returns the stack's new end. */
  [[nodiscard]] Index
  DropRedundant(Index begin, Index end, Index top) const
  {
    Index kept = begin;
    Index start = begin;
    TCode code = Get(begin);
    Seen own = Decode(code);
    for (Index slot = begin + 1; slot < top; ++slot)
    {
      const TCode codeAbove = Get(slot);
      const Seen above = Decode(codeAbove);
      const Index next = Start(own, above, begin, end);
      Set(kept, code);
      kept += Index{ next > start };
      start = std::max(start, next);
      code = codeAbove;
      own = above;
    }
    Set(kept, code);
    return kept + Index{ start < end };
  }

  /** Phase 4, from the right. Once every parabola owns a pixel, that never reaches one that is still needed. So phase 3
   * waits until it would. */
  template <bool VAllOwnPixels = false>
  void
  Evaluate(Index begin, Index end, Index top) const
  {
    if (top == begin)
    {
      return;
    }
    TCode code = Get(top - 1);
    Seen own = Decode(code);
    Index x = end - 1;
    for (Index slot = top - 1; slot > begin; --slot)
    {
      const TCode codeBelow = Get(slot - 1);
      const Seen below = Decode(codeBelow);
      const Index start = Start(below, own, VAllOwnPixels ? slot : begin, end);
      if constexpr (!VAllOwnPixels)
      {
        if (start < slot)
        {
          Evaluate<true>(begin, x + 1, DropRedundant(begin, x + 1, slot + 1));
          return;
        }
      }
      for (; x >= start; --x)
      {
        Set(x, code);
      }
      code = codeBelow;
      own = below;
    }
    for (; x >= begin; --x)
    {
      Set(x, code);
    }
  }

  /** The pixels at both ends of a run are of the other side, and so sites. */
  void
  ReachRunEnds(Index begin, Index end, TCode side, bool hasSites) const
  {
    Index onLine = 0;
    for (std::size_t axis = 0; axis < m_Pass; ++axis)
    {
      onLine += m_At[axis] * m_Digits[axis].unit;
    }
    // An end wins a stretch next to it. The two stretches meet in the middle at most.
    const Index middle = begin == 0 ? begin : (end == m_Length ? end : (begin + end + 1) / 2);
    const auto reach = [&](Index site, Index heading, Index stop) {
      for (Index x = site + heading; x != stop; x += heading)
      {
        const Seen own = Decode(Get(x));
        if (hasSites && own.height + m_Digits[m_Pass].Cost(own.rest - x) < m_Digits[m_Pass].Cost(site - x))
        {
          return;
        }
        Set(x, side | static_cast<std::uint64_t>(onLine + site * m_Unit));
      }
    };
    reach(begin - 1, 1, middle);
    reach(end, -1, middle - 1);
  }

  std::byte * m_First;
  Index m_Stride;
  const Digit * m_Digits;
  TPass m_Pass;
  const Index * m_At;
  Index m_Length;
  Index m_Unit;
  double m_Weight;
};
} // namespace distancetransform

#endif
