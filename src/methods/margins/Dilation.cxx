// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/margins/Dilation.h"

#include "methods/Nearest.h"
#include "methods/Tuned.h"
#include "methods/margins/JoinedRows.h"

namespace distancetransform
{
namespace
{
Bits
Inverse(const Grid & grid, const Bits & mask)
{
  Bits inverse(grid.count);
  std::transform(mask.Words(), mask.Words() + mask.WordCount(), inverse.Words(), std::bit_not<>());
  return inverse;
}

/** The pixels within an even shape of a site, or of another label if those are given. */
Bits
ByCappedMap(const Grid & grid, const Bits & sites, const InputLayout * labels, const Shape & shape, Scheduler scheduler)
{
  Note(Path::CappedMap);
  const Grid ball = shape.AsBall(grid);
  const TunedJob job{ ball, {}, std::sqrt(shape.Limit()), &sites, labels };
  const Plan plan = PlanOf(job, PixelType::Float32, true, scheduler);
  SharedBits within(grid.count);
  const auto run = [&](auto zero) {
    using Real = decltype(zero);
    const auto limit = static_cast<Real>(std::min<double>(shape.Limit(), std::numeric_limits<Real>::max()));
    const FunctionSink<Real> sink([&](Index start, Index count, Run<Real> squares) {
      within.Set(start, count, [values = squares.values, limit](Index i) { return values[i] <= limit; });
    });
    RunTuned<Real, Real>(job, plan, nullptr, sink, scheduler);
  };
  plan.working == WorkingType::Float ? run(float{}) : run(double{});
  return within.Release();
}

/** Only the kernels with tags take two weights for an axis. */
Bits
ByNearestSites(const Grid & grid, const Bits & sites, const Shape & shape, const Scheduler & scheduler)
{
  Note(Path::UnevenSites);
  const Grid ball = shape.AsBall(grid);
  const SiteTags tags(ball);
  SharedBits within(grid.count);
  FindNearest({ ball, tags, sites, shape.Radius(), false },
              TagReceiver([&](Index start, Index count, const auto * found) {
                within.Set(start, count, [=](Index i) { return found[i] != 0; });
              }),
              scheduler);
  return within.Release();
}

/** Turns the pixels around which the shape meets another value into those around which it meets none. */
Bits
Survivors(const Grid & grid, Bits lost, const Shape & shape, Edge edge)
{
  for (const Axis & axis : grid.axes)
  {
    if (edge == Edge::Background)
    {
      const Index last = shape.Steps(axis, 1, axis.size);
      SetSlab(grid, axis, 0, shape.Steps(axis, -1, axis.size), lost);
      SetSlab(grid, axis, axis.size - last, last, lost);
    }
  }
  std::transform(lost.Words(), lost.Words() + lost.WordCount(), lost.Words(), std::bit_not<>());
  return lost;
}
} // namespace

Bits
Dilate(const Grid & grid, const Bits & mask, const Shape & shape, Scheduler scheduler)
{
  const bool even = shape.IsEven();
  if (shape.IsPoint() ||
      JoinedRows(grid, shape) <= thresholds.mostJoinedRows * (even ? 1 : thresholds.unevenJoinedRows))
  {
    Note(Path::JoinedRows);
    return DilateByJoining(grid, mask, shape, scheduler);
  }
  return even ? ByCappedMap(grid, mask, nullptr, shape, scheduler) : ByNearestSites(grid, mask, shape, scheduler);
}

Bits
Erode(const Grid & grid, const Bits & mask, const Shape & shape, Edge edge, Scheduler scheduler)
{
  return Survivors(grid, Dilate(grid, Inverse(grid, mask), shape.Reflected(), scheduler), shape, edge);
}

Bits
ErodeLabels(const Grid & grid,
            const InputLayout & labels,
            const Bits & foreground,
            const Shape & shape,
            Edge edge,
            Scheduler scheduler)
{
  Bits background = Inverse(grid, foreground);
  return Survivors(grid,
                   shape.IsPoint() ? std::move(background) : ByCappedMap(grid, background, &labels, shape, scheduler),
                   shape,
                   edge);
}
} // namespace distancetransform
