// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// A bundle: adjacent lines of a tile, one to a lane.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Rows from `begin` up to `end`. */
struct Rows
{
  Index begin;
  Index end;
};

enum class BundleKind : std::uint8_t
{
  /** Costs are added to values that are not negative. */
  Plain,
  /** The same, and a tag travels with each value. */
  Tagged,
  /** The larger of cost and value counts. */
  Maximum,
  AnyValues,
  /** As Plain, but two vectors of a tile of floats make one of 16 bits: see Packing. */
  Packed
};

/** What the searches share. The tile's values are upper bounds, which they lower to the envelope of the sources. */
template <typename TReal, BundleKind VKind>
struct BundleOf
{
  using Real = TReal;
  using V = Vector<TReal>;
  static constexpr Index N = LaneCount<TReal>;
  static constexpr bool HasTags = VKind == BundleKind::Tagged;
  static constexpr bool AnyValues = VKind == BundleKind::AnyValues;
  static constexpr bool IsPacked = VKind == BundleKind::Packed;
  using Tiled = typename TileRows<TReal>::Tiled;
  /** The rows of a leaf that fit the registers at once. */
  static constexpr Index Together = HasTags && !simd::IsAvx512 ? Leaf / 2 : Leaf;
  /** Infinite rows before and after the sources, so that searches need not look out for the ends. */
  static constexpr Index Padding = AxisCost<TReal>::Overhang;

  static Index
  Bytes(Index rows)
  {
    return (rows + 2 * Padding) * N * Index{ sizeof(TReal) } * (HasTags ? 2 : 1);
  }

  BundleOf(const Envelope<TReal> & pass, const Tile<Tiled> & tile, TileRows<TReal> ofTile, Arena & arena)
    : envelope(pass)
    , tileRows(ofTile)
    , table(pass.cost.Table())
    , lesser(pass.cost.LesserTable())
    , rows(tile.rows)
    , stride(tile.stride)
  {
    const Index count = (rows + 2 * Padding) * N;
    sources = { arena.Take<TReal>(count), HasTags ? arena.Take<Tag<TReal>>(count) : nullptr };
    sources = sources + Padding * N;
  }

  /** Makes the sources outside the kept rows infinite. What later bundles find there lies behind a row of zeros. */
  void
  ClearTrimmed() const
  {
    for (const Rows trimmed : { Rows{ -Padding, kept.begin }, Rows{ kept.end, rows + Padding } })
    {
      for (Index row = trimmed.begin; row < trimmed.end; ++row)
      {
        Put(Splat(Infinity<TReal>), sources.values + row * N);
        if constexpr (HasTags)
        {
          Put(Splat<Tag<TReal>>(0), sources.tags + row * N);
        }
      }
    }
  }

  static KERNEL_INLINE V
  Combine(V source, TReal cost)
  {
    if constexpr (IsPacked)
    {
      return simd::AddSaturated(source, Splat(cost));
    }
    else
    {
      return VKind == BundleKind::Maximum ? Max(source, Splat(cost)) : simd::Add(source, Splat(cost));
    }
  }

  static KERNEL_INLINE V
  Min(V one, V other)
  {
    return simd::BitCast<TReal>(simd::Min(Ordered(one), Ordered(other)));
  }
  static KERNEL_INLINE V
  Max(V one, V other)
  {
    return simd::BitCast<TReal>(simd::Max(Ordered(one), Ordered(other)));
  }

  /** `ifSo` where one < other, else `ifNot`. */
  template <typename TVector>
  static KERNEL_INLINE TVector
  IfLess(V one, V other, TVector ifSo, TVector ifNot)
  {
    return simd::Select(simd::Lt(Ordered(one), Ordered(other)), ifSo, ifNot);
  }

  static KERNEL_INLINE auto
  Ordered(V values)
  {
    if constexpr (AnyValues)
    {
      return values;
    }
    else
    {
      return OrderedSizes(values);
    }
  }

  [[nodiscard]] KERNEL_INLINE Vector<Tag<TReal>>
  RowTag(Index row) const
  {
    return Splat(static_cast<Tag<TReal>>(static_cast<Tag<TReal>>(row) << envelope.tagShift));
  }

  /** No source gives less than this with a step of that cost. */
  [[nodiscard]] KERNEL_INLINE V
  LeastWith(TReal cost) const
  {
    return AnyValues ? simd::Add(Get(floor), Splat(cost)) : Splat(cost);
  }

  /** The most steps that cost no more than `bound`. */
  [[nodiscard]] Index
  Reach(TReal bound) const
  {
    bound = std::min(bound, envelope.cost.Limit());
    return AnyValues || bound >= lesser[rows - 1] ? rows : std::upper_bound(lesser, lesser + rows, bound) - lesser - 1;
  }

  const Envelope<TReal> & envelope;
  TileRows<TReal> tileRows;
  const TReal * table;
  const TReal * lesser;

  Index rows;
  Index stride;
  /** In the tile. */
  Run<Tiled> results{};
  /** A copy of the lines, one vector to a row. Each tag has its RowTag added. */
  Run<TReal> sources{};
  /** The rows that are not trimmed off. Leaves count from the first. */
  Rows kept{};
  /** For each leaf and lane, the least source and the greatest upper bound. */
  TReal * least{};
  TReal * greatest{};
  /** With any values, each lane's least source. */
  TReal floor[N]{};
};
} // namespace distancetransform::KERNEL_NAMESPACE
