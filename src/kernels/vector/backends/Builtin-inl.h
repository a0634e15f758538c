// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The vectors of Lanes-inl.h, on the vector types of GCC and Clang. What their operators cannot say comes from the
// processor's own file, X86-inl.h or Neon-inl.h.

#define KERNEL_INLINE inline __attribute__((always_inline))
#define KERNEL_UNROLL(times) KERNEL_PRAGMA(GCC unroll times)
#define KERNEL_LIKELY(condition) __builtin_expect(!!(condition), 1)

namespace distancetransform::KERNEL_NAMESPACE::simd
{
constexpr bool IsAvx512 = KERNEL_BYTES == 64;

template <typename T, int VBytes = KERNEL_BYTES>
struct VectorOf
{
  // GCC drops the attribute from an alias that depends on a template's arguments.
  typedef T Type __attribute__((vector_size(VBytes)));
};

template <typename T>
using Vector = typename VectorOf<T>::Type;
template <typename T>
constexpr Index LaneCount = KERNEL_BYTES / sizeof(T);
template <typename V>
using LaneOf = std::decay_t<decltype(std::declval<V>()[0])>;
template <typename V>
using LaneNumbers = std::make_integer_sequence<int, LaneCount<LaneOf<V>>>;

template <typename T>
KERNEL_INLINE Vector<T>
Splat(T value)
{
  return value - Vector<T>{};
}

template <typename T, int... VLanes>
KERNEL_INLINE Vector<T>
Numbers(std::integer_sequence<int, VLanes...>)
{
  return Vector<T>{ static_cast<T>(VLanes)... };
}

template <typename T>
KERNEL_INLINE Vector<T>
Iota(T first)
{
  return first + Numbers<T>(LaneNumbers<Vector<T>>());
}

template <typename T>
KERNEL_INLINE Vector<T>
Get(const T * from)
{
  Vector<T> vector;
  std::memcpy(&vector, from, sizeof(vector));
  return vector;
}

template <typename T>
KERNEL_INLINE void
Put(Vector<T> vector, T * to)
{
  std::memcpy(to, &vector, sizeof(vector));
}

KERNEL_INLINE void
PutNarrowed(Vector<double> vector, float * to)
{
  const auto half = __builtin_convertvector(vector, VectorOf<float, KERNEL_BYTES / 2>::Type);
  std::memcpy(to, &half, sizeof(half));
}

template <typename T, typename V>
KERNEL_INLINE Vector<T>
BitCast(V vector)
{
  return reinterpret_cast<Vector<T>>(vector);
}

/** The type in which lanes are added and multiplied: integers wrap around. */
template <typename V>
using Arithmetic =
  Vector<std::conditional_t<std::is_integral_v<LaneOf<V>>, std::make_unsigned_t<SignedLike<LaneOf<V>>>, LaneOf<V>>>;

template <typename V>
KERNEL_INLINE V
Add(V one, V other)
{
  return reinterpret_cast<V>(reinterpret_cast<Arithmetic<V>>(one) + reinterpret_cast<Arithmetic<V>>(other));
}

template <typename V>
KERNEL_INLINE V
Sub(V one, V other)
{
  return reinterpret_cast<V>(reinterpret_cast<Arithmetic<V>>(one) - reinterpret_cast<Arithmetic<V>>(other));
}

template <typename V>
KERNEL_INLINE V
Mul(V one, V other)
{
  return reinterpret_cast<V>(reinterpret_cast<Arithmetic<V>>(one) * reinterpret_cast<Arithmetic<V>>(other));
}

template <typename V>
KERNEL_INLINE V
Div(V reals, V others)
{
  return reals / others;
}

template <typename V>
KERNEL_INLINE V
And(V one, V other)
{
  return one & other;
}

template <typename V>
KERNEL_INLINE V
Or(V one, V other)
{
  return one | other;
}

template <typename V>
KERNEL_INLINE V
Neg(V vector)
{
  return -vector;
}

template <typename V>
KERNEL_INLINE V
Abs(V reals)
{
  using Bits = SignedLike<LaneOf<V>>;
  return reinterpret_cast<V>(BitCast<Bits>(reals) & std::numeric_limits<Bits>::max());
}

template <typename V>
KERNEL_INLINE V
ShiftRight(V vector, int bits)
{
  return vector >> bits;
}

template <typename V>
KERNEL_INLINE V
ShiftLeft(V vector, int bits)
{
  return vector << bits;
}

KERNEL_INLINE Vector<float>
ToFloats(Vector<std::int32_t> integers)
{
  return __builtin_convertvector(integers, Vector<float>);
}

KERNEL_INLINE Vector<std::int32_t>
ToIntegers(Vector<float> reals)
{
  return __builtin_convertvector(reals, Vector<std::int32_t>);
}

/** Few processors convert doubles to 64 bits. Adding this power of two leaves a whole number in the lowest bits. */
KERNEL_INLINE Vector<std::int64_t>
ToIntegers(Vector<double> reals)
{
  const auto shift = Splat(0x1.8p52);
  return Sub(BitCast<std::int64_t>(reals + shift), BitCast<std::int64_t>(shift));
}

/** Lane i takes lane TOrder::Of(i) of the two vectors, laid end to end. */
template <typename TOrder, typename V, int... VLanes>
KERNEL_INLINE V
Shuffle(V first, V second, std::integer_sequence<int, VLanes...>)
{
#ifdef __clang__
  return __builtin_shufflevector(first, second, TOrder::template Of<VLanes>...);
#else
  return __builtin_shuffle(first, second, Vector<SignedLike<LaneOf<V>>>{ TOrder::template Of<VLanes>... });
#endif
}

template <typename TOrder, typename V>
KERNEL_INLINE V
Shuffle(V first, V second)
{
  return Shuffle<TOrder>(first, second, LaneNumbers<V>());
}

template <int VApart>
struct Swapped
{
  template <int VLane>
  static constexpr int Of = VLane ^ VApart;
};

/** Each block of VBlock units takes the even, or the odd, units of that block of both vectors. A unit has VUnit lanes.
 */
template <int VLanes, int VUnit, int VBlock, int VOdd>
struct Alternate
{
  template <int VLane, int VPlace = VLane / VUnit % VBlock>
  static constexpr int Of =
    (2 * VPlace >= VBlock ? VLanes : 0) + VLane - VPlace * VUnit + (2 * VPlace % VBlock + VOdd) * VUnit;
};

/** Transposes each square of VBlock units, by sorting its units into even and odd ones once for each bit of their
 * number. */
template <int VUnit, int VBlock, typename V, std::size_t VLanes>
KERNEL_INLINE void
TransposeBlocks(V (&square)[VLanes])
{
  KERNEL_UNROLL(2)
  for (int round = 1; round < VBlock; round *= 2)
  {
    V sorted[VLanes];
    KERNEL_UNROLL(16)
    for (int row = 0; row < static_cast<int>(VLanes); ++row)
    {
      const int place = row / VUnit % VBlock;
      const int first = row + (2 * place % VBlock - place) * VUnit;
      sorted[row] =
        2 * place < VBlock
          ? Shuffle<Alternate<VLanes, VUnit, VBlock, 0>>(square[first], square[first + VUnit], LaneNumbers<V>())
          : Shuffle<Alternate<VLanes, VUnit, VBlock, 1>>(square[first], square[first + VUnit], LaneNumbers<V>());
    }
    KERNEL_UNROLL(16)
    for (std::size_t row = 0; row < VLanes; ++row)
    {
      square[row] = sorted[row];
    }
  }
}

/** First within 16 bytes, where shuffles are the fastest. */
template <typename V, std::size_t VLanes>
KERNEL_INLINE void
Transpose(V (&square)[VLanes])
{
  constexpr int inBlock = 16 / sizeof(LaneOf<V>);
  TransposeBlocks<1, inBlock>(square);
  if constexpr (KERNEL_BYTES > 16)
  {
    TransposeBlocks<inBlock, KERNEL_BYTES / 16>(square);
  }
}

template <typename V>
KERNEL_INLINE V
Evens(V first, V second)
{
  constexpr int lanes = LaneCount<LaneOf<V>>;
  return Shuffle<Alternate<lanes, 1, lanes, 0>>(first, second, LaneNumbers<V>());
}
} // namespace distancetransform::KERNEL_NAMESPACE::simd

#ifdef __x86_64__
#  include "kernels/vector/backends/X86-inl.h"
#else
#  include "kernels/vector/backends/Neon-inl.h"
#endif
#if KERNEL_BYTES == 64
#  include "kernels/vector/backends/BitMasks-inl.h"
#else
#  include "kernels/vector/backends/LaneMasks-inl.h"
#endif

namespace distancetransform::KERNEL_NAMESPACE::simd
{
template <typename V>
KERNEL_INLINE V
Min(V one, V other)
{
  if constexpr (std::is_integral_v<LaneOf<V>>)
  {
    return one < other ? one : other;
  }
  else
  {
    return MinOfReals(one, other);
  }
}

template <typename V>
KERNEL_INLINE V
Max(V one, V other)
{
  if constexpr (std::is_integral_v<LaneOf<V>>)
  {
    return one > other ? one : other;
  }
  else
  {
    return MaxOfReals(one, other);
  }
}

template <bool VLeast, int VApart, typename V>
KERNEL_INLINE LaneOf<V>
Extreme(V vector)
{
  if constexpr (VApart == 0)
  {
    return vector[0];
  }
  else
  {
    const V swapped = Shuffle<Swapped<VApart>>(vector, vector, LaneNumbers<V>());
    return Extreme<VLeast, VApart / 2>(VLeast ? Min(vector, swapped) : Max(vector, swapped));
  }
}

template <typename V>
KERNEL_INLINE LaneOf<V>
Least(V vector)
{
  return Extreme<true, LaneCount<LaneOf<V>> / 2>(vector);
}

template <typename V>
KERNEL_INLINE LaneOf<V>
Greatest(V vector)
{
  return Extreme<false, LaneCount<LaneOf<V>> / 2>(vector);
}

template <typename V>
KERNEL_INLINE auto
Gt(V one, V other)
{
  return Lt(other, one);
}

template <typename V>
KERNEL_INLINE auto
Ge(V one, V other)
{
  return Le(other, one);
}

template <typename TMask, typename V>
KERNEL_INLINE V
KeepIf(TMask mask, V vector)
{
  return Select(mask, vector, V{});
}

template <typename TMask, typename V>
KERNEL_INLINE V
ZeroIf(TMask mask, V vector)
{
  return Select(mask, V{}, vector);
}
} // namespace distancetransform::KERNEL_NAMESPACE::simd
