// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Turns tags into ranks and indices.

namespace distancetransform::KERNEL_NAMESPACE
{
template <typename TReal>
void
Rank(const TagField * fields, std::size_t fieldCount, Run<TReal> run, Index count)
{
  // Adding the bits of a small integer to those of this power of two converts it, on every instruction set.
  constexpr auto magic = static_cast<TReal>(Tag<TReal>{ 1 } << (std::numeric_limits<TReal>::digits - 1));
  for (Index at = 0; at < count; at += LaneCount<TReal>)
  {
    const auto tags = Get(run.tags + at);
    auto sum = simd::KeepIf(simd::Eq(tags, Splat<Tag<TReal>>(0)), Splat(Infinity<TReal>));
    for (const TagField * field = fields; field < fields + fieldCount; ++field)
    {
      const auto biased =
        simd::And(simd::ShiftRight(tags, static_cast<int>(field->shift)), Splat(static_cast<Tag<TReal>>(field->mask)));
      const auto offset = simd::Sub(simd::BitCast<TReal>(simd::Add(biased, simd::BitCast<Tag<TReal>>(Splat(magic)))),
                                    Splat(magic + static_cast<TReal>(field->bias)));
      auto weight = Splat(static_cast<TReal>(field->weight));
      if (field->weightAhead != field->weight)
      {
        weight = simd::Select(simd::Gt(offset, Splat<TReal>(0)), Splat(static_cast<TReal>(field->weightAhead)), weight);
      }
      sum = simd::Add(sum, simd::Mul(simd::Mul(offset, offset), weight));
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
    const auto within = simd::Le(Get(run.values + at), Splat(limit));
    Put(simd::KeepIf(within, Get(run.tags + at)), run.tags + at);
  }
}

template <typename TReal>
void
PackTags(Run<TReal> run, Index count, TReal limit, std::uint32_t * tags)
{
  constexpr Index N = LaneCount<std::uint32_t>;
  if (count < N)
  {
    scalar::PackTags(run, count, limit, tags);
    return;
  }
  const auto kept = [=](Index at) KERNEL_ATTR {
    return simd::BitCast<std::uint32_t>(simd::KeepIf(simd::Le(Get(run.values + at), Splat(limit)), Get(run.tags + at)));
  };
  for (Index done = 0; done < count; done += N)
  {
    // The last vector overlaps the one before.
    const Index at = std::min(done, count - N);
    Put(sizeof(TReal) == 4 ? kept(at) : simd::Evens(kept(at), kept(at + N / 2)), tags + at);
  }
}

inline void
Decode(const Decoding & decoding, const std::uint32_t * tags, Index count, std::int32_t * results)
{
  const auto narrow = [](Index value) { return static_cast<std::int32_t>(value); };
  const auto step = Splat(narrow(decoding.step));
  const auto none = Splat(narrow(decoding.none));
  const auto base = simd::Add(Splat(narrow(decoding.base)), simd::Mul(simd::Iota<std::int32_t>(0), step));
  const Decoding::Term * const first = decoding.terms;
  const Decoding::Term * const end = first + decoding.termCount;
  constexpr Index N = LaneCount<std::int32_t>;
  for (Index done = 0; done < count; done += N)
  {
    // The last vector overlaps the one before.
    const Index at = std::max<Index>(0, std::min(done, count - N));
    const auto own = Get(tags + at);
    auto sum = simd::Add(base, simd::Mul(Splat(narrow(at)), step));
    for (const Decoding::Term * term = first; term < end; ++term)
    {
      const auto field =
        simd::And(simd::ShiftRight(own, static_cast<int>(term->shift)), Splat(static_cast<std::uint32_t>(term->mask)));
      sum = simd::Add(sum, simd::Mul(simd::BitCast<std::int32_t>(field), Splat(narrow(term->factor))));
    }
    Put(simd::Select(simd::Eq(own, Splat<std::uint32_t>(0)), none, sum), results + at);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
