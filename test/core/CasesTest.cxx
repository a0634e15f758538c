// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Faults that other libraries have had, and bad input.
#include "core/Reference.h"
#include "distancetransform/Surfaces.h"

namespace distancetransform::test
{
namespace
{
const long double Root2 = std::sqrt(2.0L);

Options
ToZeros(std::vector<double> spacing = {})
{
  Options options;
  options.to = DistanceTo::Background;
  options.spacing = std::move(spacing);
  return options;
}
} // namespace

TEST(Cases, SquaresSaturateInShort)
{
  Options options;
  options.squared = true;
  const auto map = MapOf<std::int16_t>(WithSites({ 200 }, { { 0 } }), options);
  EXPECT_EQ(map.pixels[181], 32761);
  EXPECT_EQ(std::count(map.pixels.begin() + 182, map.pixels.end(), 32767), 18);
}

TEST(Cases, LongAxesKeepTheirPrecision)
{
  OnEveryInstructionSet([] {
    EXPECT_EQ(MapOf(WithSites({ 2, 65536 }, { { 0, 0 } })).pixels[std::size_t{ 2 } * 65535], 65535);
    EXPECT_EQ(MapOf(WithSites({ 65536, 2 }, { { 0, 0 } })).pixels[65535], 65535);
    const auto map = MapOf(WithSites({ 4100, 20 }, { { 4097, 0 }, { 4099, 0 } }));
    EXPECT_EQ(std::vector(map.pixels.begin() + 4096, map.pixels.begin() + 4100), (std::vector<float>{ 1, 0, 1, 0 }));
    EXPECT_EQ(MapOf(WithSites({ 40000 }, { { 0 } }), {}, Using(Algorithm::Tuned, 1)).pixels.back(), 39999);
    EXPECT_EQ(MapOf(WithSites({ 40000 }, { { 0 } }), {}, Using(Algorithm::Chamfer)).pixels.back(), 39999);
  });
}

TEST(Cases, SquaresAreExactIntegersBeyondFloat)
{
  Options options;
  options.squared = true;
  const auto map = MapOf<std::int32_t>(WithSites({ 16, 40001 }, { { 0, 0 } }), options);
  EXPECT_EQ(map.pixels.back(), 40000 * 40000 + 15 * 15);
}

TEST(Cases, AnIntegerMaximumIsExactWhateverTheWorkingType)
{
  const Labels empty({ 4, 4 });
  const auto capped = [&](double maximum, bool squared, const Method & method) {
    Options options;
    options.squared = squared;
    options.maximumDistance = maximum;
    return MapOf<std::int64_t>(empty, options, method).pixels[5];
  };
  for (const Method & method :
       { Method{}, Using(Algorithm::Tuned, 1), Using(Algorithm::Meijster), Using(Algorithm::InPlace) })
  {
    EXPECT_EQ(capped(99999, true, method), 9999800001);
    EXPECT_EQ(capped(16777217, false, method), 16777217);
    EXPECT_EQ(capped(2.4999999999, false, method), 2);
    EXPECT_EQ(capped(1e300, true, method), INT64_MAX);
    const std::int64_t large = std::numeric_limits<long double>::digits >= 64 ? 999'999'999 : 94'906'265;
    EXPECT_EQ(capped(static_cast<double>(large), true, method), large * large);
  }
  Options options;
  options.maximumDistance = 16777217;
  Image<std::int32_t> map(empty.size);
  SignedDistance(empty.In(), map.Out(), options, { ZeroAt::Centers, true });
  EXPECT_EQ(map.pixels[5], -16777217);
}

TEST(Cases, SquaredCityBlockKeepsItsPrecision)
{
  const Labels image = WithSites({ 11, 11, 8, 6 }, { { 0, 0, 0, 0 } });
  Options options{ { 1.43, 2.34, 1.29, 2.12 } };
  options.squared = true;
  const Definition definition(image, options, 1);
  const Exact expected =
    definition.Each([&](Index p) { return definition.Finish(definition.Between(definition.At(0), definition.At(p))); });
  OnEveryInstructionSet([&] {
    EXPECT_TRUE(Agrees(MapOf<float>(image, options, Using(Algorithm::Tuned, 1)).pixels, expected, 1));
    EXPECT_TRUE(Agrees(MapOf<double>(image, options, Using(Algorithm::Tuned, 1)).pixels, expected, 12));
  });
}

TEST(Cases, SpacingBelowOne)
{
  EXPECT_TRUE(
    Agrees(MapOf(Labels({ 2, 2 }, { 1, 1, 1, 0 }), ToZeros({ 0.5, 0.5 })).pixels, { Root2 / 2, 0.5, 0.5, 0 }));
}

TEST(Cases, NoSiteGivesInfinityAndNoIndex)
{
  const Labels ones({ 3, 3 }, std::vector<std::int16_t>(9, 1));
  EXPECT_TRUE(Agrees(MapOf(ones, ToZeros()).pixels, Exact(9, Inf)));
  Image<std::int32_t> x(ones.size);
  Image<std::int32_t> y(ones.size);
  NearestSite(ones.In(), { {}, {}, {}, { x.Out(), y.Out() } }, ToZeros());
  EXPECT_EQ(x.pixels, std::vector<std::int32_t>(9, -1));
  EXPECT_EQ(y.pixels, x.pixels);
}

TEST(Cases, FullMaskMeasuresToTheEdge)
{
  Options options = ToZeros();
  options.edge = Edge::Background;
  EXPECT_TRUE(Agrees(MapOf(Labels({ 2, 2 }, { 1, 1, 1, 1 }), options).pixels, { 1, 1, 1, 1 }));
}

TEST(Cases, ChosenAxes)
{
  Options options = ToZeros();
  options.axes = { 0 };
  EXPECT_TRUE(Agrees(MapOf(Labels({ 3, 2 }, { 0, 1, 1, 1, 1, 0 }), options).pixels, { 0, 1, 2, 2, 1, 0 }));
}

TEST(Cases, LastPixelOfALineHasItsLabel)
{
  Image<float> map({ 2, 2 });
  LabelDistance(Labels({ 2, 2 }, { 1, 1, 2, 1 }).In(), map.Out(), {});
  EXPECT_TRUE(Agrees(map.pixels, { 1, Root2, 1, 1 }));
}

TEST(Cases, NearestLabelAndMargins)
{
  Labels result({ 6 });
  NearestSite(Labels({ 6 }, { 3, 0, 0, 0, 0, 7 }).In(), { result.Out(), {}, {}, {} }, {});
  EXPECT_EQ(result.pixels, (std::vector<std::int16_t>{ 3, 3, 3, 7, 7, 7 }));

  const auto margin = [](const std::vector<float> & values, double spacing, const Margin & what) {
    const Image<float> input({ static_cast<Index>(values.size()) }, values);
    Image<float> output(input.size);
    ApplyMargin(input.In(), output.Out(), ToZeros({ spacing }), what);
    return output.pixels;
  };
  using Floats = std::vector<float>;
  EXPECT_EQ(margin({ 1, 0, 0, 0, 0, 0, 2 }, 1, { MarginOperation::Grow, { 2 } }), (Floats{ 1, 1, 1, 0, 2, 2, 2 }));
  EXPECT_EQ(margin({ 0, 0, 5, 0, 0 }, 1, { MarginOperation::Grow, { 1 } }), (Floats{ 0, 5, 5, 5, 0 }));
  EXPECT_EQ(margin({ 5, 0, 0, 0, 0 }, 0.1, { MarginOperation::Grow, { 0.3 } }), (Floats{ 5, 5, 5, 5, 0 }));
  EXPECT_EQ(margin({ 0, 1, 1, 1, 1, 1, 0 }, 3, { MarginOperation::Shrink, { 1 } }), (Floats{ 0, 1, 1, 1, 1, 1, 0 }));
}

TEST(Cases, ASlabWithNoBackgroundStillHasBordersBetweenLabels)
{
  Labels halves({ 16, 256, 2 });
  for (Index p = 0; p < halves.Count(); ++p)
  {
    halves.pixels[p] = halves.PointOf(p)[1] < 128 ? 1 : 2;
  }
  Labels shrunk(halves.size);
  ApplyMargin(halves.In(), shrunk.Out(), ToZeros({ 3, 1, 1 }), { MarginOperation::Shrink, { 2 } });
  EXPECT_EQ(std::count(shrunk.pixels.begin(), shrunk.pixels.end(), 0), 128);

  Image<float> map(halves.size);
  LabelDistance(halves.In(), map.Out(), { {}, { 1, 2 } });
  for (const auto & [y, expected] : std::map<Index, float>{ { 126, 2 }, { 127, 1 }, { 128, 1 }, { 129, 2 } })
  {
    EXPECT_EQ(map.pixels[map.PositionOf({ 0, y, 0 })], expected);
  }
}

TEST(Cases, FacesLieHalfAVoxelAway)
{
  Labels block({ 5, 5 });
  for (const Index position : { 6, 7, 8, 11, 12, 13, 16, 17, 18 })
  {
    block.pixels[position] = 1;
  }
  Image<float> map(block.size);
  SignedDistance(block.In(), map.Out(), ToZeros({ 0.5, 1 }), { ZeroAt::Faces });
  for (const Index position : { 6, 8, 11, 13, 16, 18 })
  {
    EXPECT_EQ(map.pixels[position], -0.25F);
  }
}

TEST(Cases, SurfacesUseTheRightSpacingAndSurviveAnEmptyPrediction)
{
  const Labels first({ 1, 1, 2 }, { 1, 0 });
  EXPECT_EQ(CompareSurfaces(first.In(), Labels(first.size, { 0, 1 }).In(), ToZeros({ 1, 1, 2 })).at(0).Hausdorff(), 2);
  const SurfaceDistances missed = CompareSurfaces(first.In(), Labels(first.size).In(), {}).at(0);
  for (const double measure :
       { missed.Hausdorff(), missed.Percentile(95, true), missed.Mean(), missed.RootMeanSquare() })
  {
    EXPECT_EQ(measure, Inf);
  }
  EXPECT_EQ(missed.SurfaceDice(Inf), 0);
}

TEST(BadInput, IsRefusedWithItsCause)
{
  const Labels image({ 4, 3 });
  const auto refuses = [&](auto && change, const std::string & cause) {
    Options options;
    Method method;
    change(options, method);
    return Refuses([&] { MapOf(image, options, method); }, cause);
  };
  EXPECT_TRUE(Refuses([] { MapOf(Labels({ 0, 0, 40 })); }, "axis 0 has length zero"));
  for (const double spacing : { 0.0, -1.0, Inf, std::nan("") })
  {
    EXPECT_TRUE(
      refuses([=](Options & options, Method &) { options.spacing = { 1, spacing }; }, "spacing must be positive"));
  }
  EXPECT_TRUE(refuses([](Options & options, Method &) { options.spacing = { 1 }; }, "each of the 2 axes"));
  EXPECT_TRUE(refuses([](Options & options, Method &) { options.axes = { 2 }; }, "out of range"));
  EXPECT_TRUE(refuses([](Options & options, Method &) { options.maximumDistance = -1; }, "maximum distance"));
  EXPECT_TRUE(refuses([](Options & options, Method &) { options.background = 0.5; }, "cannot hold the background"));
  EXPECT_TRUE(refuses([](Options &, Method & method) { method.exponent = 0.5; }, "exponent"));
  EXPECT_TRUE(refuses([](Options &, Method & method) { method = Using(Algorithm::Meijster, 1); }, "Meijster"));
  EXPECT_TRUE(refuses(
    [](Options &, Method & method) { (method = Using(Algorithm::Chamfer)).chamferWeights = { 4, 3 }; }, "ascending"));

  Image<float> map(image.size);
  EXPECT_TRUE(Refuses([&] { Distance(image.In(), Image<float>({ 3, 4 }).Out(), {}); }, "size 3x4"));
  EXPECT_TRUE(Refuses([&] { SignedDistance(image.In(), map.Out(), {}, { ZeroAt::Faces }, Using(Algorithm::LineScan)); },
                      "line scan"));
  EXPECT_TRUE(Refuses([&] { SignedDistance(image.In(), map.Out(), {}, {}, Using(Algorithm::InPlace)); }, "in-place"));
  EXPECT_TRUE(
    Refuses([&] { MapOf<std::uint8_t>(Labels({ 40, 40 }), {}, Using(Algorithm::InPlace)); }, "wider pixel type"));
  EXPECT_TRUE(
    Refuses([&] { SampledDistance(Image<double>(image.size, { -Inf }).In(), map.Out(), {}); }, "minus infinity"));
  EXPECT_TRUE(
    Refuses([&] { ApplyMargin(image.In(), Labels(image.size).Out(), {}, { {}, { -1 } }); }, "must not be negative"));
}
} // namespace distancetransform::test
