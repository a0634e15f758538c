// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/Roots.h"

#include "plan/Paths.h"
#include "plan/Thresholds.h"

#include <cmath>
#include <cstring>

namespace distancetransform
{
Roots::Roots(const Metric & metric, double largest, Index count, bool precise)
  : m_Metric(metric)
  , m_Precise(precise)
{
  constexpr int steps = 1 << TableBits;
  const Index octaves = std::ilogb(largest) + 2;
  if (count < thresholds.pixelsPerRootOctave * octaves)
  {
    return;
  }
  Note(Path::TabledRoots);
  const long double exponent = metric.exponent;
  long double withinOctave[steps];
  for (int step = 0; step < steps; ++step)
  {
    withinOctave[step] = RootOf(1 + (step + 0.5L) / steps);
  }
  for (int octave = 0; octave < octaves; ++octave)
  {
    // The whole part of the quotient is split off first, which leaves less to round.
    const int whole = static_cast<int>(octave / exponent);
    const long double scale = std::ldexp(
      std::exp2(std::fma(-exponent, static_cast<long double>(whole), static_cast<long double>(octave)) / exponent),
      whole);
    for (int step = 0; step < steps; ++step)
    {
      const long double root = scale * withinOctave[step];
      const auto rounded = static_cast<double>(root);
      m_Table.push_back(
        { 1 / std::ldexp(1 + (step + 0.5) / steps, octave), rounded, static_cast<double>(root - rounded) });
    }
  }
  long double binomial = 1;
  for (int term = 0; term < MostTerms; ++term)
  {
    binomial *= (1 / exponent - term) / (term + 1);
    m_Binomials[term] = static_cast<double>(binomial);
  }
}

long double
Roots::RootOf(long double value) const
{
  return m_Metric.unit * std::pow(value, 1.0L / m_Metric.exponent);
}

template <int VTerms, typename TReal>
void
Roots::LookUp(TReal * values, Index count) const
{
  constexpr int lowBits = std::numeric_limits<double>::digits - 1 - TableBits;
  constexpr std::uint64_t one = std::uint64_t{ std::numeric_limits<double>::max_exponent - 1 } << TableBits;
  const Entry * const table = m_Table.data();
  const std::uint64_t size = m_Table.size();
  double binomials[VTerms];
  std::copy_n(m_Binomials, VTerms, binomials);
  for (Index i = 0; i < count; ++i)
  {
    const double value = values[i];
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof(bits));
    const std::uint64_t number = (bits >> lowBits) - one;
    if (number >= size)
    {
      values[i] = value == 0 || std::isinf(value) ? values[i] : static_cast<TReal>(RootOf(value));
      continue;
    }
    bits = (bits >> lowBits << 1 | 1) << (lowBits - 1);
    double middle = 0;
    std::memcpy(&middle, &bits, sizeof(bits));
    const Entry entry = table[number];
    const double share = (value - middle) * entry.reciprocal;
    double series = binomials[VTerms - 1];
    for (int term = VTerms - 2; term >= 0; --term)
    {
      series = series * share + binomials[term];
    }
    values[i] = static_cast<TReal>(entry.root + (entry.root * share * series + entry.rest));
  }
}

template <typename TReal>
void
Roots::Take(TReal * values, Index count) const
{
  if constexpr (!std::is_same_v<TReal, long double>)
  {
    if (!m_Table.empty())
    {
      // A value is within 2^-6 of its entry, so each term adds over six bits.
      if (m_Precise)
      {
        LookUp<MostTerms>(values, count);
      }
      else
      {
        LookUp<4>(values, count);
      }
      return;
    }
  }
  std::transform(values, values + count, values, [&](TReal value) { return static_cast<TReal>(RootOf(value)); });
}

template void
Roots::Take(float *, Index) const;
template void
Roots::Take(double *, Index) const;
template void
Roots::Take(long double *, Index) const;
} // namespace distancetransform
