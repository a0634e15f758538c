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
constexpr std::size_t MostInPlaceAxes = 64;

/** An axis as a digit of a site's number. The lowest is that of the first pass. */
struct Digit
{
  Axis axis;
  double reciprocal;
  double weight;
  /** What one step along the axis adds to the number. */
  Index unit;
};

/** A site, as seen from a place whose first coordinates are known. */
struct Seen
{
  /** The number that its other digits make. */
  double rest;
  /** The squared distance along those first axes. */
  double height;
};

inline Seen
See(Index site, const Digit * digits, const double * at, std::size_t axes)
{
  Seen seen{ static_cast<double>(site), 0 };
  for (std::size_t axis = 0; axis < axes; ++axis)
  {
    // Exact below 2^50, and faster than a division.
    const auto higher = static_cast<double>(static_cast<Index>((seen.rest + 0.5) * digits[axis].reciprocal));
    const double offset = seen.rest - higher * static_cast<double>(digits[axis].axis.size) - at[axis];
    seen = { higher, seen.height + offset * offset * digits[axis].weight };
  }
  return seen;
}

/** The same squared distance, for a number that has no other digits. There is at least one axis. */
inline double
HeightOf(Index site, const Digit * digits, const double * at, std::size_t axes)
{
  const Seen seen = See(site, digits, at, axes - 1);
  const double offset = seen.rest - at[axes - 1];
  return seen.height + offset * offset * digits[axes - 1].weight;
}

/** With two sides, the top bit of a pixel is its side. */
template <typename TCode, bool VTwoSided>
class InPlaceLine
{
public:
  static constexpr TCode SideBit = VTwoSided ? TCode{ 1 } << (8 * sizeof(TCode) - 1) : 0;
  /** Marks a pixel with no site. Only in the last pass can a site have this number too. */
  static constexpr auto None = static_cast<TCode>(~SideBit);

  /** `at` has the line's coordinates on the axes of earlier passes. */
  InPlaceLine(std::byte * first, Index stride, const Digit * digits, std::size_t pass, const double * at)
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
      const Index before = Choose((code & None) == None && x < m_Length - 1, -far, static_cast<Index>(code & None));
      next = VTwoSided ? Choose(((code ^ neighbor) & SideBit) != 0, x + 1, next) : Choose(before == x, x, next);
      Set(x, (code & SideBit) | static_cast<TCode>(Choose(next - x < x - before, next, before)));
      neighbor = code;
    }
    return last >= 0;
  }

  /** Twice the place where the later parabola gets below the earlier one. */
  [[nodiscard]] double
  Crossing(const Seen & earlier, const Seen & later) const
  {
    return (later.height - earlier.height) / (m_Weight * (later.rest - earlier.rest)) + (later.rest + earlier.rest);
  }

  /** The first pixel beyond a crossing that lies on the line. */
  static Index
  Beyond(double crossing)
  {
    return (static_cast<Index>(crossing) >> 1) + 1;
  }

  /** Phases 2 and 3. Comparing whole pixels removes the redundant parabolas as it goes. Returns the stack's end. */
  [[nodiscard]] Index
  BuildStack(Index begin, Index end) const
  {
    Index top = begin;
    Seen last{};
    Seen below{};
    Index lastStart = begin;
    for (Index x = begin; x < end; ++x)
    {
      const TCode code = Get(x);
      if ((code & None) == None)
      {
        continue;
      }
      const Seen next{ static_cast<double>(x), HeightOf(static_cast<Index>(code & None), m_Digits, m_At, m_Pass) };
      double crossing = 0;
      while (top > begin && (crossing = Crossing(last, next)) < static_cast<double>(2 * lastStart))
      {
        --top;
        last = below;
        lastStart = begin;
        if (top > begin + 1)
        {
          below = Decode(Get(top - 2));
          lastStart = Beyond(Crossing(below, last));
        }
      }
      if (top == begin || crossing < static_cast<double>(2 * (end - 1)))
      {
        lastStart = top == begin ? begin : Beyond(crossing);
        below = std::exchange(last, next);
        Set(top++, code + static_cast<std::uint64_t>(x * m_Unit));
      }
    }
    return top;
  }

  /** Phase 4. Every parabola owns a pixel, so writing from the right never reaches one that is still needed. */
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
      for (const Index start = std::max(slot, Beyond(Crossing(below, own))); x >= start; --x)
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
      onLine += static_cast<Index>(m_At[axis]) * m_Digits[axis].unit;
    }
    // An end wins a stretch next to it. The two stretches meet in the middle at most.
    const Index middle = begin == 0 ? begin : (end == m_Length ? end : (begin + end + 1) / 2);
    const auto reach = [&](Index site, Index heading, Index stop) {
      for (Index x = site + heading; x != stop; x += heading)
      {
        const Seen own = Decode(Get(x));
        const double apart = own.rest - static_cast<double>(x);
        const auto steps = static_cast<double>(x - site);
        if (hasSites && own.height + apart * apart * m_Weight < steps * steps * m_Weight)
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
  std::size_t m_Pass;
  const double * m_At;
  Index m_Length;
  Index m_Unit;
  double m_Weight;
};
} // namespace distancetransform

#endif
