// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Lines_h
#define distancetransform_Lines_h

#include "driver/Scheduler.h"
#include "image/Buffer.h"
#include "image/Grid.h"

namespace distancetransform
{
inline Index
LinesInTask(const Grid & grid)
{
  return DivideUp(thresholds.pixelsPerTask, grid.axes[0].size);
}

/** Calls visit(line, its first position, worker) for each line along the grid's first axis. */
template <typename TVisit>
void
ForEachLine(const Grid & grid, const Scheduler & scheduler, TVisit && visit)
{
  const Index width = grid.axes[0].size;
  const Index pixels = LinesInTask(grid) * width;
  scheduler.ForEach(DivideUp(grid.count, pixels), [&](Index task, unsigned int worker) {
    LineWalker line(grid, task * LinesInTask(grid));
    for (Index start = task * pixels; start < std::min(grid.count, (task + 1) * pixels); start += width, line.Next())
    {
      visit(line, start, worker);
    }
  });
}
} // namespace distancetransform

#endif
