// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/meshes/GridLines.h"

#include "kernels/Kernels.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** A corner as seen along a line: its two offsets across that. */
using Seen = std::array<double, 2>;

/** Twice the area between the line and an edge. Its sign is exact, so two triangles agree on their common edge. */
double
AreaTo(const Seen & from, const Seen & to)
{
  const double one = from[0] * to[1];
  const double other = from[1] * to[0];
  const double area = one - other;
  if (std::abs(area) > 1e-6 * std::abs(one))
  {
    return area;
  }
  // Kahan's determinant, which is right to two ulp.
  return std::fma(from[0], to[1], -other) - std::fma(from[1], to[0], -other);
}

/** A line that touches the edge counts as moved a little along the first offset, and far less along the second. So it
 * grazes nothing. */
int
SideOf(double area, const Seen & from, const Seen & to)
{
  const double side = area != 0 ? area : (from[1] != to[1] ? from[1] - to[1] : to[0] - from[0]);
  return int{ side > 0 } - int{ side < 0 };
}

/** The lines from `low` up to `high`, of those from `first` up to `end`. */
std::pair<Index, Index>
LinesBetween(double low, double high, Index first, Index end)
{
  const auto lineFrom = [&](double place) {
    const double own = std::clamp(place, static_cast<double>(first), static_cast<double>(end));
    const auto whole = static_cast<Index>(own);
    return whole + Index{ static_cast<double>(whole) < own };
  };
  return { lineFrom(low), lineFrom(high) };
}

/** Finds the crossings of the lines along one axis. They lie in rows, by the later of the other two. */
class Lines
{
public:
  Lines(const Lattice & lattice, std::size_t axis)
    : m_Lattice(lattice)
    , m_Along(axis)
    , m_Across(axis == 0 ? 1 : 0)
    , m_Rows(axis == 2 ? 1 : 2)
  {}

  /** Calls visit(the line's first position, the place on it, the sense). No two workers get the same line. */
  template <typename TVisit>
  void
  ForEachCrossing(const std::vector<Point> & points,
                  const std::vector<Face> & faces,
                  const Scheduler & scheduler,
                  const TVisit & visit) const
  {
    const Index rows = m_Lattice.size[m_Rows];
    const Index tasks = std::min<Index>(rows, scheduler.Workers());
    scheduler.ForEach(tasks, [&](Index task, unsigned int) {
      Pacer pacer = scheduler.MakePacer();
      for (const Face & face : faces)
      {
        const Corners corners{ &points[face[0]], &points[face[1]], &points[face[2]] };
        const auto [first, end] = Span(corners, m_Rows, rows * task / tasks, rows * (task + 1) / tasks);
        for (Index row = first; row < end; ++row)
        {
          const auto [low, high] = SpanInRow(corners, row);
          for (Index line = low; line < high; ++line)
          {
            Try(corners, line, row, visit);
          }
          pacer.Count(1 + high - low);
        }
      }
    });
  }

private:
  using Corners = std::array<const Point *, 3>;

  static std::pair<Index, Index>
  Span(const Corners & corners, std::size_t axis, Index first, Index end)
  {
    const double a = (*corners[0])[axis];
    const double b = (*corners[1])[axis];
    const double c = (*corners[2])[axis];
    return LinesBetween(std::min(a, std::min(b, c)), std::max(a, std::max(b, c)), first, end);
  }

  /** A long thin triangle fills little of its box. */
  [[nodiscard]] std::pair<Index, Index>
  SpanInRow(const Corners & corners, Index row) const
  {
    const auto [first, end] = Span(corners, m_Across, 0, m_Lattice.size[m_Across]);
    if (end - first <= 4)
    {
      return { first, end };
    }
    double low = Infinity<double>;
    double high = -low;
    for (int i = 0; i < 3; ++i)
    {
      const Point & from = *corners[i];
      const Point & to = *corners[(i + 1) % 3];
      const double before = from[m_Rows] - static_cast<double>(row);
      const double after = to[m_Rows] - static_cast<double>(row);
      if ((before <= 0) != (after <= 0))
      {
        const double place = from[m_Across] + before / (before - after) * (to[m_Across] - from[m_Across]);
        low = std::min(low, place);
        high = std::max(high, place);
      }
    }
    return LinesBetween(low - 0.5, high + 0.5, first, end);
  }

  template <typename TVisit>
  void
  Try(const Corners & corners, Index line, Index row, const TVisit & visit) const
  {
    Seen seen[3];
    for (int i = 0; i < 3; ++i)
    {
      seen[i] = { (*corners[i])[m_Across] - static_cast<double>(line),
                  (*corners[i])[m_Rows] - static_cast<double>(row) };
    }
    int sides = 0;
    double area = 0;
    double moment = 0;
    for (int i = 0; i < 3; ++i)
    {
      const Seen & from = seen[(i + 1) % 3];
      const Seen & to = seen[(i + 2) % 3];
      const double own = AreaTo(from, to);
      sides += SideOf(own, from, to);
      area += own;
      moment += own * ((*corners[i])[m_Along] - (*corners[0])[m_Along]);
    }
    if (std::abs(sides) == 3)
    {
      const double place = (*corners[0])[m_Along] + (area != 0 ? moment / area : 0);
      visit(line * m_Lattice.stride[m_Across] + row * m_Lattice.stride[m_Rows], place, sides / 3);
    }
  }

  const Lattice & m_Lattice;
  std::size_t m_Along;
  std::size_t m_Across;
  std::size_t m_Rows;
};

void
Fill(const Lattice & lattice, float * values, float value, const Scheduler & scheduler)
{
  scheduler.ForEachRange(lattice.Pixels(), thresholds.pixelsPerTask, [=](Index start, Index count) {
    std::fill_n(values + start, count, value);
  });
}
} // namespace

void
MarkMeshCrossings(const Lattice & lattice,
                  const std::vector<Point> & points,
                  const std::vector<Face> & faces,
                  std::size_t axis,
                  float * steps,
                  Scheduler scheduler)
{
  Fill(lattice, steps, Infinity<float>, scheduler.Part(0.3));
  const Index size = lattice.size[axis];
  Lines(lattice, axis).ForEachCrossing(points, faces, scheduler, [&](Index line, double place, int) {
    const Index after = LinesBetween(place, place, 0, size - 1).first;
    for (const Index pixel : { std::max<Index>(0, after - 1), after })
    {
      float & own = steps[line + pixel * lattice.stride[axis]];
      own = std::min(own, static_cast<float>(std::abs(place - static_cast<double>(pixel))));
    }
  });
}

Bits
WoundRound(const Lattice & lattice,
           const std::vector<Point> & points,
           const std::vector<Face> & faces,
           float * spare,
           Scheduler scheduler)
{
  // First the changes of the winding number along each line, then its values.
  Fill(lattice, spare, 0, scheduler.Part(0.2));
  const Index size = lattice.size[0];
  Lines(lattice, 0).ForEachCrossing(points, faces, scheduler.Part(0.5), [&](Index line, double place, int sense) {
    if (const Index after = LinesBetween(place, place, 0, size).first; after < size)
    {
      spare[line + after] += static_cast<float>(sense);
    }
  });
  Bits inside(lattice.Pixels());
  // Whole lines, and whole words.
  scheduler.ForEachRange(lattice.Pixels(), RoundUp(thresholds.pixelsPerTask, 64 * size), [&](Index start, Index count) {
    Word * const words = inside.Words();
    ActiveKernels().compare(
      { reinterpret_cast<std::byte *>(spare + start), nullptr, 0, PixelType::Float32, count, words + start / 64 });
    float winding = 0;
    for (Index at = start, lineEnd = start + size; at < start + count; at += 64)
    {
      const Word changes = words[at / 64];
      Word own = 0;
      for (Index bit = 0; bit < std::min<Index>(64, start + count - at);)
      {
        winding = (at + bit == lineEnd ? 0 : winding) + spare[at + bit];
        lineEnd += at + bit == lineEnd ? size : 0;
        const Word later = changes & ~LowBits(bit + 1);
        const Index next = std::min(later != 0 ? LowestBit(later) : 64, lineEnd - at);
        own |= winding != 0 ? LowBits(next) & ~LowBits(bit) : 0;
        bit = next;
      }
      words[at / 64] = own;
    }
  });
  return inside;
}
} // namespace distancetransform
