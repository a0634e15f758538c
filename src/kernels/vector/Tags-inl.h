// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Turns tags into ranks and indices.

namespace distancetransform::KERNEL_NAMESPACE
{
/** Sums costOf(field, tags) over the fields, one at a time, so that what it needs stays in registers. */
template <typename TRank, typename TCostOf>
KERNEL_INLINE void
SumCosts(const TagField * fields, std::size_t fieldCount, Run<TRank> run, Index count, TCostOf && costOf)
{
  for (Index at = 0; fieldCount == 0 && at < count; at += LaneCount<TRank>)
  {
    Put(simd::KeepIf(simd::Eq(Get(run.tags + at), Splat<Tag<TRank>>(0)), Splat(Infinity<TRank>)), run.values + at);
  }
  for (std::size_t number = 0; number < fieldCount; ++number)
  {
    const TagField field = fields[number];
    for (Index at = 0; at < count; at += LaneCount<TRank>)
    {
      const auto tags = Get(run.tags + at);
      auto sum = costOf(field, tags);
      sum = number > 0 ? simd::Add(Get(run.values + at), sum) : sum;
      Put(simd::Select(simd::Eq(tags, Splat<Tag<TRank>>(0)), Splat(Infinity<TRank>), sum), run.values + at);
    }
  }
}

template <typename TVector>
KERNEL_INLINE TVector
WeighedSquares(TVector offsets, const TagField & field)
{
  using Lane = simd::LaneOf<TVector>;
  auto weight = Splat(static_cast<Lane>(field.weight));
  if (field.weightAhead != field.weight)
  {
    weight = simd::Select(simd::Gt(offsets, Splat<Lane>(0)), Splat(static_cast<Lane>(field.weightAhead)), weight);
  }
  return simd::Mul(simd::Mul(offsets, offsets), weight);
}

inline void
Rank(const TagField * fields, std::size_t fieldCount, Run<double> run, Index count)
{
  SumCosts(fields, fieldCount, run, count, [=](const TagField & field, Vector<std::uint64_t> tags) KERNEL_ATTR {
    return WeighedSquares(OffsetsOf(tags, field), field);
  });
}

inline void
Rank(const TagField * fields, std::size_t fieldCount, Run<std::int32_t> run, Index count)
{
  SumCosts(fields, fieldCount, run, count, [=](const TagField & field, Vector<std::uint32_t> tags) KERNEL_ATTR {
    if (field.costs != nullptr)
    {
      return Splat<std::int32_t>(0);
    }
    const auto biased =
      simd::And(simd::ShiftRight(tags, static_cast<int>(field.shift)), Splat(static_cast<std::uint32_t>(field.mask)));
    return WeighedSquares(simd::Sub(simd::BitCast<std::int32_t>(biased), Splat(static_cast<std::int32_t>(field.bias))),
                          field);
  });
  for (const TagField * field = fields; field < fields + fieldCount; ++field)
  {
    if (field->costs != nullptr)
    {
      scalar::AddTabledCosts(*field, run, count);
    }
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

/** With VTerms known, the terms stay in registers; 0 stands for any count. */
template <std::size_t VTerms>
KERNEL_INLINE void
DecodeTerms(const Decoding & decoding, const std::uint32_t * tags, Index count, std::int32_t * results)
{
  const auto narrow = [](Index value) { return static_cast<std::int32_t>(value); };
  const auto step = Splat(narrow(decoding.step));
  const auto none = Splat(narrow(decoding.none));
  const auto base = simd::Add(Splat(narrow(decoding.base)), simd::Mul(simd::Iota<std::int32_t>(0), step));
  Decoding::Term held[VTerms + 1];
  std::copy_n(decoding.terms, VTerms, held);
  const Decoding::Term * const terms = VTerms > 0 ? held : decoding.terms;
  const std::size_t termCount = VTerms > 0 ? VTerms : decoding.termCount;
  constexpr Index N = LaneCount<std::int32_t>;
  const auto decode = [&](Index at, Vector<std::int32_t> sum) KERNEL_ATTR {
    const auto own = Get(tags + at);
    for (std::size_t term = 0; term < termCount; ++term)
    {
      const auto field = simd::And(simd::ShiftRight(own, static_cast<int>(terms[term].shift)),
                                   Splat(static_cast<std::uint32_t>(terms[term].mask)));
      sum = simd::Add(sum, simd::Mul(simd::BitCast<std::int32_t>(field), Splat(narrow(terms[term].factor))));
    }
    Put(simd::Select(simd::Eq(own, Splat<std::uint32_t>(0)), none, sum), results + at);
  };
  const auto stride = simd::Mul(Splat(narrow(N)), step);
  auto next = base;
  for (Index at = 0; at < count - N; at += N, next = simd::Add(next, stride))
  {
    decode(at, next);
  }
  // The last vector overlaps the one before.
  const Index last = std::max<Index>(0, count - N);
  decode(last, simd::Add(base, simd::Mul(Splat(narrow(last)), step)));
}

inline void
Decode(const Decoding & decoding, const std::uint32_t * tags, Index count, std::int32_t * results)
{
  switch (decoding.termCount)
  {
    case 1:
      return DecodeTerms<1>(decoding, tags, count, results);
    case 2:
      return DecodeTerms<2>(decoding, tags, count, results);
    case 3:
      return DecodeTerms<3>(decoding, tags, count, results);
    default:
      return DecodeTerms<0>(decoding, tags, count, results);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
