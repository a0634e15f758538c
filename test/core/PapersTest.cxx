// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The published methods against brute force, and the results that their papers print.
#include "core/EveryPath.h"
#include "methods/papers/NeighborhoodLimits.h"

#include <queue>

namespace distancetransform::test
{
namespace
{
constexpr Algorithm ExactAlgorithms[] = { Algorithm::PerpendicularBisector,
                                          Algorithm::OrderedPropagation,
                                          Algorithm::LineScan,
                                          Algorithm::InPlace,
                                          Algorithm::Meijster,
                                          Algorithm::DirectSearch };

using Integers = std::vector<std::int32_t>;

Integers
Squares(const Labels & image, const Method & method)
{
  Options options;
  options.squared = true;
  return MapOf<std::int32_t>(image, options, method).pixels;
}

Method
Propagation(unsigned int radius)
{
  Method method = Using(Algorithm::OrderedPropagation);
  method.neighborhoodRadius = radius;
  return method;
}

Method
Danielsson(bool fullyConnected)
{
  Method method = Using(Algorithm::VectorPropagation);
  method.fullyConnected = fullyConnected;
  return method;
}

Method
Chamfer(ChamferWeightSet set)
{
  Method method = Using(Algorithm::Chamfer);
  method.chamferWeightSet = set;
  return method;
}

/** Strutz's example of 10 by 9 pixels. */
Labels
SixPoints()
{
  return WithSites({ 10, 9 }, { { 1, 4 }, { 4, 1 }, { 5, 5 }, { 7, 2 }, { 7, 3 }, { 7, 6 } });
}

Integers
Row(const Integers & map, Index y)
{
  return { map.begin() + 10 * y, map.begin() + 10 * (y + 1) };
}

/** The first pixel lies at the origin; `right` is its true squared distance, and `wrong` what `fooled` makes of it. */
void
ExpectKnownError(const Labels & image,
                 const std::vector<Method> & fooled,
                 int wrong,
                 const std::vector<Method> & notFooled,
                 int right)
{
  for (const Method & method : fooled)
  {
    EXPECT_EQ(Squares(image, method)[0], wrong);
  }
  for (const Method & method : notFooled)
  {
    EXPECT_EQ(Squares(image, method)[0], right);
  }
  for (const Algorithm algorithm : ExactAlgorithms)
  {
    EXPECT_EQ(Squares(image, Using(algorithm))[0], right);
  }
}

/** How many pixels the line scan or the direct search looks at, for each pixel of the image. It must get it right too.
 */
double
LooksPerPixel(const Labels & image, Algorithm algorithm, const Options & options = {})
{
  const auto tuned = MapOf<double>(image, options).pixels;
  PathCounts counts{};
  pathCounts = &counts;
  EXPECT_TRUE(Agrees(MapOf<double>(image, options, Using(algorithm)).pixels, { tuned.begin(), tuned.end() }, 8));
  pathCounts = nullptr;
  return static_cast<double>(counts[static_cast<std::size_t>(Path::SearchStep)]) / static_cast<double>(image.Count());
}

/** Dijkstra's shortest paths over the steps to all neighbours, at the costs that docs/algorithms.md gives them. */
Exact
ShortestPaths(const Labels & image, const std::vector<double> & spacing, const std::vector<long double> & weights)
{
  const Labels around(Point(image.size.size(), 3));
  const auto costOf = [&](const Point & step) {
    long double squares = 0;
    std::size_t axes = 0;
    for (std::size_t axis = 0; axis < step.size(); ++axis)
    {
      squares += step[axis] == 1 ? 0 : std::pow(static_cast<long double>(spacing[axis]), 2);
      axes += step[axis] == 1 ? 0 : 1;
    }
    return axes == 0 ? 0 : std::sqrt(squares / axes) * weights[axes - 1] / weights[0];
  };
  Exact costs(around.Count());
  for (Index step = 0; step < around.Count(); ++step)
  {
    for (Index part = 0; part < around.Count(); ++part)
    {
      const Point whole = around.PointOf(step);
      const Point own = around.PointOf(part);
      const bool isPart =
        std::equal(own.begin(), own.end(), whole.begin(), [](Index a, Index b) { return a == 1 || a == b; });
      costs[step] = std::max(costs[step], isPart ? costOf(own) : 0);
    }
  }
  Exact lengths(image.Count(), Inf);
  std::priority_queue<std::pair<long double, Index>> open;
  for (Index p = 0; p < image.Count(); ++p)
  {
    open.emplace(image.pixels[p] != 0 ? 0 : -Inf, p);
  }
  for (; !open.empty() && open.top().first > -Inf;)
  {
    const auto [negated, p] = open.top();
    open.pop();
    if (lengths[p] < Inf)
    {
      continue;
    }
    lengths[p] = -negated;
    for (Index step = 0; step < around.Count(); ++step)
    {
      Point next = image.PointOf(p);
      std::transform(next.begin(), next.end(), around.PointOf(step).begin(), next.begin(), [](Index a, Index b) {
        return a + b - 1;
      });
      if (const Index q = image.PositionOf(next); q >= 0 && lengths[q] == Inf)
      {
        open.emplace(negated - costs[step], q);
      }
    }
  }
  return lengths;
}

/** The nearest offset beyond (1, 1) that every step of the neighbourhood can fail to reach. */
Offset2
SmallestError(Index radius)
{
  Offset2 best{ 1000, 1000 };
  const auto norm = [](const Offset2 & p) { return p[0] * p[0] + p[1] * p[1]; };
  for (Offset2 p{ 2, 1 }; p[0] * p[0] < norm(best); ++p[0])
  {
    for (p[1] = 1; p[1] <= p[0] && norm(p) < norm(best); ++p[1])
    {
      bool hidden = CanBeHidden(p, { 1, 0 }, { 1, 1 }) && CanBeHidden(p, { 0, 1 }, { 1, 1 });
      for (Index x = 1; hidden && x <= radius; ++x)
      {
        for (Index y = std::max<Index>(1, x * p[1] / p[0]); hidden && y <= std::min(radius, x * p[1] / p[0] + 1); ++y)
        {
          hidden = CanBeHidden(p, { x, y }, { 1, 1 });
        }
      }
      best = hidden ? p : best;
    }
  }
  return best;
}
} // namespace

TEST(Papers, ExactMethodsEqualBruteForce)
{
  const ExpectedPaths paths({ Path::ScanOverBudget });
  OnRandomImages(200, 5, 600, true, [](Random & random, const Labels & image, const Options & options) {
    const Definition definition(image, options);
    const Exact expected = definition.Map();
    const Sign sign{ ZeroAt::Centers, random.Below(2) == 0 };
    const Exact expectedSigned = definition.SignedMap(sign);
    for (const Algorithm algorithm : ExactAlgorithms)
    {
      EXPECT_TRUE(Agrees(MapOf<double>(image, options, Using(algorithm)).pixels, expected))
        << static_cast<int>(algorithm);
    }
    OnEveryPath(random, [&](const Execution & execution) {
      for (const Algorithm algorithm : { Algorithm::LineScan, Algorithm::InPlace })
      {
        EXPECT_TRUE(Agrees(MapOf<double>(image, options, Using(algorithm), execution).pixels, expected))
          << static_cast<int>(algorithm);
      }
      Image<float> map(image.size, { image.pixels.begin(), image.pixels.end() });
      SignedDistance(map.In(), map.Out(), options, sign, Using(Algorithm::InPlace), execution);
      EXPECT_TRUE(Agrees(map.pixels, expectedSigned));
    });
  });
}

TEST(Mishchenko, WorkIsBoundedOnEveryLine)
{
  constexpr Index length = 1 << 14;
  constexpr double halvings = 15;
  OnEveryInstructionSet([&] {
    for (const Index lines : { 1, 9 })
    {
      // Coarse to fine, sites on every other or every fourth pixel come all in one round, from left to right.
      for (Index pattern = 0; pattern < 6; ++pattern)
      {
        Labels image({ length, lines });
        for (Index p = 0; p < image.Count(); ++p)
        {
          image.pixels[p] = p % (pattern < 2 ? 2 : 4) == pattern % 4 ? 1 : 0;
        }
        EXPECT_LT(LooksPerPixel(image, Algorithm::LineScan), 10 * halvings) << pattern;
        EXPECT_GT(LooksPerPixel(image, Algorithm::LineScan), 0.1);
      }
    }
    // The same in a later pass, where the other pixels hold high parabolas; and where steps drown in the rounding.
    Labels high({ 6, length });
    for (Index y = 0; y < length; ++y)
    {
      high.pixels[6 * y + (y % 2 == 0 ? 0 : 5)] = 1;
    }
    EXPECT_LT(LooksPerPixel(high, Algorithm::LineScan, { { 1e4, 1 } }), 10 * halvings);
    EXPECT_LT(LooksPerPixel(high, Algorithm::LineScan, { { 1e9, 1e-9 } }), 10 * halvings);
  });
}

TEST(Asano, UsesEveryBitOfAPixel)
{
  // The last pixel's number is all ones, which also marks a pixel with no site.
  const auto check = [](auto pixel, Point size, Index slices) {
    using Pixel = decltype(pixel);
    const auto measured = static_cast<unsigned int>(size.size());
    size.push_back(slices);
    Options options;
    options.axes.resize(measured);
    std::iota(options.axes.begin(), options.axes.end(), 0);
    Labels image(size);
    image.pixels[image.Count() / slices - 1] = 1;
    image.pixels.back() = image.pixels[image.Count() - 40] = 1;
    for (int turned = 0; turned < 2; ++turned)
    {
      std::vector<Image<Pixel>> maps(2, Image<Pixel>(size));
      for (const int inPlace : { 0, 1 })
      {
        const Method method = Using(inPlace != 0 ? Algorithm::InPlace : Algorithm::Tuned);
        std::is_signed_v<Pixel> ? SignedDistance(image.In(), maps[inPlace].Out(), options, { ZeroAt::Centers }, method)
                                : Distance(image.In(), maps[inPlace].Out(), options, method);
      }
      EXPECT_TRUE(maps[0].pixels == maps[1].pixels) << testing::PrintToString(size);
      std::transform(image.pixels.begin(), image.pixels.end(), image.pixels.begin(), std::logical_not<>());
    }
    ++size[0];
    Image<Pixel> map(size);
    const Method method = Using(Algorithm::InPlace);
    EXPECT_TRUE(Refuses(
      [&] {
        std::is_signed_v<Pixel> ? SignedDistance(Labels(size).In(), map.Out(), options, { ZeroAt::Centers }, method)
                                : Distance(Labels(size).In(), map.Out(), options, method);
      },
      "wider pixel type"));
  };
  check(std::uint16_t{}, { 256, 256 }, 3);
  check(std::uint16_t{}, { 257, 15, 17 }, 1);
  check(std::uint8_t{}, { 256 }, 3);
  check(std::int16_t{}, { 32, 32, 32 }, 3);
  check(std::int8_t{}, { 128 }, 3);
}

TEST(Papers, ExactMethodsEqualTheTunedOneWherePropagationTrips)
{
  Random random(4);
  for (const Point & size : std::vector<Point>{ { 800, 800 }, { 80, 80, 80 } })
  {
    for (std::vector<double> spacing : std::vector<std::vector<double>>{ { 1, 1, 1 }, { 0.83, 1.9, 1.2 } })
    {
      spacing.resize(size.size());
      const Labels image = random.Noise(size, 2e-3);
      const auto tuned = MapOf<double>(image, { spacing }).pixels;
      const Exact expected(tuned.begin(), tuned.end());
      EXPECT_FALSE(Agrees(MapOf<double>(image, { spacing }, Propagation(0)).pixels, expected));
      for (const Algorithm algorithm : ExactAlgorithms)
      {
        EXPECT_TRUE(Agrees(MapOf<double>(image, { spacing }, Using(algorithm)).pixels, expected))
          << static_cast<int>(algorithm);
      }
    }
  }
}

TEST(Papers, PmnEndsWithTheMostUnequalSpacings)
{
  const Labels image = Random(9).Noise({ 25, 24 }, 0.02);
  for (const double ratio : { 1e3, 1e9, 1e18, 1e60, 1e-3, 1e-9, 1e-18, 1e-60 })
  {
    const Options options{ { 1, ratio } };
    EXPECT_TRUE(Agrees(MapOf<double>(image, options, Using(Algorithm::OrderedPropagation)).pixels,
                       Definition(image, options).Map()))
      << ratio;
  }
}

TEST(Papers, PmnIsExactAroundNearlyCocircularSites)
{
  // Sites close to one circle have the thinnest tiles, which break into the most pieces.
  Random random(6);
  for (int round = 0; round < 150; ++round)
  {
    Options options{ { 1, random.Pick({ 1.0, 1.0, 2.0, 0.37, 7.3 }) } };
    options.maximumDistance = random.Pick({ Inf, Inf, 50.0 });
    Labels image({ 120, 120 });
    const double radius = 20 + 90 * random.Unit();
    for (Index p = 0; p < image.Count(); ++p)
    {
      const Point point = image.PointOf(p);
      const double beyond =
        std::hypot(static_cast<double>(point[0] - 5), static_cast<double>(point[1] - 5) * options.spacing[1]) - radius;
      image.pixels[p] = beyond >= 0 && beyond < 0.1 + 0.01 * (round % 50) ? 1 : 0;
    }
    const auto tuned = MapOf<double>(image, options).pixels;
    ASSERT_TRUE(Agrees(MapOf<double>(image, options, Using(Algorithm::OrderedPropagation)).pixels,
                       { tuned.begin(), tuned.end() }))
      << round;
  }
}

TEST(Papers, ApproximateMethodsKeepTheirBounds)
{
  Random random(5);
  for (const Point & size : std::vector<Point>{ { 300, 300 }, { 50, 50, 50 } })
  {
    const Labels image = random.Noise(size, 4e-4);
    const auto exact = MapOf<double>(image).pixels;
    const auto expectWithin = [&](const Method & method, double below, double above, double pixels) {
      const auto map = MapOf<double>(image, {}, method).pixels;
      for (std::size_t p = 0; p < map.size(); ++p)
      {
        ASSERT_TRUE(map[p] >= exact[p] * (1 - below) && map[p] <= exact[p] * (1 + above) + pixels)
          << map[p] << " for " << exact[p];
      }
    };
    for (const Method & method : { Propagation(0), Propagation(1), Danielsson(false), Danielsson(true) })
    {
      expectWithin(method, 0, 0, 1);
    }
    const bool flat = size.size() == 2;
    expectWithin(Chamfer(ChamferWeightSet::ThreeFour), 0.06, flat ? 0.06 : 0.11, 0);
    expectWithin(Chamfer(ChamferWeightSet::RootTwo), 1e-14, flat ? 0.09 : 0.13, 0);
    expectWithin(Chamfer(ChamferWeightSet::Optimal), 0.06, flat ? 0.06 : 0.11, 0);
  }
}

TEST(Papers, ChamferIsTheCheapestPath)
{
  // With square pixels, that path steps along all axes that are left for as long as it can.
  OnRandomImages(50, 5, 400, false, [](Random & random, const Labels & image, Options & options) {
    options.spacing.assign(image.size.size(), 0.7);
    options.edge = Edge::Open;
    Method method = Using(Algorithm::Chamfer);
    const std::vector<double> weights =
      random.Below(2) == 0 ? std::vector<double>{ 3, 4, 5, 6, 7 } : (method.chamferWeights = { 5, 7, 8, 9, 9 });
    const Definition definition(image, options);
    const Exact expected = definition.Each([&](Index p) {
      long double best = Inf;
      for (Index q = 0; q < image.Count(); ++q)
      {
        if (definition.IsSite(q) && definition.Between(definition.At(p), definition.At(q)) < Inf)
        {
          Point steps(image.size.size() + 1);
          std::transform(definition.At(p).begin(),
                         definition.At(p).end(),
                         definition.At(q).begin(),
                         steps.begin(),
                         [](Index a, Index b) { return std::abs(a - b); });
          std::sort(steps.rbegin(), steps.rend());
          long double length = 0;
          for (std::size_t axes = 0; axes < image.size.size(); ++axes)
          {
            length += static_cast<long double>(steps[axes] - steps[axes + 1]) * weights[axes] / weights[0] * 0.7;
          }
          best = std::min(best, length);
        }
      }
      return definition.Finish(best);
    });
    EXPECT_TRUE(Agrees(MapOf(image, options, method).pixels, expected));
  });
}

TEST(Papers, ChamferIsTheShortestPathWithUnequalSpacing)
{
  Random random(8);
  for (std::vector<double> spacing :
       std::vector<std::vector<double>>{ { 0.8, 0.9, 2.5 }, { 5, 0.7, 0.7 }, { 1, 30, 0.03 } })
  {
    for (const Point & size : std::vector<Point>{ { 17, 15, 13 }, { 200, 25 } })
    {
      spacing.resize(size.size());
      const Labels image = random.Noise(size, 1e-3);
      // Each step of a path rounds once, by half an ulp.
      const double ulps = 4 + static_cast<double>(std::accumulate(size.begin(), size.end(), Index{})) / 2;
      EXPECT_TRUE(Agrees(MapOf<double>(image, { spacing }, Chamfer(ChamferWeightSet::ThreeFour)).pixels,
                         ShortestPaths(image, spacing, { 3, 4, 5 }),
                         ulps));
      EXPECT_TRUE(Agrees(MapOf(image, { spacing }, Chamfer(ChamferWeightSet::RootTwo)).pixels,
                         ShortestPaths(image, spacing, { 1, std::sqrt(2.0L), std::sqrt(3.0L) }),
                         1));
    }
  }
}

TEST(Papers, ChamferKeepsItsBoundsWithUnequalSpacing)
{
  const Labels image = WithSites({ 60, 60, 60 }, { { 0, 0, 0 } });
  for (const auto & [spacing, bound] : std::vector<std::pair<std::vector<double>, double>>{
         { { 2.5, 0.9, 0.8 }, 1.3 }, { { 5, 0.7, 0.7 }, 1.4 }, { { 1, 8, 64 }, std::sqrt(3) } })
  {
    const auto exact = MapOf<double>(image, { spacing }).pixels;
    for (const auto set : { ChamferWeightSet::ThreeFour, ChamferWeightSet::RootTwo, ChamferWeightSet::Optimal })
    {
      auto ratios = MapOf<double>(image, { spacing }, Chamfer(set)).pixels;
      std::transform(ratios.begin() + 1, ratios.end(), exact.begin() + 1, ratios.begin() + 1, std::divides<>());
      const auto [least, greatest] = std::minmax_element(ratios.begin() + 1, ratios.end());
      EXPECT_GE(*least, 0.94);
      EXPECT_LE(*greatest, bound);
      EXPECT_GE(*greatest, 1.2);
    }
  }
}

TEST(Strutz, DirectSearchScansTheLongestAxis) // Section 3.2
{
  for (const Point & size : std::vector<Point>{ { 8, 3000 }, { 3000, 8 }, { 4, 3000, 4 } })
  {
    EXPECT_LE(LooksPerPixel(WithSites(size, { Point(size.size()) }), Algorithm::DirectSearch), 8);
  }
}

TEST(Strutz, OffsetsLeadToSitesAtThePropagatedDistance) // Figure 16
{
  OnRandomImages(150, 4, 600, false, [](Random & random, const Labels & image, const Options & options) {
    const Method method = Danielsson(random.Below(2) == 0);
    const Definition definition(image, options);
    std::vector<Image<std::int32_t>> offsets(image.size.size(), Image<std::int32_t>(image.size));
    Image<double> map(image.size);
    NearestOutputs outputs{ {}, map.Out() };
    for (auto & offset : offsets)
    {
      outputs.offset.push_back(offset.Out());
    }
    NearestSiteBy(image.In(), outputs, options, method);
    const Exact lengths = definition.Each([&](Index p) {
      Point site = definition.At(p);
      for (std::size_t axis = 0; axis < site.size(); ++axis)
      {
        site[axis] += offsets[axis].pixels[p];
      }
      const bool found = definition.IsSite(image.PositionOf(site));
      EXPECT_TRUE(found || site == definition.At(p));
      return definition.Finish(found ? definition.Between(definition.At(p), site) : Inf);
    });
    EXPECT_TRUE(Agrees(map.pixels, lengths, 8));
    EXPECT_TRUE(Agrees(MapOf<double>(image, options, method).pixels, lengths, 8));
  });
  const Labels fooling = WithSites({ 4, 4 }, { { 3, 0 }, { 2, 2 }, { 0, 3 } });
  std::vector<Image<std::int32_t>> site(2, Image<std::int32_t>(fooling.size));
  const NearestOutputs indices{ {}, {}, {}, { site[0].Out(), site[1].Out() } };
  NearestSiteBy(fooling.In(), indices, {}, Danielsson(false));
  EXPECT_EQ(site[0].pixels[0] + site[1].pixels[0], 3);
  EXPECT_TRUE(Refuses([&] { NearestSiteBy(fooling.In(), indices, {}, Propagation(0)); }, "vector propagation"));
}

TEST(Strutz, SixPointsUnderCityBlock) // Figure 12c
{
  const Integers map = MapOf<std::int32_t>(SixPoints(), {}, Using(Algorithm::Tuned, 1)).pixels;
  EXPECT_EQ(Row(map, 0), (Integers{ 5, 4, 3, 2, 1, 2, 3, 2, 3, 4 }));
  EXPECT_EQ(Row(map, 3), (Integers{ 2, 1, 2, 3, 2, 2, 1, 0, 1, 2 }));
  EXPECT_EQ(Row(map, 8), (Integers{ 5, 4, 5, 5, 4, 3, 3, 2, 3, 4 }));
}

TEST(Strutz, SixPointsUnderChamfer) // Figure 15b, in thirds of a pixel
{
  const Integers map = MapOf<std::int32_t>(SixPoints(), { { 3, 3 } }, Chamfer(ChamferWeightSet::ThreeFour)).pixels;
  EXPECT_EQ(Row(map, 0), (Integers{ 13, 10, 7, 4, 3, 4, 7, 6, 7, 8 }));
  EXPECT_EQ(Row(map, 8), (Integers{ 13, 12, 12, 11, 10, 8, 7, 6, 7, 8 }));
}

TEST(Strutz, SixPointsExactly) // Figures 18c and 21
{
  std::vector<Method> methods{ {}, Danielsson(true) };
  std::transform(std::begin(ExactAlgorithms),
                 std::end(ExactAlgorithms),
                 std::back_inserter(methods),
                 [](Algorithm algorithm) { return Using(algorithm); });
  for (const Method & method : methods)
  {
    const Integers map = Squares(SixPoints(), method);
    EXPECT_EQ(Row(map, 0), (Integers{ 17, 10, 5, 2, 1, 2, 5, 4, 5, 8 }));
    EXPECT_EQ(Row(map, 8), (Integers{ 17, 16, 17, 13, 10, 8, 5, 4, 5, 8 }));
  }
}

TEST(Strutz, OneSiteInEachMetric) // Figures 8 to 11
{
  const Labels image = WithSites({ 10, 9 }, { { 4, 4 } });
  EXPECT_EQ(Row(Squares(image, {}), 0), (Integers{ 32, 25, 20, 17, 16, 17, 20, 25, 32, 41 }));
  EXPECT_EQ(Row(MapOf<std::int32_t>(image, {}, Using(Algorithm::Tuned, 1)).pixels, 1),
            (Integers{ 7, 6, 5, 4, 3, 4, 5, 6, 7, 8 }));
  EXPECT_EQ(Row(MapOf<std::int32_t>(image, {}, Using(Algorithm::Tuned, Inf)).pixels, 2),
            (Integers{ 4, 3, 2, 2, 2, 2, 2, 3, 4, 5 }));
  // The chamfer tables print squares to one decimal.
  const Options tenths{ { std::sqrt(10), std::sqrt(10) }, {}, {}, {}, {}, true };
  EXPECT_EQ(Row(MapOf<std::int32_t>(image, tenths, Chamfer(ChamferWeightSet::RootTwo)).pixels, 1),
            (Integers{ 275, 180, 147, 117, 90, 117, 147, 180, 275, 390 }));
  EXPECT_EQ(Row(MapOf<std::int32_t>(image, tenths, Chamfer(ChamferWeightSet::ThreeFour)).pixels, 0),
            (Integers{ 284, 250, 218, 188, 160, 188, 218, 250, 284, 401 }));
}

TEST(Cuisenaire, FaceNeighborsGiveNineForEight) // Figure 1
{
  ExpectKnownError(WithSites({ 4, 4 }, { { 3, 0 }, { 2, 2 }, { 0, 3 } }),
                   { Propagation(0), Danielsson(false) },
                   9,
                   { Propagation(1), Danielsson(true) },
                   8);
}

TEST(Cuisenaire, AllNeighborsGive170For169) // Figure 1, and Strutz's figure 17
{
  ExpectKnownError(WithSites({ 14, 8 }, { { 13, 1 }, { 12, 5 }, { 11, 7 } }),
                   { Propagation(1), Danielsson(true) },
                   170,
                   { Propagation(2) },
                   169);
}

TEST(Cuisenaire, TilesBreakInThreeDimensions) // Figure 11
{
  ExpectKnownError(WithSites({ 5, 5, 6 }, { { 2, 2, 4 }, { 0, 0, 5 }, { 4, 0, 3 }, { 0, 4, 3 } }),
                   { Propagation(0), Danielsson(false) },
                   25,
                   {},
                   24);
}

TEST(Cuisenaire, SearchFindsTheSmallestErrorsOfTable1)
{
  const std::vector<Offset2> printed{ { 2, 2 },    { 12, 5 },   { 25, 7 },   { 48, 10 },  { 72, 12 },  { 108, 15 },
                                      { 143, 17 }, { 192, 20 }, { 238, 22 }, { 300, 25 }, { 357, 27 }, { 420, 29 },
                                      { 500, 32 }, { 574, 34 }, { 667, 37 }, { 768, 40 } };
  const Point printedLimits{ 2,     116,   520,    2017,   4610,   10600,  18752,  34217,
                             52882, 84676, 120392, 167248, 238130, 314689, 426400, 567025 };
  const Execution execution;
  const NeighborhoodLimits limits({ 800, 50 }, { 1, 1 }, Inf, Method::AnyRadius, Scheduler(execution, 1));
  for (Index radius = 0; radius < static_cast<Index>(printed.size()); ++radius)
  {
    // The limits that PMN uses are rounded down, by less than 2. Only the first is lower: see the next test.
    EXPECT_EQ(limits.RadiusAt(static_cast<double>(printedLimits[radius])), radius + 1);
    EXPECT_EQ(limits.RadiusAt(static_cast<double>(printedLimits[radius] - 2)), std::max<Index>(radius, 1));
    const Offset2 error = SmallestError(radius);
    EXPECT_EQ(error, printed[radius]) << radius;
    // The pixel that fails to propagate lies one step of the next neighbourhood back.
    const Offset2 from{ error[0] - radius - 1, error[1] - 1 };
    EXPECT_FALSE(CanBeHidden(error, { radius + 1, 1 }, { 1, 1 }));
    EXPECT_EQ(from[0] * from[0] + from[1] * from[1], printedLimits[radius]);
  }
}

TEST(Cuisenaire, TiesCanHideAnOffsetSmallerThanTable1Says)
{
  // Sites at (-1, 1) and (1, -1) are as near as the origin to both face neighbours of (1, 1), and farther from it.
  EXPECT_TRUE(CanBeHidden({ 1, 1 }, { 1, 0 }, { 1, 1 }));
  EXPECT_TRUE(CanBeHidden({ 1, 1 }, { 0, 1 }, { 1, 1 }));
}

TEST(Cuisenaire, SitesNeedNoLargerNeighborhood)
{
  // They never lose both such ties: every way to lay sites on 4 by 4 pixels.
  for (const double spacing : { 1.0, 1.5 })
  {
    for (unsigned int code = 1; code < 1U << 16; code += 1 + (1U << 16) / ImageCount(1U << 17))
    {
      Labels image({ 4, 4 });
      for (Index p = 0; p < 16; ++p)
      {
        image.pixels[p] = static_cast<std::int16_t>(code >> p & 1);
      }
      const Options options{ { 1, spacing } };
      ASSERT_EQ(MapOf(image, options, Using(Algorithm::OrderedPropagation)).pixels, MapOf(image, options).pixels)
        << code;
    }
  }
}

TEST(Cuisenaire, HidingSitesAreFoundWhereverTheyLie)
{
  for (const Weights2 weights : { Weights2{ 1, 1 }, Weights2{ 1, 4 }, Weights2{ 25, 1 } })
  {
    const auto norm = [&](Index x, Index y) {
      return static_cast<double>(x * x) * weights[0] + static_cast<double>(y * y) * weights[1];
    };
    for (Index code = 0; code < Index{ 14 } * 14 * 4 * 4; ++code)
    {
      const Offset2 p{ 1 + code % 14, 1 + code / 14 % 14 };
      const Offset2 n{ code / 196 % 4, code / 784 };
      if (n[0] + n[1] == 0 || n[0] > p[0] || n[1] > p[1])
      {
        continue;
      }
      bool hidden = false;
      for (Index site = 0; site < Index{ 50 } * 160 && !hidden; ++site)
      {
        const Index fine = site % 160 - 70;
        const Index coarse = site / 160 - 18;
        const Offset2 s = weights[0] > weights[1] ? Offset2{ coarse, fine } : Offset2{ fine, coarse };
        hidden = norm(p[0] - s[0], p[1] - s[1]) > norm(p[0], p[1]) &&
                 norm(p[0] - n[0] - s[0], p[1] - n[1] - s[1]) <= norm(p[0] - n[0], p[1] - n[1]);
      }
      ASSERT_EQ(CanBeHidden(p, n, weights), hidden)
        << testing::PrintToString(p) << testing::PrintToString(n) << weights[0] << ' ' << weights[1];
    }
  }
}
} // namespace distancetransform::test
