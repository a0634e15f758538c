// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/Slopes.h"

namespace distancetransform
{
/** Within a pixel the way runs straight down the upwind gradient. It leaves through a face to a lower pixel, so it
 * ends. */
template <typename TReal>
Points
Descend(const Grid & grid, const Slopes<TReal> & slopes, const Bits & seeds, Index from, const Scheduler & scheduler)
{
  Points points;
  // From the pixel's centre, in pixels.
  std::vector<double> offset(grid.axes.size());
  const auto add = [&](Index position) {
    std::vector<double> point(grid.axes.size());
    for (std::size_t axis = 0; axis < point.size(); ++axis)
    {
      point[grid.axes[axis].number] = static_cast<double>(grid.axes[axis].Coordinate(position)) +
                                      std::clamp(offset[axis], PathInset - 0.5, 0.5 - PathInset);
    }
    if (points.empty() || points.back() != point)
    {
      points.push_back(std::move(point));
    }
  };
  const auto addCenter = [&](Index position) {
    std::fill(offset.begin(), offset.end(), 0);
    add(position);
  };
  Pacer pacer = scheduler.MakePacer();
  addCenter(from);
  for (Index position = from; !seeds[position]; pacer.Count(64))
  {
    typename Slopes<TReal>::Fall falls[MostLongAxes];
    const std::size_t count = slopes.FallsAt(position, falls);
    if (count == 0)
    {
      const auto flat = slopes.LeaveFlat(position, [&](Index other) { return seeds[other]; }, pacer);
      std::vector<Index> way{ flat.exit };
      while (way.back() != position)
      {
        way.push_back(flat.cameFrom.at(way.back()));
      }
      std::for_each(way.rbegin(), way.rend(), addCenter);
      position = flat.exit;
      continue;
    }
    if (CountBits(falls[0].step->down | falls[0].step->up) > 1)
    {
      addCenter(position);
      position += falls[0].step->offset;
      addCenter(position);
      continue;
    }
    const auto axisOf = [](const auto & fall) { return LowestBit(fall.step->down | fall.step->up); };
    const auto senseOf = [](const auto & fall) { return fall.step->up != 0 ? 1.0 : -1.0; };
    const auto timeToFace = [&](const auto & fall) {
      return (0.5 - senseOf(fall) * offset[axisOf(fall)]) * fall.step->length / fall.slope;
    };
    const auto & leaving = *std::min_element(
      falls, falls + count, [&](const auto & one, const auto & other) { return timeToFace(one) < timeToFace(other); });
    const auto goHalfWay = [&, time = timeToFace(leaving)] {
      for (std::size_t fall = 0; fall < count; ++fall)
      {
        offset[axisOf(falls[fall])] += senseOf(falls[fall]) * falls[fall].slope / falls[fall].step->length * time / 2;
      }
    };
    goHalfWay();
    add(position);
    goHalfWay();
    offset[axisOf(leaving)] = -0.5 * senseOf(leaving);
    position += leaving.step->offset;
    if (seeds[position])
    {
      addCenter(position);
    }
  }
  return points;
}

template Points
Descend(const Grid &, const Slopes<float> &, const Bits &, Index, const Scheduler &);
template Points
Descend(const Grid &, const Slopes<double> &, const Bits &, Index, const Scheduler &);
} // namespace distancetransform
