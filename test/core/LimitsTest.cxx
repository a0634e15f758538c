// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Just past each limit of a working type, where no lowered threshold can stand in for the real rounding.
#include "core/Reference.h"
#include "distancetransform/Pieces.h"

namespace distancetransform::test
{
namespace
{
/** The result at the pixel opposite the only site. */
template <typename T>
T
InFarCorner(const Point & size, const Options & options, double exponent = 2)
{
  return MapOf<T>(WithSites(size, { Point(size.size()) }), options, Using(Algorithm::Tuned, exponent)).pixels.back();
}

Options
Squared(std::vector<double> spacing = {})
{
  Options options{ std::move(spacing) };
  options.squared = true;
  return options;
}

/** The nearest label of the first pixel, with label 1 and label 2 at these points. */
std::int16_t
NearerOf(const Point & size, const Point & one, const Point & two, const std::vector<double> & spacing)
{
  Labels image = WithSites(size, { one });
  image.pixels[image.PositionOf(two)] = 2;
  Labels nearest(size);
  NearestSite(image.In(), { nearest.Out() }, { spacing });
  return nearest.pixels[0];
}
} // namespace

TEST(Limits, SquaresPastFloatStayExact)
{
  EXPECT_EQ(InFarCorner<double>({ 3, 4100 }, Squared()), 4099 * 4099 + 4);
  EXPECT_EQ(InFarCorner<std::int32_t>({ 4100 }, Squared(), 1), 4099 * 4099);

  Image<double> map({ 2200 });
  SignedDistance(WithSites(map.size, { { 0 } }).In(), map.Out(), Squared(), { ZeroAt::Faces });
  EXPECT_EQ(map.pixels.back(), 2198.5 * 2198.5);
}

TEST(Limits, SquaresPastDoubleStayExactWhereLongDoubleIsWider)
{
  const std::int64_t spacing = std::numeric_limits<long double>::digits >= 64 ? 1048577 : 1025;
  for (const double exponent : { 1, 2 })
  {
    EXPECT_EQ(InFarCorner<std::int64_t>({ 200 }, Squared({ static_cast<double>(spacing) }), exponent),
              199 * spacing * 199 * spacing);
  }
}

TEST(Limits, ARootJustBelowAHalfRoundsDown)
{
  EXPECT_EQ(InFarCorner<std::int32_t>({ 51, 2501 }, {}), 2500);
}

TEST(Limits, SquaresOutsideTheRangeOfFloatStillGiveFloats)
{
  for (const double spacing : { 1e-25, 1e25 })
  {
    EXPECT_FLOAT_EQ(InFarCorner<float>({ 4, 5 }, { { spacing, spacing } }), static_cast<float>(5 * spacing));
  }
  const Labels image = WithSites({ 2, 2 }, { { 0, 0 } });
  const Image<double> partial(image.size, { 0, 1e50, Inf, Inf });
  Image<float> map(image.size);
  ContinueDistance(image.In(), partial.In(), map.Out(), { { 1e25, 1 }, { 1 } }, Target::Sites, false);
  EXPECT_FLOAT_EQ(map.pixels.back(), 1e25F);
}

TEST(Limits, SitesThatFloatCannotTellApartAreRanked)
{
  EXPECT_EQ(NearerOf({ 4, 4 }, { 3, 0 }, { 0, 3 }, { 1 + 1e-9, 1 }), 2);
  for (const Index side : { 150, 400 })
  {
    std::vector<std::pair<Index, Point>> ranks;
    for (Index p = 0; p < side * side; ++p)
    {
      const Index x = p % side;
      const Index y = p / side;
      ranks.push_back({ 63 * 63 * x * x + 64 * 64 * y * y, { x, y } });
    }
    std::sort(ranks.rbegin(), ranks.rend());
    int pairs = 0;
    for (auto farther = ranks.begin(); pairs < 4 && farther->first > 1 << 25; ++farther)
    {
      // The farther site comes first in raster order, so it would win a tie.
      const auto & [rank, nearer] = farther[1];
      if (farther->first > rank && static_cast<float>(farther->first) == static_cast<float>(rank) &&
          farther->second[1] < nearer[1])
      {
        ++pairs;
        EXPECT_EQ(NearerOf({ side, side }, farther->second, nearer, { 63, 64 }), 2) << side;
      }
    }
    EXPECT_EQ(pairs, 4);
  }
}

TEST(Limits, OneLabelledPixelInARowOfBackgroundIsMarked)
{
  for (Index x = 0; x < 70; ++x)
  {
    Labels image = WithSites({ 70, 2 }, { { x, 0 } });
    image.pixels[70 + x] = 2;
    Image<float> map(image.size);
    LabelDistance(image.In(), map.Out(), { {}, { 1 } });
    EXPECT_EQ(map.pixels[x], 1) << x;
  }
}
} // namespace distancetransform::test
