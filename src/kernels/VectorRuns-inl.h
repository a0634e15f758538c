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

HWY_INLINE Word
Chosen(const Masking & masking, Index at)
{
  return WordAt(masking.bits, masking.start + at) ^ (masking.when ? 0 : ~Word{ 0 });
}

template <typename TReal>
HWY_INLINE Vector<TReal>
Masked(MaskAction action, Word chosen, Vector<TReal> values)
{
  const auto zero = Splat<TReal>(0);
  return hn::IfThenElse(MaskOf<TReal>(chosen), action == MaskAction::Zero ? zero : hn::Sub(zero, values), values);
}

template <typename TReal>
void
ApplyMask(const Masking & masking, TReal * values, Index count)
{
  const Masking local = masking;
  for (Index done = 0; done < count; done += 64)
  {
    const Word chosen = Chosen(local, done);
    for (Index at = done; chosen != 0 && at < std::min(done + 64, count); at += LaneCount<TReal>)
    {
      Put(Masked<TReal>(local.action, chosen >> (at - done), Get(values + at)), values + at);
    }
  }
}

/** Stores convert(values in the wider type, position in the transfer's image) for every vector. */
template <typename TFrom, typename TTo, typename TConvert>
HWY_INLINE void
MoveRows(const Transfer<TFrom, TTo> transfer, TConvert && convert)
{
  using Real = std::common_type_t<TFrom, TTo>;
  constexpr Index N = LaneCount<Real>;
  const auto get = [](const TFrom * from) HWY_ATTR {
    const auto values = hn::LoadU(hn::Rebind<TFrom, Lanes<Real>>(), from);
    if constexpr (sizeof(TFrom) < sizeof(Real))
    {
      return hn::PromoteTo(Lanes<Real>(), values);
    }
    else
    {
      return values;
    }
  };
  const auto put = [](Vector<Real> values, TTo * to) HWY_ATTR {
    const hn::Rebind<TTo, Lanes<Real>> lanes;
    if constexpr (sizeof(TTo) < sizeof(Real))
    {
      hn::StoreU(hn::DemoteTo(lanes, values), lanes, to);
    }
    else
    {
      hn::StoreU(values, lanes, to);
    }
  };
  const Index count = transfer.count;
  for (Index row = 0; row < transfer.rows; ++row)
  {
    const TFrom * from = transfer.from + row * transfer.fromStep;
    TTo * to = transfer.to + row * transfer.toStep;
    const Index position = row * transfer.toStep;
    if (count < N)
    {
      TFrom few[N] = {};
      TTo results[N];
      std::copy_n(from, count, few);
      put(convert(get(few), position), results);
      std::copy_n(results, count, to);
      continue;
    }
    // The last vector overlaps the one before, so it is read before that is written.
    const auto last = get(from + count - N);
    const auto prefetch = [ahead = Offset(transfer.ahead, row * transfer.aheadStep)](Index at) {
      PrefetchLine(Offset(ahead, at * Index{ sizeof(Real) }));
    };
    for (Index at = 0; at < count - N; at += N)
    {
      prefetch(at);
      put(convert(get(from + at), position + at), to + at);
    }
    prefetch(count - N);
    prefetch(count - 1);
    put(convert(last, position + count - N), to + count - N);
  }
}

template <typename TFrom, typename TTo = TFrom>
void
Copy(const Transfer<TFrom, TTo> & transfer)
{
  MoveRows(transfer, [](auto values, Index) HWY_ATTR { return values; });
}

template <typename TFrom, typename TReal = TFrom>
void
Finish(const Transfer<TFrom, TReal> & transfer, Conversion conversion, TReal cap, const Masking * signs)
{
  const Masking local = signs ? *signs : Masking{};
  MoveRows(transfer, [=](Vector<TReal> values, Index position) HWY_ATTR {
    if (conversion != Conversion::None)
    {
      values = conversion == Conversion::Root ? hn::Sqrt(values) : hn::Mul(values, values);
    }
    values = hn::Min(values, Splat(cap));
    return signs ? Masked<TReal>(local.action, Chosen(local, position), values) : values;
  });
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
