// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The pass over a tile, a bundle of lines at a time: chooses a search for each leaf of rows.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Each choice depends on the bundle's own values alone, so no result depends on the tiles. */
template <typename Bundle>
class BundleSolver
{
public:
  using TReal = typename Bundle::Real;
  static constexpr Index N = Bundle::N;

  BundleSolver(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
    : m_Arena(scratch,
              Bundle::Bytes(tile.rows) + HalvingSearch<Bundle>::Bytes(tile.rows) +
                3 * LeafValues(tile.rows) * Index{ sizeof(TReal) },
              HalvingSearch<Bundle>::ArrayCount + 5)
    , m_Bundle(envelope, tile, m_Arena)
    , m_Halving(m_Bundle, m_Arena)
    , m_Reach(std::min(m_Bundle.Reach(Infinity<TReal>), tile.rows - 1))
    , m_Pacer(tile.pacer)
  {
    m_Bundle.least = m_Arena.Take<TReal>(LeafValues(tile.rows)) + Around * N;
    m_Bundle.greatest = m_Arena.Take<TReal>(LeafValues(tile.rows));
    m_Distances = m_Arena.Take<Distance>(LeafValues(tile.rows)) + Around * N;
  }

  void
  Solve(Run<TReal> lines)
  {
    m_Bundle.results = lines;
    const Rows rows = m_Bundle.kept = Trimmed();
    if (rows.begin == rows.end)
    {
      return;
    }
    if (rows.end - rows.begin < m_Bundle.rows)
    {
      Note(Path::TrimmedRows);
    }
    if (std::exchange(m_IsFirst, false))
    {
      m_Bundle.ClearTrimmed();
    }
    if (m_Bundle.envelope.betweenRuns)
    {
      CapAtOtherRuns<TReal>(m_Bundle.envelope.cost,
                            lines.values + rows.begin * m_Bundle.stride,
                            rows.end - rows.begin,
                            m_Bundle.stride,
                            m_Bundle.sources.values + rows.begin * N);
      Survey<false>(rows);
    }
    else
    {
      Survey<true>(rows);
    }
    if (!SolveLeaves(rows))
    {
      SolveByScalars(rows);
    }
  }

private:
  using V = Vector<TReal>;
  using Distance = RealLike<TReal>;

  using Limits = SearchThresholds<Bundle::HasTags>;
  static constexpr Index Near = Limits::Near;
  /** The leaves on either side whose sources can be near. */
  static constexpr Index Around = Near / Leaf;
  static constexpr TReal Lowest = Bundle::AnyValues ? -Infinity<TReal> : 0;
  static_assert(Near + Leaf + 4 < Bundle::Padding);

  static Index
  LeafValues(Index rows)
  {
    return (rows / Leaf + 1 + 2 * Around) * N;
  }

  /** The last leaf overlaps the one before, to end where the rows do. */
  static Index
  FirstRow(Rows rows, Index leaf)
  {
    return std::min(rows.begin + leaf * Leaf, rows.end - Leaf);
  }

  /** Of the rows at either end that are zero in all lanes, only the innermost matters. */
  [[nodiscard]] Rows
  Trimmed() const
  {
    const Index count = m_Bundle.rows;
    const auto isZero = [values = m_Bundle.results.values, stride = m_Bundle.stride](Index row)
                          KERNEL_ATTR { return simd::All(simd::Eq(Get(values + row * stride), Splat<TReal>(0))); };
    if (Bundle::AnyValues)
    {
      return { 0, count };
    }
    Index first = 0;
    Index last = count - 1;
    for (; first <= last && isZero(first); ++first)
    {
    }
    for (; first < last && isZero(last); --last)
    {
    }
    if (first > last)
    {
      return { 0, 0 };
    }
    first = std::clamp<Index>(first - 1, 0, count - Leaf);
    return { first, std::clamp(last + 2, first + Leaf, count) };
  }

  /** Notes each leaf's least source and greatest bound. With VCopies, the bounds are the sources, and become them. */
  template <bool VCopies>
  void
  Survey(Rows rows)
  {
    const Run<TReal> results = m_Bundle.results;
    const Run<TReal> sources = m_Bundle.sources;
    const Index stride = m_Bundle.stride;
    const Index leaves = DivideUp(rows.end - rows.begin, Leaf);
    V floor = Splat(Infinity<TReal>);
    for (Index leaf = 0; leaf < leaves; ++leaf)
    {
      V least = Splat(Infinity<TReal>);
      V greatest = Splat(Lowest);
      const Index first = FirstRow(rows, leaf);
      KERNEL_UNROLL(8)
      for (Index row = first; row < first + Leaf; ++row)
      {
        // A tall tile outgrows the cache, and the next bundle lies right beside this one.
        PrefetchLine(results.values + row * stride + N);
        const V value = Get(results.values + row * stride);
        if constexpr (VCopies)
        {
          Put(value, sources.values + row * N);
        }
        if constexpr (Bundle::HasTags)
        {
          Put(simd::Add(Get(results.tags + row * stride), m_Bundle.RowTag(row)), sources.tags + row * N);
        }
        least = Bundle::Min(least, VCopies ? value : Get(sources.values + row * N));
        greatest = Bundle::Max(greatest, value);
      }
      Put(least, m_Bundle.least + leaf * N);
      Put(greatest, m_Bundle.greatest + leaf * N);
      floor = Bundle::Min(floor, least);
    }
    if constexpr (Bundle::AnyValues)
    {
      Put(floor, m_Bundle.floor);
    }
    for (Index beyond = 1; beyond <= Around; ++beyond)
    {
      Put(Splat(Infinity<TReal>), m_Bundle.least - beyond * N);
      Put(Splat(Infinity<TReal>), m_Bundle.least + (leaves - 1 + beyond) * N);
    }
  }

  /** If so, every result of the leaf has a source less than Near + Leaf rows away. */
  [[nodiscard]] KERNEL_INLINE bool
  IsNear(Index leaf, Index steps) const
  {
    if (Bundle::HasTags && m_Bundle.envelope.cost.IsUneven())
    {
      // A few steps on the dear side may cost as much as many on the other, so only the leaf's own values tell.
      return simd::All(simd::Le(Get(m_Bundle.greatest + leaf * N), Splat(m_Bundle.lesser[steps])));
    }
    const TReal * least = m_Bundle.least + leaf * N;
    V guess = simd::Min(Get(m_Bundle.greatest + leaf * N), Get(least));
    for (Index away = 1; away <= Around; ++away)
    {
      guess = simd::Min(
        guess, Bundle::Combine(simd::Min(Get(least - away * N), Get(least + away * N)), m_Bundle.table[away * Leaf]));
    }
    return simd::All(simd::Le(guess, m_Bundle.LeastWith(m_Bundle.table[steps])));
  }

  /** No result of these leaves is greater: by the triangle inequality, a distance grows no faster than the steps. */
  [[nodiscard]] V
  BoundFromSources(Index firstLeaf, Index endLeaf) const
  {
    if (Bundle::AnyValues || m_Bundle.envelope.cost.GetMetric().norm != Norm::Square)
    {
      return Splat(Infinity<TReal>);
    }
    Note(Path::BoundFromSources);
    const AxisCost<TReal> & cost = m_Bundle.envelope.cost;
    const auto step = Splat(static_cast<Distance>(Leaf * std::sqrt(cost.GreaterWeight())));
    const auto nearestIn = [this](Index leaf)
                             KERNEL_ATTR { return simd::Sqrt(AsReals(Get(m_Bundle.least + leaf * N))); };
    auto distance = Splat(Infinity<Distance>);
    for (Index leaf = firstLeaf - Around; leaf < endLeaf; ++leaf)
    {
      distance = MinSize(simd::Add(distance, step), nearestIn(leaf));
      Put(distance, m_Distances + leaf * N);
    }
    distance = nearestIn(endLeaf);
    auto farthest = Splat<Distance>(0);
    for (Index leaf = endLeaf - 1; leaf >= firstLeaf; --leaf)
    {
      distance = MinSize(simd::Add(distance, step), Get(m_Distances + leaf * N));
      farthest = simd::Max(farthest, distance);
    }
    const auto slack = Splat(static_cast<Distance>(2 * std::sqrt(cost.Slack())));
    farthest = simd::Mul(simd::Add(simd::Add(farthest, step), slack), Splat<Distance>(1.01));
    const auto bound = simd::Mul(farthest, farthest);
    if constexpr (std::is_integral_v<TReal>)
    {
      return simd::ToIntegers(simd::Min(bound, Splat<Distance>(Infinity<TReal>)));
    }
    else
    {
      return bound;
    }
  }

  /** How far a near leaf had to look also bounds the sources of the far leaves beside it. */
  bool
  SolveLeaves(Rows rows)
  {
    const Index leaves = DivideUp(rows.end - rows.begin, Leaf);
    const Index reach = std::min(m_Reach, Near + Leaf);
    Index looked = 0;
    for (Index leaf = 0; leaf < leaves; ++leaf)
    {
      const Index firstFar = leaf;
      V bound = Splat(Lowest);
      for (; leaf < leaves && m_Reach > Near && !IsNear(leaf, leaf > firstFar ? Limits::Nearer : Near); ++leaf)
      {
        bound = simd::Max(bound, Get(m_Bundle.greatest + leaf * N));
      }
      const Index lookedBefore = std::exchange(looked, leaf < leaves ? SolveNear(rows, leaf, reach) : 0);
      if (leaf > firstFar)
      {
        const Rows far{ rows.begin + firstFar * Leaf, std::min(rows.begin + leaf * Leaf, rows.end) };
        const Rows among{ std::max(far.begin - 1 - lookedBefore, rows.begin),
                          std::min(far.end + 1 + looked, rows.end) };
        // Among scattered sites, most sources are too far off to win anywhere.
        if (leaf - firstFar >= Limits::LongStretch && simd::Any(simd::Eq(bound, Splat(Infinity<TReal>))))
        {
          bound = simd::Min(bound, BoundFromSources(firstFar, leaf));
        }
        if (!m_Halving.Solve(far, among, bound))
        {
          return false;
        }
      }
    }
    return true;
  }

  [[nodiscard]] KERNEL_INLINE Index
  SolveNear(Rows rows, Index leaf, Index reach) const
  {
    if (simd::All(simd::Eq(Get(m_Bundle.greatest + leaf * N), m_Bundle.LeastWith(0))))
    {
      return 0;
    }
    Note(Path::Outward);
    Index looked = 0;
    for (Index part = 0; part < Leaf; part += Bundle::Together)
    {
      looked = std::max(looked, SearchOutward<Bundle::Together>(m_Bundle, FirstRow(rows, leaf) + part, reach));
    }
    return looked;
  }

  /** Linear in the rows, however the lanes disagree. */
  void
  SolveByScalars(Rows rows)
  {
    Note(Path::OverBudget);
    const Run<TReal> sources = m_Bundle.sources;
    for (Index row = rows.begin; Bundle::HasTags && row < rows.end; ++row)
    {
      Put(simd::Sub(Get(sources.tags + row * N), m_Bundle.RowTag(row)), sources.tags + row * N);
    }
    // The scalar solver would take a negative value for the start of a run, but the sources have lost those marks.
    scalar::SolveTile(
      m_Bundle.envelope, { sources + rows.begin * N, rows.end - rows.begin, N, N, false, m_Pacer }, m_Spare);
    for (Index row = rows.begin; row < rows.end; ++row)
    {
      const Run<TReal> result = m_Bundle.results + row * m_Bundle.stride;
      Put(simd::Min(Get(sources.values + row * N), Get(result.values)), result.values);
      if constexpr (Bundle::HasTags)
      {
        Put(Get(sources.tags + row * N), result.tags);
      }
    }
  }

  Arena m_Arena;
  Bundle m_Bundle;
  HalvingSearch<Bundle> m_Halving;

  /** No source more rows away than this can be within the limit. */
  Index m_Reach;
  Pacer * m_Pacer;
  Scratch m_Spare;
  /** For each leaf and lane; see BoundFromSources. */
  Distance * m_Distances;
  bool m_IsFirst{ true };
};

template <typename TReal, BundleKind VKind>
void
SolveBundles(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  using Bundle = BundleOf<TReal, VKind>;
  if (tile.rows < Leaf)
  {
    Note(Path::FewRows);
    SolveShortLines<Bundle, Leaf - 1>(envelope, tile);
    return;
  }
  BundleSolver<Bundle> solver(envelope, tile, scratch);
  for (Index line = 0; line < tile.width; line += Bundle::N)
  {
    solver.Solve(tile.pixels + line);
    tile.Count(tile.rows * Bundle::N);
  }
}

template <typename TReal>
void
SolveUntagged(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  const Norm norm = envelope.cost.GetMetric().norm;
  if (norm == Norm::Sum)
  {
    SweepTile(envelope, tile, scratch);
  }
  else if (norm == Norm::Maximum)
  {
    SolveBundles<TReal, BundleKind::Maximum>(envelope, tile, scratch);
  }
  else if (envelope.anyValues)
  {
    SolveBundles<TReal, BundleKind::AnyValues>(envelope, tile, scratch);
  }
  else
  {
    SolveBundles<TReal, BundleKind::Plain>(envelope, tile, scratch);
  }
}

template <typename TReal>
void
SolveTile(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  const Norm norm = envelope.cost.GetMetric().norm;
  if (!tile.fitsVectors || norm == Norm::Scaled || (norm == Norm::Power && envelope.betweenRuns))
  {
    scalar::SolveTile(envelope, tile, scratch);
    return;
  }
  // Spare lanes repeat the last line, so that they never disagree with it.
  for (Index row = 0; tile.width % LaneCount<TReal> != 0 && row < tile.rows; ++row)
  {
    TReal * end = tile.pixels.values + row * tile.stride + tile.width;
    Put(Splat(end[-1]), end);
  }
  if constexpr (!std::is_same_v<TReal, float>)
  {
    if (tile.pixels.tags)
    {
      SolveBundles<TReal, BundleKind::Tagged>(envelope, tile, scratch);
      return;
    }
  }
  if constexpr (std::is_floating_point_v<TReal>)
  {
    SolveUntagged(envelope, tile, scratch);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
