// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Rows of bits, a vector of words at a time.

namespace distancetransform::KERNEL_NAMESPACE
{
inline void
JoinRows(const Word * const * rows, std::size_t rowCount, Index count, Word * result)
{
  constexpr Index N = LaneCount<Word>;
  constexpr Index Together = 4;
  static_assert(Together * N <= WordsPastRow);
  for (Index at = 0; at < count; at += Together * N)
  {
    Vector<Word> joined[Together];
    KERNEL_UNROLL(4)
    for (Index i = 0; i < Together; ++i)
    {
      joined[i] = Get(rows[0] + at + i * N);
    }
    for (std::size_t row = 1; row < rowCount; ++row)
    {
      const Word * words = rows[row] + at;
      KERNEL_UNROLL(4)
      for (Index i = 0; i < Together; ++i)
      {
        joined[i] = simd::Or(joined[i], Get(words + i * N));
      }
    }
    KERNEL_UNROLL(4)
    for (Index i = 0; i < Together; ++i)
    {
      Put(joined[i], result + at + i * N);
    }
  }
}

/** The 64 bits from `first` on, which is 1 to 63, of each pair of words. */
KERNEL_INLINE Vector<Word>
Across(Vector<Word> low, Vector<Word> high, int first)
{
  return simd::Or(simd::ShiftRight(low, first), simd::ShiftLeft(high, 64 - first));
}

inline void
WidenRow(const Word * row, int lower, int higher, Index count, Word * result)
{
  for (Index at = 0; at < count; at += LaneCount<Word>)
  {
    const auto before = Get(row + at - 1);
    const auto own = Get(row + at);
    const auto after = Get(row + at + 1);
    // One pixel is by far the most common, and shifts by a constant are the fastest.
    auto widened = higher > 0 ? simd::Or(own, Across(before, own, 63)) : own;
    widened = lower > 0 ? simd::Or(widened, Across(own, after, 1)) : widened;
    for (int bits = 2; bits <= higher; ++bits)
    {
      widened = simd::Or(widened, Across(before, own, 64 - bits));
    }
    for (int bits = 2; bits <= lower; ++bits)
    {
      widened = simd::Or(widened, Across(own, after, bits));
    }
    Put(widened, result + at);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
