// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/Lattice.h"

#include "image/Errors.h"

#include <cmath>

namespace distancetransform
{
Lattice::Lattice(const Grid & grid, bool countsThinAxes)
{
  for (const Axis & axis : grid.axes)
  {
    pixel = std::max(pixel, axis.measured ? axis.spacing : 0);
    const bool counts = axis.measured && (axis.size > 1 || countsThinAxes);
    (counts ? axes : frameAxes).push_back(axis);
    frames *= counts ? 1 : axis.size;
  }
  if (axes.size() > 3)
  {
    Refuse("A surface is measured along one to three axes, but there are ",
           axes.size(),
           ". Name the axes of space, to go frame by frame along the others.");
  }
  unit = pixel > 1e-4 && pixel < 1e4 ? 1 : std::exp2(std::ilogb(pixel));
  pixel /= unit;
  spacing.fill(pixel);
  for (std::size_t i = 0; i < axes.size(); ++i)
  {
    axes[i].spacing /= unit;
    size[i] = axes[i].size;
    stride[i] = axes[i].stride;
    spacing[i] = axes[i].spacing;
  }
}

Index
Lattice::StartOf(Index frame) const
{
  Index start = 0;
  for (const Axis & axis : frameAxes)
  {
    start += frame % axis.size * axis.stride;
    frame /= axis.size;
  }
  return start;
}
} // namespace distancetransform
