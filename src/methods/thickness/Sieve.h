// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Sieve_h
#define distancetransform_Sieve_h

#include "methods/thickness/Balls.h"
#include "methods/thickness/Tiling.h"

#include <cmath>

namespace distancetransform
{
/** Finds the balls that may be the largest over some pixel, and for each a box that holds all such pixels.
 *
 * Take a ball, and the one a step further along an axis, whose limit is higher by d >= 0. At an offset of t steps, the
 * second lies deeper over a pixel than the first if w (t - 1)^2 - d <= w t^2, where w is the squared spacing. So the
 * first is needed only where t <= -m, with m = floor(d / 2w + 1/2). With one such cut on each axis a corner is left,
 * which mostly lies outside the ball. Else it holds little more than the patch where the ball touches the surface.
 *
 * All rounding is towards a larger box. Which pixels a ball covers is decided only as it is painted. */
template <typename TTypes>
class alignas(64) Sieve
{
public:
  using Real = typename TTypes::Real;

  /** `squares` are the squared radii of all pixels. `longest` is the most pixels that one call of Sift takes. */
  Sieve(const BallSpace & space, const Tiling & tiling, const Real * squares, Index longest)
    : m_Space(space)
    , m_Tiling(tiling)
    , m_Squares(squares)
    , m_Uncapped(static_cast<Real>(std::min<double>(space.UncappedUpTo(), std::numeric_limits<Real>::max())))
    , m_Own(longest + 2)
    , m_Corner(longest)
    , m_Least(longest)
    , m_Kept(longest)
    , m_Square(longest)
    , m_Spare(longest)
    , m_Bulk(longest)
  {
    for (const Axis & axis : space.axes)
    {
      m_Sides.emplace_back(axis, longest);
      m_Finest = axis.measured && axis.size > 1 ? std::min(m_Finest, m_Sides.back().weight) : m_Finest;
    }
  }

  /** Takes the balls of a run of pixels within one line. */
  void
  Sift(Index start, Index count, BallStore<TTypes> & store)
  {
    FindNeighbors(start, count);
    std::fill_n(m_Corner.Data(), count, Real{ 0 });
    std::copy_n(Own(), count, m_Least.Data());
    for (const Side & side : m_Sides)
    {
      if (side.axis.measured)
      {
        Cut(side, count, Own(), side.before, side.after, side.steps.Data(), m_Corner.Data(), m_Least.Data());
      }
    }
    const Index kept = KeepThoseWithCorners(count);
    if (kept > 0)
    {
      FindBoxes(kept);
      Store(kept, store);
    }
  }

private:
  using Offset = typename TTypes::Offset;

  /** A squared radius times this lies above its limit, with room for the rounding of a sum. */
  static constexpr auto Bound = static_cast<Real>(1 - InclusiveSlack);

  /** One axis, as seen from the run. */
  struct Side
  {
    Side(const Axis & along, Index longest)
      : axis(along)
      , weight(along.measured ? static_cast<Real>(along.spacing * along.spacing) : 0)
      , steps(longest)
      , kept{ Buffer<Real>(longest), Buffer<Real>(longest), Buffer<Real>(longest) }
      , first(longest)
      , last(longest)
    {
      std::fill_n(steps.Data(), longest, Real{ 0 });
    }

    Axis axis;
    Real weight;
    Offset coordinate{};
    const Real * before{};
    const Real * after{};
    /** Each ball's m. */
    Buffer<Real> steps;
    /** Of the balls that are kept: the same three, side by side, and their boxes. */
    struct
    {
      Buffer<Real> before;
      Buffer<Real> after;
      Buffer<Real> steps;
    } kept;
    Buffer<Offset> first;
    Buffer<Offset> last;
  };

  [[nodiscard]] Real *
  Own() const
  {
    return m_Own.Data() + 1;
  }

  /** Where there is no neighbour a ball stands in for it, and so is cut off at the edge. */
  void
  FindNeighbors(Index start, Index count)
  {
    const Real * run = m_Squares + start;
    Index rest = start;
    for (Side & side : m_Sides)
    {
      const Axis & axis = side.axis;
      const Division place = Divide(rest, axis.size);
      rest = place.quotient;
      side.coordinate = static_cast<Offset>(place.remainder);
      side.before = axis.measured && place.remainder > 0 ? run - axis.stride : run;
      side.after = axis.measured && place.remainder + 1 < axis.size ? run + axis.stride : run;
    }
    Side & row = m_Sides[0];
    std::copy_n(run, count, Own());
    Own()[-1] = row.before[0];
    Own()[count] = run[row.coordinate + count < row.axis.size ? count : count - 1];
    if (row.axis.measured)
    {
      row.before = Own() - 1;
      row.after = Own() + 1;
    }
  }

  /** Finds m along one axis, adds w m^2 to the corner's squared distance, and tracks the smallest neighbour. */
  void
  Cut(const Side & side,
      Index count,
      const Real * __restrict own,
      const Real * __restrict before,
      const Real * __restrict after,
      Real * __restrict steps,
      Real * __restrict corner,
      Real * __restrict least) const
  {
    const Real weight = side.weight;
    // Limits rise a little less than squared radii do.
    const Real scale = static_cast<Real>(0.5 - 2 * InclusiveSlack) / weight;
    const auto most = static_cast<Real>(side.axis.size);
    const Real uncapped = m_Uncapped;
    const Real apartBelow = std::min(uncapped, static_cast<Real>(m_Space.gaps.below));
    const auto tolerance = static_cast<Real>(m_Space.gaps.width / 2);
    for (Index i = 0; i < count; ++i)
    {
      const Real low = Smaller(before[i], after[i]);
      const Real high = Smaller(Larger(before[i], after[i]), uncapped);
      // Where no pixel lies barely within a ball, the neighbour may be that much less deep, and so wins ties.
      const Real rise = high - own[i] + (high < apartBelow ? tolerance : Real{ 0 });
      const auto m =
        static_cast<Real>(static_cast<Offset>(Smaller(Larger(rise * scale + Real{ 0.5 }, Real{ 0 }), most)));
      steps[i] = m;
      corner[i] += weight * m * m;
      least[i] = Smaller(least[i], low);
    }
  }

  /** Drops the balls that have no corner, and most of those that are needed only for their own centres. */
  Index
  KeepThoseWithCorners(Index count)
  {
    const Real * own = Own();
    const Real * corner = m_Corner.Data();
    const Real * least = m_Least.Data();
    const Real finest = m_Finest;
    std::int32_t * kept = m_Kept.Data();
    for (Index i = 0; i < count; ++i)
    {
      kept[i] = std::int32_t{ Larger(corner[i], finest) < own[i] * Bound } & std::int32_t{ least[i] < own[i] };
    }
    Index found = 0;
    for (Index i = 0; i < count; ++i)
    {
      const std::int32_t keep = kept[i];
      kept[found] = static_cast<std::int32_t>(i);
      found += keep;
    }
    return found;
  }

  void
  FindBoxes(Index count)
  {
    const std::int32_t * kept = m_Kept.Data();
    const Real * own = Own();
    for (Index i = 0; i < count; ++i)
    {
      m_Square[i] = own[kept[i]];
      m_Spare[i] = own[kept[i]] * Bound - m_Corner[kept[i]];
    }
    std::fill_n(m_Bulk.Data(), count, 0);
    for (std::size_t axis = 0; axis < m_Sides.size(); ++axis)
    {
      const Side & side = m_Sides[axis];
      for (Index i = 0; i < count; ++i)
      {
        side.kept.before[i] = side.before[kept[i]];
        side.kept.after[i] = side.after[kept[i]];
        side.kept.steps[i] = side.steps[kept[i]];
      }
      FindSpans(side, axis == 0 ? ~0 : 0, count, side.first.Data(), side.last.Data(), m_Bulk.Data());
    }
  }

  /** `along` masks a ball's place in the run. */
  void
  FindSpans(const Side & side,
            std::int32_t along,
            Index count,
            Offset * __restrict firsts,
            Offset * __restrict lasts,
            Offset * __restrict bulk) const
  {
    const Real perWeight = side.axis.measured ? 1 / side.weight : 0;
    const auto most = static_cast<Real>(side.axis.size);
    const auto end = static_cast<Offset>(side.axis.size - 1);
    const Offset start = side.coordinate;
    for (Index i = 0; i < count; ++i)
    {
      const Real m = side.kept.steps[i];
      const Real reach = Smaller(std::sqrt(m_Spare[i] * perWeight + m * m), most);
      const Offset center = start + (m_Kept[i] & along);
      const auto nearest = static_cast<Offset>(m);
      const auto farthest = static_cast<Offset>(reach);
      const Offset first = Larger<Offset>(center + (side.kept.before[i] >= m_Square[i] ? nearest : -farthest), 0);
      const Offset last = Smaller<Offset>(center + (side.kept.after[i] >= m_Square[i] ? -nearest : farthest), end);
      firsts[i] = first;
      lasts[i] = last;
      bulk[i] |= (last - first) | (first ^ center);
    }
  }

  void
  Store(Index count, BallStore<TTypes> & store) const
  {
    using Coordinate = typename TTypes::Coordinate;
    const std::size_t axes = TTypes::Axes(m_Space);
    for (Index i = 0; i < count; ++i)
    {
      if (m_Bulk[i] <= 0)
      {
        continue;
      }
      Index tile = 0;
      for (std::size_t axis = 0; axis < axes; ++axis)
      {
        tile += (m_Sides[axis].first[i] >> m_Tiling.CutOf(axis).shift) * m_Tiling.CutOf(axis).stride;
      }
      BallBlock<TTypes> & block = store.OpenBlock(tile);
      const Index ball = block.count++;
      block.squares[ball] = m_Square[i];
      for (std::size_t axis = 0; axis < axes; ++axis)
      {
        const Side & side = m_Sides[axis];
        block.spans[axis].center[ball] = static_cast<Coordinate>(side.coordinate + (axis == 0 ? m_Kept[i] : 0));
        block.spans[axis].first[ball] = static_cast<Coordinate>(side.first[i]);
        block.spans[axis].last[ball] = static_cast<Coordinate>(side.last[i]);
      }
    }
  }

  const BallSpace & m_Space;
  const Tiling & m_Tiling;
  const Real * m_Squares;
  Real m_Uncapped;
  /** The least squared distance between two pixels. */
  Real m_Finest{ std::numeric_limits<Real>::infinity() };
  std::vector<Side> m_Sides;

  // For each pixel of the run.
  /** The squared radius, with a neighbour at each end of the run. */
  Buffer<Real> m_Own;
  Buffer<Real> m_Corner;
  Buffer<Real> m_Least;

  // For each ball that is kept.
  /** Its place in the run. */
  Buffer<std::int32_t> m_Kept;
  Buffer<Real> m_Square;
  /** How deep its corner lies. */
  Buffer<Real> m_Spare;
  /** Negative if its box is empty, and 0 if that is just its centre. */
  Buffer<Offset> m_Bulk;
};
} // namespace distancetransform

#endif
