// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The pass over a tile, a bundle of lines at a time. Vector.cxx includes this once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace distancetransform::HWY_NAMESPACE
{
/** The cost of reaching the nearest other run along each line, which caps the envelope of a label map. */
template <typename TReal>
class RunCaps
{
public:
  static constexpr Index N = LaneCount<TReal>;

  static Index
  Bytes(const Envelope<TReal> & envelope, Index rows)
  {
    return envelope.betweenRuns ? rows * N * Index{ sizeof(TReal) } : 0;
  }

  RunCaps(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Arena & arena)
    : m_Cost(envelope.cost)
    , m_Stride(tile.stride)
    , m_Caps(arena.Take<TReal>(envelope.betweenRuns ? tile.rows * N : 0))
  {}

  /** Reads and clears the signs that mark the runs. Returns a bound on the results. */
  TReal
  Measure(TReal * values, Index rows) const
  {
    const Index stride = m_Stride;
    const VectorCost<TReal> cost = m_Cost;
    TReal * caps = m_Caps;
    const auto zero = Splat<TReal>(0);
    const auto one = Splat<TReal>(1);
    auto steps = Splat(Infinity<TReal>);
    Put(steps, caps);
    for (Index row = 1; row < rows; ++row)
    {
      steps = hn::IfThenElse(hn::Lt(Get(values + row * stride), zero), one, hn::Add(steps, one));
      Put(steps, caps + row * N);
    }
    auto bound = zero;
    steps = Splat(Infinity<TReal>);
    for (Index row = rows - 1; row >= 0; --row)
    {
      const auto marked = Get(values + row * stride);
      const auto cap = hn::Min(hn::Abs(marked), cost(hn::Min(steps, Get(caps + row * N))));
      Put(cap, caps + row * N);
      Put(hn::Abs(marked), values + row * stride);
      bound = hn::Max(bound, cap);
      steps = hn::IfThenElse(hn::Lt(marked, zero), one, hn::Add(steps, one));
    }
    return hn::GetLane(hn::MaxOfLanes(Lanes<TReal>(), bound));
  }

  void
  Apply(TReal * values, Index rows) const
  {
    const TReal * end = m_Caps + rows * N;
    const Index stride = m_Stride;
    for (const TReal * cap = m_Caps; cap < end; cap += N, values += stride)
    {
      Put(hn::Min(Get(values), Get(cap)), values);
    }
  }

private:
  VectorCost<TReal> m_Cost;
  Index m_Stride;
  TReal * m_Caps;
};

/** City block, down and up. Counting steps from the source keeps rounding errors from adding up. */
template <typename TReal>
void
Sweep(const Tile<TReal> & tile, TReal spacing, Scratch & scratch)
{
  // A row at a time, as each line's steps depend on one another and a single bundle would leave the processor waiting.
  const Index width = RoundUp(tile.width, LaneCount<TReal>);
  Arena arena(scratch, 2 * width * Index{ sizeof(TReal) }, 2);
  auto * sources = arena.Take<TReal>(width);
  auto * stepsSince = arena.Take<TReal>(width);
  for (const Index stride : { tile.stride, -tile.stride })
  {
    TReal * values = tile.pixels.values + (stride > 0 ? 0 : (tile.rows - 1) * tile.stride);
    std::copy_n(values, width, sources);
    std::fill_n(stepsSince, width, 0);
    for (Index left = tile.rows - 1; left > 0; --left)
    {
      values += stride;
      for (Index line = 0; line < width; line += LaneCount<TReal>)
      {
        const auto steps = hn::Add(Get(stepsSince + line), Splat<TReal>(1));
        const auto source = Get(sources + line);
        const auto own = Get(values + line);
        const auto reached = hn::MulAdd(steps, Splat(spacing), source);
        const auto restarts = hn::Lt(own, reached);
        Put(hn::IfThenElse(restarts, own, source), sources + line);
        Put(hn::IfThenZeroElse(restarts, steps), stepsSince + line);
        Put(hn::Min(own, reached), values + line);
      }
    }
  }
}

template <typename TReal, bool VMaximum, bool VTags>
void
SolveBundles(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  using Solver = BundleSolver<TReal, VMaximum, VTags>;
  Arena arena(scratch, Solver::Bytes(tile.rows) + RunCaps<TReal>::Bytes(envelope, tile.rows), Solver::ArrayCount + 1);
  Solver solver(envelope, tile, arena);
  const RunCaps<TReal> caps(envelope, tile, arena);
  Scratch spare;
  for (Index line = 0; line < tile.width; line += Solver::N)
  {
    // Of the rows at either end that are zero in all lanes, only the innermost matters.
    const auto isZero = [&](Index row) HWY_ATTR {
      return hn::AllTrue(Lanes<TReal>(), hn::Eq(Get(tile.pixels.values + row * tile.stride + line), Splat<TReal>(0)));
    };
    Index first = 0;
    Index last = tile.rows - 1;
    if (!envelope.anyValues)
    {
      for (; first <= last && isZero(first); ++first)
      {
      }
      for (; first < last && isZero(last); --last)
      {
      }
    }
    if (first > last)
    {
      continue;
    }
    first = std::max<Index>(first - 1, 0);
    const Index rows = std::min(last + 2, tile.rows) - first;
    const Run<TReal> bundle = tile.pixels + (first * tile.stride + line);

    const TReal bound = envelope.betweenRuns ? caps.Measure(bundle.values, rows) : Infinity<TReal>;
    if (envelope.cost.GetMetric().norm == Norm::Sum)
    {
      Sweep<TReal>({ bundle, rows, Solver::N, tile.stride, true }, static_cast<TReal>(envelope.cost.Weight()), spare);
    }
    else
    {
      solver.Solve(bundle, rows, bound, spare);
    }
    if (envelope.betweenRuns)
    {
      caps.Apply(bundle.values, rows);
    }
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
  if (tile.pixels.tags)
  {
    SolveBundles<TReal, false, true>(envelope, tile, scratch);
  }
  else if (norm == Norm::Sum && !envelope.betweenRuns)
  {
    Sweep(tile, static_cast<TReal>(envelope.cost.Weight()), scratch);
  }
  else if (norm == Norm::Maximum)
  {
    SolveBundles<TReal, true, false>(envelope, tile, scratch);
  }
  else
  {
    SolveBundles<TReal, false, false>(envelope, tile, scratch);
  }
}
} // namespace distancetransform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
