// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Wang and Tan's PBEDT: each line is cut where the perpendicular bisectors of its candidate sites cross it.
#include "plan/Weights.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
/** Section 3.1: one forward scan. Each site writes back as far as the midpoint between it and the site before. */
void
ScanWithBackPropagation(const Line & line)
{
  const auto squared = [weight = line.weight](Index steps) {
    return static_cast<double>(steps) * static_cast<double>(steps) * weight;
  };
  Index previous = -1;
  for (Index x = 0; x < line.length; ++x)
  {
    if (line.values[x] == 0)
    {
      for (Index back = previous < 0 ? 0 : (previous + x) / 2 + 1; back < x; ++back)
      {
        line.values[back] = squared(x - back);
      }
      previous = x;
    }
    else if (previous >= 0)
    {
      line.values[x] = squared(x - previous);
    }
  }
}

/** Sections 3.2.1 to 3.2.3. A site is kept as its squared distance to the line's first pixel (equation 7). */
template <typename TInteger>
struct IntegerGeometry
{
  using Number = TInteger;
  Number weight;

  [[nodiscard]] Number
  Keep(Number x, double height) const
  {
    return static_cast<Number>(height) + weight * x * x;
  }

  /** The last pixel that stays with u (equation 8); -1 if none does. */
  [[nodiscard]] Index
  Cut(Number ux, Number vx, Number du, Number dv) const
  {
    return dv >= du ? (dv - du) / (2 * weight * (vx - ux)) : -1;
  }

  [[nodiscard]] double
  Distance(Number x, Number vx, Number dv) const
  {
    return static_cast<double>(weight * x * (x - 2 * vx) + dv);
  }
};

/** For other spacings. Equation 7 would cancel in floating point, so a site keeps its distance to the line. */
struct RealGeometry
{
  using Number = double;
  double weight;

  [[nodiscard]] static double
  Keep(double, double height)
  {
    return height;
  }

  [[nodiscard]] Index
  Cut(double ux, double vx, double du, double dv) const
  {
    const double crossing = ((dv - du) / (weight * (vx - ux)) + vx + ux) / 2;
    return crossing < 0 ? -1 : static_cast<Index>(std::min(crossing, 0x1p60));
  }

  [[nodiscard]] double
  Distance(double x, double vx, double dv) const
  {
    return dv + (x - vx) * (x - vx) * weight;
  }
};

/** Section 3.2.4. */
template <typename TGeometry>
void
CutAtBisectors(const Line & line)
{
  using Number = typename TGeometry::Number;
  struct Site
  {
    Number x;
    Number kept;
    /** The last pixel before this site's segment. */
    Index cut;
  };
  const TGeometry geometry{ static_cast<Number>(line.weight) };
  const Index length = line.length;
  double * values = line.values;
  Site * const bottom = Arena(line.scratch, length * Index{ sizeof(Site) }, 1).Take<Site>(length);
  Site * end = bottom;
  for (Index x = 0; x < length; ++x)
  {
    if (values[x] == Infinity<double>)
    {
      continue;
    }
    Site site{ static_cast<Number>(x), geometry.Keep(static_cast<Number>(x), values[x]), -1 };
    for (; end > bottom; --end)
    {
      const Index cut = geometry.Cut(end[-1].x, site.x, end[-1].kept, site.kept);
      if (cut > end[-1].cut)
      {
        site.cut = cut;
        break;
      }
    }
    if (site.cut < length - 1)
    {
      *end++ = site;
    }
  }
  for (Index x = length - 1; end > bottom; --end)
  {
    for (const Site site = end[-1]; x > site.cut; --x)
    {
      values[x] = geometry.Distance(static_cast<Number>(x), site.x, site.kept);
    }
  }
}
} // namespace

void
RunPerpendicularBisector(const PublishedJob & job, Scheduler scheduler)
{
  const std::vector<Axis> axes = job.grid.PassAxes();
  const Weights weights = WeightsOf(job.grid);
  const double largest = weights.Largest(job.grid);
  const bool integers = weights.whole && largest < 0x1p52 && axes.size() > 1;
  const auto cut = !integers ? CutAtBisectors<RealGeometry>
                             : (largest < 0x1p29 ? CutAtBisectors<IntegerGeometry<std::int32_t>>
                                                 : CutAtBisectors<IntegerGeometry<std::int64_t>>);

  std::vector<LinePass> passes;
  passes.reserve(axes.size());
  for (const Axis & axis : axes)
  {
    passes.push_back(LineByLine(axis,
                                integers ? weights.ofAxis[axis.number] : axis.spacing * axis.spacing,
                                passes.empty() ? ScanWithBackPropagation : cut));
  }
  if (!integers || weights.unitSquared == 1)
  {
    RunFromSites(job, passes, Solver::Lines, scheduler);
    return;
  }
  const FunctionSink<double> scaled([&job, unit = weights.unitSquared](Index start, Index count, Run<double> run) {
    std::transform(run.values, run.values + count, run.values, [unit](double units) { return units * unit; });
    job.sink.Store(start, count, run);
  });
  RunFromSites(
    { job.grid, job.sites, job.method, job.maximumDistance, scaled, job.array }, passes, Solver::Lines, scheduler);
}
} // namespace distancetransform
