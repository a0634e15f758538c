// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Lines that are solved in segments. The tests of each job take them too, under lowered thresholds.
#include "core/EveryPath.h"
#include "plan/Thresholds.h"

namespace distancetransform::test
{
namespace
{
const std::vector<Point> ThinSizes{ { 3, 9001 }, { 17, 4500 }, { 2, 4001, 3 }, { 5, 7, 2500 } };

/** Sites at and beside the first seam, and a few more, so that some segments have none. */
std::vector<Index>
SitesOf(Random & random, const Labels & image)
{
  const auto along = std::max_element(image.size.begin(), image.size.end()) - image.size.begin();
  std::vector<Index> sites;
  for (const Index row : { 997, 999, 1000, 1002, -1, -1, -1 })
  {
    Point point = image.PointOf(random.Below(image.Count()));
    point[along] = row < 0 ? point[along] : row;
    sites.push_back(image.PositionOf(point));
  }
  std::sort(sites.begin(), sites.end());
  return sites;
}
} // namespace

TEST(Segments, GiveTheDistanceToTheFirstNearestSite)
{
  const ExpectedPaths paths({ Path::Segments, Path::NarrowSegments });
  Random random(1);
  for (const Point & size : ThinSizes)
  {
    Labels image(size);
    const std::vector<Index> sites = SitesOf(random, image);
    for (std::size_t site = 0; site < sites.size(); ++site)
    {
      image.pixels[sites[site]] = static_cast<std::int16_t>(site + 1);
    }
    for (const double exponent : { 1.0, 2.0, 3.0, Inf })
    {
      SCOPED_TRACE(testing::PrintToString(size) + ", exponent " + std::to_string(exponent));
      const Options options;
      const Definition definition(image, options, exponent);
      Labels nearest(size);
      const Exact expected = definition.Each([&](Index position) {
        long double best = Inf;
        for (const Index site : sites)
        {
          if (const long double distance = definition.Between(definition.At(position), definition.At(site));
              distance < best)
          {
            best = distance;
            nearest.pixels[position] = image.pixels[site];
          }
        }
        return best;
      });
      OnEveryInstructionSet([&] {
        const Image<float> map = MapOf(image, options, Using(Algorithm::Tuned, exponent));
        EXPECT_TRUE(Agrees(map.pixels, expected));
        if (exponent == 2)
        {
          Labels found(size);
          NearestSite(image.In(), { found.Out() }, options);
          EXPECT_TRUE(found.pixels == nearest.pixels);
        }
      });
    }
  }
}

TEST(Segments, TakeANearSourceOverTheEndOfTheirRun)
{
  // In the line x = 0 the run starts 3 rows before the seam, and wins there. From the next row on the pixel beside
  // wins.
  const ExpectedPaths paths({ Path::NarrowSegments });
  const Index seam = thresholds.shortestSegment;
  Labels image({ 5, 2 * seam + 1 });
  std::fill(image.pixels.begin() + image.PositionOf({ 0, seam - 3 }), image.pixels.end(), 1);
  image.pixels[image.PositionOf({ 4, seam - 1 })] = 2;
  const Options options;
  const Definition definition(image, options);
  Image<float> map(image.size);
  LabelDistance(image.In(), map.Out(), options);
  for (Index row = seam - 5; row < seam + 10; ++row)
  {
    const Index position = image.PositionOf({ 0, row });
    EXPECT_FLOAT_EQ(map.pixels[position], static_cast<float>(definition.ToOtherLabel(position))) << row;
  }
}

TEST(Segments, DoNotChangeABitOnAnyThreads)
{
  const ExpectedPaths paths({ Path::Segments, Path::NarrowSegments });
  for (const Point & size : std::vector<Point>{ { 3, 150'001 }, { 70, 7000 } })
  {
    const Labels image = Random(2).Noise(size, 1e-4);
    Options options;
    options.spacing = { 0.713, 1.309 };
    EXPECT_TRUE(MapOf(image, options).pixels == MapOf(image, options, {}, StandardThreads(5)).pixels);
  }
}
} // namespace distancetransform::test
