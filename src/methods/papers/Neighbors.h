// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Neighbors_h
#define distancetransform_Neighbors_h

#include "image/Grid.h"

// Raster neighbourhoods for the chamfer and vector propagation methods.
namespace distancetransform
{
/** A step of -1, 0 or 1 along each axis. */
struct Step
{
  std::vector<int> along;
  Index flat;
};

/** The steps that go `direction` along axis `top`, anywhere along the axes below it if `full`, and nowhere above. */
inline std::vector<Step>
StepsAcross(const std::vector<Axis> & axes, std::size_t top, int direction, bool full)
{
  std::vector<Step> steps{ { std::vector<int>(axes.size()), direction * axes[top].stride } };
  steps[0].along[top] = direction;
  for (std::size_t axis = 0; full && axis < top; ++axis)
  {
    for (std::size_t known = steps.size(), i = 0; i < 2 * known; ++i)
    {
      Step step = steps[i / 2];
      step.along[axis] = i % 2 == 0 ? -1 : 1;
      step.flat += step.along[axis] * axes[axis].stride;
      steps.push_back(step);
    }
  }
  return steps;
}

/** Calls visit(p) for each pixel p, from x = `first` up to `end` on the line at `start`, from which the step stays
 * within the block. */
template <typename TVisit>
void
ForEachWithNeighbor(const std::vector<Axis> & axes,
                    Index start,
                    Index first,
                    Index end,
                    const Step & step,
                    TVisit && visit)
{
  for (std::size_t axis = 1; axis < axes.size(); ++axis)
  {
    const Index reached = step.along[axis] == 0 ? 0 : axes[axis].Coordinate(start) + step.along[axis];
    if (reached < 0 || reached >= axes[axis].size)
    {
      return;
    }
  }
  const Index last = start + std::min(end, axes[0].size - Index{ step.along[0] > 0 });
  for (Index pixel = start + std::max(first, Index{ step.along[0] < 0 }); pixel < last; ++pixel)
  {
    visit(pixel);
  }
}
} // namespace distancetransform

#endif
