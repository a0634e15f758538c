// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "distancetransform/Grids.h"
#include "distancetransform/Pieces.h"
#include "distancetransform/Surfaces.h"

namespace distancetransform::test
{
namespace
{
using Region = std::vector<Value>;

/** The surface points of a region, as indices that for corners are those of the pixel after them. */
std::vector<Point>
SurfaceOf(const Labels & image, const Definition & definition, const Region & region, Surface surface)
{
  const auto inside = [&](const Point & point) {
    const Index p = image.PositionOf(point);
    return p >= 0 && (region.empty() ? image.pixels[p] != 0
                                     : std::count(region.begin(), region.end(), ValueOf(image.pixels[p])) > 0);
  };
  const bool corners = surface == Surface::Area;
  Point size = image.size;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    size[axis] += corners && definition.IsMeasured(axis) ? 1 : 0;
  }
  const Labels lattice(size);
  std::vector<Point> points;
  for (Index p = 0; p < lattice.Count(); ++p)
  {
    const Point own = lattice.PointOf(p);
    std::vector<Point> around{ own };
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      for (Point other :
           !definition.IsMeasured(axis) ? std::vector<Point>{} : (corners ? around : std::vector<Point>{ own }))
      {
        --other[axis];
        around.push_back(other);
        other[axis] += 2;
        around.insert(around.end(), corners ? 0 : 1, other);
      }
    }
    if (!std::all_of(around.begin(), around.end(), inside) &&
        std::any_of(around.begin(), corners ? around.end() : around.begin() + 1, inside))
    {
      points.push_back(own);
    }
  }
  return points;
}

struct Expected
{
  std::array<Exact, 2> distances;
  std::array<std::vector<Point>, 2> points;
  std::array<Exact, 2> ofPoints;
};

void
ExpectBruteForce(Surface surface)
{
  const ExpectedPaths paths(PassPaths + Paths{ Path::Probed,
                                               Path::FewFarPoints,
                                               Path::PointTree,
                                               Path::TreeOverBudget,
                                               Path::FarPointsByMap,
                                               Path::WideTags,
                                               Path::SmallBox,
                                               Path::LargeBox });
  OnRandomImages(
    surface == Surface::Area ? 400 : 100,
    4,
    300,
    false,
    [=](Random & random, const Labels & reference, Options & options) {
      options = { options.spacing, options.axes };
      options.maximumDistance = random.Pick({ Inf, Inf, Inf, 2.0 });
      const Labels prediction = random.Blobs(reference.size);
      const Definition definition(reference, options);
      Scoring scoring{ surface };
      const std::size_t measured =
        options.axes.empty() ? reference.size.size() : std::set(options.axes.begin(), options.axes.end()).size();
      if (surface == Surface::Area && measured != 2 && measured != 3)
      {
        EXPECT_TRUE(Refuses([&] { ScoreSurfaces(reference.In(), prediction.In(), options, scoring); }, "two or three"));
        return;
      }
      std::set<std::int64_t> labels(reference.pixels.begin(), reference.pixels.end());
      labels.insert(prediction.pixels.begin(), prediction.pixels.end());
      labels.erase(0);
      std::vector<Region> regions;
      std::transform(
        labels.begin(), labels.end(), std::back_inserter(regions), [](Value label) { return Region{ label }; });
      if (random.Below(3) == 0)
      {
        regions = scoring.regions = {
          { ValueOf(1), ValueOf(2) }, { ValueOf(-3) }, {}, { ValueOf(77) }, { ValueOf(2), ValueOf(-3) }
        };
      }
      std::vector<Expected> expectations;
      for (const Region & region : regions)
      {
        Expected & expected = expectations.emplace_back();
        expected.points = { SurfaceOf(reference, definition, region, surface),
                            SurfaceOf(prediction, definition, region, surface) };
        for (int side = 0; side < 2; ++side)
        {
          for (const Point & point : expected.points[side])
          {
            long double least = Inf;
            for (const Point & other : expected.points[1 - side])
            {
              least = std::min(
                { least, definition.Between(point, other), static_cast<long double>(options.maximumDistance) });
            }
            expected.ofPoints[side].push_back(least);
          }
          const bool listed = surface == Surface::Area || !expected.points[1 - side].empty();
          expected.distances[side] = listed ? expected.ofPoints[side] : Exact{};
          std::sort(expected.distances[side].begin(), expected.distances[side].end());
        }
      }
      OnEveryPath(random, [&](const Execution & execution) {
        const std::vector<SurfaceDistances> results =
          ScoreSurfaces(reference.In(), prediction.In(), options, scoring, execution);
        ASSERT_EQ(results.size(), regions.size());
        for (std::size_t row = 0; row < results.size(); ++row)
        {
          const SurfaceDistances & result = results[row];
          const Expected & expected = expectations[row];
          EXPECT_EQ(result.label, scoring.regions.empty() ? regions[row][0] : ValueOf(static_cast<Index>(row)));
          EXPECT_EQ(result.absent, expected.points[0].empty() && expected.points[1].empty());
          ASSERT_EQ(result.fromReference.size(), expected.distances[0].size());
          ASSERT_EQ(result.fromPrediction.size(), expected.distances[1].size());
          EXPECT_TRUE(Agrees(result.fromReference, expected.distances[0]));
          EXPECT_TRUE(Agrees(result.fromPrediction, expected.distances[1]));
          Point worst;
          std::transform(result.worstIndex.begin(),
                         result.worstIndex.end(),
                         std::back_inserter(worst),
                         [](double index) { return static_cast<Index>(std::ceil(index)); });
          bool found = expected.points[0].empty() || expected.points[1].empty() ? worst.empty() : false;
          for (int side = 0; side < 2; ++side)
          {
            const auto at = std::find(expected.points[side].begin(), expected.points[side].end(), worst);
            found = found || (at != expected.points[side].end() &&
                              Agrees<double>({ result.Hausdorff() },
                                             { expected.ofPoints[side][at - expected.points[side].begin()] }));
          }
          EXPECT_TRUE(found);
        }
      });
    });
}

Placement
Upright(const Point & size, const std::vector<double> & spacing, const std::vector<double> & origin)
{
  return { size, spacing, origin, { { 1, 0 }, { 0, 1 } } };
}
} // namespace

TEST(Surfaces, VoxelDistancesEqualBruteForce)
{
  ExpectBruteForce(Surface::Voxels);
}

TEST(Surfaces, CornerDistancesEqualBruteForce)
{
  ExpectBruteForce(Surface::Area);
}

TEST(Surfaces, APixelIsAnOctahedronAndInThePlaneARhombus)
{
  const auto areaOf = [](const Point & size, const std::vector<double> & spacing) {
    const Labels pixel(size, { 1 });
    const std::vector<double> areas =
      ScoreSurfaces(pixel.In(), pixel.In(), { spacing }, { Surface::Area })[0].referenceAreas;
    return std::accumulate(areas.begin(), areas.end(), 0.0);
  };
  EXPECT_DOUBLE_EQ(areaOf({ 1, 1 }, { 3, 4 }), 10);
  EXPECT_DOUBLE_EQ(areaOf({ 1, 1, 1 }, { 1, 2, 3 }), std::hypot(2, 3, 6));
}

TEST(Surfaces, AreasWeighTheMeasures)
{
  const SurfaceDistances distances{ {}, { 0, 1, 4 }, { 2 }, { 1, 2, 1 }, { 6 } };
  EXPECT_EQ(distances.FromReference().Percentile(75), 1);
  EXPECT_EQ(distances.FromReference().Percentile(76), 4);
  EXPECT_EQ(distances.Percentile(30, true), 1);
  EXPECT_EQ(distances.Percentile(31, true), 2);
  EXPECT_DOUBLE_EQ(distances.Mean(), 1.8);
  EXPECT_DOUBLE_EQ(distances.Masd(), 1.75);
  EXPECT_DOUBLE_EQ(distances.SurfaceDice(1), 0.3);
  EXPECT_DOUBLE_EQ(distances.FromReference().Within(1), 0.75);
}

TEST(Surfaces, VolumesAndDiceOfRegions)
{
  const Labels reference({ 6 }, { 1, 1, 2, 2, 3, 0 });
  const Labels prediction({ 6 }, { 2, 1, 1, 0, 0, 0 });
  const Scoring scoring{ Surface::Voxels, { { ValueOf(1), ValueOf(2) }, { ValueOf(3) }, { ValueOf(4) } } };
  const std::vector<SurfaceDistances> results = ScoreSurfaces(reference.In(), prediction.In(), { { 0.5 } }, scoring);
  const auto summary = [&](std::size_t row) {
    const SurfaceDistances & own = results.at(row);
    return std::vector{ own.referenceVolume, own.predictionVolume, own.Dice(),
                        own.Hausdorff(),     own.Masd(),           own.SurfaceDice(0) };
  };
  EXPECT_EQ(summary(0), (std::vector<double>{ 2, 1.5, 6.0 / 7, 0.5, 0.25, 0.5 }));
  EXPECT_EQ(summary(1), (std::vector<double>{ 0.5, 0, 0, Inf, Inf, 0 }));
  EXPECT_EQ(summary(2), (std::vector<double>{ 0, 0, 1, 0, 0, 1 }));
}

TEST(Surfaces, ScaledLabelsAndProbabilitiesAreRefused)
{
  const Labels labels({ 4 }, { 0, 1, 2, 4 });
  const Image<float> scaled({ 4 }, { 0, 1.000015F, 2.00003F, 4 });
  EXPECT_TRUE(Refuses([&] { CompareSurfaces(labels.In(), scaled.In(), {}); }, "prediction has the value 1.000015"));
  EXPECT_EQ(CompareSurfaces(scaled.In(), scaled.In(), {}).size(), 3U);
  EXPECT_TRUE(
    Refuses([&] { ScoreSurfaces(scaled.In(), scaled.In(), {}, { {}, { { ValueOf(1) } } }); }, "scale factor"));
  for (const Index count : { 100, 100000 })
  {
    Image<double> chances({ count });
    std::generate(
      chances.pixels.begin(), chances.pixels.end(), [random = Random(1)]() mutable { return random.Unit(); });
    EXPECT_TRUE(Refuses([&] { CompareSurfaces(chances.In(), Labels({ count }).In(), {}); }, "probability map"));
  }
}

TEST(Grids, FlippedAndPermutedAxesAreUndone)
{
  const Placement first = Upright({ 3, 2 }, { 0.9765625, 2 }, { 10, 20 });
  const Placement second{ { 2, 3 }, { 2, 0.9766 }, { 10, 22 }, { { 3e-5, -1 }, { 1, 3e-5 } } };
  const Labels stored({ 2, 3 }, { 4, 1, 5, 2, 6, 3 });
  Labels turned(first.size);
  Copy(Align(first, second, "a", "b").Turn(stored.In()), turned.Out());
  EXPECT_EQ(turned.pixels, (std::vector<std::int16_t>{ 1, 2, 3, 4, 5, 6 }));
}

TEST(Grids, ARefusalTellsThePartAndBySoMuch)
{
  const Placement first = Upright({ 3, 2 }, { 1, 2 }, { 10, 20 });
  const auto against = [&](const Placement & second, bool anyExtent = false) {
    return [=] { Align(first, second, "a", "b", anyExtent); };
  };
  EXPECT_TRUE(Refuses(against(Upright({ 3, 3 }, { 1, 2 }, { 10, 20 })), "Size: the a has 3x2, and the b 3x3"));
  EXPECT_TRUE(Refuses(against(Upright({ 3, 2 }, { 1, 2.002 }, { 10, 20 })), "0.1% off"));
  EXPECT_TRUE(Refuses(against(Upright({ 3, 2 }, { 1, 2 }, { 13, 24 })), "5 away"));
  EXPECT_TRUE(Refuses(against(Upright({ 9, 9 }, { 1, 2 }, { 13, 24.5 }), true), "0.5 off the nearest pixel"));
  EXPECT_TRUE(
    Refuses(against({ first.size, first.spacing, first.origin, { { 0.8, 0.6 }, { -0.6, 0.8 } } }), "36.9 degrees"));
  EXPECT_EQ(Align(first, Upright({ 9, 9 }, { 1, 2 }, { 7, 24 }), "a", "b", true).box.start, (Point{ -3, 2 }));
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
