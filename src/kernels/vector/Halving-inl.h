// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The envelope where sources are far, with no stack.
//
// The best source row never moves backwards as the output row advances. So probes find it for every eighth row, by
// halving, and each leaf of eight rows then tries only the sources between the probes around it.

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename Bundle>
class HalvingSearch
{
public:
  using TReal = typename Bundle::Real;
  static constexpr Index N = Bundle::N;

  /** The bytes that the constructor takes from the arena, in ArrayCount arrays. */
  static constexpr Index ArrayCount = 4;
  static Index
  Bytes(Index rows)
  {
    return (rows + CoarseGroup) * Index{ 2 * sizeof(Row) } +
           (rows / Leaf + 2) * (N * Index{ sizeof(TReal) } + Index{ sizeof(Span) });
  }

  HalvingSearch(const Bundle & bundle, Arena & arena)
    : m_Bundle(bundle)
    , m_SourceRows(arena.Take<Row>(bundle.rows + CoarseGroup))
    , m_FirstSource(arena.Take<Row>(bundle.rows + 1))
    , m_Best(arena.Take<Number>((bundle.rows / Leaf + 2) * N))
    , m_BestSpan(arena.Take<Span>(bundle.rows / Leaf + 2))
  {}

  /** Solves `rows` from the sources `among`, with no result above `bound`. False if the lanes disagree too much to go
   * on. */
  bool
  Solve(Rows rows, Rows among, Vector<TReal> bound)
  {
    m_Among = among;
    m_Reach = m_Bundle.Reach(simd::Greatest(bound));
    const Span all{ 0, CollectSources(bound) - 1 };
    if (all.first > all.last)
    {
      return true;
    }
    const Index leaves = DivideUp(rows.end - rows.begin, Leaf);
    const bool probed = std::min<Index>(all.last - all.first + 1, Leaf + 2 * m_Reach) > FewSources;
    Note(probed ? Path::Probes : Path::FewSources);
    // Without gaps a coarse group reads up to three rows past the last source: real, infinite or hidden ones.
    const bool gapless = m_SourceRows[all.last] - m_SourceRows[0] == all.last;
    if (probed && !(gapless ? ProbeAll<true>(rows, leaves, all) : ProbeAll<false>(rows, leaves, all)))
    {
      return false;
    }
    for (Index leaf = 0; leaf < leaves; ++leaf)
    {
      const Index row = rows.begin + leaf * Leaf;
      const Span span = WithinReach(row, probed ? Span{ m_BestSpan[leaf].first, m_BestSpan[leaf + 1].last } : all);

      for (Index part = row; part < std::min(row + Leaf, rows.end); part += Together)
      {
        SolveLeaf<Together>(part, std::min(Together, rows.end - part), span, leaf);
      }
    }
    return true;
  }

private:
  using Row = std::int32_t;
  using V = Vector<TReal>;
  /** Of a source, in a lane. */
  using Number = SignedLike<TReal>;

  /** Sources first to last, inclusive. */
  struct Span
  {
    Row first;
    Row last;
  };

  static constexpr Index Together = Bundle::Together;
  /** Probes far apart only need to know their best source to within this many. */
  static constexpr Index CoarseGroup = 4;
  static constexpr Index FewSources = SearchThresholds<Bundle::HasTags>::FewSources;
  static constexpr Index WideSpan = SearchThresholds<Bundle::HasTags>::WideSpan;

  static KERNEL_INLINE Number
  Least(Vector<Number> vector)
  {
    return simd::Least(vector);
  }
  static KERNEL_INLINE Number
  Greatest(Vector<Number> vector)
  {
    return simd::Greatest(vector);
  }

  /** Lists the rows that hold a source in any lane, and returns how many. */
  Row
  CollectSources(V bound)
  {
    const V limit = Splat(m_Bundle.envelope.cost.Limit());
    const V useful = simd::Min(limit, bound);
    const bool limited = m_Bundle.envelope.cost.Limit() < LargestFinite<TReal>;
    TReal * __restrict sources = m_Bundle.sources.values;
    Row * __restrict sourceRows = m_SourceRows;
    Row * __restrict firstSource = m_FirstSource;
    const Rows among = m_Among;
    Row count = 0;
    const Index firstLeaf = m_Bundle.kept.begin;
    for (Index row = among.begin; row < among.end; ++row)
    {
      if ((row - firstLeaf) % Leaf == 0 && row + Leaf <= among.end)
      {
        const Index leaf = (row - firstLeaf) / Leaf;
        const bool none = !simd::Any(simd::Le(Get(m_Bundle.least + leaf * N), useful));
        if (none || (!limited && simd::Any(simd::Le(Get(m_Bundle.greatest + leaf * N), useful))))
        {
          const Row each = none ? 0 : 1;
          for (Row i = 0; i < Leaf; ++i)
          {
            sourceRows[count + i] = static_cast<Row>(row) + i;
            firstSource[row + i] = count + each * i;
          }
          count += each * Leaf;
          row += Leaf - 1;
          continue;
        }
      }
      const V value = Get(sources + row * N);
      const auto isSource = simd::Le(value, limit);
      if (limited)
      {
        Put(simd::Select(isSource, value, Splat(Infinity<TReal>)), sources + row * N);
      }
      sourceRows[count] = static_cast<Row>(row);
      firstSource[row] = count;
      count += !simd::Any(simd::Le(value, useful)) ? 0 : 1;
    }
    firstSource[among.end] = count;
    // A coarse probe's last group may reach past the last source, into the padding.
    std::fill_n(sourceRows + count, CoarseGroup, -1);
    return count;
  }

  /** The sources within reach of the leaf that starts at `row`, among those given. */
  [[nodiscard]] KERNEL_INLINE Span
  WithinReach(Index row, Span span) const
  {
    return { std::max(span.first, m_FirstSource[std::max(row - m_Reach, m_Among.begin)]),
             std::min(span.last, m_FirstSource[std::min(row + Leaf + m_Reach, m_Among.end)] - 1) };
  }

  /** Both ends, then level by level, so that the processor can overlap probes that do not depend on each other. */
  template <bool VGapless>
  bool
  ProbeAll(Rows rows, Index leaves, Span all)
  {
    const Prober<VGapless> prober(*this);
    prober.Assume(0, all.first);
    prober.Assume(leaves, all.last);
    prober.template Probe<CoarseGroup>(rows.begin, 0, 0, leaves);
    prober.template Probe<CoarseGroup>(rows.end - 1, leaves, 0, leaves);
    Index budget = m_Bundle.envelope.budget * N * (leaves + 1) * Leaf;
    for (Index step = leaves > 1 ? Index{ 1 } << HighestBit(leaves - 1) : 0; step > 0 && budget >= 0; step /= 2)
    {
      const auto level = [&](auto group) KERNEL_ATTR {
        Index tried = 0;
        for (Index probe = step; probe < leaves; probe += 2 * step)
        {
          tried += prober.template Probe<group>(
            rows.begin + probe * Leaf, probe, probe - step, std::min(probe + step, leaves));
        }
        return tried;
      };
      // A probe tries a source at about twice a leaf's cost per row; the last level also foretells the leaves.
      budget -= step > 2 ? 2 * level(std::integral_constant<Index, CoarseGroup>{})
                         : (step > 1 ? 2 : 2 + Leaf) * level(std::integral_constant<Index, 1>{});
    }
    return budget >= 0;
  }

  /** Calls visit(first, last) over the sources of `span` that any lane needs between two probes. */
  template <typename TVisit>
  static KERNEL_INLINE void
  ForEachNeeded(Span span, const Number * before, const Number * after, TVisit && visit)
  {
    if (KERNEL_LIKELY(span.last - span.first < WideSpan))
    {
      visit(span.first, span.last);
      return;
    }
    Note(Path::WideSpan);
    // Lanes with no source at all hold -1. Rounding may put a lane's two probes out of order.
    const auto lower = simd::Min(Get(before), Get(after));
    const auto none = Splat(std::numeric_limits<Number>::max());
    const auto last = simd::Min(simd::Add(simd::Max(Get(before), Get(after)), Splat<Number>(CoarseGroup - 1)),
                                Splat<Number>(span.last));
    auto first = simd::Select(simd::Lt(lower, Splat<Number>(0)), none, simd::Max(lower, Splat<Number>(span.first)));
    for (;;)
    {
      first = simd::Select(simd::Gt(first, last), none, first);
      const Number from = Least(first);
      if (from > span.last)
      {
        return;
      }
      const Number to = Greatest(simd::ZeroIf(simd::Gt(first, Splat(static_cast<Number>(from + WideSpan / 2))), last));
      visit(from, to);
      first = simd::Max(first, Splat(static_cast<Number>(to + 1)));
    }
  }

  /** Without gaps between the source rows it needs no list of them. */
  template <bool VGapless>
  class Prober
  {
  public:
    explicit Prober(const HalvingSearch & search)
      : m_SourceRows(search.m_SourceRows)
      , m_Sources(search.m_Bundle.sources.values + (VGapless ? m_SourceRows[0] * N : 0))
      , m_Table(search.m_Bundle.table + (VGapless ? m_SourceRows[0] : 0))
      , m_Best(search.m_Best)
      , m_BestSpan(search.m_BestSpan)
    {}

    KERNEL_INLINE void
    Assume(Index probe, Row source) const
    {
      m_BestSpan[probe] = { source, source };
      Put(Splat<Number>(source), m_Best + probe * N);
    }

    /** Finds, for one row, the group of VGroup sources that holds each lane's best. Returns how many it tried. */
    template <Index VGroup>
    KERNEL_INLINE Index
    Probe(Index row, Index probe, Index before, Index after) const
    {
      const Span span{ m_BestSpan[before].first, m_BestSpan[after].last };
      const TReal * costs = m_Table - row;
      V best = Splat(Infinity<TReal>);
      auto bestSource = Splat<Number>(-1);
      Index tried = 0;
      ForEachNeeded(span, m_Best + before * N, m_Best + after * N, [&](Index first, Index last) KERNEL_ATTR {
        auto number = Splat(static_cast<Number>(first));
        for (Index source = first; source <= last; source += VGroup)
        {
          V values[VGroup];
          KERNEL_UNROLL(8)
          for (Index i = 0; i < VGroup; ++i)
          {
            const Index from = VGapless ? source + i : m_SourceRows[source + i];
            values[i] = Bundle::Combine(Get(m_Sources + from * N), costs[from]);
          }
          KERNEL_UNROLL(8)
          for (Index i = VGroup - 1; i > 0; --i)
          {
            values[i / 2] = Bundle::Min(values[i / 2], values[i]);
          }
          bestSource = Bundle::IfLess(values[0], best, number, bestSource);
          best = Bundle::Min(best, values[0]);
          number = simd::Add(number, Splat<Number>(VGroup));
        }
        tried += last - first + 1;
      });
      Put(bestSource, m_Best + probe * N);
      const auto first = simd::Select(simd::Lt(bestSource, Splat<Number>(0)), Splat<Number>(span.last), bestSource);
      m_BestSpan[probe] = { static_cast<Row>(Least(first)),
                            std::min(static_cast<Row>(Greatest(bestSource) + (VGroup - 1)), span.last) };
      return tried;
    }

  private:
    const Row * m_SourceRows;
    const TReal * m_Sources;
    const TReal * m_Table;
    Number * m_Best;
    Span * m_BestSpan;
  };

  /** Keeps VRows results in registers while every source is tried against them. Of equals, the first source wins. */
  template <Index VRows>
  KERNEL_INLINE void
  SolveLeaf(Index row, Index count, Span span, Index leaf) const
  {
    const Run<TReal> sources = m_Bundle.sources;
    const Row * sourceRows = m_SourceRows;
    const TReal * costs = m_Bundle.table - row;
    const Index stride = m_Bundle.stride;
    const auto results = m_Bundle.results + row * stride;
    V best[VRows];
    Vector<Tag<TReal>> bestTag[VRows];
    KERNEL_UNROLL(8)
    for (Index i = 0; i < VRows; ++i)
    {
      best[i] = Splat(Infinity<TReal>);
      bestTag[i] = Splat<Tag<TReal>>(0);
    }
    ForEachNeeded(span, m_Best + leaf * N, m_Best + (leaf + 1) * N, [&](Index first, Index last) KERNEL_ATTR {
      for (Index source = first; source <= last; ++source)
      {
        const Index from = sourceRows[source];
        const V values = Get(sources.values + from * N);
        KERNEL_UNROLL(8)
        for (Index i = 0; i < VRows; ++i)
        {
          const V value = Bundle::Combine(values, costs[from - i]);
          if constexpr (Bundle::HasTags)
          {
            bestTag[i] = Bundle::IfLess(value, best[i], Get(sources.tags + from * N), bestTag[i]);
          }
          best[i] = Bundle::Min(best[i], value);
        }
      }
    });
    const auto tileRows = m_Bundle.tileRows;
    const bool capped = !Bundle::IsPacked && m_Bundle.envelope.betweenRuns;
    KERNEL_UNROLL(8)
    for (Index i = 0; i < VRows; ++i)
    {
      if (i < count)
      {
        auto * result = results.values + i * stride;
        tileRows.Store(capped ? simd::Min(best[i], tileRows.Load(result)) : best[i], result);
        if constexpr (Bundle::HasTags)
        {
          Put(simd::Sub(bestTag[i], m_Bundle.RowTag(row + i)), results.tags + i * stride);
        }
      }
    }
  }

  const Bundle & m_Bundle;
  Rows m_Among{};
  /** No useful source is more rows away than this. */
  Index m_Reach{};

  Row * m_SourceRows;
  /** For each row, the first source at or after it. */
  Row * m_FirstSource;
  /** For each probe, each lane's best source, and their least and greatest. */
  Number * m_Best;
  Span * m_BestSpan;
};
} // namespace distancetransform::KERNEL_NAMESPACE
