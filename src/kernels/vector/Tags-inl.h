// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Turns tags into ranks and indices.

HWY_BEFORE_NAMESPACE();
namespace distancetransform::HWY_NAMESPACE
{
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
  constexpr Index N = LaneCount<std::int32_t>;
  for (Index done = 0; done < count; done += N)
  {
    // The last vector overlaps the one before.
    const Index at = std::max<Index>(0, std::min(done, count - N));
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
