// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"

namespace distancetransform::test
{
namespace
{
/** Margins by their definitions, for options under which the margin is the unit ball. */
class MarginDefinition
{
public:
  explicit MarginDefinition(Options options)
    : m_Options(std::move(options))
    , m_Background(static_cast<std::int16_t>(std::get<std::int64_t>(m_Options.background)))
  {}

  [[nodiscard]] Labels
  Apply(const Labels & image, MarginOperation operation) const
  {
    const Definition definition(image, m_Options);
    Labels result = image;
    if (operation == MarginOperation::Open || operation == MarginOperation::Close)
    {
      return EachAlone(image, operation == MarginOperation::Open);
    }
    for (Index p = 0; p < image.Count(); ++p)
    {
      if (operation == MarginOperation::Grow)
      {
        const Index site = definition.FirstNearest(p, [&](Index q) { return definition.IsForeground(q); }, 1);
        result.pixels[p] = site < 0 ? m_Background : image.pixels[site];
      }
      else if ((definition.ToOtherLabel(p) <= 1 + InclusiveSlack) == (operation == MarginOperation::Shrink))
      {
        result.pixels[p] = m_Background;
      }
    }
    return result;
  }

private:
  [[nodiscard]] Labels
  EachAlone(const Labels & image, bool opens) const
  {
    std::map<std::int16_t, Labels> results;
    for (const std::int16_t label : std::set(image.pixels.begin(), image.pixels.end()))
    {
      Labels alone = image;
      std::replace_if(
        alone.pixels.begin(), alone.pixels.end(), [=](std::int16_t pixel) { return pixel != label; }, m_Background);
      results.emplace(label,
                      Apply(Apply(alone, opens ? MarginOperation::Shrink : MarginOperation::Grow),
                            opens ? MarginOperation::Grow : MarginOperation::Shrink));
    }
    const Definition definition(image, m_Options);
    Labels result = image;
    for (Index p = 0; p < image.Count(); ++p)
    {
      const auto claims = [&](Index q) {
        return definition.IsForeground(q) && results.at(image.pixels[q]).pixels[p] != m_Background;
      };
      if (opens)
      {
        result.pixels[p] = results.at(image.pixels[p]).pixels[p];
      }
      else if (const Index site = definition.FirstNearest(p, claims, Inf); !definition.IsForeground(p) && site >= 0)
      {
        result.pixels[p] = image.pixels[site];
      }
    }
    return result;
  }

  Options m_Options;
  std::int16_t m_Background;
};

void
ExpectDefinition(MarginOperation operation, const Paths & own)
{
  const ExpectedPaths paths(PassPaths + Paths{ Path::Float, Path::FaultedInTogether } + own);
  OnRandomImages(160, 4, 400, false, [=](Random & random, const Labels & image, Options & options) {
    Margin margin{ operation, std::vector<double>(random.Below(2) == 0 ? 1 : image.size.size()) };
    std::generate(margin.distance.begin(), margin.distance.end(), [&] {
      return random.Pick({ 0.0, 1.0, 1.6, 2.0, 2.0, 4.0, 4.0, 30.0 });
    });
    // Thick slices along one axis, which most of those margins cannot cross.
    if (random.Below(2) == 0)
    {
      options.spacing[random.Below(static_cast<Index>(image.size.size()))] = 5;
    }
    Options unitBall = options;
    for (std::size_t axis = 0; axis < image.size.size(); ++axis)
    {
      unitBall.spacing[axis] /= std::max(1e-9, margin.distance[axis % margin.distance.size()]);
    }
    SCOPED_TRACE(testing::PrintToString(margin.distance));
    const Labels expected = MarginDefinition(unitBall).Apply(image, operation);
    OnEveryPath(random, [&](const Execution & execution) {
      Labels result(image.size);
      ApplyMargin(image.In(), result.Out(), options, margin, execution);
      EXPECT_EQ(result.pixels, expected.pixels);
    });
  });
}
} // namespace

TEST(Margin, GrowsByItsDefinition)
{
  ExpectDefinition(MarginOperation::Grow, { Path::Double, Path::WideTags, Path::SkippedSlab });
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
  ExpectDefinition(MarginOperation::Close,
                   BandPaths + Paths{ Path::SmallBox, Path::LargeBox, Path::WideTags, Path::SkippedSlab });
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
