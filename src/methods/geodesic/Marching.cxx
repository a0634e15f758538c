// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/Neighborhood.h"
#include "methods/geodesic/Terrain.h"
#include "plan/Paths.h"

#include <queue>

namespace distancetransform
{
namespace
{
/** The u for which the sum of (max(0, u - lowest neighbour) / spacing)^2 over the axes is the squared cost. */
template <typename TReal>
double
SolveAt(const Neighborhood & neighborhood, const TReal * pixel, const Neighborhood::Place & place, double cost)
{
  struct Source
  {
    double value;
    double spacing;
  };
  Source sources[MostLongAxes];
  std::size_t count = 0;
  for (std::size_t axis = 0; axis < neighborhood.axes.size(); ++axis)
  {
    if (const TReal value = neighborhood.LowestAlong(axis, pixel, place).first; value < *pixel)
    {
      std::size_t at = count++;
      for (; at > 0 && sources[at - 1].value > value; --at)
      {
        sources[at] = sources[at - 1];
      }
      sources[at] = { value, neighborhood.axes[axis].spacing };
    }
  }
  if (count == 0)
  {
    return *pixel;
  }
  const double step = cost * sources[0].spacing;
  double rise = step;
  double total = 1;
  double moment = 0;
  double spread = 0;
  const auto weightOf = [&](std::size_t source) { return std::pow(sources[0].spacing / sources[source].spacing, 2); };
  for (std::size_t next = 1; next < count && sources[next].value - sources[0].value < rise; ++next)
  {
    const double weight = weightOf(next);
    total += weight;
    moment += weight * (sources[next].value - sources[0].value);
    for (std::size_t other = 0; other < next; ++other)
    {
      spread += weight * weightOf(other) * std::pow(sources[next].value - sources[other].value, 2);
    }
    rise = (moment + std::sqrt(std::max(0.0, total * step * step - spread))) / total;
  }
  return sources[0].value + rise;
}
} // namespace

template <typename TReal>
Outcome
SolveByMarching(const Terrain<TReal> & terrain, const Neighborhood & neighborhood, Scheduler scheduler)
{
  Note(Path::Marching);
  TReal * const map = terrain.map;
  const Word * const fixed = terrain.fixed.Words();
  scheduler.Part(0.05).ForEachRange(terrain.grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    const Index end = start + count;
    for (Index first = FirstClearBit(fixed, start, end), last = 0; first < end; first = FirstClearBit(fixed, last, end))
    {
      last = FirstSetBit(fixed, first, end);
      std::fill(map + first, map + last, std::numeric_limits<TReal>::infinity());
    }
  });

  using Entry = std::pair<TReal, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  Pacer pacer = scheduler.MakePacer();
  const auto spreadFrom = [&](Index position) {
    pacer.Count(static_cast<Index>(4 * neighborhood.steps.size()));
    const Neighborhood::Place place = neighborhood.PlaceOf(position);
    for (std::size_t number = 0; number < neighborhood.steps.size(); ++number)
    {
      const Neighborhood::Step & step = neighborhood.steps[number];
      const Index next = position + step.offset;
      if (!place.Allows(step) || !terrain.open[next] || map[next] <= map[position])
      {
        continue;
      }
      const double value = number < neighborhood.Faces()
                             ? SolveAt(neighborhood, map + next, neighborhood.PlaceOf(next), terrain.costs[next])
                             : map[position] + step.length * terrain.costs[next];
      if (value <= terrain.limit && static_cast<TReal>(value) < map[next])
      {
        map[next] = static_cast<TReal>(value);
        heap.emplace(map[next], next);
      }
    }
  };
  ForEachSetBit(fixed, 0, terrain.grid.count, spreadFrom);
  const Index toReach = CountSetBits(terrain.open.Words(), terrain.grid.count);
  Index reached = 0;
  while (!heap.empty())
  {
    const auto [value, position] = heap.top();
    heap.pop();
    if (value > map[position])
    {
      continue;
    }
    if (value > terrain.trusted)
    {
      return Outcome::BeyondTrusted;
    }
    spreadFrom(position);
    if (++reached % (1 << 14) == 0)
    {
      scheduler.Advance(reached, toReach);
    }
  }
  return toReach == 0 ? Outcome::AllReached : Outcome::SomeMissed;
}

template Outcome
SolveByMarching(const Terrain<float> &, const Neighborhood &, Scheduler);
template Outcome
SolveByMarching(const Terrain<double> &, const Neighborhood &, Scheduler);
} // namespace distancetransform
