// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Masks as vectors, each lane all ones or all zeros.

namespace distancetransform::KERNEL_NAMESPACE::simd
{
template <typename V>
KERNEL_INLINE auto
Eq(V one, V other)
{
  return one == other;
}

template <typename V>
KERNEL_INLINE auto
Lt(V one, V other)
{
  return one < other;
}

template <typename V>
KERNEL_INLINE auto
Le(V one, V other)
{
  return one <= other;
}

template <typename TMask, typename V>
KERNEL_INLINE V
Select(TMask mask, V ifSo, V ifNot)
{
  return mask ? ifSo : ifNot;
}

template <typename T>
KERNEL_INLINE auto
MaskOf(Word bits)
{
  using Lane = std::make_unsigned_t<SignedLike<T>>;
  const Vector<Lane> own = Splat<Lane>(1) << Iota<Lane>(0);
  return (Splat(static_cast<Lane>(bits)) & own) == own;
}
} // namespace distancetransform::KERNEL_NAMESPACE::simd
