// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The medial axis, from the tags of neighbours. kernels/scalar/OneLane.cxx compiles it for one lane.

namespace distancetransform::KERNEL_NAMESPACE
{
/** With VAxes known, its loops are unrolled and its constants stay at hand; 0 stands for any count. */
template <std::size_t VAxes>
class SkeletonFinder
{
public:
  explicit SkeletonFinder(const SkeletonRule & rule)
    : m_Axes(rule.fields.size())
    , m_Pruning(rule.pruning)
  {
    for (std::size_t axis = 0; axis < Axes(); ++axis)
    {
      m_Fields[axis] = rule.fields[axis];
      m_SquaredSpacings[axis] = rule.squaredSpacings[axis];
      m_EndsWeight[axis] = axis + 1 == Axes() || rule.fields[axis + 1].weight != rule.fields[axis].weight;
    }
  }

  KERNEL_INLINE void
  operator()(const SkeletonRun run) const
  {
    const std::size_t axes = Axes();
    const auto zero = simd::Splat(0.0);
    for (Index at = 0; at < run.count; at += simd::LaneCount<double>)
    {
      const auto tags = simd::Get(run.tags + at);
      V own[Room];
      auto square = zero;
      KERNEL_UNROLL(3)
      for (std::size_t axis = 0; axis < axes; ++axis)
      {
        own[axis] = OffsetsOf(tags, m_Fields[axis]);
        square = simd::Add(square, simd::Mul(simd::Mul(own[axis], own[axis]), simd::Splat(m_SquaredSpacings[axis])));
      }
      square = simd::Select(simd::Eq(tags, simd::Splat<std::uint64_t>(0)), zero, square);
      auto claimed = zero;
      KERNEL_UNROLL(6)
      for (std::size_t side = 0; side < 2 * axes; ++side)
      {
        claimed = Claim(own, simd::Get(run.neighbors[side] + at), side / 2, side % 2 != 0 ? 1 : -1, square, claimed);
      }
      simd::Put(claimed, run.squares + at);
    }
  }

private:
  using V = simd::Vector<double>;
  static constexpr std::size_t Room = VAxes > 0 ? VAxes : SkeletonRule::MostAxes;

  [[nodiscard]] std::size_t
  Axes() const
  {
    return VAxes > 0 ? VAxes : m_Axes;
  }

  /** `claimed`, but `square` in the lanes that claim the axis against the neighbour a `step` along `across` away. */
  KERNEL_INLINE V
  Claim(const V * own, simd::Vector<std::uint64_t> theirs, std::size_t across, double step, V square, V claimed) const
  {
    const std::size_t axes = Axes();
    const auto zero = simd::Splat(0.0);
    auto stepsApart = zero;
    auto apart = zero;
    auto criterion = zero;
    // Axes of one weight are summed as whole numbers, so that a tie comes out as exactly 0.
    auto squares = zero;
    auto products = zero;
    KERNEL_UNROLL(3)
    for (std::size_t axis = 0; axis < axes; ++axis)
    {
      const auto other = OffsetsOf(theirs, m_Fields[axis]);
      const auto between = simd::Sub(axis == across ? simd::Sub(own[axis], simd::Splat(step)) : own[axis], other);
      squares = simd::MulAdd(between, between, squares);
      products = simd::MulAdd(between, simd::Add(own[axis], other), products);
      if (m_EndsWeight[axis])
      {
        const auto weight = simd::Splat(m_Fields[axis].weight);
        stepsApart = simd::Add(stepsApart, squares);
        apart = simd::Add(apart, simd::Mul(squares, weight));
        criterion = simd::Add(criterion, simd::Mul(products, weight));
        squares = products = zero;
      }
    }
    square = simd::Select(simd::Lt(simd::Splat(1.0), stepsApart), square, claimed);
    square = simd::Select(simd::Lt(simd::Splat(m_Pruning), apart), square, claimed);
    square = simd::Select(simd::Le(zero, criterion), square, claimed);
    return simd::Select(simd::Eq(theirs, simd::Splat<std::uint64_t>(0)), claimed, square);
  }

  std::size_t m_Axes;
  double m_Pruning;
  TagField m_Fields[Room];
  double m_SquaredSpacings[Room];
  bool m_EndsWeight[Room];
};

inline void
FindSkeleton(const SkeletonRule & rule, const SkeletonRun & run)
{
  switch (rule.fields.size())
  {
    case 2:
      return SkeletonFinder<2>{ rule }(run);
    case 3:
      return SkeletonFinder<3>{ rule }(run);
    default:
      return SkeletonFinder<0>{ rule }(run);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
