// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The medial axis, from the tags of neighbours. kernels/scalar/OneLane.cxx compiles it for one lane.

namespace distancetransform::KERNEL_NAMESPACE
{
/** `claimed`, but `square` in the lanes that claim the axis against the neighbour a `step` along `across` away. */
KERNEL_INLINE simd::Vector<double>
Claim(const SkeletonRule & rule,
      const simd::Vector<double> * own,
      simd::Vector<std::uint64_t> theirs,
      std::size_t across,
      double step,
      simd::Vector<double> square,
      simd::Vector<double> claimed)
{
  const auto zero = simd::Splat(0.0);
  auto stepsApart = zero;
  auto apart = zero;
  auto criterion = zero;
  const std::size_t axes = rule.fields.size();
  for (std::size_t axis = 0; axis < axes;)
  {
    // Axes of one weight are summed as whole numbers, so that a tie comes out as exactly 0.
    const double weight = rule.fields[axis].weight;
    auto squares = zero;
    auto products = zero;
    for (; axis < axes && rule.fields[axis].weight == weight; ++axis)
    {
      const auto other = OffsetsOf(theirs, rule.fields[axis]);
      const auto between = simd::Sub(simd::Sub(own[axis], other), simd::Splat(axis == across ? step : 0));
      stepsApart = simd::Add(stepsApart, simd::Abs(between));
      squares = simd::Add(squares, simd::Mul(between, between));
      products = simd::Add(products, simd::Mul(between, simd::Add(own[axis], other)));
    }
    apart = simd::Add(apart, simd::Mul(squares, simd::Splat(weight)));
    criterion = simd::Add(criterion, simd::Mul(products, simd::Splat(weight)));
  }
  square = simd::Select(simd::Lt(simd::Splat(1.0), stepsApart), square, claimed);
  square = simd::Select(simd::Lt(simd::Splat(rule.pruning), apart), square, claimed);
  square = simd::Select(simd::Le(zero, criterion), square, claimed);
  return simd::Select(simd::Eq(theirs, simd::Splat<std::uint64_t>(0)), claimed, square);
}

inline void
FindSkeleton(const SkeletonRule & rule, const SkeletonRun & run)
{
  const std::size_t axes = rule.fields.size();
  const auto zero = simd::Splat(0.0);
  for (Index at = 0; at < run.count; at += simd::LaneCount<double>)
  {
    const auto tags = simd::Get(run.tags + at);
    simd::Vector<double> own[SkeletonRule::MostAxes];
    auto square = zero;
    for (std::size_t axis = 0; axis < axes; ++axis)
    {
      own[axis] = OffsetsOf(tags, rule.fields[axis]);
      square = simd::Add(square, simd::Mul(simd::Mul(own[axis], own[axis]), simd::Splat(rule.squaredSpacings[axis])));
    }
    square = simd::Select(simd::Eq(tags, simd::Splat<std::uint64_t>(0)), zero, square);
    auto claimed = zero;
    for (std::size_t side = 0; side < 2 * axes && !simd::All(simd::Eq(claimed, square)); ++side)
    {
      const auto theirs = simd::Get(run.neighbors[side] + at);
      const std::uint64_t step = std::uint64_t{ 1 } << rule.fields[side / 2].shift;
      const bool ahead = side % 2 != 0;
      if (!simd::All(simd::Eq(simd::Add(theirs, simd::Splat(ahead ? step : 0 - step)), tags)))
      {
        claimed = Claim(rule, own, theirs, side / 2, ahead ? 1 : -1, square, claimed);
      }
    }
    simd::Put(claimed, run.squares + at);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
