// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// All that the kernels know of vectors. A file of backends/ has defined these before, in the namespace simd:
//
//   Vector<T>, LaneCount<T>, LaneOf<TVector>, IsAvx512
//   Splat, Iota<T>(first), Get, Put, GetWidened<T>(narrower *), PutNarrowed(doubles, float *)
//   Add, Sub, Mul, Div, MulAdd, Neg, Abs, Sqrt, Floor, Min, Max, And, Or, ShiftLeft and ShiftRight(vector, bits)
//   AddSaturated(int16), BitCast<T>, ToFloats(int32), ToIntegers(whole reals)
//   Eq, Lt, Le, Gt, Ge give masks, which serve any lanes of the same width
//   Select(mask, ifSo, ifNot), KeepIf, ZeroIf, Any, All, MaskOf<T>(bits), BitsOf(mask)
//   Least and Greatest of the lanes; Evens of the lanes of two vectors; Transpose of a square of vectors
//   Shuffle<TOrder>(first, second), whose lane i is lane TOrder::Of<i> of the two, laid end to end
//
// and the macros KERNEL_NAMESPACE, KERNEL_INLINE, KERNEL_ATTR (for lambdas), KERNEL_UNROLL and KERNEL_LIKELY.

namespace distancetransform::KERNEL_NAMESPACE
{
using simd::Get;
using simd::LaneCount;
using simd::Put;
using simd::Splat;
using simd::Vector;

/** The real type that is as wide as T. */
template <typename T>
using RealLike = std::conditional_t<sizeof(T) == 4, float, double>;

template <typename TVector>
KERNEL_INLINE auto
AsReals(TVector values)
{
  if constexpr (std::is_integral_v<simd::LaneOf<TVector>>)
  {
    return simd::ToFloats(values);
  }
  else
  {
    return values;
  }
}

/** Reals that are not negative sort as their bits do. Comparing those leaves the real adders free, which on some
 * processors also compare. */
template <typename TVector>
KERNEL_INLINE auto
OrderedSizes(TVector sizes)
{
  using Real = simd::LaneOf<TVector>;
  constexpr bool asIntegers = sizeof(Real) <= 4 || simd::IsAvx512;
  return simd::BitCast<std::conditional_t<asIntegers, SignedLike<Real>, Real>>(sizes);
}

template <typename TVector>
KERNEL_INLINE TVector
MinSize(TVector one, TVector other)
{
  return simd::BitCast<simd::LaneOf<TVector>>(simd::Min(OrderedSizes(one), OrderedSizes(other)));
}

/** AxisCost for whole vectors of step counts, which are at least 1 where the metric has an inset. */
template <typename TReal>
class VectorCost
{
public:
  explicit VectorCost(const AxisCost<TReal> & cost)
    : m_Weight(Splat(static_cast<TReal>(cost.Weight())))
    , m_Inset(Splat(static_cast<TReal>(cost.GetMetric().inset)))
    , m_Squares(cost.GetMetric().norm == Norm::Square)
    , m_IsPlainSquare(m_Squares && cost.GetMetric().inset == 0)
  {}

  KERNEL_INLINE Vector<TReal>
  operator()(Vector<TReal> steps) const
  {
    if (KERNEL_LIKELY(m_IsPlainSquare))
    {
      return simd::Mul(simd::Mul(steps, steps), m_Weight);
    }
    const auto length = simd::Sub(steps, m_Inset);
    return simd::Mul(m_Squares ? simd::Mul(length, length) : length, m_Weight);
  }

private:
  Vector<TReal> m_Weight;
  Vector<TReal> m_Inset;
  bool m_Squares;
  bool m_IsPlainSquare;
};
} // namespace distancetransform::KERNEL_NAMESPACE
