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
  {}

  HWY_INLINE Vector<TReal>
  operator()(Vector<TReal> steps) const
  {
    const auto length = hn::Sub(steps, m_Inset);
    return hn::Mul(m_Squares ? hn::Mul(length, length) : length, m_Weight);
  }

private:
  Vector<TReal> m_Weight;
  Vector<TReal> m_Inset;
  bool m_Squares;
};
} // namespace distancetransform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
