// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The upwind equation of geodesic distance, solved on a tile that stays in registers.

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename TReal, int VAxes>
class TileRelaxer
{
public:
  static int
  Relax(EikonalTile<TReal> & tile)
  {
    V values[Count];
    // What a new value must be below.
    V bars[Count];
    KERNEL_UNROLL(8)
    for (int v = 0; v < Count; ++v)
    {
      values[v] = Get(tile.values + v * Lanes);
      bars[v] = simd::Select(MaskAt(tile.open, v), simd::Min(values[v], Splat(tile.bound)), Splat(TReal{}));
    }
    V weights[VAxes];
    for (int axis = 0; axis < VAxes; ++axis)
    {
      weights[axis] = Splat(tile.weights[axis]);
    }
    int sweeps = 0;
    Word changed = 0;
    for (Word lowered = tile.open; lowered != 0; ++sweeps)
    {
      V solved[Count];
      KERNEL_UNROLL(8)
      for (int v = 0; v < Count; ++v)
      {
        V lowest[VAxes];
        lowest[0] = LowestAlong<0>(tile, values, v);
        lowest[1] = LowestAlong<1>(tile, values, v);
        if constexpr (VAxes == 3)
        {
          lowest[2] = LowestAlong<2>(tile, values, v);
        }
        solved[v] = Solve(lowest, weights, Get(tile.squaredSteps + v * Lanes));
      }
      lowered = 0;
      KERNEL_UNROLL(8)
      for (int v = 0; v < Count; ++v)
      {
        const auto isLower = simd::Lt(solved[v], bars[v]);
        values[v] = simd::Select(isLower, solved[v], values[v]);
        bars[v] = simd::Select(isLower, solved[v], bars[v]);
        lowered |= simd::BitsOf(isLower) << (v * Lanes);
      }
      changed |= lowered;
    }
    tile.changed = changed;
    KERNEL_UNROLL(8)
    for (int v = 0; v < Count; ++v)
    {
      Put(values[v], tile.values + v * Lanes);
    }
    Offer(tile, values, std::make_integer_sequence<int, 2 * VAxes>());
    return sweeps;
  }

private:
  using V = Vector<TReal>;
  static constexpr int Lanes = LaneCount<TReal>;
  static constexpr int Count = TilePixels / Lanes;
  static constexpr int Side = TileSide(VAxes);

  template <int VAxis>
  static constexpr int Stride = VAxis == 0 ? 1 : (VAxis == 1 ? Side : Side * Side);

  static KERNEL_INLINE auto
  MaskAt(Word bits, int v)
  {
    return simd::MaskOf<TReal>(bits >> (v * Lanes));
  }

  /** Moves the lanes by VBy within each stretch of VSpan, and takes those that fall off its end from a second vector.
   */
  template <int VBy, int VSpan>
  struct Slid
  {
    template <int VLane, int VPlace = VLane % VSpan + VBy>
    static constexpr int Of = VLane + VBy + (VPlace < 0 ? Lanes + VSpan : (VPlace >= VSpan ? Lanes - VSpan : 0));
  };

  /** The neighbours of a vector's pixels towards a face. */
  template <int VFace>
  static KERNEL_INLINE V
  Beside(const EikonalTile<TReal> & tile, const V (&values)[Count], int v)
  {
    constexpr int sense = VFace % 2 == 0 ? -1 : 1;
    constexpr int stride = Stride<VFace / 2>;
    // In vectors: how far the neighbours lie, and the tile's length along the axis.
    constexpr int apart = std::max(1, stride / Lanes);
    constexpr int length = std::max(1, stride * Side / Lanes);
    const int place = v % length + sense * apart;
    const V next = place >= 0 && place < length ? values[v + sense * apart]
                                                : Get(tile.beside[VFace] + (v + sense * (apart - length)) * Lanes);
    if constexpr (stride >= Lanes)
    {
      return next;
    }
    else
    {
      return simd::Shuffle<Slid<sense * stride, std::min(stride * Side, Lanes)>>(values[v], next);
    }
  }

  template <int VAxis>
  static KERNEL_INLINE V
  LowestAlong(const EikonalTile<TReal> & tile, const V (&values)[Count], int v)
  {
    return simd::Min(Beside<2 * VAxis>(tile, values, v), Beside<2 * VAxis + 1>(tile, values, v));
  }

  /** The u for which the sum of weight * max(0, u - lowest)^2 over the axes is the squared step. */
  static KERNEL_INLINE V
  Solve(const V (&lowest)[VAxes], const V (&weights)[VAxes], V squaredStep)
  {
    using simd::Add, simd::Min, simd::Mul, simd::MulAdd, simd::Sub;
    // Stands for infinity, and has a square.
    const V far = Splat(static_cast<TReal>(sizeof(TReal) == 4 ? 1e18 : 1e150));
    V capped[VAxes];
    V least = far;
    KERNEL_UNROLL(3)
    for (int axis = 0; axis < VAxes; ++axis)
    {
      capped[axis] = Min(lowest[axis], far);
      least = axis == 0 ? capped[0] : Min(least, capped[axis]);
    }
    // An axis takes part if the sum at u = its own neighbour is still within the step.
    V sums[VAxes]{};
    V squares[VAxes][VAxes];
    KERNEL_UNROLL(3)
    for (int one = 1; one < VAxes; ++one)
    {
      KERNEL_UNROLL(3)
      for (int other = 0; other < one; ++other)
      {
        const V gap = Sub(capped[one], capped[other]);
        const V square = squares[one][other] = Mul(gap, gap);
        const auto isAbove = simd::Lt(capped[other], capped[one]);
        sums[one] = simd::Select(isAbove, MulAdd(square, weights[other], sums[one]), sums[one]);
        sums[other] = simd::Select(isAbove, sums[other], MulAdd(square, weights[one], sums[other]));
      }
    }
    V parts[VAxes];
    V total{};
    V moment{};
    V spread{};
    KERNEL_UNROLL(3)
    for (int one = 0; one < VAxes; ++one)
    {
      parts[one] = simd::KeepIf(simd::Le(sums[one], squaredStep), weights[one]);
      const V rise = Sub(capped[one], least);
      total = one == 0 ? parts[0] : Add(total, parts[one]);
      moment = one == 0 ? Mul(parts[0], rise) : MulAdd(parts[one], rise, moment);
      KERNEL_UNROLL(3)
      for (int other = 0; other < one; ++other)
      {
        spread = MulAdd(Mul(parts[one], parts[other]), squares[one][other], spread);
      }
    }
    // This form of the discriminant does not cancel where spacings are far apart.
    const V root = simd::Sqrt(simd::Abs(Sub(Mul(total, squaredStep), spread)));
    return MulAdd(Add(moment, root), simd::Div(Splat(TReal{ 1 }), total), least);
  }

  template <int VFace>
  static KERNEL_INLINE TReal
  OfferAt(const EikonalTile<TReal> & tile, const V (&values)[Count])
  {
    constexpr int stride = Stride<VFace / 2>;
    constexpr int across = stride * (Side - 1);
    constexpr Word lowerFace = LowBits(stride) * (~Word{ 0 } / LowBits(stride * Side));
    constexpr Word face = VFace % 2 == 0 ? lowerFace : lowerFace << across;
    const Word beyond = VFace % 2 == 0 ? tile.besideOpen[VFace] >> across : tile.besideOpen[VFace] << across;
    const Word offered = (tile.changed | tile.fresh) & face & beyond;
    V least = Splat(Infinity<TReal>);
    KERNEL_UNROLL(8)
    for (int v = 0; v < Count; ++v)
    {
      if ((face >> (v * Lanes) & LowBits(Lanes)) != 0)
      {
        const V lower = simd::Select(simd::Lt(values[v], Beside<VFace>(tile, values, v)), values[v], least);
        least = simd::Select(MaskAt(offered, v), simd::Min(lower, least), least);
      }
    }
    return simd::Least(least);
  }

  template <int... VFaces>
  static KERNEL_INLINE void
  Offer(EikonalTile<TReal> & tile, const V (&values)[Count], std::integer_sequence<int, VFaces...>)
  {
    ((tile.offers[VFaces] = OfferAt<VFaces>(tile, values)), ...);
  }
};

template <typename TReal>
Word
FindLower(const TReal * one, const TReal * other)
{
  Word lower = 0;
  KERNEL_UNROLL(8)
  for (Index at = 0; at < 64; at += LaneCount<TReal>)
  {
    lower |= simd::BitsOf(simd::Lt(Get(one + at), Get(other + at))) << at;
  }
  return lower;
}

template <typename TReal>
constexpr EikonalKernels<TReal> TargetEikonal{ TileRelaxer<TReal, 2>::Relax,
                                               TileRelaxer<TReal, 3>::Relax,
                                               FindLower<TReal> };
} // namespace distancetransform::KERNEL_NAMESPACE
