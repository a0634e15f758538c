// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The pass along the first axis, from bits.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Turns the keys of a RampTable into values and tags. */
template <typename TReal, RampKind VKind>
class RampWriter
{
public:
  RampWriter(const AxisCost<TReal> & cost, Tag<TReal> origin)
    : m_Cost(cost)
    , m_Origin(Splat(origin))
  {}

  KERNEL_INLINE void
  operator()(Vector<TReal> keys, Run<TReal> run, Index at) const
  {
    if constexpr (VKind == RampKind::Tagged)
    {
      const auto steps = simd::Floor(keys);
      const auto offset = simd::ToIntegers(simd::Select(simd::Eq(steps, keys), simd::Neg(steps), steps));
      Put(simd::Add(m_Origin, simd::BitCast<Tag<TReal>>(offset)), run.tags + at);
      keys = steps;
    }
    Put(m_Cost(keys), run.values + at);
  }

private:
  VectorCost<TReal> m_Cost;
  Vector<Tag<TReal>> m_Origin;
};

KERNEL_INLINE Vector<std::uint8_t>
AddUpTo255(Vector<std::uint8_t> one, Vector<std::uint8_t> other)
{
  return simd::Add(one, simd::Min(other, simd::Sub(Splat<std::uint8_t>(255), one)));
}

/** For the `count` pixels of a word that is not 0. The nearest bits outside lie at -before and count + after. */
template <RampKind VKind>
KERNEL_INLINE void
FindKeys(const WordTable<VKind> & table, Word word, Index before, Index after, Index count, std::uint8_t * keys)
{
  using Table = WordTable<VKind>;
  const auto gapBefore = Splat(static_cast<std::uint8_t>(Table::PerStep * std::min(before, Table::Far)));
  const auto gapAfter = Splat(static_cast<std::uint8_t>(Table::PerStep * std::min(after, Table::Far)));
  for (Index part = 0; part < 64; part += LaneCount<std::uint8_t>)
  {
    auto key = simd::Min(AddUpTo255(gapBefore, Get(table.Keys(1) + part)),
                         AddUpTo255(gapAfter, Get(table.Keys(1) - count + part)));
    KERNEL_UNROLL(8)
    for (Index bit = 0; bit < 64; bit += 8)
    {
      key = simd::Min(key, Get(table.Keys(word >> bit & 255) - bit + part));
    }
    Put(key, keys + part);
  }
}

/** Works a word of bits at a time, with no branch that depends on single pixels. */
template <typename TReal, RampKind VKind>
KERNEL_INLINE void
FillLinePart(const Ramp ramp, const WordTable<VKind> & table, const RampWriter<TReal, VKind> & write, Run<TReal> run)
{
  using Table = RampTable<TReal, VKind>;
  constexpr Index N = LaneCount<TReal>;
  const auto lane = simd::Iota<TReal>(0);
  const auto leftward = simd::Add(lane, Splat(Table::Key(0)));
  const auto rightward = simd::Sub(Splat(Table::Key(-1) - 1), lane);
  const auto beyond = [&](Index back, Index ahead) KERNEL_ATTR {
    return MinSize(simd::Add(Splat(static_cast<TReal>(back)), leftward),
                   simd::Add(Splat(static_cast<TReal>(ahead)), rightward));
  };
  const auto nextFrom = [&ramp](Index x) {
    const Index found = FirstSetBit(ramp.bits, ramp.start + x, ramp.start + ramp.count) - ramp.start;
    return found < ramp.count ? found : ramp.after;
  };

  Index previous = ramp.before;
  Index next = nextFrom(0);
  if (next == Ramp::None && previous == -Ramp::None)
  {
    for (Index at = 0; at < ramp.count; at += N)
    {
      write(Splat(Infinity<TReal>), run, at);
    }
    return;
  }
  for (Index x = 0; x < ramp.count; x += 64)
  {
    const Index count = std::min<Index>(64, ramp.count - x);
    if (next >= x + count)
    {
      for (Index at = x; at < x + count; at += N)
      {
        write(beyond(at - previous, next - at), run, at);
      }
      continue;
    }
    const Word word = WordAt(ramp.bits, ramp.start + x) & LowBits(count);
    next = nextFrom(x + 64);
    if (VKind != RampKind::BetweenRuns && word == LowBits(count))
    {
      for (Index at = x; at < x + count; at += N)
      {
        write(Splat<TReal>(0), run, at);
      }
      previous = x + count - 1;
      continue;
    }
    std::uint8_t keys[64];
    FindKeys(table, word, x - previous, next - x - count, count, keys);
    for (Index at = 0; at < count; at += N)
    {
      const auto key = simd::GetWidened<TReal>(keys + at);
      write(VKind == RampKind::Tagged ? simd::Mul(key, Splat<TReal>(0.5)) : key, run, x + at);
    }
    previous = x + HighestBit(word);
  }
}

/** Whole lines of up to eight pixels: each is one row of the table. */
template <typename TReal, RampKind VKind>
KERNEL_INLINE void
FillShortLines(const Ramp ramp,
               const RampTable<TReal, VKind> & table,
               const RampWriter<TReal, VKind> & write,
               Run<TReal> run)
{
  const Index length = ramp.shortLines;
  const Index inWord = 64 / length * length;
  const Word line = LowBits(length);
  for (Index x = 0; x < ramp.count; x += inWord)
  {
    Word word = WordAt(ramp.bits, ramp.start + x);
    for (Index at = x; at < std::min(x + inWord, ramp.count); at += length, word >>= length)
    {
      std::memcpy(run.values + at, table.Keys(word & line), LongestShortLine * sizeof(TReal));
    }
  }
  for (Index at = 0; at < ramp.count; at += LaneCount<TReal>)
  {
    write(Get(run.values + at), run, at);
  }
}

template <typename TReal, RampKind VKind>
void
FillRamps(const Ramp * ramps, const AxisCost<TReal> & cost, const Tile<TReal> tile, Tag<TReal> origin)
{
  const RampTable<TReal, VKind> & table = RampTable<TReal, VKind>::Get();
  const WordTable<VKind> & wordTable = WordTable<VKind>::Get();
  const RampWriter<TReal, VKind> write(cost, origin);
  for (Index row = 0; row < tile.rows; ++row)
  {
    if (ramps[row].shortLines > 0)
    {
      FillShortLines(ramps[row], table, write, tile.pixels + row * tile.stride);
    }
    else
    {
      FillLinePart(ramps[row], wordTable, write, tile.pixels + row * tile.stride);
    }
  }
}

template <typename TReal>
void
FillRamps(const Ramp * ramps, const AxisCost<TReal> & cost, const Tile<TReal> & tile, Tag<TReal> origin)
{
  if (cost.GetMetric().norm == Norm::Power || cost.IsUneven())
  {
    scalar::FillRamps(ramps, cost, tile, origin);
  }
  else if (tile.pixels.tags)
  {
    FillRamps<TReal, RampKind::Tagged>(ramps, cost, tile, origin);
  }
  else if (ramps->betweenRuns)
  {
    FillRamps<TReal, RampKind::BetweenRuns>(ramps, cost, tile, origin);
  }
  else
  {
    FillRamps<TReal, RampKind::Plain>(ramps, cost, tile, origin);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
