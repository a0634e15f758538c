// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The pass over a tile, a bundle of lines at a time.

namespace distancetransform::KERNEL_NAMESPACE
{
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
  Arena arena(scratch, BundleSolver<Bundle>::Bytes(tile.rows), BundleSolver<Bundle>::ArrayCount);
  BundleSolver<Bundle> solver(envelope, tile, arena);
  for (Index line = 0; line < tile.width; line += Bundle::N)
  {
    solver.Solve(tile.pixels + line);
    tile.Count(tile.rows * Bundle::N);
  }
}

inline void
SolvePackedBundles(const Envelope<float> & envelope, const Tile<float> & tile, Scratch & scratch)
{
  using Packed = BundleSolver<BundleOf<std::int16_t, BundleKind::Packed>>;
  using Plain = BundleSolver<BundleOf<float, BundleKind::Plain>>;
  Arena arena(scratch, Packed::Bytes(tile.rows) + Plain::Bytes(tile.rows), Packed::ArrayCount + Plain::ArrayCount);
  Packed packed(envelope.packed->counted, tile, arena, { static_cast<float>(envelope.packed->unit) });
  Plain plain(envelope, tile, arena);
  for (Index line = 0; line < tile.width; line += Packed::N)
  {
    const bool isPair = line + Plain::N < tile.width;
    if (!isPair || !packed.Solve(tile.pixels + line))
    {
      plain.Solve(tile.pixels + line);
      if (isPair)
      {
        plain.Solve(tile.pixels + line + Plain::N);
      }
    }
    tile.Count(tile.rows * Packed::N);
  }
}

template <typename TReal>
void
SolveUntagged(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  const Norm norm = envelope.cost.GetMetric().norm;
  if constexpr (std::is_same_v<TReal, float>)
  {
    if (envelope.packed && tile.rows >= Leaf)
    {
      SolvePackedBundles(envelope, tile, scratch);
      return;
    }
  }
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
