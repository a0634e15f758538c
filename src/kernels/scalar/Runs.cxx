// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/Scalar.h"

namespace distancetransform::scalar
{
namespace
{
/** The bits of 64 bytes that are 0 or 1. */
Word
PackFlags(const std::uint8_t * flags)
{
  // The product gathers the lowest bit of each byte in its highest byte, whichever way round the bytes lie.
  constexpr std::uint8_t weights[8]{ 128, 64, 32, 16, 8, 4, 2, 1 };
  const auto wordOf = [](const std::uint8_t * bytes) {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof(word));
    return word;
  };
  Word packed = 0;
  for (Index bit = 0; bit < 64; bit += 8)
  {
    packed |= wordOf(flags + bit) * wordOf(weights) >> 56 << bit;
  }
  return packed;
}

/** In two steps, flags and then bits, so that compilers can vectorise the first. */
template <typename TPixel, bool VReal, bool VOthers>
bool
ComparePixels(const Comparison comparison)
{
  const auto keyAt = [](const std::byte * pixels, Index at) {
    const auto bits = LoadUnaligned<TPixel>(pixels + at * Index{ sizeof(TPixel) });
    return VReal ? RealKey(bits) : bits;
  };
  TPixel nans = 0;
  for (Index done = 0; done < comparison.count; done += 64)
  {
    std::uint8_t flags[64]{};
    const Index count = std::min<Index>(64, comparison.count - done);
    for (Index i = 0; i < count; ++i)
    {
      const TPixel key = keyAt(comparison.pixels, done + i);
      nans |= TPixel{ VReal && key == MagnitudeMask<TPixel> };
      flags[i] = key != (VOthers ? keyAt(comparison.others, done + i) : static_cast<TPixel>(comparison.key));
    }
    comparison.differs[done / 64] = PackFlags(flags);
  }
  return nans != 0;
}

/** For pixels [first, end), whose site lies at `site` on the same line. */
template <typename TReal>
void
FillToward(Index site, Index first, Index end, const AxisCost<TReal> & cost, Run<TReal> run, Tag<TReal> origin)
{
  if (std::abs(site) >= Ramp::None / 2)
  {
    std::fill(run.values + first, run.values + end, Infinity<TReal>);
  }
  else if (cost.IsSquare())
  {
    const Wide<TReal> weight = cost.Toward(site > first ? 1 : -1);
    for (Index x = first; x < end; ++x)
    {
      const auto steps = static_cast<Wide<TReal>>(site - x);
      run.values[x] = static_cast<TReal>(steps * steps * weight);
    }
  }
  else
  {
    for (Index x = first; x < end; ++x)
    {
      run.values[x] = static_cast<TReal>(cost.Toward(site - x));
    }
  }
  for (Index x = first; run.tags && x < end; ++x)
  {
    run.tags[x] = origin + static_cast<Tag<TReal>>(site - x);
  }
}

/** Of the pixels between two sites, either of which may be missing. */
template <typename TReal>
Index
FirstNearerToRight(Index left, Index right, const AxisCost<TReal> & cost)
{
  if (!cost.IsUneven() || right - left >= Ramp::None / 2)
  {
    return (left + right + 2) / 2;
  }
  Index loses = left;
  Index wins = right;
  while (wins - loses > 1)
  {
    const Index middle = loses + (wins - loses) / 2;
    (cost.Toward(right - middle) < cost.Toward(left - middle) ? wins : loses) = middle;
  }
  return wins;
}

template <typename TReal>
void
FillLine(const Ramp & ramp, const AxisCost<TReal> & cost, Run<TReal> run, Tag<TReal> origin)
{
  // Between runs, a bit's own pixel measures to the one before it, and so do those after it.
  const Index between = ramp.betweenRuns ? 1 : 0;
  Index left = ramp.before - between;
  Index done = 0;
  const auto fillUpTo = [&](Index right, Index end) {
    const Index middle = std::clamp(FirstNearerToRight(left, right, cost), done, end);
    FillToward(left, done, middle, cost, run, origin);
    FillToward(right, middle, end, cost, run, origin);
  };
  ForEachSetBit(ramp.bits, ramp.start, ramp.count, [&](Index bit) {
    if (bit > done)
    {
      fillUpTo(bit, bit);
    }
    left = bit - between;
    done = bit + 1 - between;
    run.values[bit] = 0;
    if (run.tags)
    {
      run.tags[bit] = origin;
    }
  });
  fillUpTo(ramp.after, ramp.count);
}
} // namespace

bool
Compare(const Comparison & comparison)
{
  return WithWord(SizeOf(comparison.type), [&](auto zero) {
    using Pixel = decltype(zero);
    if (IsReal(comparison.type))
    {
      return comparison.others ? ComparePixels<Pixel, true, true>(comparison)
                               : ComparePixels<Pixel, true, false>(comparison);
    }
    return comparison.others ? ComparePixels<Pixel, false, true>(comparison)
                             : ComparePixels<Pixel, false, false>(comparison);
  });
}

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
    for (const TagField * field = fields; run.tags[i] != 0 && field < fields + fieldCount; ++field)
    {
      const Index offset = static_cast<Index>(run.tags[i] >> field->shift & field->mask) - field->bias;
      const auto steps = static_cast<TReal>(offset);
      sum += field->costs ? field->costs[offset]
                          : steps * steps * static_cast<TReal>(offset > 0 ? field->weightAhead : field->weight);
    }
    run.values[i] = run.tags[i] == 0 ? Infinity<TReal> : sum;
  }
}

void
AddTabledCosts(const TagField & field, Run<std::int32_t> run, Index count)
{
  const std::int32_t * costs = field.costs - field.bias;
  const unsigned int shift = field.shift;
  const auto mask = static_cast<std::uint32_t>(field.mask);
  for (Index i = 0; i < count; ++i)
  {
    run.values[i] += costs[run.tags[i] >> shift & mask];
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

#define INSTANTIATE_PASSES(Real)                                                                                       \
  template void FillRamps(const Ramp *, const AxisCost<Real> &, const Tile<Real> &, Tag<Real>);                        \
  template void ApplyMask(const Masking &, std::add_pointer_t<Real>, Index);                                           \
  template void Copy(const Transfer<Real> &)
#define INSTANTIATE_MAPS(Real)                                                                                         \
  INSTANTIATE_PASSES(Real);                                                                                            \
  template void Finish(const Transfer<Real> &, Conversion, Real, const Masking *)
#define INSTANTIATE_TAGS(Real)                                                                                         \
  template void Untag(Run<Real>, Index, Real);                                                                         \
  template void Rank(const TagField *, std::size_t, Run<Real>, Index)
INSTANTIATE_MAPS(float);
INSTANTIATE_MAPS(double);
INSTANTIATE_MAPS(long double);
INSTANTIATE_PASSES(std::int32_t);
INSTANTIATE_TAGS(std::int32_t);
INSTANTIATE_TAGS(double);
template void
Copy(const Transfer<double, float> &);
template void
Finish(const Transfer<float, double> &, Conversion, double, const Masking *);
} // namespace distancetransform::scalar
