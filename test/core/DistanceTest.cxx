// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "distancetransform/Pieces.h"

namespace distancetransform::test
{
namespace
{
/** Checks transform(output) with float, double and integer outputs on every instruction set. */
template <typename TTransform>
void
ExpectEverywhere(const Point & size, const Exact & expected, TTransform && transform)
{
  const auto check = [&](auto zero) {
    Image<decltype(zero)> map(size);
    transform(map.Out());
    EXPECT_TRUE(Agrees(map.pixels, expected)) << sizeof(zero) << " bytes";
  };
  OnEveryInstructionSet([&] {
    check(float{});
    check(double{});
    check(std::int16_t{});
  });
}

/** The same for transform(output, execution) on every path, and with a long integer too. */
template <typename TTransform>
void
ExpectOnEveryPath(Random & random, const Point & size, const Exact & expected, TTransform && transform)
{
  const bool longIntegers = random.Below(2) == 0;
  OnEveryPath(random, [&](const Execution & execution) {
    const auto check = [&](auto zero) {
      Image<decltype(zero)> map(size);
      transform(map.Out(), execution);
      EXPECT_TRUE(Agrees(map.pixels, expected)) << "type " << static_cast<int>(map.Out().type);
    };
    check(float{});
    check(double{});
    longIntegers ? check(std::int64_t{}) : check(std::int16_t{});
  });
}

const Paths MapPaths = PassPaths + Paths{ Path::Float, Path::FloatIntoDouble, Path::Double, Path::FaultedInTogether };

/** For images too large to try every pair of pixels: tries every site. */
Exact
FromSites(const Labels & image, const Options & options, double exponent)
{
  const Definition definition(image, options, exponent);
  Point sites;
  for (Index position = 0; position < image.Count(); ++position)
  {
    sites.insert(sites.end(), definition.IsSite(position) ? 1 : 0, position);
  }
  return definition.Each([&](Index p) {
    return definition.Finish(
      std::accumulate(sites.begin(), sites.end(), static_cast<long double>(Inf), [&](long double best, Index site) {
        return std::min(best, definition.Between(definition.At(p), definition.At(site)));
      }));
  });
}
} // namespace

TEST(Distance, EqualsBruteForce)
{
  const ExpectedPaths paths(
    MapPaths + BandPaths +
    Paths{ Path::LongDouble, Path::SkippedSlab, Path::TrimmedRows, Path::Packed, Path::TooFarToPack });
  OnRandomImages(300, 5, 900, true, [](Random & random, const Labels & image, const Options & options) {
    ExpectOnEveryPath(
      random, image.size, Definition(image, options).Map(), [&](const OutputView & map, const Execution & execution) {
        Distance(image.In(), map, options, {}, execution);
      });
  });
}

TEST(Distance, EqualsBruteForceInEveryMinkowskiMetric)
{
  const ExpectedPaths paths(MapPaths + BandPaths +
                            Paths{ Path::SkippedSlab, Path::TabledRoots, Path::ExactSweep, Path::CountedSweep });
  OnRandomImages(200, 5, 250, true, [](Random & random, const Labels & image, Options & options) {
    const double exponent = random.Pick({ 1.0, 1.0, Inf, Inf, 1.5, 3.0, 500.0 });
    SCOPED_TRACE(exponent);
    options.squared = options.squared && options.maximumDistance < Inf;
    ExpectOnEveryPath(random,
                      image.size,
                      Definition(image, options, exponent).Map(),
                      [&](const OutputView & map, const Execution & execution) {
                        Distance(image.In(), map, options, Using(Algorithm::Tuned, exponent), execution);
                      });
  });
}

TEST(Distance, EqualsBruteForceOnLargeSparseImages)
{
  Random random(1);
  for (const Point & size : std::vector<Point>{
         { 200, 300 }, { 20, 5000 }, { 9000, 9 }, { 3, 9000 }, { 40, 37, 90 }, { 5, 120, 130 }, { 17, 12, 16, 15 } })
  {
    for (const double exponent : { 2.0, 2.0, 2.0, 1.0, Inf })
    {
      Options options = random.AnyOptions(size.size());
      options = { options.spacing, {}, {}, DistanceTo::Foreground, Edge::Open, false, options.maximumDistance * 5 };
      const Labels image = random.Noise(size, random.Pick({ 5e-5, 3e-4, 1e-3 }));
      SCOPED_TRACE(testing::PrintToString(size) + testing::PrintToString(options.spacing) + std::to_string(exponent));
      ExpectEverywhere(size, FromSites(image, options, exponent), [&](const OutputView & map) {
        Distance(image.In(), map, options, Using(Algorithm::Tuned, exponent));
      });
    }
  }
}

TEST(Distance, EqualsBruteForceOnLargeThinImages)
{
  // These go in bands.
  Random random(3);
  for (const Point & size : std::vector<Point>{ { 310, 1130, 3 }, { 3, 310, 1130 }, { 70, 9, 1700 }, { 5, 220'000 } })
  {
    Options options;
    options.spacing = { 1, random.Pick({ 1.0, 0.7 }), 3 };
    options.spacing.resize(size.size());
    options.maximumDistance = random.Pick({ Inf, 150.0 });
    const double exponent = random.Pick({ 2.0, 2.0, 1.0, Inf });
    const Labels image = random.Noise(size, 1e-5);
    SCOPED_TRACE(testing::PrintToString(size));
    ExpectEverywhere(size, FromSites(image, options, exponent), [&](const OutputView & map) {
      Distance(image.In(), map, options, Using(Algorithm::Tuned, exponent));
    });
  }
}

TEST(Distance, FindsSitesFarAlongVeryLongLines)
{
  // Lines this long have an index by blocks, and the sites lie at the blocks' ends.
  for (const Point & size : std::vector<Point>{ { 300'001 }, { 70'001, 4 } })
  {
    Labels image(size);
    for (const Index site : { 63, 4096, 8191, 70'000, 70'001, 262'143, 262'144 })
    {
      image.pixels[site] = 1;
    }
    ExpectEverywhere(size, FromSites(image, {}, 2), [&](const OutputView & map) { Distance(image.In(), map, {}); });
  }
}

TEST(Distance, StaysExactWhereNeighboringLinesDisagree)
{
  // Lines along y share vectors but, with x not measured or very coarse, have nothing in common.
  Random random(2);
  const Labels image = random.Noise({ 16, 6000, 2 }, 4e-4);
  for (const double coarse : { 30.0, 1e4 })
  {
    Options options;
    options.spacing = { coarse, 1, 1 };
    ExpectEverywhere(
      image.size, FromSites(image, options, 2), [&](const OutputView & map) { Distance(image.In(), map, options); });
  }
}

TEST(Distance, EqualsBruteForceOnEveryPathWhereSitesAreFar)
{
  const ExpectedPaths paths(BandPaths + FarPaths +
                            Paths{ Path::Tiles, Path::SkippedSlab, Path::WideSpan, Path::BoundFromSources });
  for (unsigned int seed = 0; seed < ImageCount(50) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    // Two long axes, among up to two short ones, which may be left out.
    Point size{ 2 + random.Below(random.Pick({ 20, 300 })), 2 + random.Below(random.Pick({ 40, 400 })) };
    Options options;
    options.spacing = { 1, random.Pick({ 1.0, 0.3, 2.5 }) };
    std::vector<bool> measured{ true, true };
    for (Index more = random.Below(3); more > 0 && Labels(size).Count() < 10000; --more)
    {
      const Index at = random.Below(static_cast<Index>(size.size()) + 1);
      size.insert(size.begin() + at, 1 + random.Below(10));
      options.spacing.insert(options.spacing.begin() + at, random.Pick({ 1.0, 0.7, 4.0 }));
      measured.insert(measured.begin() + at, random.Below(3) > 0);
    }
    for (unsigned int axis = 0; axis < size.size(); ++axis)
    {
      options.axes.insert(options.axes.end(), measured[axis] ? 1 : 0, axis);
    }
    const Labels image =
      random.Noise(size, random.Pick({ 0.0, 3.0, 20.0, 100.0 }) / static_cast<double>(Labels(size).Count()));
    ExpectOnEveryPath(
      random, size, FromSites(image, options, 2), [&](const OutputView & map, const Execution & execution) {
        Distance(image.In(), map, options, {}, execution);
      });
  }
}

TEST(Distance, EqualsBruteForceWhereSquaresJustFitSixteenBitsOrJustDoNot)
{
  // Those hold the squares of up to 181 steps, and are taken where each pixel has a site within 127 along both axes.
  const ExpectedPaths paths({ Path::Packed, Path::TooFarToPack });
  for (unsigned int seed = 0; seed < ImageCount(24) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Index first = random.Pick({ 0, 119, 120, 127, 128, 136 });
    const Index last = first + random.Pick({ 0, 240, 248, 256, 264 });
    Labels image({ 160, last + random.Pick({ 1, 121, 128, 129, 136 }) });
    for (const Index y : { first, last })
    {
      image.pixels[image.PositionOf({ random.Pick({ 0, 0, 15, 16 }), y })] = 1;
    }
    Options options;
    const double spacing = random.Pick({ 1.0, 0.742, 3.0 });
    options.spacing = { spacing, spacing * random.Pick({ 1, 1, 2 }) };
    options.maximumDistance = spacing * random.Pick({ Inf, Inf, Inf, 24.9, 25.0, 181.0, 181.1 });
    ExpectOnEveryPath(
      random, image.size, FromSites(image, options, 2), [&](const OutputView & map, const Execution & execution) {
        Distance(image.In(), map, options, {}, execution);
      });
  }
}

TEST(Distance, ContinuesFromAMapAlongOtherAxes)
{
  const ExpectedPaths paths({ Path::Float, Path::Double, Path::Tiles, Path::NarrowLines, Path::UnmarkedRow });
  OnRandomImages(120, 4, 500, false, [](Random & random, const Labels & image, Options & options) {
    options.axes.clear();
    Options first = options;
    Options second = options;
    first.squared = true;
    first.axes = { static_cast<unsigned int>(random.Below(static_cast<Index>(image.size.size()))) };
    for (unsigned int axis = 0; axis < image.size.size(); ++axis)
    {
      second.axes.insert(second.axes.end(), axis != first.axes[0] ? 1 : 0, axis);
    }
    const bool labels = random.Below(2) == 0;
    const Definition definition(image, options);
    const Exact expected = labels ? definition.LabelMap() : definition.Map();
    OnEveryPath(random, [&](const Execution & execution) {
      const auto check = [&](auto zero) {
        Image<decltype(zero)> partial(image.size);
        Image<decltype(zero)> map(image.size);
        (labels ? LabelDistance : Distance)(image.In(), partial.Out(), first, {}, execution);
        ContinueDistance(
          image.In(), partial.In(), map.Out(), second, labels ? Target::OtherLabel : Target::Sites, false, execution);
        EXPECT_TRUE(Agrees(map.pixels, expected));
      };
      if (!second.axes.empty())
      {
        check(float{});
        check(double{});
      }
    });
  });
}

TEST(Distance, EqualsMeijstersOnLargePlanes)
{
  Random random(7);
  for (const Point & size : std::vector<Point>{ { 1031, 1029 }, { 70, 15001 }, { 1100, 960, 2 } })
  {
    const Labels image = random.Blobs(size);
    Options options = random.AnyOptions(size.size());
    options.axes = { 0, 1 };
    options.maximumDistance *= 5;
    const Image<long double> theirs = MapOf<long double>(image, options, Using(Algorithm::Meijster));
    OnEveryInstructionSet([&] {
      EXPECT_TRUE(Agrees(MapOf<float>(image, options).pixels, theirs.pixels));
      EXPECT_TRUE(Agrees(MapOf<double>(image, options).pixels, theirs.pixels, 8));
    });
  }
}

TEST(SignedDistance, EqualsBruteForce)
{
  const ExpectedPaths paths(MapPaths + BandPaths + FarPaths +
                            Paths{ Path::LongDouble, Path::SkippedSlab, Path::CountedSweep });
  OnRandomImages(300, 5, 600, true, [](Random & random, const Labels & image, const Options & options) {
    const Sign sign{ random.Pick({ ZeroAt::Contour, ZeroAt::Centers, ZeroAt::Faces }), random.Below(2) == 0 };
    const double exponent = sign.zeroAt == ZeroAt::Faces ? 2 : random.Pick({ 2.0, 2.0, 1.0, Inf });
    ExpectOnEveryPath(random,
                      image.size,
                      Definition(image, options, exponent).SignedMap(sign),
                      [&](const OutputView & map, const Execution & execution) {
                        SignedDistance(image.In(), map, options, sign, Using(Algorithm::Tuned, exponent), execution);
                      });
  });
}

TEST(LabelDistance, EqualsBruteForce)
{
  const ExpectedPaths paths(MapPaths + FarPaths +
                            Paths{ Path::LongDouble, Path::UnmarkedRow, Path::TrimmedRows, Path::CountedSweep });
  const auto check = [](Random & random, const Labels & image, const Options & options) {
    const double exponent = random.Pick({ 2.0, 2.0, 2.0, 1.0, Inf });
    ExpectOnEveryPath(random,
                      image.size,
                      Definition(image, options, exponent).LabelMap(),
                      [&](const OutputView & map, const Execution & execution) {
                        LabelDistance(image.In(), map, options, Using(Algorithm::Tuned, exponent), execution);
                      });
  };
  OnRandomImages(200, 5, 900, true, check);
  // Few of those have a label so wide that the searches run over their budget.
  for (unsigned int seed = 0; seed < ImageCount(8); ++seed)
  {
    Random random(seed);
    Labels image = random.Noise({ 12, 150 }, 0.03);
    std::replace(image.pixels.begin(), image.pixels.end(), std::int16_t{ 0 }, std::int16_t{ 7 });
    check(random, image, { { 30, 1 } });
  }
}

TEST(LabelDistance, CrossesTilesAndWordsOnLongLines)
{
  Labels stripes({ 9000, 40 });
  Exact expected;
  for (Index position = 0; position < stripes.Count(); ++position)
  {
    const Index x = position % 9000;
    stripes.pixels[position] = static_cast<std::int16_t>(x < 64 ? 1 : (x < 8192 ? 2 : 3));
    expected.push_back(x < 64 ? 64 - x : (x < 8192 ? std::min(x - 63, 8192 - x) : x - 8191));
  }
  ExpectEverywhere(stripes.size, expected, [&](const OutputView & map) { LabelDistance(stripes.In(), map, {}); });
}

TEST(SampledDistance, EqualsBruteForce)
{
  const ExpectedPaths paths(FarPaths + Paths{ Path::Tiles,
                                              Path::NarrowLines,
                                              Path::ScalarLines,
                                              Path::FewRows,
                                              Path::Outward,
                                              Path::TurnedLines,
                                              Path::CostsAsSquares });
  OnRandomImages(240, 4, 900, false, [](Random & random, const Labels & image, Options & options) {
    // Steep costs have far sources. Those with signs take other kernels.
    const double scale = random.Pick({ 40.0, 40.0, 1e5 });
    const bool signs = random.Below(3) > 0;
    Image<double> costs(image.size);
    std::transform(image.pixels.begin(), image.pixels.end(), costs.pixels.begin(), [&](std::int16_t label) {
      return label == 0 ? Inf : (signs ? label : std::abs(label)) * random.Unit() * scale;
    });
    const Definition definition(image, options);
    const Exact expected = definition.Each([&](Index p) {
      const long double edge =
        std::min<long double>(options.maximumDistance, definition.Nearest(p, [](Index q) { return q < 0; }));
      long double best = edge * edge;
      for (Index q = 0; q < image.Count(); ++q)
      {
        const long double distance = definition.Between(definition.At(p), definition.At(q));
        best = std::min(best, costs.pixels[q] + distance * distance);
      }
      return best;
    });
    OnEveryPath(random, [&](const Execution & execution) {
      Image<float> map(image.size);
      SampledDistance(costs.In(), map.Out(), options, execution);
      EXPECT_TRUE(Agrees(map.pixels, expected, signs ? 4 : 6));
    });
  });
}
} // namespace distancetransform::test
