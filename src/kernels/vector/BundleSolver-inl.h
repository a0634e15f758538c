// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The envelope of one bundle: chooses a search for each leaf of rows.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Each choice depends on the bundle's own values alone, so no result depends on the tiles. */
template <typename Bundle>
class BundleSolver
{
public:
  using TReal = typename Bundle::Real;
  using Tiled = typename Bundle::Tiled;
  static constexpr Index N = Bundle::N;

  /** The bytes that the constructor takes from the arena, in ArrayCount arrays. */
  static constexpr Index ArrayCount = HalvingSearch<Bundle>::ArrayCount + 5;
  static Index
  Bytes(Index rows)
  {
    return Bundle::Bytes(rows) + HalvingSearch<Bundle>::Bytes(rows) +
           LeafValues(rows) * Index{ 2 * sizeof(TReal) + sizeof(Distance) };
  }

  BundleSolver(const Envelope<TReal> & envelope, const Tile<Tiled> & tile, Arena & arena, TileRows<TReal> tileRows = {})
    : m_Bundle(envelope, tile, tileRows, arena)
    , m_Halving(m_Bundle, arena)
    , m_Reach(std::min(m_Bundle.Reach(Infinity<TReal>), tile.rows - 1))
    , m_Pacer(tile.pacer)
  {
    m_Bundle.least = arena.Take<TReal>(LeafValues(tile.rows)) + Around * N;
    m_Bundle.greatest = arena.Take<TReal>(LeafValues(tile.rows));
    m_Distances = arena.Take<Distance>(LeafValues(tile.rows)) + Around * N;
  }

  /** Only a packed bundle may fail. Its lines then have the same envelope as before. */
  bool
  Solve(Run<Tiled> lines)
  {
    m_Bundle.results = lines;
    if constexpr (Bundle::IsPacked)
    {
      if (!FitsPacked())
      {
        Note(Path::TooFarToPack);
        return false;
      }
    }
    const Rows rows = m_Bundle.kept = Trimmed();
    if (rows.begin == rows.end)
    {
      return true;
    }
    if (rows.end - rows.begin < m_Bundle.rows)
    {
      Note(Path::TrimmedRows);
    }
    if (std::exchange(m_IsFirst, false))
    {
      m_Bundle.ClearTrimmed();
    }
    if constexpr (Bundle::IsPacked)
    {
      return SolvePacked(rows);
    }
    else
    {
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
      return true;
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
    const auto isZero =
      [values = m_Bundle.results.values, stride = m_Bundle.stride, tileRows = m_Bundle.tileRows](Index row)
        KERNEL_ATTR { return simd::All(simd::Eq(tileRows.Load(values + row * stride), Splat<TReal>(0))); };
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

  /** Whether every row is sure of a result that fits 16 bits, as the probes need: of a source within half their range,
   * and so near that the steps cost no more than the other half. */
  [[nodiscard]] bool
  FitsPacked() const
  {
    // A limit is so near that no probes are made, and results beyond it need not be exact.
    if (m_Bundle.envelope.cost.Limit() < LargestFinite<TReal>)
    {
      return true;
    }
    constexpr TReal half = LargestFinite<TReal> / 2;
    const Index reach = m_Bundle.Reach(half);
    const Index stride = m_Bundle.stride;
    // Each lane's first row that is not yet sure.
    V unsure = Splat<TReal>(0);
    for (Index leaf = 0; leaf < DivideUp(m_Bundle.rows, Leaf); ++leaf)
    {
      const Index first = FirstRow({ 0, m_Bundle.rows }, leaf);
      if (simd::Any(simd::Lt(unsure, Splat(static_cast<TReal>(first + Leaf - 1 - reach)))))
      {
        return false;
      }
      const Tiled * values = m_Bundle.results.values + first * stride;
      auto isFar = simd::Gt(m_Bundle.tileRows.Load(values), Splat(half));
      if (simd::Any(isFar))
      {
        isFar = simd::Gt(m_Bundle.tileRows.LoadLeast(values, stride), Splat(half));
      }
      // What all lanes reach anyway is not worth a look.
      leaf += simd::Any(isFar) ? 0 : reach / (2 * Leaf);
      unsure = simd::Select(isFar, unsure, Splat(static_cast<TReal>(std::min(first + reach + 1, m_Bundle.rows))));
    }
    return simd::All(simd::Eq(unsure, Splat(static_cast<TReal>(m_Bundle.rows))));
  }

  bool
  SolvePacked(Rows rows)
  {
    Survey<true>(rows);
    Note(Path::Packed);
    if (SolveLeaves(rows))
    {
      return true;
    }
    // The sources that were cut down win nowhere, even so.
    for (Index row = rows.begin; row < rows.end; ++row)
    {
      m_Bundle.tileRows.Store(Get(m_Bundle.sources.values + row * N), m_Bundle.results.values + row * m_Bundle.stride);
    }
    return false;
  }

  /** Notes each leaf's least source and greatest bound. With VCopies, the bounds are the sources, and become them. */
  template <bool VCopies>
  void
  Survey(Rows rows)
  {
    const Run<Tiled> results = m_Bundle.results;
    const TileRows<TReal> tileRows = m_Bundle.tileRows;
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
        const V value = tileRows.Load(results.values + row * stride);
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
        if constexpr (!Bundle::IsPacked)
        {
          if (leaf - firstFar >= Limits::LongStretch && simd::Any(simd::Eq(bound, Splat(Infinity<TReal>))))
          {
            bound = simd::Min(bound, BoundFromSources(firstFar, leaf));
          }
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
} // namespace distancetransform::KERNEL_NAMESPACE
