// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Rays_h
#define distancetransform_Rays_h

#include "image/Bits.h"
#include "image/Grid.h"
#include "methods/geodesic/GeodesicThresholds.h"
#include "plan/Paths.h"

#include <cmath>

namespace distancetransform
{
/** Follows the straight line from a pixel to its nearest seed. */
template <typename TReal>
class Rays
{
public:
  /** A line ends well at a `safe` pixel, as all seeds are, and badly at one that is not `open` either. */
  Rays(const Grid & grid, const TReal * euclidean, const Bits & open, const Bits & safe)
    : m_Axes(grid.PassAxes())
    , m_Map(euclidean)
    , m_Open(open)
    , m_Safe(safe)
  {}

  /** Of seeds that are equally near, any will do. `place` has the pixel's coordinates. */
  bool
  IsClear(Index position, const Index * place)
  {
    Note(Path::Ray);
    // Squared distances less the squared position are concave, so their steps bound the offset to the seed.
    const double square = SquareAt(position);
    const double slack = Rounding * square;
    Index lowest[MostLongAxes];
    Index highest[MostLongAxes];
    Index offset[MostLongAxes];
    Index candidates = 1;
    for (std::size_t axis = 0; axis < m_Axes.size(); ++axis)
    {
      const Axis & own = m_Axes[axis];
      const auto reach = [&](Index room, Index stride) {
        const double steps =
          room == 0 ? 0 : 0.5 + (square + slack - SquareAt(position + stride)) / (2 * own.spacing * own.spacing);
        return static_cast<Index>(
          std::floor(std::clamp(steps + Rounding, -static_cast<double>(own.size), static_cast<double>(room))));
      };
      offset[axis] = lowest[axis] = -reach(place[axis], -own.stride);
      highest[axis] = reach(own.size - 1 - place[axis], own.stride);
      candidates *= std::max<Index>(0, highest[axis] - lowest[axis] + 1);
      if (candidates == 0 || candidates > geodesicThresholds.mostCandidates)
      {
        return false;
      }
    }
    for (; candidates > 0; --candidates)
    {
      Index seed = position;
      double length = 0;
      for (std::size_t axis = 0; axis < m_Axes.size(); ++axis)
      {
        seed += offset[axis] * m_Axes[axis].stride;
        length += std::pow(static_cast<double>(offset[axis]) * m_Axes[axis].spacing, 2);
      }
      if (length <= square + slack && m_Safe[seed] && m_Map[seed] == 0 && Arrives(position, offset))
      {
        return true;
      }
      for (std::size_t axis = 0; axis < m_Axes.size() && ++offset[axis] > highest[axis]; ++axis)
      {
        offset[axis] = lowest[axis];
      }
    }
    return false;
  }

  /** The pixels that lines have crossed since this was last asked. */
  Index
  TakeSteps()
  {
    return std::exchange(m_Steps, 0);
  }

private:
  /** Above the relative error of two squares of the map. */
  static constexpr double Rounding = 2e-6;
  /** A corner of more axes has too many ways round to try. */
  static constexpr Index MostCornerAxes = 4;

  [[nodiscard]] double
  SquareAt(Index position) const
  {
    return static_cast<double>(m_Map[position]) * m_Map[position];
  }

  [[nodiscard]] bool
  IsPassable(Index position) const
  {
    return m_Open[position] || m_Safe[position];
  }

  /** Whether steps along these axes, in some order, stay on passable pixels before the last. */
  [[nodiscard]] bool
  LeadsRound(Index position, Word axes, const Index * strides) const
  {
    bool leads = (axes & (axes - 1)) == 0;
    for (Word left = axes; left != 0 && !leads; left &= left - 1)
    {
      const Index next = position + strides[LowestBit(left)];
      leads = IsPassable(next) && LeadsRound(next, axes ^ Word{ 1 } << LowestBit(left), strides);
    }
    return leads;
  }

  /** Goes through every pixel that the line crosses, face by face. Through an edge or a corner, any side will do. */
  bool
  Arrives(Index position, const Index * offset)
  {
    // As shares of the line: how far apart the faces across each axis are, and where the next is.
    double apart[MostLongAxes];
    double next[MostLongAxes];
    Index strides[MostLongAxes];
    std::size_t count = 0;
    for (std::size_t axis = 0; axis < m_Axes.size(); ++axis)
    {
      if (offset[axis] != 0)
      {
        apart[count] = 1 / static_cast<double>(std::abs(offset[axis]));
        next[count] = apart[count] / 2;
        strides[count++] = offset[axis] < 0 ? -m_Axes[axis].stride : m_Axes[axis].stride;
      }
    }
    for (; !m_Safe[position]; ++m_Steps)
    {
      const double tie = *std::min_element(next, next + count) + 1e-12;
      const Index from = position;
      Word crossed = 0;
      for (std::size_t axis = 0; axis < count; ++axis)
      {
        const bool crosses = next[axis] <= tie;
        crossed |= Word{ crosses } << axis;
        position += Choose(crosses, strides[axis], 0);
        next[axis] += static_cast<double>(crosses) * apart[axis];
      }
      const bool isCorner = (crossed & (crossed - 1)) != 0;
      if (!IsPassable(position) ||
          (isCorner && (CountBits(crossed) > MostCornerAxes || !LeadsRound(from, crossed, strides))))
      {
        return false;
      }
    }
    return true;
  }

  std::vector<Axis> m_Axes;
  const TReal * m_Map;
  const Bits & m_Open;
  const Bits & m_Safe;
  Index m_Steps{ 0 };
};
} // namespace distancetransform

#endif
