// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Moves, masks and finishes runs of values.

namespace distancetransform::KERNEL_NAMESPACE
{
KERNEL_INLINE Word
Chosen(const Masking & masking, Index at)
{
  return WordAt(masking.bits, masking.start + at) ^ (masking.when ? 0 : ~Word{ 0 });
}

template <typename TReal>
KERNEL_INLINE Vector<TReal>
Masked(MaskAction action, Word chosen, Vector<TReal> values)
{
  const auto zero = Splat<TReal>(0);
  return simd::Select(simd::MaskOf<TReal>(chosen), action == MaskAction::Zero ? zero : simd::Sub(zero, values), values);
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

template <typename TReal, typename TFrom>
KERNEL_INLINE Vector<TReal>
GetAs(const TFrom * from)
{
  if constexpr (sizeof(TFrom) < sizeof(TReal))
  {
    return simd::GetWidened<TReal>(from);
  }
  else
  {
    return Get(from);
  }
}

template <typename TVector, typename TTo>
KERNEL_INLINE void
PutAs(TVector values, TTo * to)
{
  if constexpr (sizeof(TTo) < sizeof(simd::LaneOf<TVector>))
  {
    simd::PutNarrowed(values, to);
  }
  else
  {
    Put(values, to);
  }
}

/** Stores convert(values in the wider type, position in the transfer's image) for every vector. */
template <typename TFrom, typename TTo, typename TConvert>
KERNEL_INLINE void
MoveRows(const Transfer<TFrom, TTo> transfer, TConvert && convert)
{
  using Real = std::common_type_t<TFrom, TTo>;
  constexpr Index N = LaneCount<Real>;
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
      PutAs(convert(GetAs<Real>(few), position), results);
      std::copy_n(results, count, to);
      continue;
    }
    // The last vector overlaps the one before, so it is read before that is written.
    const auto last = GetAs<Real>(from + count - N);
    const auto prefetch = [ahead = Offset(transfer.ahead, row * transfer.aheadStep)](Index at) {
      PrefetchLine(Offset(ahead, at * Index{ sizeof(Real) }));
    };
    for (Index at = 0; at < count - N; at += N)
    {
      prefetch(at);
      PutAs(convert(GetAs<Real>(from + at), position + at), to + at);
    }
    prefetch(count - N);
    prefetch(count - 1);
    PutAs(convert(last, position + count - N), to + count - N);
  }
}

template <typename TFrom, typename TTo = TFrom>
void
Copy(const Transfer<TFrom, TTo> & transfer)
{
  MoveRows(transfer, [](auto values, Index) KERNEL_ATTR { return values; });
}

template <typename TFrom, typename TReal = TFrom>
void
Finish(const Transfer<TFrom, TReal> & transfer, Conversion conversion, TReal cap, const Masking * signs)
{
  const Masking local = signs ? *signs : Masking{};
  MoveRows(transfer, [=](Vector<TReal> values, Index position) KERNEL_ATTR {
    if (conversion != Conversion::None)
    {
      values = conversion == Conversion::Root ? simd::Sqrt(values) : simd::Mul(values, values);
    }
    values = simd::Min(values, Splat(cap));
    return signs ? Masked<TReal>(local.action, Chosen(local, position), values) : values;
  });
}
} // namespace distancetransform::KERNEL_NAMESPACE
