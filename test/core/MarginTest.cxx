// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "distancetransform/Margins.h"
#include "distancetransform/Pieces.h"

namespace distancetransform::test
{
namespace
{
/** Margins by dilation and erosion with the explicit shape, one label at a time. */
class MarginDefinition
{
public:
  MarginDefinition(const Labels & image, const Options & options, const Margin & margin)
    : m_Image(image)
    , m_Options(options)
    , m_Margin(margin)
    , m_Points(image, options)
  {}

  [[nodiscard]] Labels
  Result() const
  {
    const MarginOperation operation = m_Margin.operation;
    const bool fills = operation == MarginOperation::Grow || operation == MarginOperation::Close;
    std::map<std::int16_t, Mask> alone;
    for (Index p = 0; p < m_Image.Count(); ++p)
    {
      const std::int16_t label = m_Image.pixels[p];
      if (m_Points.IsForeground(p) && alone.count(label) == 0)
      {
        alone[label] = Alone(label);
      }
    }
    const std::optional<MarginDistances> ranking = SharedDistances();
    Labels result = m_Image;
    for (Index p = 0; p < m_Image.Count(); ++p)
    {
      long double best = Inf;
      for (Index q = 0; fills && !m_Points.IsForeground(p) && q < m_Image.Count(); ++q)
      {
        if (m_Points.IsForeground(q) && alone[m_Image.pixels[q]][p])
        {
          const long double rank = ranking ? Cost(*ranking, q, p) : m_Points.Between(m_Points.At(p), m_Points.At(q));
          result.pixels[p] = rank < best * (1 - 1e-14L) ? m_Image.pixels[q] : result.pixels[p];
          best = std::min(best, rank);
        }
      }
      if (!fills && m_Points.IsForeground(p) && !alone[m_Image.pixels[p]][p])
      {
        result.pixels[p] = static_cast<std::int16_t>(std::get<std::int64_t>(m_Options.background));
      }
      if (m_Margin.within && m_Margin.within->data[p] == std::byte{ 0 })
      {
        result.pixels[p] = m_Image.pixels[p];
      }
    }
    return result;
  }

private:
  using Mask = std::vector<bool>;

  [[nodiscard]] long double
  CostAlong(const MarginDistances & distances, std::size_t axis, Index offset) const
  {
    const std::vector<double> & side = offset < 0 || distances.higher.empty() ? distances.lower : distances.higher;
    const long double distance = m_Points.IsMeasured(axis) ? side[axis % side.size()] : 0;
    const long double share = offset == 0 ? 0 : offset * static_cast<long double>(m_Options.spacing[axis]) / distance;
    return share * share;
  }

  /** Of the offset from one pixel to another. */
  [[nodiscard]] long double
  Cost(const MarginDistances & distances, Index from, Index to) const
  {
    long double sum = 0;
    for (std::size_t axis = 0; axis < m_Image.size.size(); ++axis)
    {
      sum += CostAlong(distances, axis, m_Points.At(to)[axis] - m_Points.At(from)[axis]);
    }
    return sum;
  }

  static bool
  IsWithin(long double cost)
  {
    return cost <= (1 + InclusiveSlack) * (1 + InclusiveSlack);
  }

  /** Those of all labels that reach any pixel, if they are the same. */
  [[nodiscard]] std::optional<MarginDistances>
  SharedDistances() const
  {
    std::vector<LabelMargin> all = m_Margin.labels;
    all.insert(all.end(), m_Margin.keepsOthers ? 0 : 1, { {}, { m_Margin.distance, m_Margin.higherDistance } });
    std::map<Exact, MarginDistances> byCosts;
    for (const LabelMargin & own : all)
    {
      Exact costs;
      for (std::size_t side = 0; side < 2 * m_Image.size.size(); ++side)
      {
        const long double cost = CostAlong(own.distances, side / 2, side % 2 == 0 ? -1 : 1);
        costs.push_back(IsWithin(cost) ? cost : Inf);
      }
      if (*std::min_element(costs.begin(), costs.end()) < Inf)
      {
        byCosts[costs] = own.distances;
      }
    }
    return byCosts.size() == 1 ? std::optional(byCosts.begin()->second) : std::nullopt;
  }

  [[nodiscard]] Mask
  Morph(const Mask & mask, const MarginDistances & distances, bool dilates) const
  {
    Mask result = mask;
    for (Index p = 0; p < m_Image.Count(); ++p)
    {
      for (Index q = 0; q < m_Image.Count() && result[p] != dilates; ++q)
      {
        result[p] =
          mask[q] == dilates && IsWithin(dilates ? Cost(distances, q, p) : Cost(distances, p, q)) ? dilates : !dilates;
      }
      for (std::size_t axis = 0; !dilates && m_Options.edge == Edge::Background && axis < m_Image.size.size(); ++axis)
      {
        for (const Index beyond : { Index{ -1 }, m_Image.size[axis] })
        {
          result[p] = result[p] && !IsWithin(CostAlong(distances, axis, beyond - m_Points.At(p)[axis]));
        }
      }
    }
    return result;
  }

  [[nodiscard]] Mask
  Alone(std::int16_t label) const
  {
    Mask mask;
    for (const std::int16_t pixel : m_Image.pixels)
    {
      mask.push_back(pixel == label);
    }
    const auto own = std::find_if(m_Margin.labels.begin(), m_Margin.labels.end(), [=](const LabelMargin & named) {
      return named.label == ValueOf(label);
    });
    if (own == m_Margin.labels.end() && m_Margin.keepsOthers)
    {
      return mask;
    }
    const MarginDistances distances =
      own == m_Margin.labels.end() ? MarginDistances{ m_Margin.distance, m_Margin.higherDistance } : own->distances;
    const MarginOperation operation = m_Margin.operation;
    const bool dilates = operation == MarginOperation::Grow || operation == MarginOperation::Close;
    Mask result = Morph(mask, distances, dilates);
    if (operation == MarginOperation::Hollow)
    {
      result.flip();
    }
    return operation == MarginOperation::Open || operation == MarginOperation::Close
             ? Morph(result, distances, !dilates)
             : result;
  }

  const Labels & m_Image;
  const Options & m_Options;
  const Margin & m_Margin;
  Definition m_Points;
};

MarginDistances
AnyDistances(Random & random, std::size_t dimension)
{
  const auto some = [&](std::size_t count) {
    std::vector<double> distances(count);
    std::generate(
      distances.begin(), distances.end(), [&] { return random.Pick({ 0.0, 1.0, 1.6, 2.0, 2.0, 4.0, 4.0, 30.0 }); });
    return distances;
  };
  const Index kind = random.Below(4);
  return { some(kind == 0 ? 1 : dimension), some(kind > 1 ? dimension : 0) };
}

/** A third of the images become masks, and a third of the margins go by label. */
Margin
AnyMargin(Random & random, MarginOperation operation, Labels & image, const Options & options)
{
  const auto background = static_cast<std::int16_t>(std::get<std::int64_t>(options.background));
  if (random.Below(3) == 0)
  {
    std::replace_if(
      image.pixels.begin(), image.pixels.end(), [=](std::int16_t pixel) { return pixel != background; }, -3);
  }
  const MarginDistances distances = AnyDistances(random, image.size.size());
  Margin margin{ operation, distances.lower, distances.higher };
  if (random.Below(3) == 0)
  {
    margin.keepsOthers = random.Below(2) == 0;
    for (const std::int16_t label : { -3, 1, 2 })
    {
      if (label != background && random.Below(3) > 0)
      {
        margin.labels.push_back(
          { ValueOf(label), random.Below(3) == 0 ? distances : AnyDistances(random, image.size.size()) });
      }
    }
  }
  return margin;
}

/** A view of the pixels with the last axis lying together. */
OutputView
InReverseOrder(Labels & room)
{
  OutputView view = OutputView::Dense(room.pixels.data(), Point(room.size.rbegin(), room.size.rend()));
  std::reverse(view.size.begin(), view.size.end());
  std::reverse(view.stride.begin(), view.stride.end());
  return view;
}

void
ExpectDefinition(MarginOperation operation, const Paths & own)
{
  const ExpectedPaths paths(PassPaths +
                            Paths{ Path::OneLabel,
                                   Path::LabelByLabel,
                                   Path::TurnedCopy,
                                   Path::Islands,
                                   Path::LabelBatches,
                                   Path::JoinedRows,
                                   Path::CappedMap,
                                   Path::UnevenSites,
                                   Path::SmallBox,
                                   Path::LargeBox } +
                            own);
  OnRandomImages(operation == MarginOperation::Grow ? 500 : 200,
                 4,
                 400,
                 false,
                 [=](Random & random, Labels image, Options & options) {
                   Margin margin = AnyMargin(random, operation, image, options);
                   // Thick slices along one axis, which most of those margins cannot cross.
                   if (random.Below(2) == 0)
                   {
                     options.spacing[random.Below(static_cast<Index>(image.size.size()))] = 5;
                   }
                   Image<std::uint8_t> within(image.size);
                   std::generate(within.pixels.begin(), within.pixels.end(), [&] { return random.Below(3); });
                   margin.within = random.Below(5) == 0 ? std::optional(within.In()) : std::nullopt;
                   SCOPED_TRACE(testing::PrintToString(margin.distance) +
                                testing::PrintToString(margin.higherDistance));
                   const Labels expected = MarginDefinition(image, options, margin).Result();
                   const bool reversed = random.Below(2) == 0;
                   OnEveryPath(random, [&](const Execution & execution) {
                     Labels result(image.size);
                     Labels room(image.size);
                     const OutputView output = reversed ? InReverseOrder(room) : room.Out();
                     ApplyMargin(image.In(), output, options, margin, execution);
                     Copy(output.ReadOnly(), result.Out());
                     EXPECT_EQ(result.pixels, expected.pixels);
                   });
                 });
}

const Paths WindowPaths{ Path::NarrowWindows, Path::WideWindows, Path::SmallerWeights, Path::WideTags };
} // namespace

TEST(Margin, GrowsByItsDefinition)
{
  ExpectDefinition(MarginOperation::Grow, WindowPaths + Paths{ Path::SkippedSlab, Path::ReorderedCopy });
}

TEST(Margin, ShrinksByItsDefinition)
{
  ExpectDefinition(MarginOperation::Shrink, { Path::UnmarkedRow });
}

TEST(Margin, HollowsByItsDefinition)
{
  ExpectDefinition(MarginOperation::Hollow, { Path::UnmarkedRow });
}

TEST(Margin, OpensByItsDefinition)
{
  ExpectDefinition(MarginOperation::Open, BandPaths + Paths{ Path::UnmarkedRow, Path::SkippedSlab });
}

TEST(Margin, ClosesByItsDefinition)
{
  ExpectDefinition(MarginOperation::Close, BandPaths + WindowPaths + Paths{ Path::SkippedSlab });
}

TEST(Margin, ReachesFarAlongLongLinesOnEitherSide)
{
  const ExpectedPaths paths(FarPaths + Paths{ Path::JoinedRows, Path::UnevenSites, Path::WideWindows });
  for (unsigned int seed = 0; seed < ImageCount(60); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Labels noise =
      random.Noise(seed % 2 == 0 ? Point{ 230, 7 } : Point{ 19, 110 }, random.Pick({ 0.002, 0.01, 0.05 }));
    const Options options{ { random.Pick({ 1.0, 0.7431 }), 1 } };
    const auto any = [&] { return random.Pick({ 0.0, 3.0, 9.0, 9.0, 40.0, 140.0 }); };
    const Margin margin{ MarginOperation::Grow, { any(), any() }, { any(), any() } };
    Labels image = noise;
    std::replace_if(
      image.pixels.begin(), image.pixels.end(), [=](std::int16_t pixel) { return pixel != 0 && seed % 3 == 0; }, 1);
    const Labels expected = MarginDefinition(image, options, margin).Result();
    OnEveryPath(random, [&](const Execution & execution) {
      Labels result(image.size);
      ApplyMargin(image.In(), result.Out(), options, margin, execution);
      ASSERT_EQ(result.pixels, expected.pixels);
    });
  }
}

TEST(Margin, PadsUntilTheResultFits)
{
  OnRandomImages(80, 3, 40, false, [](Random & random, Labels image, Options & options) {
    options = { std::vector<double>(image.size.size(), 1.5), options.axes };
    const bool grows = random.Below(2) == 0;
    Margin margin = AnyMargin(random, grows ? MarginOperation::Grow : MarginOperation::Close, image, options);
    margin.labels.clear();
    for (std::vector<double> * side : { &margin.distance, &margin.higherDistance })
    {
      std::replace(side->begin(), side->end(), 30.0, 3.0);
    }
    Point size = image.size;
    std::transform(size.begin(), size.end(), size.begin(), [](Index length) { return length + 6; });
    Labels large(size);
    Paste(image.In(), large.Out(), Point(size.size(), 3), {});
    const Labels expected = MarginDefinition(large, options, margin).Result();

    const Padding padding = PaddingOf(image.In(), options, margin);
    Labels result(padding.result.size);
    ApplyPaddedMargin(image.In(), result.Out(), padding, options, margin);
    Point start = padding.result.start;
    std::transform(start.begin(), start.end(), start.begin(), [](Index first) { return first + 3; });
    Paste(result.In(), large.Out(), start, {});
    EXPECT_EQ(large.pixels, expected.pixels);
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      std::set<Index> used{ -padding.result.start[axis], image.size[axis] - 1 - padding.result.start[axis] };
      for (Index p = 0; p < result.Count(); ++p)
      {
        used.insert(result.pixels[p] != 0 ? result.PointOf(p)[axis] : *used.begin());
      }
      EXPECT_EQ(std::pair(*used.begin(), *used.rbegin() + 1), std::pair(Index{ 0 }, result.size[axis]));
    }
  });
}

TEST(Margin, FollowsThePatientOnEveryPermutationAndFlipOfTheAxes)
{
  const Directions directions{ 1, 2, 3, 4, 5, 6 };
  // For x, y and z: the distance with the coordinate, and against it.
  const double sides[3][2]{ { 1, 2 }, { 4, 3 }, { 5, 6 } };
  std::array<std::size_t, 3> order{ 0, 1, 2 };
  do
  {
    for (unsigned int flips = 0; flips < 8; ++flips)
    {
      std::vector<std::vector<double>> axes(3, std::vector<double>(3, 1e-5));
      MarginDistances expected{ { 0, 0, 0, 0 }, { 0, 0, 0, 0 } };
      for (std::size_t axis = 0; axis < 3; ++axis)
      {
        const unsigned int flipped = flips >> axis & 1;
        axes[axis][order[axis]] = flipped != 0 ? -1 : 1;
        expected.higher[axis] = sides[order[axis]][flipped];
        expected.lower[axis] = sides[order[axis]][1 - flipped];
      }
      const MarginDistances distances = DistancesOf(directions, axes, 4);
      EXPECT_EQ(std::tie(distances.lower, distances.higher), std::tie(expected.lower, expected.higher));
    }
  } while (std::next_permutation(order.begin(), order.end()));

  const std::vector<std::vector<double>> oblique{ { std::sqrt(0.75), 0.5, 0 },
                                                  { -0.5, std::sqrt(0.75), 0 },
                                                  { 0, 0, 1 } };
  EXPECT_TRUE(Refuses([&] { DistancesOf(directions, oblique, 3); }, "30 degrees"));
  EXPECT_EQ(DistancesOf({ 2, 2, 2, 2, 2, 2 }, oblique, 3).lower, std::vector<double>(3, 2));
}

TEST(Margin, TellsWhatTheGridAchieves)
{
  const Options options{ { 0.1, 2, 3 } };
  const MarginDistances achieved = AchievedDistances({ 2, 2, 2 }, options, { { 0.3, 5, 2 }, { 0, 6, 7 } });
  EXPECT_EQ(achieved.lower, (std::vector<double>{ 3 * 0.1, 4, 0 }));
  EXPECT_EQ(achieved.higher, (std::vector<double>{ 0, 6, 6 }));
  EXPECT_EQ(IdleMarginWarning({ 2, 2, 2 }, options, { MarginOperation::Grow, { 0.1 } }), "");
  EXPECT_EQ(IdleMarginWarning({ 2, 2, 2 }, options, { MarginOperation::Grow, { 0 } }), "");
  EXPECT_NE(IdleMarginWarning({ 2, 2, 2 }, options, { MarginOperation::Grow, { 0.09, 1, 2 } }), "");
}

TEST(Margin, ClaimsFromTheNearestSiteEvenInAnotherIsland)
{
  // Label 1 reaches the middle only from 10 away, but has a pixel 8 away, which beats label 2's 9.
  Labels image({ 200, 200 });
  const auto at = [](Index x, Index y) { return x + 200 * y; };
  image.pixels[at(90, 100)] = image.pixels[at(100, 108)] = 1;
  image.pixels[at(109, 100)] = 2;
  image.pixels[at(0, 0)] = image.pixels[at(199, 199)] = 1;
  const Margin margin{ MarginOperation::Grow, { 9 }, {}, { { ValueOf(1), { { 10, 1 } } } } };
  const ExpectedPaths paths({ Path::Islands });
  Random random(1);
  for (int turn = 0; turn < 4; ++turn)
  {
    OnEveryPath(random, [&](const Execution & execution) {
      Labels result(image.size);
      ApplyMargin(image.In(), result.Out(), {}, margin, execution);
      EXPECT_EQ(result.pixels[at(100, 100)], 1);
    });
  }
}

TEST(Margin, RanksLabelsInUnitsOfItsEllipsoid)
{
  // Three pixels are half of the margin along x, and one pixel is two thirds of it along y.
  const Labels image({ 4, 2 }, { 1, 0, 0, 0, 0, 0, 0, 2 });
  Labels result(image.size);
  ApplyMargin(image.In(), result.Out(), {}, { MarginOperation::Grow, { 6, 1.5 } });
  EXPECT_EQ(result.pixels[3], 1);
}
} // namespace distancetransform::test
