// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Transposes rectangles of values.

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename TReal>
KERNEL_INLINE void
TurnSquare(const TReal * from, Index fromStep, TReal * to, Index toStep)
{
  constexpr Index N = LaneCount<TReal>;
  Vector<TReal> square[N];
  KERNEL_UNROLL(16)
  for (Index i = 0; i < N; ++i)
  {
    square[i] = Get(from + i * fromStep);
  }
  simd::Transpose(square);
  KERNEL_UNROLL(16)
  for (Index i = 0; i < N; ++i)
  {
    Put(square[i], to + i * toStep);
  }
}

template <typename TReal>
void
Turn(const Transfer<TReal> & given)
{
  constexpr Index N = LaneCount<TReal>;
  const Transfer<TReal> transfer = given;
  // The last square of either way overlaps the one before.
  for (Index column = 0; column < transfer.count; column += N)
  {
    const Index x = std::min(column, transfer.count - N);
    for (Index row = 0; row < transfer.rows; row += N)
    {
      const Index y = std::min(row, transfer.rows - N);
      TurnSquare(transfer.from + y * transfer.fromStep + x,
                 transfer.fromStep,
                 transfer.to + x * transfer.toStep + y,
                 transfer.toStep);
    }
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
