// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The kernels of driver/Bands.h.

namespace distancetransform::KERNEL_NAMESPACE
{
inline void
GatherColumns(const Word * bits, Index start, Index width, Index rows, std::uint16_t * columns)
{
  constexpr Index N = LaneCount<std::uint16_t>;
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
      auto gathered = Splat<std::uint16_t>(0);
      if (any[part / 64] != 0)
      {
        KERNEL_UNROLL(16)
        for (Index row = 0; row < BandRows; ++row)
        {
          const auto isSet = simd::MaskOf<std::uint16_t>(
            LoadUnaligned<std::uint32_t>(reinterpret_cast<const std::byte *>(words[row]) + part / 8));
          gathered = simd::Select(isSet, simd::Add(gathered, Splat(static_cast<std::uint16_t>(1 << row))), gathered);
        }
      }
      Put(gathered, columns + x + part);
    }
  }
}

template <bool VFirst>
void
LocateSites(const std::uint16_t * columns, Index width, Index firstRow, const float * known, float * rows)
{
  const auto bias = Splat(static_cast<std::int32_t>(firstRow - 127));
  for (Index x = 0; x < width; x += LaneCount<float>)
  {
    const auto column = simd::GetWidened<std::int32_t>(columns + x);
    // A float's exponent tells an integer's highest bit.
    const auto real = simd::ToFloats(VFirst ? simd::And(column, simd::Neg(column)) : column);
    const auto row = simd::ToFloats(simd::Add(simd::ShiftRight(simd::BitCast<std::int32_t>(real), 23), bias));
    const auto before = Get(known + x);
    Put(simd::Select(simd::Eq(real, Splat(0.0F)), before, VFirst ? simd::Min(before, row) : simd::Max(before, row)),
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
  constexpr Index N = LaneCount<TReal>;
  const auto firstRows = simd::Iota<TReal>(static_cast<TReal>(band.firstRow));
  for (Index x = 0; x < band.width; ++x)
  {
    const Word column = band.columns[x];
    const auto fromAbove = simd::Sub(firstRows, Splat<TReal>(band.above[x]));
    const auto fromBelow = simd::Sub(Splat<TReal>(band.below[x]), firstRows);
    KERNEL_UNROLL(8)
    for (Index part = 0; part < BandRows; part += N)
    {
      const auto within = MinSize(Get(table.Keys(column & 255) + part), Get(table.Keys(column >> 8) + part - 8));
      const auto shift = Splat(static_cast<TReal>(part));
      const auto beyond =
        part == 0 ? MinSize(fromAbove, fromBelow) : MinSize(simd::Add(fromAbove, shift), simd::Sub(fromBelow, shift));
      Put(cost(MinSize(within, beyond)), values + x * BandRows + part);
    }
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
