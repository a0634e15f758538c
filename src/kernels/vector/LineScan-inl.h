// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Mishchenko's Algorithms 1 and 2, with a line in each lane. kernels/scalar/OneLane.cxx compiles it for one lane.

namespace distancetransform::KERNEL_NAMESPACE
{
/** For each pixel, the vertex and the height of the lowest parabola so far. */
class GrowingEnvelopes
{
public:
  using Reals = simd::Vector<double>;
  static constexpr Index Lanes = simd::LaneCount<double>;

  GrowingEnvelopes(Index length, double weight, Scratch & scratch)
    : m_Length(length)
    , m_Weight(weight)
    , m_Owners(Arena(scratch, 2 * Lanes * length * Index{ sizeof(double) }, 1).Take<double>(2 * Lanes * length))
  {
    for (Index x = 0; x < length; ++x)
    {
      simd::Put(simd::Splat(0.0), m_Owners + 2 * Lanes * x);
      simd::Put(simd::Splat(Infinity<double>), m_Owners + 2 * Lanes * x + Lanes);
    }
  }

  /** Goes one way from `x`. Where the parabola is lower in some lane, that is the scan. Elsewhere it is the search,
   * which jumps to the first crossing with an owner. Returns how many pixels it looked at. */
  template <int VHeading>
  [[nodiscard]] KERNEL_INLINE Index
  Walk(Index vertex, Reals height, Index x) const
  {
    const Reals own = simd::Splat(static_cast<double>(vertex));
    const Reals weight = simd::Splat(m_Weight);
    const Reals zero = simd::Splat(0.0);
    double * const owners = m_Owners;
    const Index length = m_Length;
    Index looks = 0;
    for (Reals mirror = simd::Splat(static_cast<double>(2 * x - vertex)); VHeading > 0 ? x < length : x >= 0;)
    {
      ++looks;
      double * const at = owners + 2 * Lanes * x;
      const Reals owner = simd::Get(at);
      const Reals ownerHeight = simd::Get(at + Lanes);
      // The difference of two parabolas is a line, so no large squares cancel. It is NaN if neither exists.
      const Reals apart = simd::Mul(simd::Sub(own, owner), weight);
      const Reals excess = simd::Sub(simd::Sub(height, ownerHeight), simd::Mul(apart, simd::Sub(mirror, owner)));
      const auto lower = simd::Le(excess, zero);
      if (simd::Any(lower))
      {
        simd::Put(simd::Select(lower, own, owner), at);
        simd::Put(simd::Select(lower, height, ownerHeight), at + Lanes);
        x += VHeading;
        mirror = simd::Add(mirror, simd::Splat(2.0 * VHeading));
        continue;
      }
      const Reals fall = simd::Mul(apart, simd::Splat(2.0 * VHeading));
      const auto room = static_cast<double>(VHeading > 0 ? length - x : x + 1);
      const auto crosses = simd::Lt(excess, simd::Mul(fall, simd::Splat(room)));
      if (!simd::Any(crosses))
      {
        break;
      }
      // Rounding must not carry it past a pixel that the parabola wins.
      const double jump = simd::Least(simd::Select(crosses, simd::Div(excess, fall), simd::Splat(room))) * (1 - 1e-12);
      x += VHeading * (static_cast<Index>(jump) + 1);
      mirror = simd::Splat(static_cast<double>(2 * x - vertex));
    }
    return looks;
  }

  void
  Store(const Tile<double> & lines) const
  {
    for (Index x = 0; x < m_Length; ++x)
    {
      const double * at = m_Owners + 2 * Lanes * x;
      const Reals offset = simd::Sub(simd::Splat(static_cast<double>(x)), simd::Get(at));
      simd::Put(simd::Add(simd::Get(at + Lanes), simd::Mul(simd::Mul(offset, offset), simd::Splat(m_Weight))),
                lines.pixels.values + x * lines.stride);
    }
  }

private:
  Index m_Length;
  double m_Weight;
  double * m_Owners;
};

/** The paper leaves the order open. Coarse to fine, each round rewrites a line about once; left to right is quadratic.
 */
inline bool
ScanLines(const LineScan & scan, const Tile<double> & lines, Scratch & scratch)
{
  const GrowingEnvelopes envelopes(lines.rows, scan.weight, scratch);
  const auto infinity = simd::Splat(Infinity<double>);
  const auto inTile = simd::Lt(simd::Iota(0.0), simd::Splat(static_cast<double>(lines.width)));
  Index looks = 0;
  for (Index step = Index{ 1 } << HighestBit(scan.count | 1); step > 0; step /= 2)
  {
    for (Index number = step - 1; number < scan.count && looks <= scan.budget; number += 2 * step)
    {
      const Index vertex = scan.vertices ? scan.vertices[number] : number;
      const auto height = simd::Select(inTile, simd::Get(lines.pixels.values + vertex * lines.stride), infinity);
      if (simd::Any(simd::Lt(height, infinity)))
      {
        const Index more = envelopes.Walk<1>(vertex, height, vertex) + envelopes.Walk<-1>(vertex, height, vertex - 1);
        lines.Count(more);
        looks += more;
      }
    }
  }
  Note(Path::SearchStep, looks);
  if (looks <= scan.budget)
  {
    envelopes.Store(lines);
  }
  return looks <= scan.budget;
}
} // namespace distancetransform::KERNEL_NAMESPACE
