// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/Scalar.h"

namespace distancetransform::scalar
{
bool
Compare(const Comparison & comparison)
{
  return WithWord(SizeOf(comparison.type), [&](auto zero) {
    using Pixel = decltype(zero);
    const bool real = IsReal(comparison.type);
    const auto keyAt = [real](const std::byte * pixels, Index at) {
      const auto bits = LoadUnaligned<Pixel>(pixels + at * Index{ sizeof(Pixel) });
      return real ? RealKey(bits) : bits;
    };
    bool anyNaN = false;
    for (Index done = 0; done < comparison.count; done += 64)
    {
      Word differs = 0;
      for (Index bit = 0; bit < std::min<Index>(64, comparison.count - done); ++bit)
      {
        const Pixel key = keyAt(comparison.pixels, done + bit);
        anyNaN |= key == MagnitudeMask<Pixel>;
        differs |= Word{ key != (comparison.others ? keyAt(comparison.others, done + bit) : comparison.key) } << bit;
      }
      comparison.differs[done / 64] = differs;
    }
    return real && anyNaN;
  });
}

namespace
{
template <typename TReal>
void
FillLine(const Ramp & ramp, const AxisCost<TReal> & cost, Run<TReal> run, Tag<TReal> origin)
{
  const Index between = ramp.betweenRuns ? 1 : 0;
  Index left = ramp.before;
  for (Index x = 0; x < ramp.count;)
  {
    const Index found = FirstSetBit(ramp.bits, ramp.start + x + between, ramp.start + ramp.count) - ramp.start;
    const Index right = found < ramp.count ? found : ramp.after;
    if (ramp.betweenRuns && (WordAt(ramp.bits, ramp.start + x) & 1) != 0)
    {
      left = x;
    }
    for (const Index end = std::min(right + 1 - between, ramp.count); x < end; ++x)
    {
      const Index offset = x - left + between <= right - x ? left - x - between : right - x;
      const bool reached = std::abs(offset) < Ramp::None / 2;
      run.values[x] = reached ? static_cast<TReal>(cost(std::abs(offset))) : Infinity<TReal>;
      if (run.tags)
      {
        run.tags[x] = origin + static_cast<Tag<TReal>>(offset);
      }
    }
    left = right;
  }
}
} // namespace

template <typename TReal>
void
FillRamps(const Ramp * ramps, const AxisCost<TReal> & cost, const Tile<TReal> & tile, Tag<TReal> origin)
{
  for (Index row = 0; row < tile.rows; ++row)
  {
    const Ramp & ramp = ramps[row];
    const Index length = ramp.shortLines > 0 ? ramp.shortLines : ramp.count;
    for (Index done = 0; done < ramp.count; done += length)
    {
      FillLine({ ramp.bits, ramp.start + done, length, ramp.before, ramp.after, ramp.betweenRuns, 0 },
               cost,
               tile.pixels + (row * tile.stride + done),
               origin);
    }
  }
}

template <typename TReal>
void
ApplyMask(const Masking & masking, TReal * values, Index count)
{
  for (Index done = 0; done < count; done += 64)
  {
    const Word word = WordAt(masking.bits, masking.start + done);
    for (Word chosen = (masking.when ? word : ~word) & LowBits(count - done); chosen != 0; chosen &= chosen - 1)
    {
      TReal & value = values[done + LowestBit(chosen)];
      value = masking.action == MaskAction::Zero ? 0 : 0 - value;
    }
  }
}

template <typename TFrom, typename TTo>
void
Copy(const Transfer<TFrom, TTo> & transfer)
{
  for (Index row = 0; row < transfer.rows; ++row)
  {
    const TFrom * values = transfer.from + row * transfer.fromStep;
    std::transform(values, values + transfer.count, transfer.to + row * transfer.toStep, [](TFrom value) {
      return static_cast<TTo>(value);
    });
  }
}

template <typename TFrom, typename TReal>
void
Finish(const Transfer<TFrom, TReal> & transfer, Conversion conversion, TReal cap, const Masking * signs)
{
  for (Index row = 0; row < transfer.rows; ++row)
  {
    const TFrom * values = transfer.from + row * transfer.fromStep;
    TReal * results = transfer.to + row * transfer.toStep;
    std::transform(values, values + transfer.count, results, [=](TReal value) {
      return std::min(cap,
                      conversion == Conversion::Root ? std::sqrt(value)
                                                     : (conversion == Conversion::Square ? value * value : value));
    });
    if (signs)
    {
      ApplyMask(
        { signs->bits, signs->start + row * transfer.toStep, signs->when, signs->action }, results, transfer.count);
    }
  }
}

template <typename TReal>
void
Rank(const TagField * fields, std::size_t fieldCount, Run<TReal> run, Index count)
{
  for (Index i = 0; i < count; ++i)
  {
    TReal sum = 0;
    for (const TagField * field = fields; field < fields + fieldCount; ++field)
    {
      const auto offset =
        static_cast<TReal>(static_cast<Index>(run.tags[i] >> field->shift & field->mask) - field->bias);
      sum += offset * offset * static_cast<TReal>(field->weight);
    }
    run.values[i] = run.tags[i] == 0 ? Infinity<TReal> : sum;
  }
}

template <typename TReal>
void
Untag(Run<TReal> run, Index count, TReal limit)
{
  for (Index i = 0; i < count; ++i)
  {
    run.tags[i] = run.values[i] <= limit ? run.tags[i] : 0;
  }
}

#define INSTANTIATE(Real)                                                                                              \
  template void Untag(Run<Real>, Index, Real);                                                                         \
  template void FillRamps(const Ramp *, const AxisCost<Real> &, const Tile<Real> &, Tag<Real>);                        \
  template void ApplyMask(const Masking &, std::add_pointer_t<Real>, Index);                                           \
  template void Copy(const Transfer<Real> &);                                                                          \
  template void Finish(const Transfer<Real> &, Conversion, Real, const Masking *);                                     \
  template void Rank(const TagField *, std::size_t, Run<Real>, Index)
INSTANTIATE(float);
INSTANTIATE(double);
INSTANTIATE(long double);
template void
Copy(const Transfer<double, float> &);
template void
Finish(const Transfer<float, double> &, Conversion, double, const Masking *);
} // namespace distancetransform::scalar
