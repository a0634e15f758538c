// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_JoinedRows_h
#define distancetransform_JoinedRows_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/margins/Shape.h"

// Dilation by a small shape, as shifts and ORs of whole words.
namespace distancetransform
{
/** About how many rows of bits DilateByJoining reads for each word of the image. */
double
JoinedRows(const Grid & grid, const Shape & shape);

/** How many bits its padded copy of the mask has for each pixel. */
double
PaddedBits(const Grid & grid, const Shape & shape);

Bits
DilateByJoining(const Grid & grid, const Bits & mask, const Shape & shape, Scheduler scheduler);
} // namespace distancetransform

#endif
