// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Canvas_h
#define distancetransform_Canvas_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/thickness/Balls.h"
#include "methods/thickness/ThicknessThresholds.h"
#include "plan/Paths.h"

#include <cmath>

namespace distancetransform
{
/** One tile, on which balls are painted so that each pixel ends with the largest over it.
 *
 * A ball is an interval in each of its rows. The tile has levels, and an entry of level k stands for the 2^k pixels
 * from there on. Two entries cover any interval, so its cost depends neither on its length nor on the order.
 *
 * Balls of many rows are taken by their centre's place along the rows, and the largest first. Most of their intervals
 * then lie within an earlier one, and are skipped. */
template <typename TTypes>
class alignas(64) Canvas
{
public:
  using Real = typename TTypes::Real;
  using Block = BallBlock<TTypes>;

  explicit Canvas(const BallSpace & space)
    : m_Space(space)
    , m_PerRowWeight(space.axes[0].measured ? 1 / (space.axes[0].spacing * space.axes[0].spacing) : 1)
  {
    for (const Axis & axis : space.axes)
    {
      m_Sides.push_back({ axis.measured ? axis.spacing * axis.spacing * m_PerRowWeight : 0 });
    }
  }

  /** Paints the blocks, and calls take(position, count, squares) for each row of the tile with the largest squared
   * radius over each pixel, or 0. */
  template <typename TTake>
  void
  Paint(const Box & tile, const std::vector<const Block *> & blocks, const Scheduler & scheduler, TTake && take)
  {
    MoveTo(tile);
    Pacer pacer = scheduler.MakePacer();
    for (const Block * block : blocks)
    {
      PaintSmallBalls(*block);
      pacer.Count(block->count);
    }
    std::sort(m_Large.begin(), m_Large.end(), [](const Ball & a, const Ball & b) {
      return a.center != b.center ? a.center < b.center : a.square > b.square;
    });
    for (std::size_t i = 0; i < m_Large.size(); ++i)
    {
      if (i == 0 || m_Large[i].center != m_Large[i - 1].center)
      {
        std::fill(m_Reached.begin(), m_Reached.end(), 0);
      }
      PaintBall<true>(*m_Large[i].block, m_Large[i].number);
      pacer.Count(static_cast<Index>(m_Reached.size()));
    }
    m_Large.clear();
    Collect(m_Sides.size() - 1, tile.start[0], 0, take);
  }

private:
  using Offset = typename TTypes::Offset;

  static constexpr Index LineEntries = 64 / sizeof(Real);

  /** One axis of the tile. */
  struct Side
  {
    /** The squared spacing, in multiples of that along the rows. */
    double weight{};
    Index start{};
    Index size{};
    /** In rows. */
    Index stride{};
  };

  struct Ball
  {
    const Block * block{};
    Real square{};
    typename TTypes::Coordinate center{};
    std::uint16_t number{};
  };

  /** A ball's span within the tile, relative to the tile. */
  struct Part
  {
    Index center{};
    Index first{};
    Index last{};
  };

  struct Interval
  {
    double halfSquared{};
    Index row{};
  };

  /** The ball whose intervals are being listed. */
  struct Listing
  {
    const Block & block;
    Index ball{};
    /** The squared half width at which an interval first meets the box. */
    double least{};
    /** Of the box. */
    Index length{};
  };

  /** The canvas is blank, as Collect leaves it so. */
  void
  MoveTo(const Box & tile)
  {
    Index rows = 1;
    for (std::size_t axis = 0; axis < m_Sides.size(); ++axis)
    {
      m_Sides[axis] = { m_Sides[axis].weight, tile.start[axis], tile.size[axis], rows };
      rows *= axis == 0 ? 1 : tile.size[axis];
    }
    // An odd number of cache lines keeps rows, and levels, from evicting each other.
    const auto odd = [](Index entries) { return (DivideUp(entries, LineEntries) | 1) * LineEntries; };
    m_RowEntries = tile.size[0] < LineEntries ? tile.size[0] : odd(tile.size[0]);
    m_LevelEntries = odd(rows * m_RowEntries);
    const auto entries = static_cast<std::size_t>(m_LevelEntries * (HighestBit(tile.size[0]) + 1));
    m_Entries.resize(std::max(m_Entries.size(), entries));
    m_Intervals.resize(rows);
    m_Reached.resize(rows);
    m_Lengths.assign(rows, 1);
  }

  [[nodiscard]] Part
  PartOf(const Block & block, Index ball, std::size_t axis) const
  {
    const Side & side = m_Sides[axis];
    const auto & spans = block.spans[axis];
    return { spans.center[ball] - side.start,
             Larger<Index>(spans.first[ball] - side.start, 0),
             Smaller<Index>(spans.last[ball] - side.start, side.size - 1) };
  }

  /** Sets the large ones aside. */
  void
  PaintSmallBalls(const Block & block)
  {
    // Which balls reach the tile is found first, and without branches, as no predictor could learn it.
    Offset rows[Block::Capacity];
    std::fill_n(rows, Block::Capacity, 1);
    for (std::size_t axis = 0; axis < TTypes::Axes(m_Space); ++axis)
    {
      const auto & spans = block.spans[axis];
      const auto start = static_cast<Offset>(m_Sides[axis].start);
      const auto end = static_cast<Offset>(start + m_Sides[axis].size);
      const Offset most = axis == 0 ? 1 : end - start;
      for (Index ball = 0; ball < block.count; ++ball)
      {
        const Offset length = Smaller<Offset>(spans.last[ball] + 1, end) - Larger<Offset>(spans.first[ball], start);
        rows[ball] *= Smaller(Larger<Offset>(length, 0), most);
      }
    }
    std::uint16_t reaching[Block::Capacity];
    Index count = 0;
    for (Index ball = 0; ball < block.count; ++ball)
    {
      reaching[count] = static_cast<std::uint16_t>(ball);
      count += Index{ rows[ball] > 0 };
    }
    for (Index i = 0; i < count; ++i)
    {
      const std::uint16_t ball = reaching[i];
      if (rows[ball] < thicknessThresholds.fewestSortedRows)
      {
        PaintBall<false>(block, ball);
      }
      else
      {
        m_Large.push_back({ &block, block.squares[ball], block.spans[0].center[ball], ball });
      }
    }
  }

  /** Lists the rows in which the ball has an interval, and then paints them: neither loop has a branch. */
  template <bool VSkipping>
  void
  PaintBall(const Block & block, Index ball)
  {
    Note(VSkipping ? Path::SortedBall : Path::SmallBall);
    const Part x = PartOf(block, ball, 0);
    const auto nearest = static_cast<double>(Larger<Index>(Larger(x.first - x.center, x.center - x.last), 0));
    const Listing listing{ block, ball, nearest * nearest, x.last - x.first + 1 };
    const Real square = block.squares[ball];
    const double room = m_Space.Limit(square) * m_PerRowWeight;
    const std::size_t axes = TTypes::Axes(m_Space);
    Interval * const begin = m_Intervals.data();
    const Interval * const end = axes == BallSpace::FewestAxes
                                   ? ListSolid<VSkipping>(listing, room, 0, begin)
                                   : ListAlong<VSkipping>(listing, axes - 1, room, 0, begin);
    const double widest = m_Widest;
    const Index rowEntries = m_RowEntries;
    const Index levelEntries = m_LevelEntries;
    Real * const entries = m_Entries.data();
    for (const Interval * interval = begin; interval != end; ++interval)
    {
      const auto half = static_cast<Index>(std::sqrt(Smaller(interval->halfSquared, widest)));
      if (VSkipping)
      {
        // Short of the next pixel by more than any rounding.
        const double reach = static_cast<double>(half) + 0.999;
        m_Reached[interval->row] = reach * reach;
      }
      const Index first = Larger(x.center - half, x.first);
      const Index beyond = Smaller(x.center + half, x.last) + 1;
      const Index level = HighestBit(beyond - first);
      const Index second = beyond - (Index{ 1 } << level);
      Real * row = entries + level * levelEntries + interval->row * rowEntries;
      row[first] = Larger(row[first], square);
      row[second] = Larger(row[second], square);
    }
  }

  /** `room` is what the later axes have left of the ball's limit. Returns the end of the list. */
  template <bool VSkipping>
  Interval *
  ListAlong(const Listing & listing, std::size_t axis, double room, Index row, Interval * next)
  {
    if (axis < BallSpace::FewestAxes)
    {
      return ListSolid<VSkipping>(listing, room, row, next);
    }
    const Part part = PartOf(listing.block, listing.ball, axis);
    for (Index at = part.first; at <= part.last; ++at)
    {
      const auto offset = static_cast<double>(at - part.center);
      const double rest = room - m_Sides[axis].weight * (offset * offset);
      if (rest >= listing.least)
      {
        next = ListAlong<VSkipping>(listing, axis - 1, rest, row + at * m_Sides[axis].stride, next);
      }
    }
    return next;
  }

  template <bool VSkipping>
  Interval *
  ListSolid(const Listing & listing, double room, Index firstRow, Interval * next)
  {
    const Part y = PartOf(listing.block, listing.ball, 1);
    const Part z = PartOf(listing.block, listing.ball, 2);
    const double least = listing.least;
    const double rowWeight = m_Sides[1].weight;
    const double * reached = m_Reached.data();
    for (Index slice = z.first; slice <= z.last; ++slice)
    {
      const auto dz = static_cast<double>(slice - z.center);
      const double disc = room - m_Sides[2].weight * (dz * dz);
      const Index sliceRow = firstRow + slice * m_Sides[2].stride;
      m_Lengths[sliceRow] |= listing.length;
      auto dy = static_cast<double>(y.first - y.center);
      for (Index row = sliceRow + y.first; row <= sliceRow + y.last; ++row, ++dy)
      {
        const double rest = disc - rowWeight * (dy * dy);
        *next = { rest, row };
        next += Index{ rest >= (VSkipping ? Larger(reached[row], least) : least) };
      }
    }
    return next;
  }

  template <typename TTake>
  void
  Collect(std::size_t axis, Index position, Index row, TTake & take)
  {
    const Side & side = m_Sides[axis];
    const Index stride = m_Space.axes[axis].stride;
    if (axis > 1)
    {
      for (Index at = 0; at < side.size; ++at)
      {
        Collect(axis - 1, position + (side.start + at) * stride, row + at * side.stride, take);
      }
      return;
    }
    Real * slice = m_Entries.data() + row * m_RowEntries;
    const Index entries = side.size * m_RowEntries;
    for (Index level = HighestBit(m_Lengths[row]); level > 0; --level)
    {
      Real * upper = slice + level * m_LevelEntries;
      HandDown(upper, upper - m_LevelEntries, Index{ 1 } << (level - 1), entries);
      std::fill_n(upper, entries, Real{ 0 });
    }
    for (Index at = 0; at < side.size; ++at)
    {
      take(position + (side.start + at) * stride, m_Sides[0].size, slice + at * m_RowEntries);
    }
    std::fill_n(slice, entries, Real{ 0 });
  }

  /** Each entry stands for two of the level below, `half` apart, and both within its row. */
  static void
  HandDown(const Real * __restrict upper, Real * __restrict lower, Index half, Index count)
  {
    for (Index i = 0; i < half; ++i)
    {
      lower[i] = Larger(lower[i], upper[i]);
    }
    for (Index i = half; i < count; ++i)
    {
      lower[i] = Larger(lower[i], Larger(upper[i], upper[i - half]));
    }
  }

  const BallSpace & m_Space;
  double m_PerRowWeight;
  /** The square of a half width that fills any row. */
  double m_Widest{ std::pow(static_cast<double>(m_Space.axes[0].size), 2) };
  std::vector<Side> m_Sides;
  Index m_RowEntries{};
  Index m_LevelEntries{};
  std::vector<Real> m_Entries;
  /** At the first row of each slice: a number whose highest bit is the highest level in use there. */
  std::vector<Index> m_Lengths;
  std::vector<Ball> m_Large;
  std::vector<Interval> m_Intervals;
  /** For each row, the squared half width below which an interval adds nothing to those of the same centre. */
  std::vector<double> m_Reached;
};
} // namespace distancetransform

#endif
