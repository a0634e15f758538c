// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Region_h
#define distancetransform_Region_h

#include "driver/Scheduler.h"
#include "image/Painting.h"
#include "operations/margins/Shapes.h"

namespace distancetransform
{
/** A box of a margin's input and output, with its axes in the order of `memoryOrder`. */
struct Region
{
  Region(const InputView & wholeInput,
         const OutputView & wholeOutput,
         const Options & ownOptions,
         const Box & box,
         const std::vector<Index> & memoryOrder)
    : input(wholeInput.Crop(box))
    , output(wholeOutput.Crop(box))
    , options(ownOptions)
    , grid(box.size, ownOptions, memoryOrder)
    , pixels(input, grid)
    , results(output, grid)
  {}

  void
  Paint(const Bits & chosen, const Value & value, const Scheduler & scheduler) const
  {
    const RawPixel pixel(value, output);
    scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      distancetransform::Paint(results, start, count, chosen, pixel);
    });
  }

  InputView input;
  OutputView output;
  const Options & options;
  Grid grid;
  InputLayout pixels;
  OutputLayout results;
};

/** How far around a label the operation must see. */
std::vector<Index>
HaloOf(const Grid & image, const Shape & shape, MarginOperation operation);

/** The box in which the labels of `extent` must be seen. It keeps the image's first axis, if that is longer than 1. */
Box
BoxAround(const Box & extent, const Grid & image, const Shape & shape, MarginOperation operation);

/** The pixels that the operation adds to a mask, or takes from it. `cores` is its erosion, if that is known. */
Bits
ChangesOf(const Region & region,
          const Bits & mask,
          const Shape & shape,
          MarginOperation operation,
          Scheduler scheduler,
          std::optional<Bits> cores = {});
} // namespace distancetransform

#endif
