// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The vector kernels that work along a run of pixels. Vector.cxx includes this once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace distancetransform::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
using Lanes = hn::CappedTag<T, 64 / sizeof(T)>;

template <typename T>
using Vector = hn::Vec<Lanes<T>>;

template <typename T>
constexpr Index LaneCount = hn::MaxLanes(Lanes<T>());

template <typename T>
HWY_INLINE Vector<T>
Splat(T value)
{
  return hn::Set(Lanes<T>(), value);
}

template <typename T>
HWY_INLINE Vector<T>
Get(const T * from)
{
  return hn::LoadU(Lanes<T>(), from);
}

template <typename T>
HWY_INLINE void
Put(Vector<T> vector, T * to)
{
  hn::StoreU(vector, Lanes<T>(), to);
}

template <typename T>
HWY_INLINE auto
MaskOf(Word bits)
{
  const std::uint8_t bytes[8] = { static_cast<std::uint8_t>(bits), static_cast<std::uint8_t>(bits >> 8) };
  return hn::LoadMaskBits(Lanes<T>(), bytes);
}

template <typename TPixel, bool VReal>
HWY_INLINE Vector<TPixel>
GetKeys(const std::byte * pixels, Index at)
{
  const auto bits = Get(reinterpret_cast<const TPixel *>(pixels) + at);
  if constexpr (VReal)
  {
    using Unsigned = std::make_unsigned_t<TPixel>;
    const auto nan = Splat<TPixel>(MagnitudeMask<Unsigned>);
    const auto magnitude = hn::And(bits, nan);
    return hn::IfThenElse(hn::Gt(magnitude, Splat<TPixel>(InfinityBits<Unsigned>)),
                          nan,
                          hn::IfThenZeroElse(hn::Eq(magnitude, Splat<TPixel>(0)), bits));
  }
  return bits;
}

template <typename TPixel, bool VReal>
bool
CompareWords(const Comparison comparison)
{
  const Lanes<TPixel> lanes;
  const auto key = Splat(static_cast<TPixel>(comparison.key));
  auto largest = Splat<TPixel>(0);
  for (Index word = 0; word * 64 < comparison.count; ++word)
  {
    // The last word overlaps the one before, to end where the pixels do.
    const Index done = std::min(word * 64, comparison.count - 64);
    Word equal = 0;
    for (Index lane = 0; lane < 64; lane += LaneCount<TPixel>)
    {
      const auto keys = GetKeys<TPixel, VReal>(comparison.pixels, done + lane);
      const auto others = comparison.others ? GetKeys<TPixel, VReal>(comparison.others, done + lane) : key;
      Word bits = 0;
      hn::StoreMaskBits(lanes, hn::Eq(keys, others), reinterpret_cast<std::uint8_t *>(&bits));
      equal |= bits << lane;
      if constexpr (VReal)
      {
        largest = hn::Max(largest, keys);
      }
    }
    comparison.differs[word] = ~equal >> (word * 64 - done);
  }
  return !hn::AllFalse(lanes, hn::Eq(largest, Splat(std::numeric_limits<TPixel>::max())));
}

template <typename TPixel>
bool
CompareWords(const Comparison & comparison)
{
  return IsReal(comparison.type) ? CompareWords<TPixel, true>(comparison) : CompareWords<TPixel, false>(comparison);
}

inline bool
Compare(const Comparison & comparison)
{
  if (comparison.count < 64)
  {
    return scalar::Compare(comparison);
  }
  switch (SizeOf(comparison.type))
  {
    case 1:
      return CompareWords<std::int8_t, false>(comparison);
    case 2:
      return CompareWords<std::int16_t>(comparison);
    case 4:
      return CompareWords<std::int32_t>(comparison);
    default:
      return CompareWords<std::int64_t>(comparison);
  }
}

/** AxisCost for whole vectors of step counts, which are at least 1 where the metric has an inset. */
template <typename TReal>
class VectorCost
{
public:
  explicit VectorCost(const AxisCost<TReal> & cost)
    : m_Weight(Splat(static_cast<TReal>(cost.Weight())))
    , m_Inset(Splat(static_cast<TReal>(cost.GetMetric().inset)))
    , m_Squares(cost.GetMetric().norm == Norm::Square)
  {}

  HWY_INLINE Vector<TReal>
  operator()(Vector<TReal> steps) const
  {
    const auto length = hn::Sub(steps, m_Inset);
    return hn::Mul(m_Squares ? hn::Mul(length, length) : length, m_Weight);
  }

private:
  Vector<TReal> m_Weight;
  Vector<TReal> m_Inset;
  bool m_Squares;
};

/** In each lane, the least of it and all lanes before it (VDirection -1) or after it (VDirection 1). */
template <typename TReal, int VDirection>
class RunningMinimum
{
public:
  RunningMinimum()
  {
    const Lanes<Signed> integers;
    for (int round = 0; round < Rounds; ++round)
    {
      const auto source = hn::Iota(integers, VDirection * (1 << round));
      m_Sources[round] = hn::IndicesFromVec(
        Lanes<TReal>(), hn::Min(hn::Max(source, hn::Zero(integers)), Splat<Signed>(LaneCount<TReal> - 1)));
    }
  }

  HWY_INLINE Vector<TReal>
  operator()(Vector<TReal> values) const
  {
    for (int round = 0; round < Rounds; ++round)
    {
      values = hn::Min(values, hn::TableLookupLanes(values, m_Sources[round]));
    }
    return values;
  }

private:
  using Signed = hwy::MakeSigned<TReal>;
  static constexpr int Rounds = hwy::CeilLog2(LaneCount<TReal>);

  decltype(hn::IndicesFromVec(Lanes<TReal>(), Vector<Signed>())) m_Sources[Rounds];
};

/** Writes the nearer of the targets to the left and to the right. */
template <typename TReal, bool VTags>
HWY_INLINE void
PutNearer(Vector<TReal> left,
          Vector<TReal> right,
          const VectorCost<TReal> & cost,
          Run<TReal> run,
          Index at,
          Tag<TReal> origin)
{
  Put(cost(hn::Min(left, right)), run.values + at);
  if constexpr (VTags)
  {
    const auto offset =
      hn::ConvertTo(Lanes<hwy::MakeSigned<TReal>>(), hn::IfThenElse(hn::Le(left, right), hn::Neg(left), right));
    Put(hn::Add(Splat(origin), hn::BitCast(Lanes<Tag<TReal>>(), offset)), run.tags + at);
  }
}

/** Works a word of bits at a time, with no branch that depends on single pixels. */
template <typename TReal, bool VTags, Index VBetween>
void
FillRamp(const Ramp ramp, const AxisCost<TReal> & axisCost, Run<TReal> run, Tag<TReal> origin)
{
  constexpr Index N = LaneCount<TReal>;
  const VectorCost<TReal> cost(axisCost);
  const RunningMinimum<TReal, -1> fromLeft;
  const RunningMinimum<TReal, 1> fromRight;
  const auto lane = hn::Iota(Lanes<TReal>(), 0);
  const auto steps = [](Index count) { return count < Ramp::None / 2 ? static_cast<TReal>(count) : Infinity<TReal>; };

  // Seen from the left, a run's start bit lies one pixel past its target; `next` is the target plus VBetween.
  Index previous = ramp.before;
  Index next = -1;
  for (Index x = 0; x < ramp.count; x += 64)
  {
    const Index count = std::min<Index>(64, ramp.count - x);
    const Word leftBits = WordAt(ramp.bits, ramp.start + x) & LowBits(count);
    const Word rightBits = VBetween ? WordAt(ramp.bits, ramp.start + x + 1) & LowBits(ramp.count - x - 1) : leftBits;
    if (next < x + 64 + VBetween)
    {
      next = FirstSetBit(ramp.bits, ramp.start + x + 64 + VBetween, ramp.start + ramp.count) - ramp.start;
      next = next < ramp.count ? next : ramp.after;
    }
    if ((leftBits | rightBits) == 0)
    {
      auto left = hn::Add(Splat(steps(x - previous + VBetween)), lane);
      for (Index at = x; at < x + count; at += N)
      {
        PutNearer<TReal, VTags>(hn::Add(left, Splat(static_cast<TReal>(at - x))),
                                hn::Sub(Splat(steps(next - at)), lane),
                                cost,
                                run,
                                at,
                                origin);
      }
    }
    else if (VBetween == 0 && leftBits == LowBits(count))
    {
      for (Index at = x; at < x + count; at += N)
      {
        PutNearer<TReal, VTags>(Splat<TReal>(0), Splat<TReal>(0), cost, run, at, origin);
      }
    }
    else
    {
      for (Index bit = 0; bit < count; bit += N)
      {
        const Word earlier = leftBits & LowBits(bit);
        const Word later = rightBits >> bit >> N;
        const Index back = earlier != 0 ? bit - HighestBit(earlier) : x + bit - previous;
        const Index ahead = later != 0 ? N + LowestBit(later) + VBetween : next - x - bit;
        const auto between = Splat<TReal>(VBetween);
        const auto left = fromLeft(
          hn::IfThenElse(MaskOf<TReal>(leftBits >> bit), hn::Sub(between, lane), Splat(steps(back + VBetween))));
        const auto right =
          fromRight(hn::IfThenElse(MaskOf<TReal>(rightBits >> bit), hn::Add(between, lane), Splat(steps(ahead))));
        PutNearer<TReal, VTags>(hn::Add(left, lane), hn::Sub(right, lane), cost, run, x + bit, origin);
      }
    }
    previous = leftBits != 0 ? x + HighestBit(leftBits) : previous;
  }
}

/** Lines of a few pixels, many to a vector: tries each offset, from the farthest in, where it stays on the line. */
template <typename TReal, bool VTags>
void
FillShortLines(const Ramp ramp, const AxisCost<TReal> & axisCost, Run<TReal> run, Tag<TReal> origin)
{
  constexpr Index N = LaneCount<TReal>;
  const VectorCost<TReal> cost(axisCost);
  const Index length = ramp.shortLines;
  const Index between = ramp.betweenRuns ? 1 : 0;
  Word lineStarts = 0;
  for (Index bit = 0; bit < 64; bit += length)
  {
    lineStarts |= Word{ 1 } << bit;
  }
  // Each step takes whole lines from one word, so that shifting it moves along them.
  const Index pixels = 64 / length * length;
  for (Index x = 0; x < ramp.count; x += pixels)
  {
    const Word bits = WordAt(ramp.bits, ramp.start + x);
    for (Index bit = 0; bit < std::min(pixels, ramp.count - x); bit += N)
    {
      auto left = Splat(Infinity<TReal>);
      auto right = left;
      for (Index steps = length - 1; steps >= between; --steps)
      {
        const Word room = lineStarts * LowBits(length - steps);
        const auto distance = Splat(static_cast<TReal>(steps));
        left = hn::IfThenElse(MaskOf<TReal>((bits << (steps - between) & room << steps) >> bit), distance, left);
        right = hn::IfThenElse(MaskOf<TReal>((bits >> steps & room) >> bit), distance, right);
      }
      PutNearer<TReal, VTags>(left, right, cost, run, x + bit, origin);
    }
  }
}

template <typename TReal>
void
FillRamp(const Ramp & ramp, const AxisCost<TReal> & cost, Run<TReal> run, Tag<TReal> origin)
{
  if (cost.GetMetric().norm == Norm::Power)
  {
    scalar::FillRamp(ramp, cost, run, origin);
  }
  else if (ramp.shortLines > 0)
  {
    (run.tags ? FillShortLines<TReal, true> : FillShortLines<TReal, false>)(ramp, cost, run, origin);
  }
  else if (run.tags)
  {
    FillRamp<TReal, true, 0>(ramp, cost, run, origin);
  }
  else if (ramp.betweenRuns)
  {
    FillRamp<TReal, false, 1>(ramp, cost, run, origin);
  }
  else
  {
    FillRamp<TReal, false, 0>(ramp, cost, run, origin);
  }
}

template <typename TReal>
HWY_INLINE Vector<TReal>
Masked(const Masking & masking, Index at, Vector<TReal> values)
{
  const Word word = WordAt(masking.bits, masking.start + at);
  const auto zero = Splat<TReal>(0);
  return hn::IfThenElse(MaskOf<TReal>(masking.when ? word : ~word),
                        masking.action == MaskAction::Zero ? zero : hn::Sub(zero, values),
                        values);
}

template <typename TReal>
void
ApplyMask(const Masking & masking, TReal * values, Index count)
{
  const Masking local = masking;
  for (Index at = 0; at < count; at += LaneCount<TReal>)
  {
    Put(Masked<TReal>(local, at, Get(values + at)), values + at);
  }
}

template <typename TReal>
void
Finish(TReal * values, Index count, Conversion conversion, TReal cap, const Masking * signs, TReal * results)
{
  constexpr Index N = LaneCount<TReal>;
  const Masking local = signs ? *signs : Masking{};
  for (Index at = 0; at < count; at += N)
  {
    auto vector = Get(values + at);
    if (conversion != Conversion::None)
    {
      vector = conversion == Conversion::Root ? hn::Sqrt(vector) : hn::Mul(vector, vector);
    }
    vector = hn::Min(vector, Splat(cap));
    if (signs)
    {
      vector = Masked<TReal>(local, at, vector);
    }
    if (at + N <= count)
    {
      Put(vector, results + at);
    }
    else
    {
      TReal tail[N];
      Put(vector, tail);
      hn::SafeCopyN(count - at, Lanes<TReal>(), tail, results + at);
    }
  }
}

template <typename TReal>
void
Rank(const TagField * fields, std::size_t fieldCount, Run<TReal> run, Index count)
{
  const Lanes<TReal> lanes;
  // Adding the bits of a small integer to those of this power of two converts it, on every instruction set.
  constexpr auto magic = static_cast<TReal>(Tag<TReal>{ 1 } << (std::numeric_limits<TReal>::digits - 1));
  for (Index at = 0; at < count; at += LaneCount<TReal>)
  {
    const auto tags = Get(run.tags + at);
    auto sum = hn::IfThenElseZero(hn::RebindMask(lanes, hn::Eq(tags, Splat<Tag<TReal>>(0))), Splat(Infinity<TReal>));
    for (const TagField * field = fields; field < fields + fieldCount; ++field)
    {
      const auto biased =
        hn::And(hn::ShiftRightSame(tags, static_cast<int>(field->shift)), Splat(static_cast<Tag<TReal>>(field->mask)));
      const auto offset =
        hn::Sub(hn::Or(hn::BitCast(lanes, biased), Splat(magic)), Splat(magic + static_cast<TReal>(field->bias)));
      sum = hn::Add(sum, hn::Mul(hn::Mul(offset, offset), Splat(static_cast<TReal>(field->weight))));
    }
    Put(sum, run.values + at);
  }
}

template <typename TReal>
void
Untag(Run<TReal> run, Index count, TReal limit)
{
  for (Index at = 0; at < count; at += LaneCount<TReal>)
  {
    const auto within = hn::RebindMask(Lanes<Tag<TReal>>(), hn::Le(Get(run.values + at), Splat(limit)));
    Put(hn::IfThenElseZero(within, Get(run.tags + at)), run.tags + at);
  }
}

inline void
Decode(const Decoding & decoding, const std::uint32_t * tags, Index count, std::int32_t * results)
{
  const Lanes<std::int32_t> lanes;
  const auto narrow = [](Index value) { return static_cast<std::int32_t>(value); };
  const auto step = Splat(narrow(decoding.step));
  const auto none = Splat(narrow(decoding.none));
  const auto base = hn::Add(Splat(narrow(decoding.base)), hn::Mul(hn::Iota(lanes, 0), step));
  const Decoding::Term * const first = decoding.terms;
  const Decoding::Term * const end = first + decoding.termCount;
  for (Index at = 0; at < count; at += LaneCount<std::int32_t>)
  {
    const auto own = Get(tags + at);
    auto sum = hn::Add(base, hn::Mul(Splat(narrow(at)), step));
    for (const Decoding::Term * term = first; term < end; ++term)
    {
      const auto field =
        hn::And(hn::ShiftRightSame(own, static_cast<int>(term->shift)), Splat(static_cast<std::uint32_t>(term->mask)));
      sum = hn::Add(sum, hn::Mul(hn::BitCast(lanes, field), Splat(narrow(term->factor))));
    }
    Put(hn::IfThenElse(hn::Eq(hn::BitCast(lanes, own), hn::Zero(lanes)), none, sum), results + at);
  }
}
} // namespace distancetransform::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
