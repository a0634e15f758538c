// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/margins/Region.h"

#include "distancetransform/Pieces.h"
#include "methods/margins/Dilation.h"

namespace distancetransform
{
std::vector<Index>
HaloOf(const Grid & image, const Shape & shape, MarginOperation operation)
{
  // What stays within the labels needs only one layer of the background around them.
  std::vector<Index> halo = Fills(operation) ? shape.Halo(image) : std::vector<Index>(image.axes.size());
  std::replace(halo.begin(), halo.end(), 0, 1);
  return halo;
}

Box
BoxAround(const Box & extent, const Grid & image, const Shape & shape, MarginOperation operation)
{
  std::vector<Index> size(image.axes.size());
  for (const Axis & axis : image.axes)
  {
    size[axis.number] = axis.size;
  }
  return Pad(extent, HaloOf(image, shape, operation), size);
}

Bits
ChangesOf(const Region & region,
          const Bits & mask,
          const Shape & shape,
          MarginOperation operation,
          Scheduler scheduler,
          std::optional<Bits> cores)
{
  const Grid & grid = region.grid;
  const Edge edge = region.options.edge;
  const double first = HasTwoSteps(operation) ? 0.5 : 1;
  if (Fills(operation))
  {
    Bits filled = Dilate(grid, mask, shape, scheduler.Part(first));
    if (operation == MarginOperation::Close)
    {
      filled = Erode(grid, filled, shape, edge, scheduler);
    }
    Combine(filled, mask, [](Word own, Word before) { return own & ~before; });
    return filled;
  }
  Bits kept = cores ? std::move(*cores) : Erode(grid, mask, shape, edge, scheduler.Part(first));
  if (operation == MarginOperation::Open)
  {
    // A core has only its own label in the shape around it, so one mask regrows all labels.
    kept = Dilate(grid, kept, shape, scheduler);
  }
  const Word flip = operation == MarginOperation::Hollow ? 0 : ~Word{ 0 };
  Combine(kept, mask, [flip](Word own, Word before) { return (own ^ flip) & before; });
  return kept;
}
} // namespace distancetransform
