// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The passes that need no search: other runs, city block, and lines shorter than a leaf.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Lowers a bundle of a label map to the cost of reaching the nearest other run along each line. The values as they
 * were, without the signs that mark the runs, go to `sources`, one vector to a row. */
template <typename TReal>
KERNEL_INLINE void
CapAtOtherRuns(const AxisCost<TReal> & axisCost, TReal * values, Index rows, Index stride, TReal * sources)
{
  constexpr Index N = LaneCount<TReal>;
  const VectorCost<TReal> cost(axisCost);
  const auto zero = Splat<TReal>(0);
  const auto one = Splat<TReal>(1);
  auto steps = Splat(Infinity<TReal>);
  Put(steps, sources);
  for (Index row = 1; row < rows; ++row)
  {
    steps = simd::Select(simd::Lt(Get(values + row * stride), zero), one, simd::Add(steps, one));
    Put(steps, sources + row * N);
  }
  steps = Splat(Infinity<TReal>);
  for (Index row = rows - 1; row >= 0; --row)
  {
    const auto marked = Get(values + row * stride);
    Put(simd::Min(simd::Abs(marked), cost(simd::Min(steps, Get(sources + row * N)))), values + row * stride);
    Put(simd::Abs(marked), sources + row * N);
    steps = simd::Select(simd::Lt(marked, zero), one, simd::Add(steps, one));
  }
}

/** City block in one direction, for VBundles side by side, as each line's steps wait for one another. */
template <Index VBundles, bool VExact, typename TReal>
KERNEL_INLINE void
Sweep(TReal * values, Index rows, Index stride, TReal spacing)
{
  constexpr Index N = LaneCount<TReal>;
  Vector<TReal> sources[VBundles];
  Vector<TReal> stepsSince[VBundles];
  for (Index i = 0; i < VBundles; ++i)
  {
    sources[i] = Get(values + i * N);
    stepsSince[i] = Splat<TReal>(0);
  }
  for (Index row = 1; row < rows; ++row)
  {
    values += stride;

    KERNEL_UNROLL(8)
    for (Index i = 0; i < VBundles; ++i)
    {
      const auto own = Get(values + i * N);
      if constexpr (VExact)
      {
        sources[i] = simd::Min(own, simd::Add(sources[i], Splat(spacing)));
        Put(sources[i], values + i * N);
      }
      else
      {
        // Counting steps from the source keeps rounding errors from adding up.
        const auto steps = simd::Add(stepsSince[i], Splat<TReal>(1));
        const auto reached = simd::MulAdd(steps, Splat(spacing), sources[i]);
        const auto restarts = simd::Lt(own, reached);
        sources[i] = simd::Select(restarts, own, sources[i]);
        stepsSince[i] = simd::ZeroIf(restarts, steps);
        Put(simd::Min(own, reached), values + i * N);
      }
    }
  }
}

/** City block. Sweeping the capped values is right, as the distance to another run grows no faster than any other. */
template <typename TReal>
void
SweepTile(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  constexpr Index N = LaneCount<TReal>;
  const Index room = envelope.betweenRuns ? tile.rows * N : 0;
  auto * uncapped = Arena(scratch, room * Index{ sizeof(TReal) }, 1).Take<TReal>(room);
  for (Index line = 0; envelope.betweenRuns && line < tile.width; line += N)
  {
    CapAtOtherRuns(envelope.cost, tile.pixels.values + line, tile.rows, tile.stride, uncapped);
  }
  Note(envelope.exactSums ? Path::ExactSweep : Path::CountedSweep);
  const auto spacing = static_cast<TReal>(envelope.cost.Weight());
  const auto sweepAll = [&](auto together, Index line) KERNEL_ATTR {
    const auto sweep = envelope.exactSums ? Sweep<together, true, TReal> : Sweep<together, false, TReal>;
    for (; line + (together - 1) * N < tile.width; line += together * N)
    {
      sweep(tile.pixels.values + line, tile.rows, tile.stride, spacing);
      sweep(tile.pixels.values + line + (tile.rows - 1) * tile.stride, tile.rows, -tile.stride, spacing);
    }
    return line;
  };
  sweepAll(std::integral_constant<Index, 1>{}, sweepAll(std::integral_constant<Index, 4>{}, 0));
}

/** For lines of at most VRows: tries every row against every other, all in registers. Of equals, the first wins. */
template <typename Bundle, Index VRows, typename TReal>
void
SolveShortLines(const Envelope<TReal> & envelope, const Tile<TReal> & tile)
{
  if constexpr (VRows > 1)
  {
    if (tile.rows < VRows)
    {
      SolveShortLines<Bundle, VRows - 1>(envelope, tile);
      return;
    }
  }
  constexpr Index N = Bundle::N;
  const Tile<TReal> lines = tile;
  const bool betweenRuns = envelope.betweenRuns;
  const TReal * table = envelope.cost.Table();
  for (Index line = 0; line < lines.width; line += N)
  {
    const Run<TReal> pixels = lines.pixels + line;
    TReal uncapped[VRows * N];
    if (betweenRuns)
    {
      CapAtOtherRuns(envelope.cost, pixels.values, VRows, lines.stride, uncapped);
    }
    Vector<TReal> sources[VRows];
    [[maybe_unused]] Vector<Tag<TReal>> tags[VRows];
    KERNEL_UNROLL(8)
    for (Index row = 0; row < VRows; ++row)
    {
      sources[row] = Get(betweenRuns ? uncapped + row * N : pixels.values + row * lines.stride);
      if constexpr (Bundle::HasTags)
      {
        tags[row] = Get(pixels.tags + row * lines.stride);
      }
    }
    for (Index row = 0; row < VRows; ++row)
    {
      auto best = Get(pixels.values + row * lines.stride);
      [[maybe_unused]] auto bestTag = Splat<Tag<TReal>>(0);
      KERNEL_UNROLL(8)
      for (Index from = VRows - 1; from >= 0; --from)
      {
        const auto value = Bundle::Combine(sources[from], table[from - row]);
        if constexpr (Bundle::HasTags)
        {
          const auto offset = Splat(static_cast<Tag<TReal>>(static_cast<Tag<TReal>>(from - row) << envelope.tagShift));
          bestTag = Bundle::IfLess(best, value, bestTag, simd::Add(tags[from], offset));
        }
        best = Bundle::Min(best, value);
      }
      Put(best, pixels.values + row * lines.stride);
      if constexpr (Bundle::HasTags)
      {
        Put(bestTag, pixels.tags + row * lines.stride);
      }
    }
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
