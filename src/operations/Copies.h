// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Copies_h
#define distancetransform_Copies_h

#include "distancetransform/Pieces.h"
#include "driver/Scheduler.h"
#include "image/Buffer.h"

namespace distancetransform
{
/** Room for pixels like those of a view, with the axes in the order of `memoryOrder`; by default in raster order. */
struct DenseImage
{
  DenseImage(const InputView & like, const std::vector<Index> & size, const std::vector<Index> & memoryOrder = {});

  Buffer<std::byte> pixels;
  OutputView view;
};

/** Copies numbers into another type, as a map is stored: integers round to nearest and saturate. */
void
ConvertNumbers(const InputView & from, const OutputView & to, const Execution & execution);

void
CopyPixels(const InputView & from, const OutputView & to, const Scheduler & scheduler);

void
FillPixels(const OutputView & image, const Value & value, const Scheduler & scheduler);
} // namespace distancetransform

#endif
