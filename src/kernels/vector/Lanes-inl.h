// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Short names for Highway's vectors.

HWY_BEFORE_NAMESPACE();
namespace distancetransform::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
using Lanes = hn::CappedTag<T, 64 / sizeof(T)>;

template <typename T>
using Vector = hn::Vec<Lanes<T>>;

template <typename T>
constexpr Index LaneCount = hn::MaxLanes(Lanes<T>());

template <typename T>
HWY_INLINE Vector<T>
Splat(T value)
{
  return hn::Set(Lanes<T>(), value);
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

/** Reals that are not negative sort as their bits do. Comparing those leaves the real adders free, which on some
 * processors also compare. */
template <typename TVector>
HWY_INLINE auto
OrderedSizes(TVector sizes)
{
  using Real = hn::TFromV<TVector>;
  constexpr bool asIntegers = sizeof(Real) == 4 || HWY_TARGET == HWY_AVX3;
  return hn::BitCast(Lanes<std::conditional_t<asIntegers, hwy::MakeSigned<Real>, Real>>(), sizes);
}

template <typename TVector>
HWY_INLINE TVector
MinSize(TVector one, TVector other)
{
  return hn::BitCast(hn::DFromV<TVector>(), hn::Min(OrderedSizes(one), OrderedSizes(other)));
}

template <typename T>
HWY_INLINE auto
MaskOf(Word bits)
{
  const std::uint8_t bytes[8] = { static_cast<std::uint8_t>(bits), static_cast<std::uint8_t>(bits >> 8) };
  return hn::LoadMaskBits(Lanes<T>(), bytes);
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

  HWY_INLINE Vector<TReal>
  operator()(Vector<TReal> steps) const
  {
    if (HWY_LIKELY(m_IsPlainSquare))
    {
      return hn::Mul(hn::Mul(steps, steps), m_Weight);
    }
    const auto length = hn::Sub(steps, m_Inset);
    return hn::Mul(m_Squares ? hn::Mul(length, length) : length, m_Weight);
  }

private:
  Vector<TReal> m_Weight;
  Vector<TReal> m_Inset;
  bool m_Squares;
  bool m_IsPlainSquare;
};
} // namespace distancetransform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
