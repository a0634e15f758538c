// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Slopes_h
#define distancetransform_Slopes_h

#include "methods/geodesic/Neighborhood.h"
#include "methods/geodesic/Terrain.h"

#include <unordered_map>

namespace distancetransform
{
/** Tells from a finished map where the way to each pixel came from. */
template <typename TReal>
class Slopes
{
public:
  /** A step to a lower pixel, and how steeply the map falls along it. */
  struct Fall
  {
    const Neighborhood::Step * step;
    double slope;
  };

  Slopes(const Neighborhood & neighborhood, const TReal * map)
    : m_Neighborhood(neighborhood)
    , m_Map(map)
  {}

  /** Fills in the steps across faces that the upwind equation has used, or the one diagonal step if that is clearly
   * steeper. Returns their number, which is 0 on a seed and within a flat. */
  std::size_t
  FallsAt(Index position, Fall * falls) const
  {
    const Neighborhood::Place place = m_Neighborhood.PlaceOf(position);
    const double own = m_Map[position];
    std::size_t count = 0;
    double squaredSlope = 0;
    for (std::size_t axis = 0; axis < m_Neighborhood.axes.size(); ++axis)
    {
      if (const auto [value, number] = m_Neighborhood.LowestAlong(axis, m_Map + position, place); value < own)
      {
        const Neighborhood::Step & step = m_Neighborhood.steps[number];
        falls[count] = { &step, (own - value) / step.length };
        squaredSlope += std::pow(falls[count++].slope, 2);
      }
    }
    // Diagonals have few directions, so where the two are nearly as steep the faces tell the way better.
    double steepest = 1.2 * squaredSlope;
    for (std::size_t number = m_Neighborhood.Faces(); number < m_Neighborhood.steps.size(); ++number)
    {
      const Neighborhood::Step & step = m_Neighborhood.steps[number];
      const double slope = place.Allows(step) ? (own - m_Map[position + step.offset]) / step.length : 0;
      if (slope > 0 && slope * slope > steepest)
      {
        steepest = slope * slope;
        falls[0] = { &step, slope };
        count = 1;
      }
    }
    return count;
  }

  /** A search of a flat, as a cost of 0 makes one. */
  struct Flat
  {
    /** For each pixel that it has seen, the one that it came from. */
    std::unordered_map<Index, Index> cameFrom;
    Index exit;
  };

  /** Finds the nearest pixel of the same value that has a fall, or for which isKnown(position) holds. */
  template <typename TIsKnown>
  Flat
  LeaveFlat(Index start, const TIsKnown & isKnown, Pacer & pacer) const
  {
    Flat flat{ { { start, start } }, start };
    std::vector<Index> queue{ start };
    Fall falls[MostLongAxes];
    for (std::size_t next = 0; !isKnown(flat.exit) && FallsAt(flat.exit, falls) == 0; flat.exit = queue.at(++next))
    {
      pacer.Count(64);
      const Neighborhood::Place place = m_Neighborhood.PlaceOf(flat.exit);
      for (const Neighborhood::Step & step : m_Neighborhood.steps)
      {
        const Index other = flat.exit + step.offset;
        if (place.Allows(step) && m_Map[other] == m_Map[start] && flat.cameFrom.emplace(other, flat.exit).second)
        {
          queue.push_back(other);
        }
      }
    }
    return flat;
  }

private:
  const Neighborhood & m_Neighborhood;
  const TReal * m_Map;
};

/** Gives each reached pixel that is not fixed the label that the ways bring it. The labels are a plain array. */
template <typename TReal>
void
CarryLabels(const Slopes<TReal> & slopes,
            const Bits & fixed,
            const Bits & reached,
            Index count,
            std::byte * labels,
            Index labelBytes,
            const Scheduler & scheduler);

using Points = std::vector<std::vector<double>>;

/** A point of a way keeps this far from its pixel's faces, so that it rounds to that pixel. */
constexpr double PathInset = 1e-3;

/** Cuts a way short by straight lines through passable pixels, with a point in each. Only for ways with no cost. */
Points
Straightened(const Grid & grid,
             const Points & way,
             const std::function<bool(Index)> & isPassable,
             const Scheduler & scheduler);

/** The points of the way from a reached pixel down to a seed, by the caller's axes. None lies in a wall. */
template <typename TReal>
Points
Descend(const Grid & grid, const Slopes<TReal> & slopes, const Bits & seeds, Index from, const Scheduler & scheduler);
} // namespace distancetransform

#endif
