// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The boxes and halos of pieces of an image.
#include "distancetransform/Pieces.h"

#include "image/Grid.h"
#include "plan/Metric.h"

#include <algorithm>
#include <cmath>

namespace distancetransform
{
std::vector<Index>
Halo(const std::vector<Index> & size, const Options & options)
{
  std::vector<Index> halo(size.size());
  for (const Axis & axis : Grid(size, options).axes)
  {
    // The cut face of a piece may pass for an edge or a contour, so it must lie beyond the distance by itself.
    const double steps = std::floor(options.maximumDistance * (1 + 100 * InclusiveSlack) / axis.spacing) + 1;
    halo[axis.number] = axis.measured ? static_cast<Index>(std::min(steps, static_cast<double>(axis.size))) : 0;
  }
  return halo;
}

bool
IsLocal(const Method & method)
{
  return method.algorithm != Algorithm::VectorPropagation && method.neighborhoodRadius == Method::AnyRadius;
}

Box
Pad(const Box & box, const std::vector<Index> & halo, const std::vector<Index> & size)
{
  Box padded = box;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    padded.start[axis] = std::max<Index>(0, box.start[axis] - halo[axis]);
    padded.size[axis] = std::min(size[axis], box.start[axis] + box.size[axis] + halo[axis]) - padded.start[axis];
  }
  return padded;
}

Box
Within(const Box & around, Box box)
{
  std::transform(box.start.begin(), box.start.end(), around.start.begin(), box.start.begin(), std::minus<>());
  return box;
}

Box
WithOneLayer(Box box, const std::vector<unsigned int> & axes)
{
  for (unsigned int axis = 0; axis < box.size.size(); ++axis)
  {
    if (axes.empty() || std::count(axes.begin(), axes.end(), axis) > 0)
    {
      box.start[axis] -= 1;
      box.size[axis] += 2;
    }
  }
  return box;
}

Box
Intersection(const Box & one, const Box & other)
{
  Box box = one;
  for (std::size_t axis = 0; axis < box.size.size(); ++axis)
  {
    box.start[axis] = std::max(one.start[axis], other.start[axis]);
    const Index end = std::min(one.start[axis] + one.size[axis], other.start[axis] + other.size[axis]);
    box.size[axis] = std::max<Index>(0, end - box.start[axis]);
  }
  return box;
}

void
Include(Box & box, const Box & other)
{
  if (box.size.empty())
  {
    box = other;
  }
  for (std::size_t axis = 0; axis < other.size.size(); ++axis)
  {
    const Index end = std::max(box.start[axis] + box.size[axis], other.start[axis] + other.size[axis]);
    box.start[axis] = std::min(box.start[axis], other.start[axis]);
    box.size[axis] = end - box.start[axis];
  }
}
} // namespace distancetransform
