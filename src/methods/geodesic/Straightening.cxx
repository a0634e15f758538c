// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/Slopes.h"

namespace distancetransform
{
namespace
{
using Point = std::vector<double>;

/** A point in each pixel between two points' own, face by face; nothing if one is not passable. */
std::optional<Points>
LineBetween(const Grid & grid,
            const Point & from,
            const Point & to,
            const std::function<bool(Index)> & isPassable,
            Pacer & pacer)
{
  Point pixel(from.size());
  std::transform(from.begin(), from.end(), pixel.begin(), [](double part) { return std::round(part); });
  Points line;
  for (double entered = -1;; pacer.Count(64))
  {
    // As a share of the line: where it leaves this pixel, and across which axis.
    double left = 2;
    std::size_t across = 0;
    Index position = 0;
    for (const Axis & axis : grid.axes)
    {
      const std::size_t own = axis.number;
      position += static_cast<Index>(pixel[own]) * axis.stride;
      const double length = to[own] - from[own];
      if (pixel[own] != std::round(to[own]))
      {
        const double share = (pixel[own] + std::copysign(0.5, length) - from[own]) / length;
        across = share < left ? own : across;
        left = std::min(left, share);
      }
    }
    if (!isPassable(position))
    {
      return std::nullopt;
    }
    if (left == 2)
    {
      return line;
    }
    if (entered >= 0)
    {
      Point & middle = line.emplace_back(from.size());
      for (std::size_t axis = 0; axis < from.size(); ++axis)
      {
        const double part = from[axis] + (to[axis] - from[axis]) * (entered + left) / 2;
        middle[axis] = std::clamp(part, pixel[axis] - 0.5 + PathInset, pixel[axis] + 0.5 - PathInset);
      }
    }
    entered = left;
    pixel[across] += std::copysign(1, to[across] - from[across]);
  }
}
} // namespace

Points
Straightened(const Grid & grid,
             const Points & way,
             const std::function<bool(Index)> & isPassable,
             const Scheduler & scheduler)
{
  Pacer pacer = scheduler.MakePacer();
  Points straight{ way[0] };
  for (std::size_t at = 0; at + 1 < way.size();)
  {
    // A far point in sight, by steps that double until one fails, and then halve.
    std::size_t seen = at + 1;
    Points best = LineBetween(grid, way[at], way[seen], isPassable, pacer).value_or(Points{});
    bool hasFailed = false;
    for (std::size_t step = 1; step > 0 && seen + 1 < way.size(); step = hasFailed ? step / 2 : step * 2)
    {
      const std::size_t tried = std::min(seen + step, way.size() - 1);
      std::optional<Points> line = LineBetween(grid, way[at], way[tried], isPassable, pacer);
      hasFailed = hasFailed || !line;
      if (line)
      {
        seen = tried;
        best = std::move(*line);
      }
    }
    straight.insert(straight.end(), best.begin(), best.end());
    straight.push_back(way[seen]);
    at = seen;
  }
  return straight;
}
} // namespace distancetransform
