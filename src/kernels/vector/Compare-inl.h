// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Turns pixels into bits.

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename TPixel, bool VReal>
KERNEL_INLINE Vector<TPixel>
GetKeys(const std::byte * pixels, Index at)
{
  const auto bits = Get(reinterpret_cast<const TPixel *>(pixels) + at);
  if constexpr (VReal)
  {
    using Unsigned = std::make_unsigned_t<TPixel>;
    const auto nan = Splat<TPixel>(MagnitudeMask<Unsigned>);
    const auto magnitude = simd::And(bits, nan);
    return simd::Select(simd::Gt(magnitude, Splat<TPixel>(InfinityBits<Unsigned>)),
                        nan,
                        simd::ZeroIf(simd::Eq(magnitude, Splat<TPixel>(0)), bits));
  }
  return bits;
}

template <typename TPixel, bool VReal>
bool
CompareWords(const Comparison comparison)
{
  const auto key = Splat(static_cast<TPixel>(comparison.key));
  auto largest = Splat<TPixel>(0);
  for (Index word = 0; word * 64 < comparison.count; ++word)
  {
    // The last word overlaps the one before, to end where the pixels do.
    const Index done = std::min(word * 64, comparison.count - 64);
    Word equal = 0;
    for (Index lane = 0; lane < 64; lane += LaneCount<TPixel>)
    {
      const auto keys = GetKeys<TPixel, VReal>(comparison.pixels, done + lane);
      const auto others = comparison.others ? GetKeys<TPixel, VReal>(comparison.others, done + lane) : key;
      equal |= simd::BitsOf(simd::Eq(keys, others)) << lane;
      if constexpr (VReal)
      {
        largest = simd::Max(largest, keys);
      }
    }
    comparison.differs[word] = ~equal >> (word * 64 - done);
  }
  return simd::Any(simd::Eq(largest, Splat(std::numeric_limits<TPixel>::max())));
}

template <typename TPixel>
bool
CompareWords(const Comparison & comparison)
{
  return IsReal(comparison.type) ? CompareWords<TPixel, true>(comparison) : CompareWords<TPixel, false>(comparison);
}

inline bool
Compare(const Comparison & comparison)
{
  if (comparison.count < 64)
  {
    return scalar::Compare(comparison);
  }
  switch (SizeOf(comparison.type))
  {
    case 1:
      return CompareWords<std::int8_t, false>(comparison);
    case 2:
      return CompareWords<std::int16_t>(comparison);
    case 4:
      return CompareWords<std::int32_t>(comparison);
    default:
      return CompareWords<std::int64_t>(comparison);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
