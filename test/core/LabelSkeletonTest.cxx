// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"

namespace distancetransform::test
{
TEST(LabelMedialAxis, FollowsTheDefinitionForEachLabelAlone)
{
  const ExpectedPaths paths({ Path::SmallBox, Path::LargeBox, Path::LabelBatches, Path::WideTags });
  OnRandomImages(80, 4, 300, false, [](Random & random, const Labels & image, Options & options) {
    options.to = DistanceTo::Background;
    options.edge = Edge::Open;
    const double pruning = random.Pick({ 0.0, 2.1 });
    const Definition definition(image, options);
    Options inPixels = options;
    inPixels.spacing.clear();
    const Definition steps(image, inPixels);
    const auto stepsBetween = [&](Index a, Index b) { return steps.Between(steps.At(a), steps.At(b)); };
    const auto square = [&](Index a, Index b) {
      return std::pow(definition.Between(definition.At(a), definition.At(b)), 2);
    };
    const Exact sites = definition.Each([&](Index p) {
      return definition.FirstNearest(p, [&](Index q) { return image.pixels[q] != image.pixels[p]; }, Inf);
    });
    const Exact expected = definition.Each([&](Index p) {
      const auto own = static_cast<Index>(sites[p]);
      for (Index q = 0; definition.IsForeground(p) && own >= 0 && q < image.Count(); ++q)
      {
        const Index theirs = image.pixels[q] == image.pixels[p] ? static_cast<Index>(sites[q]) : q;
        if (stepsBetween(p, q) == 1 && stepsBetween(own, theirs) > 1 && square(own, theirs) > pruning * pruning &&
            square(p, theirs) - square(p, own) <= square(q, own) - square(q, theirs) + 1e-9)
        {
          return definition.Finish(std::sqrt(square(p, own)));
        }
      }
      return 0.0L;
    });
    OnEveryPath(random, [&](const Execution & execution) {
      Image<float> radii(image.size, std::vector<float>(image.Count(), 77));
      LabelMedialAxis(image.In(), radii.Out(), options, pruning, execution);
      EXPECT_TRUE(Agrees(radii.pixels, expected));
    });
  });
}

TEST(LabelMedialAxis, IsTheSumOfEachLabelsOwnAtEitherEdgeAndOnAnyThreads)
{
  const auto check = [](Random &, const Labels & image, Options & options) {
    options.to = DistanceTo::Background;
    options.background = std::int64_t{ 0 };
    Exact expected(image.Count());
    for (const std::int16_t label : std::set(image.pixels.begin(), image.pixels.end()))
    {
      Labels alone = image;
      std::replace_if(alone.pixels.begin(), alone.pixels.end(), [=](std::int16_t pixel) { return pixel != label; }, 0);
      Image<double> own(image.size);
      MedialAxis(alone.In(), own.Out(), options, 1.5);
      std::transform(own.pixels.begin(), own.pixels.end(), expected.begin(), expected.begin(), std::plus<>());
    }
    Image<double> radii(image.size);
    LabelMedialAxis(image.In(), radii.Out(), options, 1.5, StandardThreads(3));
    EXPECT_TRUE(Agrees(radii.pixels, expected, 0));
  };
  OnRandomImages(80, 4, 900, false, check);
  OnRandomImages(6, 3, 250000, false, check);
}

TEST(LabelMedialAxis, RefusesTheSpaceBetweenTheLabels)
{
  Image<float> radii({ 3 });
  EXPECT_TRUE(Refuses([&] { LabelMedialAxis(Labels({ 3 }).In(), radii.Out(), {}, 0); }, "to the background"));
}
} // namespace distancetransform::test
