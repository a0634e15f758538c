// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/geodesic/ExactStart.h"

#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "methods/geodesic/ClearWays.h"
#include "methods/geodesic/GeodesicThresholds.h"
#include "operations/Copies.h"
#include "operations/Extents.h"
#include "operations/Spans.h"
#include "plan/Metric.h"
#include "plan/Paths.h"

#include <cmath>

namespace distancetransform
{
Bits
FiniteIn(const Grid & grid, const OutputView & map, const Scheduler & scheduler)
{
  return MaskOf(grid, InputLayout(map.ReadOnly(), grid), Infinity<double>, DistanceTo::Foreground, scheduler);
}

double
CoarsestSpacing(const Grid & grid)
{
  double coarsest = grid.FinestSpacing();
  for (const Axis & axis : grid.PassAxes())
  {
    coarsest = std::max(coarsest, axis.spacing);
  }
  return coarsest;
}

ExactStart::ExactStart(const Grid & grid,
                       const InputView & seeds,
                       Options options,
                       double limit,
                       const Execution & execution)
  : m_Grid(grid)
  , m_Seeds(seeds)
  , m_Options{ std::move(options.spacing), std::move(options.axes), options.background }
  , m_Limit(limit)
  , m_Execution(execution)
  , m_Box(WholeOf(seeds.size))
{
  m_Options.maximumDistance = limit + 2 * CoarsestSpacing(grid);
}

Box
ExactStart::Around(const Box & box, Index pixels) const
{
  return Pad(box, std::vector<Index>(box.size.size(), pixels), m_Seeds.size);
}

void
ExactStart::Measure(const OutputView & map, const Box & box, const Scheduler & scheduler) const
{
  Distance(m_Seeds.Crop(box), map.Crop(box), m_Options, {}, ExecutionOver(scheduler, m_Execution));
}

template <typename TReal>
void
ExactStart::Fix(const OutputView & map, const Bits & open, const Bits & fixed, Scheduler scheduler)
{
  const Index openCount = CountSetBits(open.Words(), m_Grid.count);
  if (openCount + CountSetBits(fixed.Words(), m_Grid.count) < m_Grid.count)
  {
    FixAmongWalls<TReal>(map, open, fixed, openCount, scheduler.Part(0.9));
  }
  else
  {
    Note(Path::NoWalls);
    Measure(map, m_Box, scheduler.Part(0.9));
    Combine(fixed, open, std::bit_or<>());
  }
  Combine(open, fixed, [](Word own, Word clear) { return own & ~clear; });
  if (std::isfinite(m_Limit))
  {
    auto * const values = reinterpret_cast<TReal *>(map.data);
    scheduler.Part(0.5).ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      std::transform(
        values + start, values + start + count, values + start, [limit = static_cast<TReal>(m_Limit)](TReal value) {
          return value <= limit ? value : Infinity<TReal>;
        });
    });
    const Bits inReach = FiniteIn(m_Grid, map, scheduler);
    Combine(open, inReach, std::bit_and<>());
    Combine(fixed, inReach, std::bit_and<>());
  }
}

template <typename TReal>
void
ExactStart::FixAmongWalls(const OutputView & map,
                          const Bits & open,
                          const Bits & fixed,
                          Index openCount,
                          Scheduler scheduler)
{
  const bool isBounded = std::isfinite(m_Limit);
  const Box seeds = ExtentOf(m_Grid, fixed, scheduler.Part(0.01)).value();
  Box all = ExtentOf(m_Grid, open, scheduler.Part(0.01)).value_or(seeds);
  Include(all, seeds);
  all = Intersection(all, Pad(seeds, Halo(m_Seeds.size, m_Options), m_Seeds.size));
  m_Box = Around(all, 1);
  if (isBounded && m_Box.size != m_Seeds.size)
  {
    FillPixels(map, Infinity<double>, scheduler.Part(0.05));
  }
  const auto fixIn = [&](const Box & box, const Bits & clear) {
    Measure(map, Around(box, 1), scheduler.Part(0.3));
    FixClearPixels(m_Grid, reinterpret_cast<const TReal *>(map.data), box, open, clear, scheduler.Part(0.4));
  };
  // In a thin shape little is clear, so a small box may hold it all.
  const Box inner = Intersection(all, Around(seeds, geodesicThresholds.nearSeeds));
  if (!isBounded && PixelsIn(inner) <= PixelsIn(all) / 8 && openCount <= PixelsIn(all) / 4)
  {
    const Bits clear = CopyOf(fixed);
    fixIn(inner, clear);
    const Box needed = Intersection(all, Around(ExtentOf(m_Grid, clear, scheduler.Part(0.01)).value(), 1));
    if (Intersection(needed, inner).size == needed.size)
    {
      Note(Path::ClearNearSeeds);
      Combine(fixed, clear, std::bit_or<>());
      return;
    }
  }
  fixIn(all, fixed);
}

void
ExactStart::WriteLabels(const OutputView & labels, const Scheduler & scheduler) const
{
  NearestSite(m_Seeds.Crop(m_Box), { labels.Crop(m_Box) }, m_Options, ExecutionOver(scheduler, m_Execution));
}

template <typename TReal>
void
ExactStart::Raise(const OutputView & map, const Bits & solved, Scheduler scheduler) const
{
  if (FirstSetBit(solved.Words(), 0, m_Grid.count) == m_Grid.count)
  {
    return;
  }
  const DenseImage room(map.ReadOnly(), map.size, map.stride);
  Measure(room.view, m_Box, scheduler.Part(0.7));
  auto * const values = reinterpret_cast<TReal *>(map.data);
  const auto * const straight = reinterpret_cast<const TReal *>(room.view.data);
  scheduler.ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    ForEachSetBit(solved.Words(), start, count, [&](Index at) {
      TReal & value = values[start + at];
      value = value < Infinity<TReal> ? std::max(value, straight[start + at]) : value;
    });
  });
}

template void
ExactStart::Fix<float>(const OutputView &, const Bits &, const Bits &, Scheduler);
template void
ExactStart::Fix<double>(const OutputView &, const Bits &, const Bits &, Scheduler);
template void
ExactStart::Raise<float>(const OutputView &, const Bits &, Scheduler) const;
template void
ExactStart::Raise<double>(const OutputView &, const Bits &, Scheduler) const;
} // namespace distancetransform
