// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_TextPixels_h
#define distancetransform_TextPixels_h

#include "distancetransform/View.h"

#include <istream>

// Pixels that are stored as text. Both refuse a text that ends early or holds anything else.
namespace distancetransform::cli
{
/** Whether "1,5" is one number: it is, if there are enough numbers even so. */
bool
HasDecimalCommas(std::istream & text, Index count);

/** Numbers with white space or commas between them. False if some had to be rounded or capped to fit the type. */
bool
ReadDecimals(std::istream & text, PixelType type, std::byte * samples, Index count, bool commaIsPoint = false);

/** Two hexadecimal digits for each byte, with white space anywhere. */
void
ReadHex(std::istream & text, std::byte * bytes, Index count);
} // namespace distancetransform::cli

#endif
