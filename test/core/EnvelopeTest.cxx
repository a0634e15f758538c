// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// One pass of the kernels, on lines long enough to need each search and every way from one to another.
#include "core/EveryPath.h"
#include "kernels/Kernels.h"

namespace distancetransform::test
{
namespace
{
constexpr Index Width = 37;
constexpr Index Stride = 64;
constexpr unsigned int TagShift = 8;

/** Whole numbers in stretches of zeros, infinities, and small and large values, which lines share more or less. */
std::vector<double>
Terrain(Random & random, Index rows)
{
  std::vector<double> heights(rows * Stride);
  const Index slant = random.Pick({ 0, 0, 1, 7 });
  Point ceilings;
  while (static_cast<Index>(ceilings.size()) < rows + slant * Width)
  {
    ceilings.insert(
      ceilings.end(), 1 + random.Below(random.Pick({ 3, 30, 150 })), random.Pick({ 0, 0, 1, 30, 300, 3000, 40000 }));
  }
  const Index floor = random.Pick({ 0, 5, 9 });
  const Index scattered = random.Pick({ 1, 1, 1, 9 });
  for (Index p = 0; p < rows * Stride; ++p)
  {
    const Index ceiling = ceilings[p / Stride + slant * std::min(p % Stride, Width)];
    const Index lowest = ceiling * floor / 10;
    heights[p] =
      ceiling == 0 || p / Stride % scattered != 0 ? Inf : static_cast<double>(lowest + random.Below(ceiling - lowest));
  }
  return heights;
}

enum class Extra : std::uint8_t
{
  None,
  Tags,
  Runs,
  NegativeValues
};

template <typename TReal>
void
ExpectEnvelope(Random random, Extra extra)
{
  const Index rows = 2 + random.Below(random.Pick({ 12, 80, 400, 400 }));
  const bool onlySquares = extra == Extra::Tags || extra == Extra::NegativeValues;
  const Norm norm = onlySquares ? Norm::Square : random.Pick({ Norm::Square, Norm::Square, Norm::Sum, Norm::Maximum });
  const double weight = random.Pick({ 1.0, 1.0, 4.0, 9.0 });
  const double limit = extra == Extra::NegativeValues ? Inf : random.Pick({ Inf, Inf, 20.0, 900.0, 5000.0 });
  Envelope<TReal> envelope{ { { norm }, rows, weight, limit },
                            TagShift,
                            extra == Extra::Runs,
                            extra == Extra::NegativeValues,
                            random.Pick({ 0, 28, 28, 1000 }),
                            random.Below(2) == 0 };
  PassPlan plan;
  if (std::is_same_v<TReal, float> && extra == Extra::None && norm == Norm::Square && random.Below(3) > 0)
  {
    plan.packing = { 1, weight };
  }
  envelope.Tabulate(plan);

  std::vector<double> heights = Terrain(random, rows);
  std::vector<TReal> given(heights.size());
  Point runs(heights.size());
  const Index runLength = random.Pick({ 5, 100, 2000 });
  for (Index p = 0; p < rows * Stride; ++p)
  {
    heights[p] -= extra == Extra::NegativeValues ? 500 : 0;
    const bool startsRun = extra == Extra::Runs && p >= Stride && heights[p] > 0 && random.Below(runLength) == 0;
    runs[p] = p < Stride ? 0 : runs[p - Stride] + Index{ startsRun };
    const TReal height = heights[p] == Inf ? Infinity<TReal> : static_cast<TReal>(heights[p]);
    given[p] = startsRun ? -height : height;
  }
  // Each pixel's own tag is its row's lowest bits, below the field that takes the offset.
  const auto tagOf = [](Index from, Index row) {
    return static_cast<Tag<TReal>>(from % 256 + (512 + from - row) * (1 << TagShift));
  };

  std::vector<std::pair<double, Index>> expected(heights.size(), { Inf, 0 });
  for (Index p = 0; p < rows * Stride; ++p)
  {
    for (Index from = 0; p % Stride < Width && from < rows; ++from)
    {
      const Index q = from * Stride + p % Stride;
      const auto steps = static_cast<double>(std::abs(from - p / Stride));
      const double cost = weight * steps * (norm == Norm::Square ? steps : 1);
      const double height = runs[q] == runs[p] ? heights[q] : 0;
      expected[p] = std::min(expected[p], { norm == Norm::Maximum ? std::max(height, cost) : height + cost, from });
    }
  }
  OnEveryInstructionSet([&] {
    std::vector<TReal> values = given;
    std::vector<Tag<TReal>> tags(values.size());
    for (Index p = 0; p < rows * Stride; ++p)
    {
      tags[p] = tagOf(p / Stride, p / Stride);
    }
    Scratch scratch;
    KernelsFor<TReal>().envelope(
      envelope,
      { { values.data(), extra == Extra::Tags ? tags.data() : nullptr }, rows, Width, Stride, true },
      scratch);
    for (Index p = 0; p < rows * Stride; p += p % Stride == Width - 1 ? Stride - Width + 1 : 1)
    {
      const auto [value, from] = expected[p];
      ASSERT_EQ(std::min<double>(values[p] == Infinity<TReal> ? Inf : values[p], limit + 1), std::min(value, limit + 1))
        << "pixel " << p << " in " << rows << " rows";
      ASSERT_TRUE(extra != Extra::Tags || value > limit || value == Inf || tags[p] == tagOf(from, p / Stride)) << p;
    }
  });
}

void
ExpectEnvelopes(Extra extra)
{
  for (unsigned int seed = 0; seed < ImageCount(300) && !testing::Test::HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    const auto narrow = extra == Extra::Tags ? ExpectEnvelope<std::int32_t> : ExpectEnvelope<float>;
    (seed % 3 == 0 ? ExpectEnvelope<double> : narrow)(Random(seed), extra);
  }
}
} // namespace

TEST(Envelope, EqualsBruteForce)
{
  const ExpectedPaths paths({ Path::Packed, Path::TooFarToPack, Path::OverBudget });
  ExpectEnvelopes(Extra::None);
}

TEST(Envelope, TagsNameTheFirstOfTheBestSources)
{
  ExpectEnvelopes(Extra::Tags);
}

TEST(Envelope, ReachesOtherRuns)
{
  ExpectEnvelopes(Extra::Runs);
}

TEST(Envelope, TakesNegativeValues)
{
  ExpectEnvelopes(Extra::NegativeValues);
}
} // namespace distancetransform::test
