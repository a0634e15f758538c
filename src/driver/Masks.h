// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Masks_h
#define distancetransform_Masks_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Pixels.h"

// Makes masks on all workers: from pixels of any type, after which nothing depends on that type, or from other masks.
namespace distancetransform
{
/** Pixels that one call of CompareNeighbors takes. */
constexpr Index ComparedAtOnce = 4096;

/** Sets the bits of the foreground, or of the background. Refuses NaN unless it is the background. */
Bits
MaskOf(const Grid & grid,
       const InputLayout & image,
       const Value & backgroundValue,
       DistanceTo side,
       const Scheduler & scheduler);

/** Sets the bits of the pixels that equal a key. */
Bits
MaskOfKey(const Grid & grid, const InputLayout & image, Key key, const Scheduler & scheduler);

/** Sets bit i where the pixel at start + i differs from the one `stride` before it. */
void
CompareNeighbors(const InputLayout & image, Index start, Index count, Index stride, Word * differs);

/** Sets the bits of the pixels that differ from the one before them on their line. */
Bits
RunStarts(const Grid & grid, const InputLayout & image, const Scheduler & scheduler);

/** The same for the runs of a mask. */
Bits
RunStarts(const Grid & grid, const Bits & mask, const Scheduler & scheduler);

/** MaskOf's check alone, in constant memory. */
void
RefuseNaN(const Grid & grid, const InputLayout & image, const Value & backgroundValue, const Scheduler & scheduler);

/** The foreground, and its value if it has only one. */
struct Foreground
{
  Bits mask;
  std::optional<Key> onlyLabel;
};

Foreground
ForegroundOf(const Grid & grid, const InputLayout & image, const Value & backgroundValue, const Scheduler & scheduler);

/** The bits of a grid whose lines lie in a larger array from bit `first` on, with these strides by the grid's axes. */
Bits
GatherLines(const Grid & grid,
            const Word * words,
            Index first,
            const std::vector<Index> & strides,
            const Scheduler & scheduler);

/** Sets the bits of the pixels whose coordinate along the axis is one of `count` from `first` on. */
void
SetSlab(const Grid & grid, const Axis & axis, Index first, Index count, const Bits & bits);

/** Sets the bits of the mask's pixels that have one outside it among all their neighbours along the measured axes. */
Bits
BorderOf(const Grid & grid, const Bits & mask, Edge edge, Scheduler scheduler);
} // namespace distancetransform

#endif
