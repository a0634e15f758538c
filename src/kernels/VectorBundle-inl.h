// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The lower envelope of a bundle of lines, one to a lane, with no stack. Vector.cxx includes this for each target.
//
// The best source row never moves backwards as the output row advances. So probes find it for every eighth row, by
// halving, and each leaf of eight rows then tries only the sources between the probes around it.

HWY_BEFORE_NAMESPACE();
namespace distancetransform::HWY_NAMESPACE
{
template <typename TReal, bool VMaximum, bool VTags>
class BundleSolver
{
public:
  static constexpr Index N = LaneCount<TReal>;

  /** The bytes that the constructor takes from the arena, in ArrayCount arrays. */
  static constexpr Index ArrayCount = 7;
  static Index
  Bytes(Index rows)
  {
    return (rows + CoarseGroup) *
             ((VTags ? 2 : 1) * N * Index{ sizeof(TReal) } + Index{ 2 * sizeof(Row) + sizeof(TReal *) }) +
           (rows / Leaf + 2) * (N * Index{ sizeof(TReal) } + Index{ sizeof(Span) });
  }

  BundleSolver(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Arena & arena)
    : m_Envelope(envelope)
    , m_Table(envelope.cost.Table())
    , m_Rows(tile.rows)
    , m_Stride(tile.stride)
    , m_Sources(arena.Take<TReal>((m_Rows + CoarseGroup) * N))
    , m_SourceTags(arena.Take<Tag<TReal>>(VTags ? (m_Rows + 1) * N : 0))
    , m_SourceCosts(arena.Take<const TReal *>(m_Rows + CoarseGroup))
    , m_FirstSource(arena.Take<Row>(m_Rows + 2))
    , m_Cuts(arena.Take<Row>(m_Rows + 2))
    , m_Best(arena.Take<TReal>((m_Rows / Leaf + 2) * N))
    , m_BestSpan(arena.Take<Span>(m_Rows / Leaf + 2))
  {}

  /** No result that matters exceeds `bound`. Where the lanes disagree too much, the scalar envelope takes over. */
  void
  Solve(Run<TReal> bundle, Index rows, TReal bound, Scratch & spare)
  {
    m_Bundle = bundle;
    m_Rows = rows;
    const Index cuts = CollectSources(bound);
    for (Index cut = 0; cut < cuts; cut += 2)
    {
      const Index begin = m_Cuts[cut];
      const Index end = m_Cuts[cut + 1];
      if (!SolveSegment(begin, end))
      {
        const Index first = std::max<Index>(begin - 1, 0);
        scalar::SolveTile(
          m_Envelope, { bundle + first * m_Stride, std::min(end + 1, m_Rows) - first, N, m_Stride, false }, spare);
      }
    }
  }

private:
  using Row = std::int32_t;
  using V = Vector<TReal>;

  /** Sources first to last, inclusive. */
  struct Span
  {
    Row first;
    Row last;
  };

  static constexpr Index Leaf = 8;
  /** Probes far apart only need to know their best source to within this many. */
  static constexpr Index CoarseGroup = 4;
  /** Up to this many sources a leaf, probes cost more than they save. */
  static constexpr Index FewSources = VTags ? 16 : 28;
  /** Beyond this many, it pays to skip the sources that lie between the lanes' own spans. */
  static constexpr Index WideSpan = 40;

  static HWY_INLINE V
  Combine(V source, TReal cost)
  {
    return VMaximum ? hn::Max(source, Splat(cost)) : hn::Add(source, Splat(cost));
  }
  static HWY_INLINE TReal
  Least(V vector)
  {
    return hn::GetLane(hn::MinOfLanes(Lanes<TReal>(), vector));
  }
  static HWY_INLINE TReal
  Greatest(V vector)
  {
    return hn::GetLane(hn::MaxOfLanes(Lanes<TReal>(), vector));
  }

  /** Packs the rows that hold a source in any lane, and cuts the lines where all lanes are zero. */
  Index
  CollectSources(TReal bound)
  {
    const Lanes<TReal> lanes;
    const V limit = Splat(m_Envelope.cost.Limit());
    const V floor = Splat(m_Envelope.anyValues ? -Infinity<TReal> : 0);
    const Index rows = m_Rows;
    const Index stride = m_Stride;
    const TReal * values = m_Bundle.values;
    TReal * HWY_RESTRICT sources = m_Sources;
    const TReal ** HWY_RESTRICT sourceCosts = m_SourceCosts;
    const TReal * table = m_Table;
    Row * HWY_RESTRICT firstSource = m_FirstSource;
    Row * HWY_RESTRICT cuts = m_Cuts;
    V largest = Splat<TReal>(0);
    Index count = 0;
    Index cutCount = 0;
    Index wasSolved = 1;
    for (Index row = 0; row < rows; ++row, values += stride)
    {
      // A tall tile outgrows the cache, and the next bundle lies right beside this one.
      hwy::Prefetch(values + N);
      const V value = Get(values);
      const auto isSource = hn::Le(value, limit);
      Put(hn::IfThenElse(isSource, value, Splat(Infinity<TReal>)), sources + count * N);
      if constexpr (VTags)
      {
        Put(hn::Add(Get(m_Bundle.tags + row * stride), Splat(RowTag(row))), m_SourceTags + count * N);
      }
      largest = hn::Max(largest, value);
      sourceCosts[count] = table - row;
      cuts[cutCount] = static_cast<Row>(row);
      firstSource[row] = static_cast<Row>(count);
      count += hn::AllFalse(lanes, isSource) ? 0 : 1;
      const Index isSolved = hn::AllFalse(lanes, hn::Gt(value, floor)) ? 1 : 0;
      cutCount += isSolved ^ wasSolved;
      wasSolved = isSolved;
    }
    // A coarse probe's last group may reach past the last source.
    for (Index spare = count; spare < count + CoarseGroup; ++spare)
    {
      Put(Splat(Infinity<TReal>), sources + spare * N);
      sourceCosts[spare] = table;
    }
    firstSource[rows] = static_cast<Row>(count);
    cuts[cutCount] = static_cast<Row>(rows);

    // No pixel's result exceeds its own value, which limits how far away its source can be.
    bound = std::min({ bound, Greatest(largest), m_Envelope.cost.Limit() });
    m_Reach = m_Envelope.anyValues || bound >= m_Table[rows - 1]
                ? rows
                : std::upper_bound(m_Table, m_Table + rows, bound) - m_Table - 1;
    return cutCount + (cutCount & 1);
  }

  [[nodiscard]] Tag<TReal>
  RowTag(Index row) const
  {
    return static_cast<Tag<TReal>>(row) << m_Envelope.tagShift;
  }

  /** The sources within reach of the leaf that starts at `row`, among those given. */
  [[nodiscard]] HWY_INLINE Span
  WithinReach(Index row, Span span) const
  {
    return { std::max(span.first, m_FirstSource[std::max<Index>(row - m_Reach, 0)]),
             std::min(span.last, m_FirstSource[std::min(row + Leaf + m_Reach, m_Rows)] - 1) };
  }

  /** Solves the rows [begin, end), which lie between zero rows or the ends. False: over budget, and nothing written. */
  bool
  SolveSegment(Index begin, Index end)
  {
    const Span all{ m_FirstSource[std::max<Index>(begin - 1, 0)], m_FirstSource[std::min(end + 1, m_Rows)] - 1 };
    if (all.first > all.last)
    {
      return true;
    }
    const Index leaves = DivideUp(end - begin, Leaf);
    const bool probed = std::min<Index>(all.last - all.first + 1, Leaf + 2 * m_Reach) > FewSources;
    if (probed && !ProbeAll(begin, leaves, all))
    {
      return false;
    }
    for (Index leaf = 0; leaf < leaves; ++leaf)
    {
      const Index row = begin + leaf * Leaf;
      const Span span = WithinReach(row, probed ? Span{ m_BestSpan[leaf].first, m_BestSpan[leaf + 1].last } : all);
      // With tags, eight rows fit only into 32 registers.
      constexpr Index Together = VTags && HWY_TARGET != HWY_AVX3 ? Leaf / 2 : Leaf;
      for (Index part = row; part < std::min(row + Leaf, end); part += Together)
      {
        SolveLeaf<Together>(part, std::min(Together, end - part), span, leaf);
      }
    }
    return true;
  }

  /** Level by level, so that the processor can overlap probes that do not depend on each other. */
  bool
  ProbeAll(Index begin, Index leaves, Span all)
  {
    m_BestSpan[0] = { all.first, all.first };
    m_BestSpan[leaves] = { all.last, all.last };
    Put(Splat(static_cast<TReal>(all.first)), m_Best);
    Put(Splat(static_cast<TReal>(all.last)), m_Best + leaves * N);
    Index budget = m_Envelope.budget * N * (leaves + 1) * Leaf;
    for (Index step = leaves > 1 ? Index{ 1 } << HighestBit(leaves - 1) : 0; step > 0; step /= 2)
    {
      for (Index probe = step; probe < leaves; probe += 2 * step)
      {
        const Index row = begin + probe * Leaf;
        const Index after = std::min(probe + step, leaves);
        // A probe tries a source at about twice a leaf's cost per row; the last level also foretells the leaves.
        budget -= (step > 1 ? 2 : 2 + Leaf) * (step > 2 ? Probe<CoarseGroup>(row, probe, probe - step, after)
                                                        : Probe<1>(row, probe, probe - step, after));
      }
      if (budget < 0)
      {
        return false;
      }
    }
    return true;
  }

  /** Calls visit(first, last) over the sources of `span` that any lane needs between two probes. */
  template <typename TVisit>
  HWY_INLINE void
  ForEachNeeded(Span span, Index before, Index after, TVisit && visit) const
  {
    if (HWY_LIKELY(span.last - span.first < WideSpan))
    {
      visit(span.first, span.last);
      return;
    }
    // Lanes with no source at all hold -1. Rounding may put a lane's two probes out of order.
    const V one = Get(m_Best + before * N);
    const V other = Get(m_Best + after * N);
    const V none = Splat(std::numeric_limits<TReal>::max());
    const V last =
      hn::Min(hn::Add(hn::Max(one, other), Splat<TReal>(CoarseGroup - 1)), Splat(static_cast<TReal>(span.last)));
    V first = hn::IfThenElse(hn::Lt(hn::Min(one, other), Splat<TReal>(0)),
                             none,
                             hn::Max(hn::Min(one, other), Splat(static_cast<TReal>(span.first))));
    for (;;)
    {
      first = hn::IfThenElse(hn::Le(first, last), first, none);
      const TReal from = Least(first);
      if (from > static_cast<TReal>(span.last))
      {
        return;
      }
      const TReal to = Greatest(hn::IfThenElseZero(hn::Le(first, Splat(from + WideSpan / 2)), last));
      visit(static_cast<Index>(from), static_cast<Index>(to));
      first = hn::Max(first, Splat(to + 1));
    }
  }

  /** Finds, for one row, the group of VGroup sources that holds each lane's best. Returns how many it tried. */
  template <Index VGroup>
  HWY_INLINE Index
  Probe(Index row, Index probe, Index before, Index after)
  {
    const TReal * sources = m_Sources;
    const TReal * const * sourceCosts = m_SourceCosts;
    V best = Splat(Infinity<TReal>);
    V bestSource = Splat<TReal>(-1);
    Index tried = 0;
    ForEachNeeded(
      { m_BestSpan[before].first, m_BestSpan[after].last }, before, after, [&](Index first, Index last) HWY_ATTR {
        V number = Splat(static_cast<TReal>(first));
        for (Index source = first; source <= last; source += VGroup)
        {
          V values[VGroup];
          HWY_UNROLL(8)
          for (Index i = 0; i < VGroup; ++i)
          {
            values[i] = Combine(Get(sources + (source + i) * N), sourceCosts[source + i][row]);
          }
          HWY_UNROLL(8)
          for (Index i = VGroup - 1; i > 0; --i)
          {
            values[i / 2] = hn::Min(values[i / 2], values[i]);
          }
          bestSource = hn::IfThenElse(hn::Lt(values[0], best), number, bestSource);
          best = hn::Min(best, values[0]);
          number = hn::Add(number, Splat<TReal>(VGroup));
        }
        tried += last - first + 1;
      });
    Put(bestSource, m_Best + probe * N);
    const V first = hn::IfThenElse(
      hn::Lt(bestSource, Splat<TReal>(0)), Splat(static_cast<TReal>(m_BestSpan[after].last)), bestSource);
    m_BestSpan[probe] = { static_cast<Row>(Least(first)),
                          std::min(static_cast<Row>(Greatest(bestSource) + (VGroup - 1)), m_BestSpan[after].last) };
    return tried;
  }

  /** Keeps VRows results in registers while every source is tried against them. Of equals, the first source wins. */
  template <Index VRows>
  HWY_INLINE void
  SolveLeaf(Index row, Index count, Span span, Index leaf) const
  {
    const TReal * sources = m_Sources;
    const TReal * const * sourceCosts = m_SourceCosts;
    V best[VRows];
    Vector<Tag<TReal>> bestTag[VRows];
    HWY_UNROLL(8)
    for (Index i = 0; i < VRows; ++i)
    {
      best[i] = Splat(Infinity<TReal>);
      bestTag[i] = Splat<Tag<TReal>>(0);
    }
    ForEachNeeded(span, leaf, leaf + 1, [&](Index first, Index last) HWY_ATTR {
      for (Index source = first; source <= last; ++source)
      {
        const V values = Get(sources + source * N);
        const TReal * costs = sourceCosts[source] + row;
        HWY_UNROLL(8)
        for (Index i = 0; i < VRows; ++i)
        {
          const V value = Combine(values, costs[i]);
          if constexpr (VTags)
          {
            bestTag[i] = hn::IfThenElse(
              hn::RebindMask(Lanes<Tag<TReal>>(), hn::Lt(value, best[i])), Get(m_SourceTags + source * N), bestTag[i]);
          }
          best[i] = hn::Min(best[i], value);
        }
      }
    });
    const Index stride = m_Stride;
    const Run<TReal> results = m_Bundle + row * stride;
    HWY_UNROLL(8)
    for (Index i = 0; i < VRows; ++i)
    {
      if (i < count)
      {
        Put(best[i], results.values + i * stride);
        if constexpr (VTags)
        {
          Put(hn::Sub(bestTag[i], Splat(RowTag(row + i))), results.tags + i * stride);
        }
      }
    }
  }

  const Envelope<TReal> & m_Envelope;
  const TReal * m_Table;
  Index m_Rows;
  Index m_Stride;
  Run<TReal> m_Bundle{};
  /** No useful source is more rows away than this. */
  Index m_Reach{};

  TReal * m_Sources;
  Tag<TReal> * m_SourceTags;
  /** For each source, its cost by output row. */
  const TReal ** m_SourceCosts;
  /** For each row, the first source at or after it. */
  Row * m_FirstSource;
  /** Pairs of rows that begin and end a segment. */
  Row * m_Cuts;
  /** For each probe, each lane's best source, and their least and greatest. */
  TReal * m_Best;
  Span * m_BestSpan;
};
} // namespace distancetransform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
