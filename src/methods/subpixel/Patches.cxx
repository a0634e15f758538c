// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/Patches.h"

#include "methods/subpixel/SubpixelThresholds.h"

#include <cmath>

namespace distancetransform
{
Patches::Patches(const Lattice & lattice, double reach)
  : m_Frames(lattice.frames)
{
  const double finest = lattice.FinestSpacing();
  const double side =
    finest * (lattice.axes.size() == 3 ? subpixelThresholds.patchSide : subpixelThresholds.flatPatchSide);
  for (int axis = 0; axis < 3; ++axis)
  {
    // From either side come a quarter of a patch, by which a triangle may stick out, and the reach.
    const double cells = std::ceil(std::max(side, 4 * reach + 3 * lattice.spacing[axis]) / lattice.spacing[axis]);
    m_Sides[axis] = static_cast<Index>(std::min(cells, static_cast<double>(lattice.size[axis]) + 64));
    m_Counts[axis] = DivideUp(lattice.size[axis] + 1, m_Sides[axis]);
  }
}

void
Patches::ForEach(const std::function<void(Index, const Index3 &, unsigned int)> & visit, Scheduler scheduler) const
{
  // A task is a row of patches, or a part of a long one. Each round takes every other one along each axis.
  constexpr Index inTask = 32;
  constexpr int rounds = 8;
  const Index3 all{ DivideUp(m_Counts[0], inTask), m_Counts[1], m_Counts[2] };
  Index left = all[0] * all[1] * all[2];
  for (int round = 0; round < rounds && left > 0; ++round)
  {
    const Index3 first{ round & 1, round >> 1 & 1, round >> 2 };
    const Index3 counts{ (all[0] + 1 - first[0]) / 2, (all[1] + 1 - first[1]) / 2, (all[2] + 1 - first[2]) / 2 };
    const Index inFrame = counts[0] * counts[1] * counts[2];
    const Scheduler share = scheduler.Part(static_cast<double>(inFrame) / static_cast<double>(left));
    left -= inFrame;
    share.ForEach(inFrame * m_Frames, [&](Index task, unsigned int worker) {
      Index3 patch{};
      for (int axis = 0; axis < 3; task /= counts[axis++])
      {
        patch[axis] = first[axis] + 2 * (task % counts[axis]);
      }
      const Index end = std::min(m_Counts[0], (patch[0] + 1) * inTask);
      for (patch[0] *= inTask; patch[0] < end; ++patch[0])
      {
        visit(task, patch, worker);
      }
    });
  }
}

std::vector<PatchWorker>
MakePatchWorkers(const Lattice & lattice, double reach, const Scheduler & scheduler)
{
  std::vector<PatchWorker> workers;
  workers.reserve(scheduler.Workers());
  while (workers.size() < scheduler.Workers())
  {
    workers.emplace_back(lattice, reach, scheduler);
  }
  return workers;
}
} // namespace distancetransform
