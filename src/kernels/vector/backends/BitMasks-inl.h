// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Masks as AVX-512 has them, a bit for each lane.

namespace distancetransform::KERNEL_NAMESPACE::simd
{
template <int VForReals, int VForIntegers, typename V>
KERNEL_INLINE auto
CompareLanes(V one, V other)
{
  using Lane = LaneOf<V>;
  if constexpr (std::is_same_v<Lane, float>)
  {
    return _mm512_cmp_ps_mask(one, other, VForReals);
  }
  else if constexpr (std::is_same_v<Lane, double>)
  {
    return _mm512_cmp_pd_mask(one, other, VForReals);
  }
  else
  {
    static_assert(std::is_signed_v<Lane> || VForIntegers == _MM_CMPINT_EQ);
    const auto first = BitCast<long long>(one);
    const auto second = BitCast<long long>(other);
    if constexpr (sizeof(Lane) == 1)
    {
      return _mm512_cmp_epi8_mask(first, second, VForIntegers);
    }
    else if constexpr (sizeof(Lane) == 2)
    {
      return _mm512_cmp_epi16_mask(first, second, VForIntegers);
    }
    else if constexpr (sizeof(Lane) == 4)
    {
      return _mm512_cmp_epi32_mask(first, second, VForIntegers);
    }
    else
    {
      return _mm512_cmp_epi64_mask(first, second, VForIntegers);
    }
  }
}

template <typename V>
KERNEL_INLINE auto
Eq(V one, V other)
{
  return CompareLanes<_CMP_EQ_OQ, _MM_CMPINT_EQ>(one, other);
}

template <typename V>
KERNEL_INLINE auto
Lt(V one, V other)
{
  return CompareLanes<_CMP_LT_OQ, _MM_CMPINT_LT>(one, other);
}

template <typename V>
KERNEL_INLINE auto
Le(V one, V other)
{
  return CompareLanes<_CMP_LE_OQ, _MM_CMPINT_LE>(one, other);
}

template <typename TMask, typename V>
KERNEL_INLINE V
Select(TMask mask, V ifSo, V ifNot)
{
  const auto so = BitCast<long long>(ifSo);
  const auto otherwise = BitCast<long long>(ifNot);
  if constexpr (sizeof(LaneOf<V>) == 2)
  {
    return reinterpret_cast<V>(_mm512_mask_mov_epi16(otherwise, mask, so));
  }
  else if constexpr (sizeof(LaneOf<V>) == 4)
  {
    return reinterpret_cast<V>(_mm512_mask_mov_epi32(otherwise, mask, so));
  }
  else
  {
    static_assert(sizeof(LaneOf<V>) == 8);
    return reinterpret_cast<V>(_mm512_mask_mov_epi64(otherwise, mask, so));
  }
}

template <typename T>
KERNEL_INLINE auto
MaskOf(Word bits)
{
  return static_cast<decltype(Eq(Vector<T>{}, Vector<T>{}))>(bits);
}

KERNEL_INLINE Word
BitsOf(Word mask)
{
  return mask;
}

template <typename TMask>
KERNEL_INLINE bool
Any(TMask mask)
{
  return mask != 0;
}

template <typename TMask>
KERNEL_INLINE bool
All(TMask mask)
{
  return mask == std::numeric_limits<TMask>::max();
}
} // namespace distancetransform::KERNEL_NAMESPACE::simd
