// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Subpixel.h"

#include "image/Errors.h"
#include "image/Text.h"
#include "methods/subpixel/Crossings.h"
#include "methods/subpixel/LevelSurface.h"
#include "operations/subpixel/SquareMap.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** How far the triangles must be tried. A point of one is a mean of vertices in one cell, so at the distance d from it
 * the nearest vertex is at most the root of d^2 + r^2 away, where r is half the cell's diagonal. */
double
ReachOf(const Lattice & lattice)
{
  double radiusSquared = 0;
  for (const Axis & axis : lattice.axes)
  {
    radiusSquared += axis.spacing * axis.spacing / 4;
  }
  const double slack = lattice.pixel / 6;
  return 1.001 * std::max(2 * lattice.pixel, (radiusSquared - slack * slack) / (2 * slack));
}
} // namespace

Warnings
LevelDistance(const InputView & image,
              const OutputView & output,
              const Options & options,
              const Level & level,
              const Execution & execution)
{
  const Grid grid(image.size, options, output.stride);
  RequireNumberOutput(output, image.size);
  if (!std::isfinite(level.value))
  {
    Refuse("The level must be a finite number, but is ", level.value, '.');
  }
  const bool isClosed = options.edge == Edge::Background;
  const Lattice lattice(grid, isClosed);
  Scheduler scheduler(execution, grid.count);
  const LevelSurface surface(grid, lattice, image, level, isClosed, scheduler.Part(0.05));
  const SquareMap map(grid, lattice, output, options, scheduler.Part(0.02));
  const double limit = LimitOf(lattice, options);
  const auto mark = [&](std::size_t axis, float * steps, const Scheduler & share) { surface.Mark(axis, steps, share); };
  SquaresToCrossings(grid, lattice, mark, limit, map.Squares(), map.Spare(), scheduler.Part(0.5));
  surface.LowerNear(map.Squares(), std::min(ReachOf(lattice), limit), scheduler.Part(0.9));
  const bool insideIsAbove = level.inside == Inside::Above;
  map.Finish(&surface.Above(), insideIsAbove != level.insideIsPositive, scheduler);

  const Word * above = surface.Above().Words();
  const bool allAbove = AllSet(above, 0, grid.count);
  const bool allAlike = allAbove || FirstSetBit(above, 0, grid.count) == grid.count;
  if (level.isWhole && allAlike && !(isClosed && allAbove == insideIsAbove))
  {
    return { { "Nothing crosses the level " + Precisely(level.value) + ": all pixels are " +
                 (allAbove ? "at or above" : "below") + " it, so there is no surface to measure to.",
               "level" } };
  }
  return {};
}
} // namespace distancetransform
