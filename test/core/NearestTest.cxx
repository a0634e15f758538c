// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"

namespace distancetransform::test
{
namespace
{
/** Positions on the skeleton of a shape, given as a test of each point. */
template <typename TInside>
std::vector<std::pair<Point, float>>
SkeletonOf(const Point & size, double pruning, TInside && inside)
{
  Labels image(size);
  for (Index p = 0; p < image.Count(); ++p)
  {
    image.pixels[p] = inside(image.PointOf(p)) ? 1 : 0;
  }
  Image<float> radii(size);
  MedialAxis(image.In(), radii.Out(), { {}, {}, {}, DistanceTo::Background, Edge::Background }, pruning);
  std::vector<std::pair<Point, float>> skeleton;
  for (Index p = 0; p < image.Count(); ++p)
  {
    skeleton.insert(skeleton.end(), radii.pixels[p] > 0 ? 1 : 0, { image.PointOf(p), radii.pixels[p] });
  }
  return skeleton;
}

/** A box's skeleton is where the two nearest walls are equally near; to within a pixel on the grid. */
void
ExpectSkeletonOfBox(const Point & size)
{
  const auto walls = [&](const Point & point) {
    Point distances;
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      distances.insert(distances.end(), { point[axis] + 1, size[axis] - point[axis] });
    }
    std::sort(distances.begin(), distances.end());
    return distances;
  };
  Labels found(size);
  for (const auto & [point, radius] : SkeletonOf(size, 0, [](const Point &) { return true; }))
  {
    found.pixels[found.PositionOf(point)] = 1;
    EXPECT_EQ(radius, walls(point)[0]);
    EXPECT_LE(walls(point)[1] - walls(point)[0], 1);
  }
  for (Index p = 0; p < found.Count(); ++p)
  {
    const Point distances = walls(found.PointOf(p));
    EXPECT_TRUE(found.pixels[p] == 1 || distances[0] != distances[1]) << testing::PrintToString(found.PointOf(p));
  }
}

/** By integers: the spacings and the maximum distance are given in fortieths. */
void
ExpectFirstOfTheNearest(Random & random, const Labels & image, const Point & units, Index reach)
{
  const auto axes = static_cast<Index>(units.size());
  Options options;
  for (const Index unit : units)
  {
    options.spacing.push_back(static_cast<double>(unit) / 40);
  }
  options.maximumDistance = static_cast<double>(reach) / 40;
  std::vector<Point> sites;
  for (Index p = 0; p < image.Count(); ++p)
  {
    sites.insert(sites.end(), image.pixels[p] != 0 ? 1 : 0, image.PointOf(p));
  }
  std::vector<std::int32_t> expected(axes * image.Count(), -1);
  for (Index p = 0; p < image.Count(); ++p)
  {
    const Point own = image.PointOf(p);
    Index best = reach * reach + 1;
    for (const Point & site : sites)
    {
      Index rank = 0;
      for (Index axis = 0; axis < axes; ++axis)
      {
        rank += (site[axis] - own[axis]) * (site[axis] - own[axis]) * units[axis] * units[axis];
      }
      for (Index axis = 0; rank < best && axis < axes; ++axis)
      {
        expected[axis * image.Count() + p] = static_cast<std::int32_t>(site[axis]);
      }
      best = std::min(best, rank);
    }
  }
  OnEveryPath(random, [&](const Execution & execution) {
    std::vector<std::int32_t> found(expected.size());
    NearestOutputs outputs;
    for (Index axis = 0; axis < axes; ++axis)
    {
      outputs.index.push_back(OutputView::Dense(&found[axis * image.Count()], image.size));
    }
    NearestSite(image.In(), outputs, options, execution);
    EXPECT_TRUE(found == expected);
  });
}
} // namespace

TEST(NearestSite, IsTheFirstOfTheNearest)
{
  const ExpectedPaths paths(
    PassPaths +
    Paths{ Path::WholeRanks, Path::TabledRanks, Path::Double, Path::WideTags, Path::SkippedSlab, Path::TrimmedRows });
  OnRandomImages(240, 4, 900, false, [](Random & random, const Labels & image, Options & options) {
    options.edge = Edge::Open;
    const Definition definition(image, options);
    const Exact sites = definition.Each([&](Index p) {
      return definition.FirstNearest(p, [&](Index q) { return definition.IsSite(q); }, options.maximumDistance);
    });
    const Exact distances = definition.Map();
    OnEveryPath(random, [&](const Execution & execution) {
      Labels labels(image.size);
      Image<double> map(image.size);
      std::vector<Image<std::int32_t>> indices(image.size.size(), Image<std::int32_t>(image.size));
      NearestOutputs outputs{ labels.Out(), map.Out(), {}, {} };
      std::transform(
        indices.begin(), indices.end(), std::back_inserter(outputs.index), [](auto & index) { return index.Out(); });
      NearestSite(image.In(), outputs, options, execution);
      EXPECT_TRUE(Agrees(map.pixels, distances));
      for (Index p = 0; p < image.Count(); ++p)
      {
        Point site;
        std::transform(indices.begin(), indices.end(), std::back_inserter(site), [p](const auto & index) {
          return index.pixels[p];
        });
        const auto expected = static_cast<Index>(sites[p]);
        ASSERT_EQ(site, expected < 0 ? Point(site.size(), -1) : definition.At(expected)) << p;
        ASSERT_EQ(labels.pixels[p], expected < 0 ? std::get<std::int64_t>(options.background) : image.pixels[expected]);
      }
    });
  });
}

TEST(NearestSite, OffsetsReachTheEdge)
{
  OnRandomImages(60, 4, 500, true, [](Random &, const Labels & image, Options & options) {
    options = { options.spacing, options.axes, {}, DistanceTo::Background, Edge::Background };
    const Definition definition(image, options);
    std::vector<Image<std::int64_t>> offsets(image.size.size(), Image<std::int64_t>(image.size));
    NearestOutputs outputs;
    std::transform(
      offsets.begin(), offsets.end(), std::back_inserter(outputs.offset), [](auto & offset) { return offset.Out(); });
    NearestSite(image.In(), outputs, options);
    const Exact expected = definition.Map();
    for (Index p = 0; p < image.Count(); ++p)
    {
      Point site = definition.At(p);
      std::transform(site.begin(), site.end(), offsets.begin(), site.begin(), [p](Index own, const auto & offset) {
        return own + offset.pixels[p];
      });
      ASSERT_TRUE(definition.IsSite(image.PositionOf(site)));
      ASSERT_LE(definition.Between(definition.At(p), site), expected[p] * (1 + 1e-12));
    }
  });
}

TEST(NearestSite, IsTheFirstOfTheNearestWhereSitesAreFarAndRanksOutgrowFloat)
{
  const ExpectedPaths paths(FarPaths + Paths{ Path::WholeRanks, Path::TabledRanks, Path::Double });
  for (unsigned int seed = 0; seed < ImageCount(40) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Point size{ random.Pick({ 30, 60, 260 }), random.Pick({ 40, 200 }) };
    const Labels image = random.Noise(size, random.Pick({ 3.0, 8.0, 60.0 }) / static_cast<double>(size[0] * size[1]));
    ExpectFirstOfTheNearest(random, image, { 63, random.Pick({ 64, 61, 1 }) }, random.Pick({ 1'000'000, 2400, 5600 }));
  }
}

TEST(NearestSite, IsTheFirstOfTheNearestWhicheverAxisHasASpacingOfItsOwn)
{
  const ExpectedPaths paths(FarPaths + Paths{ Path::TabledRanks, Path::Double, Path::ShortLines });
  for (unsigned int seed = 0; seed < ImageCount(45) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    Point size{ random.Pick({ 5, 20 }), random.Pick({ 3, 9 }), random.Pick({ 40, 300 }) };
    std::rotate(size.begin(), size.begin() + random.Below(3), size.end());
    // Near 3 to 1, many ranks differ only in their fractions.
    Point units(3, random.Pick({ 371, 1001 }));
    units[seed % 3] = random.Pick({ 750, 3002, 3004, 127 });
    units[(seed + 1) % 3] *= random.Pick({ 1, 1, 2 });
    const double sites = random.Pick({ 3.0, 20.0, 200.0 });
    const Labels image = random.Noise(size, sites / static_cast<double>(size[0] * size[1] * size[2]));
    ExpectFirstOfTheNearest(random, image, units, random.Pick({ Index{ 1'000'000'000 }, 4 * units[0], 30 * units[2] }));
  }
}

TEST(NearestSite, TracksOffsetsThatNeedMoreThan32Bits)
{
  const Labels image = Random(5).Noise({ 8, 8, 8, 4, 4, 4, 4, 4 }, 5e-5);
  Image<float> map(image.size);
  NearestSite(image.In(), { {}, map.Out(), {}, {} }, {});
  const auto expected = MapOf<double>(image, {}, Using(Algorithm::Meijster)).pixels;
  EXPECT_TRUE(Agrees(map.pixels, { expected.begin(), expected.end() }));
}

TEST(MedialAxis, FollowsItsDefinition)
{
  const ExpectedPaths paths(PassPaths + Paths{ Path::WideTags });
  OnRandomImages(80, 4, 400, false, [](Random & random, const Labels & image, Options & options) {
    options.edge = Edge::Open;
    const double pruning = random.Pick({ 0.0, 2.1 });
    const Definition definition(image, options);
    const Exact sites = definition.Each(
      [&](Index p) { return definition.FirstNearest(p, [&](Index q) { return definition.IsSite(q); }, Inf); });
    Options inPixels = options;
    inPixels.spacing.clear();
    const Definition steps(image, inPixels);
    const auto square = [&](Index a, Index b) {
      return std::pow(definition.Between(definition.At(a), definition.At(b)), 2);
    };
    const Exact expected = definition.Each([&](Index p) {
      const auto own = static_cast<Index>(sites[p]);
      for (Index q = 0; own >= 0 && q < image.Count(); ++q)
      {
        const auto theirs = static_cast<Index>(sites[q]);
        if (steps.Between(steps.At(p), steps.At(q)) == 1 && steps.Between(steps.At(own), steps.At(theirs)) > 1 &&
            square(own, theirs) > pruning * pruning &&
            square(p, theirs) - square(p, own) <= square(q, own) - square(q, theirs) + 1e-9)
        {
          return definition.Finish(std::sqrt(square(p, own)));
        }
      }
      return 0.0L;
    });
    OnEveryPath(random, [&](const Execution & execution) {
      Image<float> radii(image.size);
      MedialAxis(image.In(), radii.Out(), options, pruning, execution);
      EXPECT_TRUE(Agrees(radii.pixels, expected));
    });
  });
}

TEST(MedialAxis, OfARectangleIsItsMidlineAndDiagonals)
{
  ExpectSkeletonOfBox({ 31, 11 });
}

TEST(MedialAxis, OfABoxIsItsMidplaneAndBisectingPlanes)
{
  ExpectSkeletonOfBox({ 21, 15, 9 });
}

TEST(MedialAxis, OfADiskIsItsCentre)
{
  const auto skeleton =
    SkeletonOf({ 51, 51 }, 25, [](const Point & point) { return std::hypot(point[0] - 25, point[1] - 25) < 20; });
  ASSERT_FALSE(skeleton.empty());
  for (const auto & [point, radius] : skeleton)
  {
    EXPECT_LE(std::hypot(point[0] - 25, point[1] - 25), 1.5);
    EXPECT_NEAR(radius, 20, 1.5);
  }
}
} // namespace distancetransform::test
