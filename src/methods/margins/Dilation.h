// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Dilation_h
#define distancetransform_Dilation_h

#include "driver/Masks.h"
#include "methods/margins/Shape.h"

// Dilation and erosion of bits, each by the fastest method for the shape's size.
namespace distancetransform
{
/** The pixels of the shape around each set bit. */
Bits
Dilate(const Grid & grid, const Bits & mask, const Shape & shape, Scheduler scheduler);

/** The pixels around which the shape lies within the mask. */
Bits
Erode(const Grid & grid, const Bits & mask, const Shape & shape, Edge edge, Scheduler scheduler);

/** The foreground around which an even shape holds no other value. */
Bits
ErodeLabels(const Grid & grid,
            const InputLayout & labels,
            const Bits & foreground,
            const Shape & shape,
            Edge edge,
            Scheduler scheduler);
} // namespace distancetransform

#endif
