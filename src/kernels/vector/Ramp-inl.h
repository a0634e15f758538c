// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The pass along the first axis, from bits.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Turns the keys of a RampTable into values and tags. With given costs, the values are only their steps. */
template <typename TValue, RampKind VKind>
class RampWriter
{
public:
  using Key = RealLike<TValue>;

  RampWriter(const AxisCost<TValue> & cost, Tag<TValue> origin)
    : m_Cost(cost)
    , m_Origin(Splat(origin))
    , m_NoSite(Splat(static_cast<Key>(cost.Length() + 1)))
    , m_HasGivenCosts(cost.GivenCosts() != nullptr)
  {}

  KERNEL_INLINE void
  operator()(Vector<Key> keys, Run<TValue> run, Index at) const
  {
    if constexpr (VKind == RampKind::Tagged)
    {
      keys = std::is_integral_v<TValue> ? MinSize(keys, m_NoSite) : keys;
      const auto steps = simd::Floor(keys);
      const auto offset = simd::ToIntegers(simd::Select(simd::Eq(steps, keys), simd::Neg(steps), steps));
      Put(simd::Add(m_Origin, simd::BitCast<Tag<TValue>>(offset)), run.tags + at);
      keys = steps;
    }
    if constexpr (std::is_integral_v<TValue>)
    {
      const auto steps = simd::ToIntegers(keys);
      const auto costs = simd::Select(simd::Eq(keys, m_NoSite), Splat(Infinity<TValue>), m_Cost(steps));
      Put(m_HasGivenCosts ? steps : costs, run.values + at);
    }
    else
    {
      Put(m_Cost(keys), run.values + at);
    }
  }

private:
  VectorCost<TValue> m_Cost;
  Vector<Tag<TValue>> m_Origin;
  Vector<Key> m_NoSite;
  bool m_HasGivenCosts;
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
template <typename TValue, RampKind VKind>
KERNEL_INLINE void
FillLinePart(const Ramp ramp, const WordTable<VKind> & table, const RampWriter<TValue, VKind> & write, Run<TValue> run)
{
  using TReal = RealLike<TValue>;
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
template <typename TValue, RampKind VKind>
KERNEL_INLINE void
FillShortLines(const Ramp ramp,
               const RampTable<RealLike<TValue>, VKind> & table,
               const RampWriter<TValue, VKind> & write,
               Run<TValue> run)
{
  const Index length = ramp.shortLines;
  const Index inWord = 64 / length * length;
  const Word line = LowBits(length);
  for (Index x = 0; x < ramp.count; x += inWord)
  {
    Word word = WordAt(ramp.bits, ramp.start + x);
    for (Index at = x; at < std::min(x + inWord, ramp.count); at += length, word >>= length)
    {
      std::memcpy(run.values + at, table.Keys(word & line), LongestShortLine * sizeof(TValue));
    }
  }
  for (Index at = 0; at < ramp.count; at += LaneCount<TValue>)
  {
    write(simd::BitCast<RealLike<TValue>>(Get(run.values + at)), run, at);
  }
}

template <typename TReal, RampKind VKind>
void
FillRamps(const Ramp * ramps, const AxisCost<TReal> & cost, const Tile<TReal> tile, Tag<TReal> origin)
{
  const auto & table = RampTable<RealLike<TReal>, VKind>::Get();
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
    if constexpr (std::is_integral_v<TReal>)
    {
      TReal * values = tile.pixels.values + row * tile.stride;
      if (const std::int32_t * costs = cost.GivenCosts())
      {
        std::transform(values, values + ramps[row].count, values, [costs](TReal steps) { return costs[steps]; });
      }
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
  else if (!std::is_same_v<TReal, float> && tile.pixels.tags)
  {
    FillRamps<TReal, RampKind::Tagged>(ramps, cost, tile, origin);
  }
  else if constexpr (std::is_floating_point_v<TReal>)
  {
    ramps->betweenRuns ? FillRamps<TReal, RampKind::BetweenRuns>(ramps, cost, tile, origin)
                       : FillRamps<TReal, RampKind::Plain>(ramps, cost, tile, origin);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
