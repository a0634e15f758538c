// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The vectors of Lanes-inl.h, on Highway. Included once for each instruction set.

#ifndef KERNEL_NAMESPACE
#  define KERNEL_NAMESPACE HWY_NAMESPACE
#  define KERNEL_INLINE HWY_INLINE
#  define KERNEL_ATTR HWY_ATTR
#  define KERNEL_UNROLL HWY_UNROLL
#  define KERNEL_LIKELY HWY_LIKELY
#endif

namespace distancetransform::KERNEL_NAMESPACE::simd
{
namespace hn = hwy::HWY_NAMESPACE;

using hn::Abs;
using hn::Add;
using hn::And;
using hn::Div;
using hn::Eq;
using hn::Floor;
using hn::Gt;
using hn::Lt;
using hn::Max;
using hn::Min;
using hn::Mul;
using hn::MulAdd;
using hn::Neg;
using hn::Or;
using hn::Sqrt;
using hn::Sub;

constexpr bool IsAvx512 = HWY_TARGET == HWY_AVX3;

template <typename T>
using Lanes = hn::CappedTag<T, 64 / sizeof(T)>;
template <typename T>
using Vector = hn::Vec<Lanes<T>>;
template <typename T>
constexpr Index LaneCount = hn::MaxLanes(Lanes<T>());
template <typename V>
using LaneOf = hn::TFromV<V>;
template <typename V>
using LanesOf = Lanes<LaneOf<V>>;

template <typename T>
HWY_INLINE Vector<T>
Splat(T value)
{
  return hn::Set(Lanes<T>(), value);
}

template <typename T>
HWY_INLINE Vector<T>
Iota(T first)
{
  return hn::Iota(Lanes<T>(), first);
}

template <typename T>
HWY_INLINE Vector<T>
Get(const T * from)
{
  return hn::LoadU(Lanes<T>(), from);
}

template <typename T>
HWY_INLINE void
Put(Vector<T> vector, T * to)
{
  hn::StoreU(vector, Lanes<T>(), to);
}

template <typename T, typename TFrom>
HWY_INLINE Vector<T>
GetWidened(const TFrom * from)
{
  const auto narrow = hn::LoadU(hn::Rebind<TFrom, Lanes<T>>(), from);
  if constexpr (sizeof(TFrom) > 1)
  {
    return hn::PromoteTo(Lanes<T>(), narrow);
  }
  else if constexpr (sizeof(T) == 4)
  {
    return hn::ConvertTo(Lanes<T>(), hn::PromoteTo(Lanes<std::int32_t>(), narrow));
  }
  else
  {
    return hn::PromoteTo(Lanes<T>(), hn::PromoteTo(hn::Rebind<std::int32_t, Lanes<T>>(), narrow));
  }
}

HWY_INLINE void
PutNarrowed(Vector<double> vector, float * to)
{
  const hn::Rebind<float, Lanes<double>> half;
  hn::StoreU(hn::DemoteTo(half, vector), half, to);
}

template <typename V>
HWY_INLINE V
ShiftRight(V vector, int bits)
{
  return hn::ShiftRightSame(vector, bits);
}

template <typename V>
HWY_INLINE V
ShiftLeft(V vector, int bits)
{
  return hn::ShiftLeftSame(vector, bits);
}

template <typename T, typename V>
HWY_INLINE Vector<T>
BitCast(V vector)
{
  return hn::BitCast(Lanes<T>(), vector);
}

HWY_INLINE Vector<float>
ToFloats(Vector<std::int32_t> integers)
{
  return hn::ConvertTo(Lanes<float>(), integers);
}

template <typename V>
HWY_INLINE auto
ToIntegers(V reals)
{
  return hn::ConvertTo(Lanes<SignedLike<LaneOf<V>>>(), reals);
}

HWY_INLINE Vector<std::int16_t>
AddSaturated(Vector<std::int16_t> one, Vector<std::int16_t> other)
{
  return hn::SaturatedAdd(one, other);
}

/** Older versions have this for reals only. */
template <typename V>
HWY_INLINE auto
Le(V one, V other)
{
  if constexpr (std::is_integral_v<LaneOf<V>>)
  {
    return hn::Not(hn::Lt(other, one));
  }
  else
  {
    return hn::Le(one, other);
  }
}

template <typename V>
HWY_INLINE auto
Ge(V one, V other)
{
  return simd::Le(other, one);
}

template <typename TMask, typename V>
HWY_INLINE V
Select(TMask mask, V ifSo, V ifNot)
{
  return hn::IfThenElse(hn::RebindMask(LanesOf<V>(), mask), ifSo, ifNot);
}

template <typename TMask, typename V>
HWY_INLINE V
KeepIf(TMask mask, V vector)
{
  return hn::IfThenElseZero(hn::RebindMask(LanesOf<V>(), mask), vector);
}

template <typename TMask, typename V>
HWY_INLINE V
ZeroIf(TMask mask, V vector)
{
  return hn::IfThenZeroElse(hn::RebindMask(LanesOf<V>(), mask), vector);
}

/** The lanes of a mask, whose first template argument is their type in every instruction set. */
template <template <typename> class TMask, typename T>
Lanes<T> LanesOfMask(TMask<T>);
template <template <typename, std::size_t> class TMask, typename T, std::size_t VCount>
Lanes<T>
LanesOfMask(TMask<T, VCount>, int = 0);

template <typename TMask>
HWY_INLINE bool
Any(TMask mask)
{
  return !hn::AllFalse(decltype(LanesOfMask(mask))(), mask);
}

template <typename TMask>
HWY_INLINE bool
All(TMask mask)
{
  return hn::AllTrue(decltype(LanesOfMask(mask))(), mask);
}

template <typename T>
HWY_INLINE auto
MaskOf(Word bits)
{
  return hn::LoadMaskBits(Lanes<T>(), reinterpret_cast<const std::uint8_t *>(&bits));
}

template <typename TMask>
HWY_INLINE Word
BitsOf(TMask mask)
{
  Word bits = 0;
  hn::StoreMaskBits(decltype(LanesOfMask(mask))(), mask, reinterpret_cast<std::uint8_t *>(&bits));
  return bits;
}

template <typename V>
HWY_INLINE LaneOf<V>
Least(V vector)
{
  return hn::GetLane(hn::MinOfLanes(LanesOf<V>(), vector));
}

template <typename V>
HWY_INLINE LaneOf<V>
Greatest(V vector)
{
  return hn::GetLane(hn::MaxOfLanes(LanesOf<V>(), vector));
}

template <typename V>
HWY_INLINE V
Evens(V first, V second)
{
  return hn::ConcatEven(LanesOf<V>(), second, first);
}

/** Through memory, as Highway 1.0 has no lookup in two vectors. */
template <typename TOrder, typename V, int... VLanes>
HWY_INLINE V
Shuffle(V first, V second, std::integer_sequence<int, VLanes...>)
{
  LaneOf<V> both[2 * sizeof...(VLanes)];
  Put(first, both);
  Put(second, both + sizeof...(VLanes));
  const LaneOf<V> chosen[]{ both[TOrder::template Of<VLanes>]... };
  return Get(chosen);
}

template <typename TOrder, typename V>
HWY_INLINE V
Shuffle(V first, V second)
{
  return Shuffle<TOrder>(first, second, std::make_integer_sequence<int, LaneCount<LaneOf<V>>>());
}

/** Sorting the lanes into even and odd ones, once for each bit of a lane's number, transposes a square. */
template <typename V, std::size_t VLanes>
HWY_INLINE void
Transpose(V (&square)[VLanes])
{
  KERNEL_UNROLL(4)
  for (std::size_t round = 1; round < VLanes; round *= 2)
  {
    V sorted[VLanes];
    KERNEL_UNROLL(8)
    for (std::size_t i = 0; i < VLanes / 2; ++i)
    {
      sorted[i] = Evens(square[2 * i], square[2 * i + 1]);
      sorted[i + VLanes / 2] = hn::ConcatOdd(LanesOf<V>(), square[2 * i + 1], square[2 * i]);
    }
    KERNEL_UNROLL(16)
    for (std::size_t i = 0; i < VLanes; ++i)
    {
      square[i] = sorted[i];
    }
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE::simd
