// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// One field of wide tags, as reals. kernels/scalar/OneLane.cxx compiles it for one lane.

namespace distancetransform::KERNEL_NAMESPACE
{
KERNEL_INLINE simd::Vector<double>
OffsetsOf(simd::Vector<std::uint64_t> tags, const TagField & field)
{
  // Adding the bits of a small integer to those of this power of two converts it, on every instruction set.
  constexpr double magic = 0x1p52;
  const auto biased = simd::And(simd::ShiftRight(tags, static_cast<int>(field.shift)), simd::Splat(field.mask));
  return simd::Sub(simd::BitCast<double>(simd::Add(biased, simd::BitCast<std::uint64_t>(simd::Splat(magic)))),
                   simd::Splat(magic + static_cast<double>(field.bias)));
}
} // namespace distancetransform::KERNEL_NAMESPACE
