// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The kernels of driver/Bands.h.

HWY_BEFORE_NAMESPACE();
namespace distancetransform::HWY_NAMESPACE
{
inline void
GatherColumns(const Word * bits, Index start, Index width, Index rows, std::uint16_t * columns)
{
  const hn::CappedTag<std::uint16_t, 32> lanes;
  constexpr Index N = hn::MaxLanes(lanes);
  constexpr Index together = 16;
  // Rows start anywhere in a word, so their bits are first moved to where masks can be loaded from.
  Word words[BandRows][together + 1] = {};
  for (Index x = 0; x < width; x += 64 * together)
  {
    const Index count = std::min(together, DivideUp(width - x, 64));
    Word any[together] = {};
    for (Index row = 0; row < rows; ++row)
    {
      const Index position = start + row * width + x;
      for (Index word = 0; word < count; ++word)
      {
        words[row][word] = WordAt(bits + (position >> 6) + word, position & 63);
        any[word] |= words[row][word];
      }
    }
    for (Index part = 0; part < 64 * count; part += N)
    {
      auto gathered = hn::Zero(lanes);
      if (any[part / 64] != 0)
      {
        HWY_UNROLL(16)
        for (Index row = 0; row < BandRows; ++row)
        {
          const auto isSet = hn::LoadMaskBits(lanes, reinterpret_cast<const std::uint8_t *>(words[row]) + part / 8);
          gathered =
            hn::IfThenElse(isSet, hn::Add(gathered, hn::Set(lanes, static_cast<std::uint16_t>(1 << row))), gathered);
        }
      }
      hn::StoreU(gathered, lanes, columns + x + part);
    }
  }
}

template <bool VFirst>
void
LocateSites(const std::uint16_t * columns, Index width, Index firstRow, const float * known, float * rows)
{
  const Lanes<std::int32_t> integers;
  const Lanes<float> reals;
  const auto bias = Splat(static_cast<std::int32_t>(firstRow - 127));
  for (Index x = 0; x < width; x += LaneCount<float>)
  {
    const auto column = hn::PromoteTo(integers, hn::LoadU(hn::Rebind<std::uint16_t, Lanes<float>>(), columns + x));
    // A float's exponent tells an integer's highest bit.
    const auto real = hn::ConvertTo(reals, VFirst ? hn::And(column, hn::Neg(column)) : column);
    const auto row = hn::ConvertTo(reals, hn::Add(hn::ShiftRight<23>(hn::BitCast(integers, real)), bias));
    const auto before = Get(known + x);
    Put(hn::IfThenElse(hn::Eq(real, hn::Zero(reals)), before, VFirst ? hn::Min(before, row) : hn::Max(before, row)),
        rows + x);
  }
}

template <typename TReal>
void
FillBand(const Band & given, const AxisCost<TReal> & axisCost, TReal * values)
{
  const Band band = given;
  const auto & table = RampTable<TReal, RampKind::Plain>::Get();
  const VectorCost<TReal> cost(axisCost);
  for (Index part = 0; part < BandRows; part += LaneCount<TReal>)
  {
    const auto rows = hn::Iota(Lanes<TReal>(), static_cast<TReal>(band.firstRow + part));
    for (Index x = 0; x < band.width; ++x)
    {
      const Word column = band.columns[x];
      const auto within = MinSize(Get(table.Keys(column & 255) + part), Get(table.Keys(column >> 8) + part - 8));
      const auto beyond =
        MinSize(hn::Sub(rows, Splat<TReal>(band.above[x])), hn::Sub(Splat<TReal>(band.below[x]), rows));
      Put(cost(MinSize(within, beyond)), values + x * BandRows + part);
    }
  }
}

template <typename TReal>
void
TurnBand(const TReal * values, Index count, TReal * rows, Index stride)
{
  const Lanes<TReal> lanes;
  constexpr Index N = LaneCount<TReal>;
  for (Index x = 0; x < count; x += N)
  {
    for (Index part = 0; part < BandRows; part += N)
    {
      // Sorting the lanes into even and odd ones, once for each bit of a lane's number, transposes a square.
      Vector<TReal> square[N];
      HWY_UNROLL(16)
      for (Index i = 0; i < N; ++i)
      {
        square[i] = Get(values + (x + i) * BandRows + part);
      }
      HWY_UNROLL(4)
      for (Index round = 1; round < N; round *= 2)
      {
        Vector<TReal> sorted[N];
        HWY_UNROLL(8)
        for (Index i = 0; i < N / 2; ++i)
        {
          sorted[i] = hn::ConcatEven(lanes, square[2 * i + 1], square[2 * i]);
          sorted[i + N / 2] = hn::ConcatOdd(lanes, square[2 * i + 1], square[2 * i]);
        }
        HWY_UNROLL(16)
        for (Index i = 0; i < N; ++i)
        {
          square[i] = sorted[i];
        }
      }
      HWY_UNROLL(16)
      for (Index i = 0; i < N; ++i)
      {
        Put(square[i], rows + (part + i) * stride + x);
      }
    }
  }
}
} // namespace distancetransform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
