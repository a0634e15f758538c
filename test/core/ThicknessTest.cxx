// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "core/PaintedBalls.h"
#include "distancetransform/Granulometry.h"
#include "distancetransform/Pieces.h"

#include <array>

namespace distancetransform::test
{
namespace
{
template <typename T = float>
Image<T>
ThicknessMapOf(const Labels & image,
               const Options & options = {},
               const Thickness & thickness = {},
               const Execution & execution = {})
{
  Image<T> map(image.size);
  std::fill(map.pixels.begin(), map.pixels.end(), T{ 77 });
  LocalThickness(image.In(), map.Out(), options, thickness, execution);
  return map;
}

const Paths ThicknessPaths{ Path::FloatRadii, Path::DoubleRadii, Path::LongAxis,  Path::LongAxisInFloat,
                            Path::ManyAxes,   Path::OtherRows,   Path::WholeGaps, Path::ListedGaps,
                            Path::NoGaps,     Path::SmallBall,   Path::SortedBall };

void
ExpectPaintedBalls(Random & random, const Labels & image, const Options & options)
{
  const Thickness thickness = AnyThickness(random);
  const PaintedBalls balls(image, options, thickness);
  const Exact expected = balls.Map();
  // The rounding of a float radius moves the edge of the slack a little.
  const Exact least = balls.Map(1.25 * InclusiveSlack);
  const Exact most = balls.Map(0.75 * InclusiveSlack);
  OnEveryPath(random, [&](const Execution & execution) {
    const Index type = random.Below(4);
    if (type < 2)
    {
      EXPECT_TRUE(type == 0
                    ? Agrees(ThicknessMapOf<double>(image, options, thickness, execution).pixels, expected)
                    : Agrees(ThicknessMapOf<std::uint16_t>(image, options, thickness, execution).pixels, expected));
      return;
    }
    const std::vector<float> floats = ThicknessMapOf(image, options, thickness, execution).pixels;
    Exact allowed = expected;
    for (std::size_t i = 0; i < floats.size(); ++i)
    {
      allowed[i] = std::clamp<long double>(floats[i], least[i], most[i]);
    }
    EXPECT_TRUE(Agrees(floats, allowed));
  });
}

template <typename TInside>
Labels
Shape(const Point & size, TInside && inside)
{
  Labels image(size);
  for (Index position = 0; position < image.Count(); ++position)
  {
    image.pixels[position] = inside(image.PointOf(position)) ? 1 : 0;
  }
  return image;
}

double
Largest(const Labels & image, RadiusTo radiusTo)
{
  const std::vector<double> map = ThicknessMapOf<double>(image, {}, { radiusTo }).pixels;
  return *std::max_element(map.begin(), map.end());
}

std::vector<LabelThickness>
FiguresOf(const Labels & image, const Image<double> & map, ThicknessOf of = ThicknessOf::Foreground)
{
  Granulometry granulometry(std::int64_t{ 0 }, of);
  granulometry.Add(image.In(), map.In());
  return granulometry.Labels();
}
} // namespace

TEST(LocalThickness, OfALineIsAsDefined)
{
  const Labels line({ 7 }, { 0, 1, 1, 1, 0, 1, 0 });
  using Floats = std::vector<float>;
  EXPECT_EQ(ThicknessMapOf(line).pixels, (Floats{ 0, 4, 4, 4, 0, 2, 0 }));
  EXPECT_EQ(ThicknessMapOf(line, {}, { RadiusTo::Faces }).pixels, (Floats{ 0, 3, 3, 3, 0, 1, 0 }));
  EXPECT_EQ(ThicknessMapOf(line, {}, { RadiusTo::Faces, ThicknessOf::Background }).pixels,
            (Floats{ 1, 0, 0, 0, 1, 0, 1 }));
}

TEST(LocalThickness, EqualsPaintingEveryBall)
{
  const ExpectedPaths paths(ThicknessPaths);
  OnRandomImages(300, 4, 500, true, ExpectPaintedBalls);
}

TEST(LocalThickness, EqualsPaintingEveryBallInThickShapes)
{
  const std::vector<Point> sizes{ { 3000 }, { 90, 70 }, { 27, 24, 22 }, { 3, 50, 40 }, { 11, 9, 10, 9 } };
  // Whole multiples of a unit; the same as a file's header rounds them; two equal; nearly equal.
  const std::vector<std::vector<double>> spacings{ { 1, 1, 1, 1 },
                                                   { 0.8, 0.9, 2.5, 1 },
                                                   { 0.8F, 0.9F, 2.5F, 1.1F },
                                                   { 0.742, 0.742, 1.5, 0.742 },
                                                   { 1, 1.0001, 0.99999, 1.000001 } };
  const ExpectedPaths paths(ThicknessPaths);
  for (unsigned int seed = 0; seed < ImageCount(30) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Random random(seed);
    const Point & size = sizes[seed % sizes.size()];
    const Labels image = Lumps(random, size, 0.45 * static_cast<double>(size.back()));
    Options options = random.AnyOptions(size.size(), false);
    if (const std::size_t kind = seed / sizes.size() % (spacings.size() + 1); kind < spacings.size())
    {
      std::copy_n(spacings[kind].begin(), size.size(), options.spacing.begin());
    }
    options.background = std::int64_t{ 0 };
    ExpectPaintedBalls(random, image, options);
  }
}

TEST(LocalThickness, LeavesOutPixelsWithinTheSlackOfTheRadius)
{
  // Spacings a few slacks apart put pixels just within some balls, and just outside their neighbours.
  for (unsigned int seed = 0; seed < ImageCount(60) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Random random(seed);
    const Labels image = Lumps(random, seed % 2 == 0 ? Point{ 60, 50 } : Point{ 20, 18, 16 }, seed % 2 == 0 ? 24 : 9);
    Options options;
    for (std::size_t axis = 0; axis < image.size.size(); ++axis)
    {
      options.spacing.push_back(1 + InclusiveSlack * std::pow(30, 2 * random.Unit() - 1));
    }
    const LowThresholds low(random);
    EXPECT_TRUE(Agrees(ThicknessMapOf<double>(image, options).pixels, PaintedBalls(image, options).Map()));
  }
}

TEST(LocalThickness, LeavesOutWholeSquaresWithinTheSlackOfTheRadius)
{
  // Radii of about 707 units, where the slack in squares passes 1: a step along the fine axis then falls within it.
  for (unsigned int seed = 0; seed < ImageCount(40) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Random random(seed);
    const Labels image = random.Noise({ 12, 22, 14 }, 0.002);
    const Options options{ { 1, random.Pick({ 70.0, 101.0, 140.0 }), random.Pick({ 88.0, 117.0, 235.0 }) } };
    const Thickness gaps{ RadiusTo::Centers, ThicknessOf::Background };
    const Exact expected = PaintedBalls(image, options, gaps).Map();
    EXPECT_TRUE(Agrees(ThicknessMapOf<double>(image, options, gaps).pixels, expected));
    EXPECT_TRUE(Agrees(ThicknessMapOf(image, options, gaps).pixels, expected));
  }
}

TEST(LocalThickness, OfLongLinesIsTheLengthOfEachRun)
{
  // One axis too long for 16 bits, and radii at which whole squares are no longer apart by more than the slack.
  for (const Index run : { 1501, 60001, 140001 })
  {
    const Labels line = Shape({ run + 9 }, [=](const Point & point) { return point[0] >= 4 && point[0] < 4 + run; });
    Exact expected(line.pixels.begin(), line.pixels.end());
    std::replace(expected.begin(), expected.end(), 1.0L, run + 1.0L);
    EXPECT_TRUE(Agrees(ThicknessMapOf(line).pixels, expected));
  }
}

TEST(LocalThickness, DoesNotDependOnTheLayout)
{
  OnRandomImages(60, 4, 900, false, [](Random & random, const Labels & image, Options & options) {
    const Thickness thickness = AnyThickness(random);
    // The output lies transposed, and runs backwards along axis 0.
    Image<double> stored(Point(image.size.rbegin(), image.size.rend()));
    OutputView view = stored.Out();
    std::reverse(view.size.begin(), view.size.end());
    std::reverse(view.stride.begin(), view.stride.end());
    view.data += (view.size[0] - 1) * view.stride[0];
    view.stride[0] *= -1;
    LocalThickness(image.In(), view, options, thickness);
    Image<double> map(image.size);
    Copy(view.ReadOnly(), map.Out());
    EXPECT_TRUE(Agrees(map.pixels, PaintedBalls(image, options, thickness).Map()));
  });
}

TEST(LocalThickness, OfPlatesRodsAndBallsIsAsTheManualSays)
{
  for (Index width = 1; width <= 8; ++width)
  {
    const auto within = [=](Index coordinate) { return coordinate >= 1 && coordinate <= width; };
    const Labels plate = Shape({ 5, 6, width + 2 }, [&](const Point & point) { return within(point[2]); });
    const Labels rod =
      Shape({ 5, width + 2, width + 2 }, [&](const Point & point) { return within(point[1]) && within(point[2]); });
    for (const auto & [radiusTo, size] :
         { std::pair(RadiusTo::Centers, width + width % 2), std::pair(RadiusTo::Faces, width + width % 2 - 1) })
    {
      Exact expected(plate.pixels.begin(), plate.pixels.end());
      std::replace(expected.begin(), expected.end(), 1.0L, static_cast<long double>(size));
      EXPECT_TRUE(Agrees(ThicknessMapOf(plate, {}, { radiusTo }).pixels, expected));
      EXPECT_EQ(Largest(rod, radiusTo), size);
    }
  }
  for (const Index radius : { 2, 5, 10, 20 })
  {
    const auto within = [=](Index x, Index y, Index z) { return x * x + y * y + z * z < radius * radius; };
    const Index side = 2 * radius + 1;
    const Labels ball =
      Shape({ side, side, side }, [&](const Point & p) { return within(p[0] - radius, p[1] - radius, p[2] - radius); });
    const Labels rod =
      Shape({ 4, side, side }, [&](const Point & p) { return within(0, p[1] - radius, p[2] - radius); });
    for (const Labels & round : { ball, rod })
    {
      Exact expected(round.pixels.begin(), round.pixels.end());
      std::replace(expected.begin(), expected.end(), 1.0L, 2.0L * radius);
      EXPECT_TRUE(Agrees(ThicknessMapOf(round).pixels, expected));
      EXPECT_LE(Largest(round, RadiusTo::Faces), 2 * radius - 1);
      EXPECT_GE(Largest(round, RadiusTo::Faces), 2 * radius - std::sqrt(3));
    }
  }
}

TEST(LocalThickness, OfALabelThatFillsTheImageIsInfinite)
{
  Labels image({ 130, 120, 110 });
  std::fill(image.pixels.begin(), image.pixels.end(), 5);
  const auto isAll = [](const auto & map, double value) {
    return std::all_of(map.pixels.begin(), map.pixels.end(), [=](double pixel) { return pixel == value; });
  };
  EXPECT_TRUE(isAll(ThicknessMapOf(image), Inf));
  EXPECT_TRUE(isAll(ThicknessMapOf<std::uint8_t>(image), 255));
  Options capped;
  capped.maximumDistance = 50.25;
  EXPECT_TRUE(isAll(ThicknessMapOf(image, capped), 100.5));
  capped.maximumDistance = 0x1p-100;
  EXPECT_TRUE(isAll(ThicknessMapOf(image, capped), 0x1p-99));
}

TEST(LocalThickness, HasTheSameBitsOnAnyThreadsAndCanBeAborted)
{
  Random random(5);
  const Labels image = Lumps(random, { 90, 80, 70 }, 35);
  const Options options{ { 0.71, 1.3, 2.9 } };
  const std::vector<float> serial = ThicknessMapOf(image, options).pixels;
  for (const unsigned int workers : { 2, 7 })
  {
    std::vector<double> fractions;
    Execution execution = StandardThreads(workers);
    execution.progress = [&](double fraction) { fractions.push_back(fraction); };
    EXPECT_TRUE(ThicknessMapOf(image, options, {}, execution).pixels == serial);
    EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
    EXPECT_NEAR(fractions.back(), 1, 1e-4);
    for (const double end : { 0.1, 0.4, 0.8 })
    {
      execution.progress = [=](double fraction) {
        if (fraction > end)
        {
          throw std::range_error("enough");
        }
      };
      EXPECT_TRUE(Refuses<std::range_error>([&] { ThicknessMapOf(image, options, {}, execution); }, "enough"));
    }
  }
}

TEST(LocalThickness, RefusesBadInputByName)
{
  const Labels image({ 4, 3 });
  Image<float> map(image.size);
  Image<float> withNaN(image.size);
  withNaN.pixels[5] = std::nanf("");
  Options negative;
  negative.maximumDistance = -1;
  EXPECT_TRUE(Refuses([&] { LocalThickness(image.In(), Image<float>({ 3, 4 }).Out(), {}); }, "size 3x4"));
  EXPECT_TRUE(Refuses([&] { LocalThickness(withNaN.In(), map.Out(), {}); }, "NaN"));
  EXPECT_TRUE(Refuses([&] { LocalThickness(image.In(), map.Out(), negative); }, "maximum distance"));
  EXPECT_TRUE(Refuses([&] { LocalThickness(image.In(), map.Out(), { { 1, 0 } }); }, "spacing"));
  EXPECT_TRUE(Refuses([&] { ThicknessMapOf(Labels({ 3, 0 })); }, "length zero"));
}

TEST(LocalThickness, TakesSpacingsAtBothEndsOfTheRange)
{
  Random random(3);
  const Labels image = Lumps(random, { 30, 20 }, 9);
  for (const std::vector<double> & spacing : std::vector<std::vector<double>>{
         { 1e-60, 1e-60 }, { 1e60, 1e60 }, { 1e-60, 1e60 }, { 1e60, 1e-60 }, { 1e-25, 3e-25 } })
  {
    const Exact expected = PaintedBalls(image, { spacing }).Map();
    EXPECT_TRUE(Agrees(ThicknessMapOf<double>(image, { spacing }).pixels, expected));
    const std::vector<float> rounded(expected.begin(), expected.end());
    EXPECT_TRUE(Agrees(ThicknessMapOf(image, { spacing }).pixels, { rounded.begin(), rounded.end() }));
  }
}

TEST(Granulometry, GivesEachLabelsFiguresWholeOrInPieces)
{
  Random random(4);
  const Labels image = random.Noise({ 70, 60, 50 }, 0.7);
  Image<double> map(image.size);
  std::generate(map.pixels.begin(), map.pixels.end(), [&] { return 0.37 * static_cast<double>(random.Below(9)); });
  const std::vector<LabelThickness> figures = FiguresOf(image, map);
  ASSERT_EQ(figures.size(), 3U);
  Granulometry pieces;
  for (const Box & box : { Box{ { 0, 7, 0 }, { 70, 53, 50 } }, Box{ { 0, 0, 0 }, { 70, 7, 50 } } })
  {
    pieces.Add(image.In().Crop(box), map.In().Crop(box), StandardThreads(3));
  }
  for (std::size_t i = 0; i < figures.size(); ++i)
  {
    const std::int64_t label = std::array{ -3, 1, 2 }[i];
    std::vector<double> sizes;
    for (Index p = 0; p < image.Count(); ++p)
    {
      sizes.insert(sizes.end(), image.pixels[p] == label ? 1 : 0, map.pixels[p]);
    }
    const auto count = static_cast<double>(sizes.size());
    const double mean = std::accumulate(sizes.begin(), sizes.end(), 0.0) / count;
    const double meanSquare = std::inner_product(sizes.begin(), sizes.end(), sizes.begin(), 0.0) / count;
    EXPECT_EQ(figures[i].label, Value(label));
    EXPECT_EQ(figures[i].Pixels(), count);
    EXPECT_NEAR(figures[i].Mean(), mean, 1e-9);
    EXPECT_NEAR(figures[i].StandardDeviation(), std::sqrt(meanSquare - mean * mean), 1e-9);
    EXPECT_EQ(figures[i].Maximum(), 0.37 * 8);
    EXPECT_EQ(figures[i].Histogram(1).size(), 3U);
    for (const LabelThickness::Bin & bin : figures[i].Histogram(1))
    {
      EXPECT_EQ(bin.pixels, std::count_if(sizes.begin(), sizes.end(), [&](double size) {
                  return size >= bin.from && size < bin.to;
                }));
    }
    EXPECT_EQ(pieces.Labels().at(i).pixelsOf, figures[i].pixelsOf);
  }
}

TEST(Granulometry, TakesGapsInfinityAndRoundedSizes)
{
  const Labels image({ 6 }, { 0, 0, 1, 1, 2, 2 });
  const Image<double> map({ 6 }, { 0.7F, 0.65, Inf, Inf, 1, Inf });
  const std::vector<LabelThickness> gaps = FiguresOf(image, map, ThicknessOf::Background);
  ASSERT_EQ(gaps.size(), 1U);
  EXPECT_EQ(gaps[0].Histogram(0.1).at(0).from, 6 * 0.1);
  EXPECT_EQ(gaps[0].Histogram(0.1).at(1).from, 7 * 0.1);
  const std::vector<LabelThickness> labels = FiguresOf(image, map);
  EXPECT_EQ(labels.at(0).Mean(), Inf);
  EXPECT_EQ(labels.at(0).StandardDeviation(), 0);
  EXPECT_EQ(labels.at(1).StandardDeviation(), Inf);
  EXPECT_EQ(labels.at(1).Histogram(1).at(1).from, Inf);
  EXPECT_TRUE(Refuses([&] { return gaps[0].Histogram(0); }, "width"));
  EXPECT_TRUE(Refuses([&] { return gaps[0].Histogram(1e-300); }, "too narrow"));
  EXPECT_TRUE(Refuses([&] { FiguresOf(image, Image<double>({ 5 })); }, "size 5"));
  EXPECT_TRUE(Refuses([&] { FiguresOf(image, Image<double>({ 6 }, { 0, 0, std::nan("") })); }, "NaN"));
}
} // namespace distancetransform::test
