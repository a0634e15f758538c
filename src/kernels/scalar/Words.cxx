// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/Scalar.h"

namespace distancetransform::scalar
{
void
JoinRows(const Word * const * rows, std::size_t rowCount, Index count, Word * result)
{
  constexpr Index together = 8;
  for (Index at = 0; at < count; at += together)
  {
    Word joined[together]{};
    for (std::size_t row = 0; row < rowCount; ++row)
    {
      std::transform(joined, joined + together, rows[row] + at, joined, std::bit_or<>());
    }
    std::copy_n(joined, together, result + at);
  }
}

void
WidenRow(const Word * row, int lower, int higher, Index count, Word * result)
{
  std::copy_n(row, count, result);
  for (int shift = -higher; shift <= lower; ++shift)
  {
    for (Index at = 0; at < count && shift != 0; ++at)
    {
      result[at] |= WordAt(row + at - 1, 64 + shift);
    }
  }
}
} // namespace distancetransform::scalar
