// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Painting_h
#define distancetransform_Painting_h

#include "image/Bits.h"
#include "image/Pixels.h"

// Writes runs of pixels, byte for byte.
namespace distancetransform
{
void
CopyRun(const InputLayout & input, const OutputLayout & output, Index start, Index count);

void
Fill(const OutputLayout & output, Index start, Index count, const RawPixel & value);

/** Only those whose bit, by their flat position, is set. The others may be rewritten with their own value. */
void
Paint(const OutputLayout & output, Index start, Index count, const Bits & chosen, const RawPixel & value);
} // namespace distancetransform

#endif
