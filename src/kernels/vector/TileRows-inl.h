// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Moves the rows of a bundle from and to its tile.

namespace distancetransform::KERNEL_NAMESPACE
{
/** The rows that are solved together, in registers. */
constexpr Index Leaf = 8;

template <typename TReal>
struct TileRows
{
  using Tiled = TReal;

  [[nodiscard]] KERNEL_INLINE Vector<TReal>
  Load(const TReal * row) const
  {
    return Get(row);
  }

  KERNEL_INLINE void
  Store(Vector<TReal> values, TReal * row) const
  {
    Put(values, row);
  }
};

/** Packed: the lines of two vectors take turns in the lanes, and what does not fit becomes infinite. */
template <>
struct TileRows<std::int16_t>
{
  using Tiled = float;

  float unit;
  float perUnit{ 1 / unit };

  [[nodiscard]] KERNEL_INLINE Vector<std::int16_t>
  Load(const float * row) const
  {
    return Packed(Get(row), Get(row + LaneCount<float>));
  }

  /** Of the rows of a leaf. */
  [[nodiscard]] KERNEL_INLINE Vector<std::int16_t>
  LoadLeast(const float * row, Index stride) const
  {
    auto first = Get(row);
    auto second = Get(row + LaneCount<float>);
    KERNEL_UNROLL(8)
    for (Index i = 1; i < Leaf; ++i)
    {
      first = MinSize(first, Get(row + i * stride));
      second = MinSize(second, Get(row + i * stride + LaneCount<float>));
    }
    return Packed(first, second);
  }

  KERNEL_INLINE void
  Store(Vector<std::int16_t> values, float * row) const
  {
    const auto both = simd::BitCast<std::int32_t>(values);
    Put(Measured(simd::And(both, Splat<std::int32_t>(0xFFFF))), row);
    Put(Measured(simd::ShiftRight(both, 16)), row + LaneCount<float>);
  }

  [[nodiscard]] KERNEL_INLINE Vector<std::int16_t>
  Packed(Vector<float> first, Vector<float> second) const
  {
    return simd::BitCast<std::int16_t>(simd::Or(Counted(first), simd::ShiftLeft(Counted(second), 16)));
  }

  [[nodiscard]] KERNEL_INLINE Vector<std::int32_t>
  Counted(Vector<float> values) const
  {
    return simd::ToIntegers(
      MinSize(simd::MulAdd(values, Splat(perUnit), Splat(0.5F)), Splat<float>(Infinity<std::int16_t>)));
  }

  [[nodiscard]] KERNEL_INLINE Vector<float>
  Measured(Vector<std::int32_t> counts) const
  {
    return simd::Mul(simd::ToFloats(counts), Splat(unit));
  }
};
} // namespace distancetransform::KERNEL_NAMESPACE
