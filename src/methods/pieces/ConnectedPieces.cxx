// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/pieces/ConnectedPieces.h"

#include "image/DisjointSets.h"
#include "methods/pieces/Steps.h"

namespace distancetransform
{
std::vector<std::uint32_t>
ConnectedPieces(const Runs & runs, Connectivity connectivity, const Scheduler & scheduler)
{
  const Grid & grid = runs.grid;
  const Index width = grid.axes[0].size;
  const Index reach = Index{ connectivity == Connectivity::Full && grid.axes[0].measured };
  std::vector<NeighborStep> back = NeighborStepsOf(grid, connectivity, 1);
  back.resize(back.size() / 2);
  DisjointSets<std::uint32_t> sets(runs.all.size());

  // Joins the runs of some lines to those before them, on the lines from `least` up to `bound`.
  const auto join = [&](Index first, Index end, Index least, Index bound) {
    Pacer pacer = scheduler.MakePacer();
    LineWalker walker(grid, first);
    for (Index line = first; line < end; ++line, walker.Next())
    {
      if (runs.FirstOf(line) == runs.FirstOf(line + 1))
      {
        continue;
      }
      const Faces faces = FacesOfLine(grid, walker);
      for (const NeighborStep & step : back)
      {
        const Index before = line + step.offset / width;
        if (!step.StaysWithin(faces) || before < least || before >= bound)
        {
          continue;
        }
        std::size_t next = runs.FirstOf(before);
        const std::size_t last = runs.FirstOf(before + 1);
        for (std::size_t run = runs.FirstOf(line); run < runs.FirstOf(line + 1); ++run)
        {
          const PixelRun & own = runs.all[run];
          for (; next < last && runs.all[next].end + reach <= own.start + step.offset; ++next)
          {
          }
          for (std::size_t other = next; other < last && runs.all[other].start < own.end + step.offset + reach; ++other)
          {
            if (runs.all[other].key == own.key)
            {
              sets.Join(static_cast<std::uint32_t>(run), static_cast<std::uint32_t>(other));
            }
          }
        }
      }
      pacer.Count(width);
    }
  };
  // Each worker's sets lie within its own lines. Then the seams between those are joined.
  const Index share = DivideUp(runs.Lines(), scheduler.Workers());
  scheduler.ForEachRange(
    runs.Lines(), share, [&](Index first, Index count) { join(first, first + count, first, first + count); });
  const Index seam = back.empty() ? 0 : std::min(share, -back[0].offset / width);
  for (Index first = share; first < runs.Lines(); first += share)
  {
    join(first, std::min(first + seam, runs.Lines()), 0, first);
  }
  return sets.TakeRoots();
}
} // namespace distancetransform
