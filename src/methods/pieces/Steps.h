// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Steps_h
#define distancetransform_Steps_h

#include "image/Bits.h"
#include "image/Errors.h"
#include "image/Grid.h"

namespace distancetransform
{
/** The faces of the image on which a pixel lies, or that a step leads through: a bit for each axis of the grid. */
struct Faces
{
  Word low{};
  Word high{};

  void
  Add(const Grid & grid, std::size_t axis, Index coordinate)
  {
    low |= Word{ coordinate == 0 } << axis;
    high |= Word{ coordinate == grid.axes[axis].size - 1 } << axis;
  }
};

/** From a pixel to a neighbour. */
struct NeighborStep
{
  Index offset;
  Faces towards;
  double squaredLength;

  [[nodiscard]] bool
  StaysWithin(const Faces & from) const
  {
    return ((towards.low & from.low) | (towards.high & from.high)) == 0;
  }
};

/** Along the measured axes from `first` on, in ascending order of offset. The second half are the first, reversed. */
inline std::vector<NeighborStep>
NeighborStepsOf(const Grid & grid, Connectivity connectivity, std::size_t first = 0)
{
  constexpr std::size_t mostSteps = 1 << 16;
  std::vector<NeighborStep> steps{ {} };
  for (std::size_t number = first; number < grid.axes.size(); ++number)
  {
    const Axis & axis = grid.axes[number];
    const std::size_t before = connectivity == Connectivity::Full ? steps.size() : 1;
    for (std::size_t i = 0; axis.measured && axis.size > 1 && i < 2 * before; ++i)
    {
      NeighborStep step = steps[i / 2];
      step.offset += i % 2 == 0 ? -axis.stride : axis.stride;
      (i % 2 == 0 ? step.towards.low : step.towards.high) |= Word{ 1 } << number;
      step.squaredLength += axis.spacing * axis.spacing;
      steps.push_back(step);
    }
    if (steps.size() > mostSteps)
    {
      Refuse("With so many axes a pixel has too many neighbours for full connectivity. Choose that of the faces.");
    }
  }
  steps.erase(steps.begin());
  std::sort(steps.begin(), steps.end(), [](const NeighborStep & one, const NeighborStep & other) {
    // Beside an axis of two pixels, two steps may have one offset.
    const auto rank = [](const NeighborStep & step) {
      return static_cast<Index>(step.towards.high - step.towards.low);
    };
    return std::pair(one.offset, rank(one)) < std::pair(other.offset, rank(other));
  });
  return steps;
}

/** Leaves out the first axis. */
inline Faces
FacesOfLine(const Grid & grid, const LineWalker & line)
{
  Faces faces;
  for (std::size_t axis = 1; axis < grid.axes.size() && grid.axes[axis].size > 1; ++axis)
  {
    faces.Add(grid, axis, line.Place()[axis]);
  }
  return faces;
}
} // namespace distancetransform

#endif
