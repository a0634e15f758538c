// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// What Builtin-inl.h needs of SSE4, AVX2 and AVX-512.

#if KERNEL_BYTES == 64
// The forms with no mask start from an undefined vector, of which GCC 12 warns. With all lanes set the code is the
// same.
#  define KERNEL_X86(name, ...) _mm512_maskz_##name(-1, __VA_ARGS__)
#  define KERNEL_ROUND(type, ...) KERNEL_X86(roundscale_##type, __VA_ARGS__)
#elif KERNEL_BYTES == 32
#  define KERNEL_X86(name, ...) _mm256_##name(__VA_ARGS__)
#  define KERNEL_ROUND(type, ...) _mm256_round_##type(__VA_ARGS__)
#else
#  define KERNEL_X86(name, ...) _mm_##name(__VA_ARGS__)
#  define KERNEL_ROUND(type, ...) _mm_round_##type(__VA_ARGS__)
#endif

namespace distancetransform::KERNEL_NAMESPACE::simd
{
KERNEL_INLINE Vector<float>
MinOfReals(Vector<float> one, Vector<float> other)
{
  return KERNEL_X86(min_ps, one, other);
}
KERNEL_INLINE Vector<double>
MinOfReals(Vector<double> one, Vector<double> other)
{
  return KERNEL_X86(min_pd, one, other);
}

KERNEL_INLINE Vector<float>
MaxOfReals(Vector<float> one, Vector<float> other)
{
  return KERNEL_X86(max_ps, one, other);
}
KERNEL_INLINE Vector<double>
MaxOfReals(Vector<double> one, Vector<double> other)
{
  return KERNEL_X86(max_pd, one, other);
}

KERNEL_INLINE Vector<std::int16_t>
AddSaturated(Vector<std::int16_t> one, Vector<std::int16_t> other)
{
  return BitCast<std::int16_t>(KERNEL_X86(adds_epi16, BitCast<long long>(one), BitCast<long long>(other)));
}

KERNEL_INLINE Vector<float>
Sqrt(Vector<float> reals)
{
  return KERNEL_X86(sqrt_ps, reals);
}
KERNEL_INLINE Vector<double>
Sqrt(Vector<double> reals)
{
  return KERNEL_X86(sqrt_pd, reals);
}

KERNEL_INLINE Vector<float>
Floor(Vector<float> reals)
{
  return KERNEL_ROUND(ps, reals, _MM_FROUND_FLOOR);
}
KERNEL_INLINE Vector<double>
Floor(Vector<double> reals)
{
  return KERNEL_ROUND(pd, reals, _MM_FROUND_FLOOR);
}

#if KERNEL_BYTES > 16
KERNEL_INLINE Vector<float>
MulAdd(Vector<float> one, Vector<float> other, Vector<float> added)
{
  return KERNEL_X86(fmadd_ps, one, other, added);
}
KERNEL_INLINE Vector<double>
MulAdd(Vector<double> one, Vector<double> other, Vector<double> added)
{
  return KERNEL_X86(fmadd_pd, one, other, added);
}
#else
template <typename V>
KERNEL_INLINE V
MulAdd(V one, V other, V added)
{
  return one * other + added;
}
#endif

/** Loads so many bytes into the start of a register. */
template <Index VBytes>
KERNEL_INLINE auto
GetBytes(const void * from)
{
  if constexpr (VBytes >= 16)
  {
    typename VectorOf<long long, VBytes>::Type bytes;
    std::memcpy(&bytes, from, VBytes);
    return bytes;
  }
  else
  {
    long long bytes = 0;
    std::memcpy(&bytes, from, VBytes);
    return _mm_cvtsi64_si128(bytes);
  }
}

template <typename T, typename TFrom>
KERNEL_INLINE Vector<T>
GetWidened(const TFrom * from)
{
  const auto bytes = GetBytes<LaneCount<T> * sizeof(TFrom)>(from);
  if constexpr (std::is_same_v<TFrom, float>)
  {
    return KERNEL_X86(cvtps_pd, reinterpret_cast<typename VectorOf<float, sizeof(bytes)>::Type>(bytes));
  }
  else if constexpr (std::is_same_v<TFrom, std::uint16_t>)
  {
    return BitCast<T>(KERNEL_X86(cvtepu16_epi32, bytes));
  }
  else if constexpr (std::is_same_v<T, float>)
  {
    return ToFloats(BitCast<std::int32_t>(KERNEL_X86(cvtepu8_epi32, bytes)));
  }
  else
  {
#if KERNEL_BYTES == 64
    return KERNEL_X86(cvtepi32_pd, _mm256_cvtepu8_epi32(bytes));
#else
    return KERNEL_X86(cvtepi32_pd, _mm_cvtepu8_epi32(bytes));
#endif
  }
}

#if KERNEL_BYTES < 64
template <typename TMask>
KERNEL_INLINE Word
BitsOf(TMask mask)
{
  constexpr Index bytes = sizeof(LaneOf<TMask>);
  const auto bits = BitCast<long long>(mask);
  if constexpr (bytes == 1)
  {
    return static_cast<std::uint32_t>(KERNEL_X86(movemask_epi8, bits));
  }
  else if constexpr (bytes == 2)
  {
    // Packing keeps to each half of a register, and fills it twice.
    const auto twice = static_cast<std::uint32_t>(KERNEL_X86(movemask_epi8, KERNEL_X86(packs_epi16, bits, bits)));
    return (twice & 0xFF) | (twice >> 24 << 8);
  }
  else if constexpr (bytes == 4)
  {
    return KERNEL_X86(movemask_ps, BitCast<float>(mask));
  }
  else
  {
    return KERNEL_X86(movemask_pd, BitCast<double>(mask));
  }
}

// By bytes, as those take one instruction for lanes of any width.
template <typename TMask>
KERNEL_INLINE bool
Any(TMask mask)
{
  return BitsOf(BitCast<std::int8_t>(mask)) != 0;
}

template <typename TMask>
KERNEL_INLINE bool
All(TMask mask)
{
  return BitsOf(BitCast<std::int8_t>(mask)) == LowBits(KERNEL_BYTES);
}
#endif
} // namespace distancetransform::KERNEL_NAMESPACE::simd
