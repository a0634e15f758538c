// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/LevelSurface.h"

#include "image/Errors.h"
#include "kernels/Kernels.h"
#include "methods/subpixel/SubpixelThresholds.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** Stands for the value of a pixel beyond the image. */
constexpr double Beyond = std::numeric_limits<double>::quiet_NaN();

/** How far the level lies on the way from one value to one on its other side. */
float
Fraction(double from, double to, double level)
{
  const double rise = to - from;
  if (std::abs(rise) < Infinity<double>)
  {
    return static_cast<float>(std::clamp((level - from) / rise, 0.0, 1.0));
  }
  if (std::isnan(rise) || (std::isinf(from) && std::isinf(to)))
  {
    return 0.5F;
  }
  return std::isinf(from) ? 1 : static_cast<float>((level / 2 - from / 2) / (to / 2 - from / 2));
}

template <typename TReal>
void
FindAbove(const InputLayout & image, TReal level, Index start, Index count, const Bits & above)
{
  constexpr Index chunk = 512;
  TReal values[chunk] = {};
  SplitAtMultiples(chunk, 0, count, [&](Index done, Index, Index part) {
    ReadNumbers(image, start + done, part, values);
    // Each becomes 1, 0, or stays NaN.
    for (Index i = 0; i < part; ++i)
    {
      const TReal value = values[i];
      const TReal side = value >= level ? 1 : 0;
      values[i] = std::isnan(value) ? value : side;
    }
    if (ActiveKernels().compare({ reinterpret_cast<std::byte *>(values),
                                  nullptr,
                                  0,
                                  PixelTypeOf<TReal>(),
                                  part,
                                  above.Words() + (start + done) / 64 }))
    {
      Refuse("The image holds NaN, which lies on neither side of the level.");
    }
  });
}

CellTable
TableFor(const Lattice & lattice)
{
  const std::vector<Axis> & axes = lattice.axes;
  if (axes.size() < 2)
  {
    return {};
  }
  std::array<std::uint8_t, 3> byNumber{ 0, 1, 2 };
  for (std::size_t i = 0; i < axes.size(); ++i)
  {
    const auto comesEarlier = [&](const Axis & other) { return other.number < axes[i].number; };
    byNumber.at(std::count_if(axes.begin(), axes.end(), comesEarlier)) = static_cast<std::uint8_t>(i);
  }
  const auto pixelOf = [&](int pixel) {
    return static_cast<std::uint8_t>((pixel & 1) << byNumber[0] | (pixel >> 1 & 1) << byNumber[1] |
                                     (pixel >> 2) << byNumber[2]);
  };
  const CellTable & table = axes.size() == 3 ? CubeTriangles() : SquareSegments();
  CellTable turned(table.size());
  for (std::size_t code = 0; code < table.size(); ++code)
  {
    std::size_t own = 0;
    for (int pixel = 0; pixel < 8; ++pixel)
    {
      own |= (code >> pixel & 1) << pixelOf(pixel);
    }
    turned[own] = table[code];
    for (CellTriangle & triangle : turned[own])
    {
      for (CellEdge & edge : triangle)
      {
        edge = { pixelOf(edge.pixel), byNumber[edge.axis] };
      }
    }
  }
  return turned;
}
} // namespace

/** Up to 63 cells in a row, between two or four rows of pixels. */
class LevelSurface::Cells
{
public:
  static constexpr Index Most = 63;

  Cells(const LevelSurface & surface, Index frameStart, const Index3 & first, Index count)
    : m_Surface(surface)
    , m_Lattice(surface.m_Lattice)
    , m_First(first)
    , m_Rows(m_Lattice.axes.size() == 3 ? 4 : 2)
  {
    const Index low = Index{ first[0] < 0 };
    const Index high = std::min(count + 1, m_Lattice.size[0] - first[0]);
    const Word beyond = surface.m_IsAboveBeyond ? ~Word{ 0 } : 0;
    Word any = 0;
    Word all = ~Word{ 0 };
    for (Index row = 0; row < m_Rows; ++row)
    {
      const Index y = first[1] + (row & 1);
      const Index z = first[2] + (row >> 1);
      const bool exists = y >= 0 && y < m_Lattice.size[1] && z >= 0 && z < m_Lattice.size[2];
      m_Starts[row] = frameStart + m_Lattice.Offset({ first[0], y, z });
      m_Existing[row] = exists ? LowBits(high) & ~LowBits(low) : 0;
      m_Above[row] = (exists ? BitsOf(row, low, high) & m_Existing[row] : 0) | (beyond & ~m_Existing[row]);
      any |= m_Above[row];
      all &= m_Above[row];
    }
    m_Crossed = (any | any >> 1) & ~(all & all >> 1) & LowBits(count);
  }

  [[nodiscard]] bool
  IsCrossed() const
  {
    return m_Crossed != 0;
  }

  void
  WillRead() const
  {
    for (Index row = 0; row < m_Rows; ++row)
    {
      m_Surface.m_Image.WillUse(m_Starts[row] + LowestBit(m_Crossed), HighestBit(m_Crossed) + 2 - LowestBit(m_Crossed));
    }
  }

  void
  AddTriangles(const Index3 & origin, std::vector<Triangle> & triangles) const
  {
    double values[4][Most + 1];
    for (Index row = 0; row < m_Rows; ++row)
    {
      Read(row, values[row]);
    }
    for (Word cells = m_Crossed; cells != 0; cells &= cells - 1)
    {
      const Index x = LowestBit(cells);
      std::size_t code = 0;
      for (Index row = 0; row < m_Rows; ++row)
      {
        code |= (m_Above[row] >> x & 3) << 2 * row;
      }
      const Float3 anchor{ static_cast<float>(m_First[0] + x - origin[0]),
                           static_cast<float>(m_First[1] - origin[1]),
                           static_cast<float>(m_First[2] - origin[2]) };
      const auto valueOf = [&](int pixel) { return values[pixel >> 1][x + (pixel & 1)]; };
      for (const CellTriangle & edges : m_Surface.m_Table[code])
      {
        Triangle & triangle = triangles.emplace_back();
        triangle.anchor = anchor;
        for (int i = 0; i < 3; ++i)
        {
          const auto [pixel, axis] = edges[i];
          triangle.corners[i] = { static_cast<float>(pixel & 1),
                                  static_cast<float>(pixel >> 1 & 1),
                                  static_cast<float>(pixel >> 2) };
          triangle.corners[i][axis] = Fraction(valueOf(pixel), valueOf(pixel | 1 << axis), m_Surface.m_Level);
        }
      }
    }
  }

private:
  [[nodiscard]] Word
  BitsOf(Index row, Index low, Index high) const
  {
    const Index stride = m_Lattice.stride[0];
    if (stride == 1)
    {
      return WordAt(m_Surface.m_Above.Words(), m_Starts[row] + low) << low;
    }
    Word bits = 0;
    for (Index x = low; x < high; ++x)
    {
      bits |= Word{ m_Surface.m_Above[m_Starts[row] + x * stride] } << x;
    }
    return bits;
  }

  /** At least the pixels of the crossed cells. */
  void
  Read(Index row, double * values) const
  {
    const Word needed = m_Crossed | m_Crossed << 1;
    const Index stride = m_Lattice.stride[0];
    Word left = needed;
    if (const Word own = needed & m_Existing[row]; own != 0 && stride == 1)
    {
      const Index first = LowestBit(own);
      ReadNumbers(m_Surface.m_Image, m_Starts[row] + first, HighestBit(own) + 1 - first, values + first);
      left &= ~own;
    }
    for (; left != 0; left &= left - 1)
    {
      const Index x = LowestBit(left);
      values[x] = Beyond;
      if ((m_Existing[row] >> x & 1) != 0)
      {
        ReadNumbers(m_Surface.m_Image, m_Starts[row] + x * stride, 1, values + x);
      }
    }
  }

  const LevelSurface & m_Surface;
  const Lattice & m_Lattice;
  Index3 m_First;
  Index m_Rows;
  Index m_Starts[4]{};
  Word m_Existing[4]{};
  Word m_Above[4]{};
  Word m_Crossed;
};

LevelSurface::LevelSurface(const Grid & grid,
                           const Lattice & lattice,
                           const InputView & image,
                           const Level & level,
                           bool isClosed,
                           const Scheduler & scheduler)
  : m_Grid(grid)
  , m_Lattice(lattice)
  , m_Image(image, grid)
  , m_Level(level.value)
  , m_IsClosed(isClosed)
  , m_IsAboveBeyond(level.inside == Inside::Below)
  , m_Above(grid.count)
  , m_Table(TableFor(lattice))
{
  // A stored 0.7 is at the level 0.7, though single precision has rounded it down.
  const bool inFloat = image.type == PixelType::Float32 && std::abs(m_Level) <= std::numeric_limits<float>::max();
  scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    inFloat ? FindAbove(m_Image, static_cast<float>(m_Level), start, count, m_Above)
            : FindAbove(m_Image, m_Level, start, count, m_Above);
  });
}

void
LevelSurface::Mark(std::size_t axis, float * steps, const Scheduler & scheduler) const
{
  const Index stride = m_Lattice.stride[axis];
  const Index slab = stride * m_Lattice.size[axis];
  const Word * const above = m_Above.Words();
  // Lowers a run of pixels by the crossings to those `apart` from them.
  const auto markBetween = [&](Index start, Index count, Index apart) {
    for (Index at = start; at < start + count; at += 64)
    {
      Word crossed = (WordAt(above, at) ^ WordAt(above, at + apart)) & LowBits(start + count - at);
      if (crossed == 0)
      {
        continue;
      }
      const Index first = LowestBit(crossed);
      double values[2][64];
      ReadNumbers(m_Image, at + first, HighestBit(crossed) + 1 - first, values[0] + first);
      ReadNumbers(m_Image, at + first + apart, HighestBit(crossed) + 1 - first, values[1] + first);
      for (; crossed != 0; crossed &= crossed - 1)
      {
        const Index i = LowestBit(crossed);
        steps[at + i] = std::min(steps[at + i], Fraction(values[0][i], values[1][i], m_Level));
      }
    }
  };
  const auto markFace = [&](Index start, Index count) {
    for (Index at = start; m_IsClosed && at < start + count; ++at)
    {
      steps[at] = std::min(steps[at], m_Above[at] == m_IsAboveBeyond ? Infinity<float> : 0.5F);
    }
  };
  scheduler.ForEachRange(m_Grid.count, thresholds.pixelsBetweenPolls, [&](Index start, Index count) {
    std::fill_n(steps + start, count, Infinity<float>);
    // The few pixels that are read lie far apart.
    for (Index at = start + stride; at < std::min(start + count + stride, m_Grid.count); at += 64)
    {
      if (const Word crossed = WordAt(above, at) ^ WordAt(above, at - stride))
      {
        m_Image.WillUse(at + LowestBit(crossed), HighestBit(crossed) + 1 - LowestBit(crossed));
        m_Image.WillUse(at - stride + LowestBit(crossed), HighestBit(crossed) + 1 - LowestBit(crossed));
      }
    }
    SplitAtMultiples(slab, start, count, [&](Index done, Index place, Index part) {
      const Index at = start + done;
      const Index inFirstRow = std::clamp<Index>(stride - place, 0, part);
      const Index beforeLastRow = std::clamp<Index>(slab - stride - place, 0, part);
      markFace(at, inFirstRow);
      markBetween(at + inFirstRow, part - inFirstRow, -stride);
      markBetween(at, beforeLastRow, stride);
      markFace(at + beforeLastRow, part - beforeLastRow);
    });
  });
}

void
LevelSurface::LowerNear(float * squares, double reach, const Scheduler & scheduler) const
{
  // On a line the crossings are the whole surface.
  if (m_Table.empty())
  {
    return;
  }
  const Patches patches(m_Lattice, reach);
  std::vector<PatchWorker> workers = MakePatchWorkers(m_Lattice, reach, scheduler);
  const auto lower = [&](Index frame, const Index3 & patch, unsigned int number) {
    auto & [triangles, tree, search] = workers[number];
    const Index start = m_Lattice.StartOf(frame);
    const Index3 origin = patches.FirstCellOf(patch);
    PixelBox cells{ {}, { 1, 1, 1 } };
    for (std::size_t axis = 0; axis < m_Lattice.axes.size(); ++axis)
    {
      cells.low[axis] = std::max(origin[axis], -Index{ m_IsClosed });
      cells.high[axis] = std::min(origin[axis] + patches.Sides()[axis], m_Lattice.size[axis] - Index{ !m_IsClosed });
    }
    std::vector<Cells> crossed;
    for (Index z = cells.low[2]; z < cells.high[2]; ++z)
    {
      for (Index y = cells.low[1]; y < cells.high[1]; ++y)
      {
        for (Index x = cells.low[0]; x < cells.high[0]; x += Cells::Most)
        {
          if (const Cells row(*this, start, { x, y, z }, std::min(Cells::Most, cells.high[0] - x)); row.IsCrossed())
          {
            row.WillRead();
            crossed.push_back(row);
          }
        }
      }
    }
    for (const Cells & row : crossed)
    {
      row.AddTriangles(origin, triangles);
      if (triangles.size() >= subpixelThresholds.batchTriangles || &row == &crossed.back())
      {
        Note(Path::FullBatch, &row == &crossed.back() ? 0 : 1);
        tree.Build(triangles);
        search.LowerNear(tree, { squares + start, origin });
        triangles.clear();
      }
    }
  };
  patches.ForEach(lower, scheduler);
}
} // namespace distancetransform
