// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Samples_h
#define distancetransform_Samples_h

#include "distancetransform/View.h"

#include <optional>
#include <string>

// Brings stored numbers into the form and order that a Volume has.
namespace distancetransform::cli
{
/** The integer type of that many bytes. */
std::optional<PixelType>
IntegerType(Index bytes, bool isSigned);

bool
MachineIsBigEndian();

/** The number of up to four bytes at that place. Refuses a header that ends before. */
Index
UnsignedAt(const std::string & bytes, Index at, Index width, bool isBigEndian);

void
SwapBytes(std::byte * samples, Index count, Index width);

/** Interleaves `rows` planes of `columns` samples; or, with the two exchanged, takes them apart. */
void
Transpose(const std::byte * from, std::byte * to, Index rows, Index columns, Index width);

struct Scaling
{
  double slope{ 1 };
  double intercept{ 0 };

  [[nodiscard]] bool
  Changes() const
  {
    return slope != 1 || intercept != 0;
  }
};

void
Convert(const std::byte * from,
        PixelType fromType,
        std::byte * to,
        PixelType toType,
        Index count,
        const Scaling & scaling);
} // namespace distancetransform::cli

#endif
