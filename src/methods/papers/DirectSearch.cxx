// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Strutz, sections 3.1 and 3.2: each pixel searches its line outwards, until the offset alone exceeds its best.
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
void
SearchLine(const Line & line, double limit, const Scheduler & scheduler)
{
  double * given = Arena(line.scratch, line.length * Index{ sizeof(double) }, 1).Take<double>(line.length);
  std::copy_n(line.values, line.length, given);
  if (std::none_of(given, given + line.length, [](double value) { return value < Infinity<double>; }))
  {
    return;
  }
  Index looks = 0;
  for (Index x = 0; x < line.length; ++x)
  {
    double best = given[x];
    for (const Index direction : { 1, -1 })
    {
      for (Index other = x + direction; other >= 0 && other < line.length; other += direction, ++looks)
      {
        const auto offset = static_cast<double>(other - x);
        const double along = offset * offset * line.weight;
        if (along >= best || along > limit)
        {
          break;
        }
        best = std::min(best, given[other] + along);
      }
    }
    line.values[x] = best;
    if (x % 1024 == 1023)
    {
      scheduler.Poll();
    }
  }
  Note(Path::SearchStep, looks);
}
} // namespace

void
RunDirectSearch(const PublishedJob & job, Scheduler scheduler)
{
  const double limit = job.maximumDistance * job.maximumDistance;
  // Section 3.2: the scans take the longest axis, as a search costs up to the length of its line for each pixel.
  std::vector<Axis> axes = job.grid.PassAxes();
  std::stable_sort(
    axes.begin(), axes.end(), [](const Axis & one, const Axis & other) { return one.size > other.size; });
  RunLineMethod(
    job, axes, ScanBothWays, [limit, scheduler](const Line & line) { SearchLine(line, limit, scheduler); }, scheduler);
}
} // namespace distancetransform
