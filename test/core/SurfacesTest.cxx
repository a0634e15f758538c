// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "distancetransform/Surfaces.h"

namespace distancetransform::test
{
TEST(Surfaces, DistancesEqualBruteForce)
{
  const ExpectedPaths paths(
    PassPaths + Paths{ Path::Float, Path::Double, Path::WideTags, Path::SkippedSlab, Path::SmallBox, Path::LargeBox });
  OnRandomImages(80, 4, 400, false, [](Random & random, const Labels & reference, Options & options) {
    options = { options.spacing, options.axes };
    const Labels prediction = random.Blobs(reference.size);
    const Options inPixels{ {}, options.axes, {}, {}, Edge::Background };
    const Labels * images[] = { &reference, &prediction };
    const Exact depths[] = { Definition(reference, inPixels).LabelMap(), Definition(prediction, inPixels).LabelMap() };
    const Definition definition(reference, options);

    std::set<std::int64_t> labels(reference.pixels.begin(), reference.pixels.end());
    labels.insert(prediction.pixels.begin(), prediction.pixels.end());
    labels.erase(0);
    std::map<std::int64_t, std::array<Exact, 2>> expectations;
    for (const std::int64_t label : labels)
    {
      std::array<Exact, 2> & expected = expectations[label];
      for (int side = 0; side < 2; ++side)
      {
        const auto onSurface = [&](int which, Index p) {
          return p >= 0 && images[which]->pixels[p] == label && depths[which][p] == 1;
        };
        for (Index p = 0; p < reference.Count(); ++p)
        {
          if (onSurface(side, p))
          {
            expected[side].push_back(definition.Nearest(p, [&](Index q) { return onSurface(1 - side, q); }));
          }
        }
        std::sort(expected[side].begin(), expected[side].end());
      }
    }
    OnEveryPath(random, [&](const Execution & execution) {
      const std::vector<SurfaceDistances> results =
        CompareSurfaces(reference.In(), prediction.In(), options, execution);
      ASSERT_EQ(results.size(), labels.size());
      auto result = results.begin();
      for (const auto & [label, expected] : expectations)
      {
        EXPECT_EQ(result->label, Value(label));
        const bool inBoth = !expected[0].empty() && !expected[1].empty();
        ASSERT_EQ(result->fromReference.size(), inBoth ? expected[0].size() : 0);
        ASSERT_EQ(result->fromPrediction.size(), inBoth ? expected[1].size() : 0);
        EXPECT_TRUE(!inBoth ||
                    (Agrees(result->fromReference, expected[0]) && Agrees(result->fromPrediction, expected[1])));
        ++result;
      }
    });
  });
}

TEST(Surfaces, MeasuresFollowTheirDefinitions)
{
  const SurfaceDistances distances{ {}, { 0, 1, 2, 5 }, { 3, 4 } };
  EXPECT_EQ(distances.Hausdorff(), 5);
  EXPECT_DOUBLE_EQ(distances.Percentile(50, false), 3.5);
  EXPECT_DOUBLE_EQ(distances.Percentile(50, true), 2.5);
  EXPECT_DOUBLE_EQ(distances.Percentile(95, false), 4.55);
  EXPECT_DOUBLE_EQ(distances.Mean(), 2.5);
  EXPECT_DOUBLE_EQ(distances.RootMeanSquare(), std::sqrt(55.0 / 6));
  EXPECT_DOUBLE_EQ(distances.SurfaceDice(2), 0.5);
  EXPECT_TRUE(Refuses([&] { return distances.Percentile(101, false); }, "percentile"));
}

TEST(Surfaces, LargeLabelsStayApartAcrossPixelTypes)
{
  constexpr std::int64_t large = (std::int64_t{ 1 } << 60) + 1;
  const Image<std::int64_t> reference({ 3 }, { large, large + 1, -1 });
  const Image<std::uint64_t> prediction({ 3 }, { large + 1, large, UINT64_MAX });
  const std::vector<SurfaceDistances> results = CompareSurfaces(reference.In(), prediction.In(), {});
  std::vector<double> distances;
  std::transform(results.begin(), results.end(), std::back_inserter(distances), [](const auto & result) {
    return result.Hausdorff();
  });
  EXPECT_EQ(distances, (std::vector<double>{ Inf, 1, 1, Inf }));
}
} // namespace distancetransform::test
