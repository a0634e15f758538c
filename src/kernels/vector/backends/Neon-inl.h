// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// What Builtin-inl.h needs of AArch64.

namespace distancetransform::KERNEL_NAMESPACE::simd
{
KERNEL_INLINE Vector<float>
MinOfReals(Vector<float> one, Vector<float> other)
{
  return vminq_f32(one, other);
}
KERNEL_INLINE Vector<double>
MinOfReals(Vector<double> one, Vector<double> other)
{
  return vminq_f64(one, other);
}

KERNEL_INLINE Vector<float>
MaxOfReals(Vector<float> one, Vector<float> other)
{
  return vmaxq_f32(one, other);
}
KERNEL_INLINE Vector<double>
MaxOfReals(Vector<double> one, Vector<double> other)
{
  return vmaxq_f64(one, other);
}

KERNEL_INLINE Vector<std::int16_t>
AddSaturated(Vector<std::int16_t> one, Vector<std::int16_t> other)
{
  return vqaddq_s16(one, other);
}

KERNEL_INLINE Vector<float>
Sqrt(Vector<float> reals)
{
  return vsqrtq_f32(reals);
}
KERNEL_INLINE Vector<double>
Sqrt(Vector<double> reals)
{
  return vsqrtq_f64(reals);
}

KERNEL_INLINE Vector<float>
Floor(Vector<float> reals)
{
  return vrndmq_f32(reals);
}
KERNEL_INLINE Vector<double>
Floor(Vector<double> reals)
{
  return vrndmq_f64(reals);
}

KERNEL_INLINE Vector<float>
MulAdd(Vector<float> one, Vector<float> other, Vector<float> added)
{
  return vfmaq_f32(added, one, other);
}
KERNEL_INLINE Vector<double>
MulAdd(Vector<double> one, Vector<double> other, Vector<double> added)
{
  return vfmaq_f64(added, one, other);
}

template <typename T, typename TFrom>
KERNEL_INLINE Vector<T>
GetWidened(const TFrom * from)
{
  if constexpr (std::is_same_v<TFrom, float>)
  {
    return vcvt_f64_f32(vld1_f32(from));
  }
  else if constexpr (std::is_same_v<TFrom, std::uint16_t>)
  {
    return BitCast<T>(vmovl_u16(vld1_u16(from)));
  }
  else
  {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, from, LaneCount<T>);
    const uint32x4_t integers = vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(bytes))));
    if constexpr (std::is_same_v<T, float>)
    {
      return vcvtq_f32_u32(integers);
    }
    else
    {
      return vcvtq_f64_u64(vmovl_u32(vget_low_u32(integers)));
    }
  }
}

template <typename TMask>
KERNEL_INLINE Word
BitsOf(TMask mask)
{
  using Lane = std::make_unsigned_t<LaneOf<TMask>>;
  constexpr Index inHalf = LaneCount<Lane> / 2;
  const Vector<Lane> own = Splat<Lane>(1) << (Iota<Lane>(0) & static_cast<Lane>(inHalf - 1));
  const auto halves = BitCast<Word>(BitCast<Lane>(mask) & own);
  // No two lanes of a half share a bit, so the sum of its bytes has them all.
  const auto gather = [](Word half) { return half * 0x0101010101010101 >> 56; };
  return gather(halves[0]) | gather(halves[1]) << inHalf;
}

template <typename TMask>
KERNEL_INLINE bool
Any(TMask mask)
{
  return vmaxvq_u32(reinterpret_cast<uint32x4_t>(mask)) != 0;
}

template <typename TMask>
KERNEL_INLINE bool
All(TMask mask)
{
  return !Any(~mask);
}
} // namespace distancetransform::KERNEL_NAMESPACE::simd
