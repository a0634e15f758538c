// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The Python tests hold these against SciPy. Here they go down every path, and on any number of workers.
#include "core/EveryPath.h"
#include "distancetransform/Lesions.h"
#include "distancetransform/Objects.h"

namespace distancetransform::test
{
namespace
{
/** Each pixel's piece, by its first pixel; -1 on the background. */
std::vector<Index>
PiecesByBruteForce(const Labels & image, const Options & options, Connectivity connectivity)
{
  const Definition definition(image, options);
  const auto touch = [&](Index one, Index other) {
    Index axes = 0;
    for (std::size_t axis = 0; axis < image.size.size(); ++axis)
    {
      const Index apart = std::abs(definition.At(one)[axis] - definition.At(other)[axis]);
      axes += apart > Index{ definition.IsMeasured(axis) } ? 99 : apart;
    }
    return image.pixels[one] == image.pixels[other] && axes <= (connectivity == Connectivity::Full ? 9 : 1);
  };
  std::vector<Index> pieces(image.Count(), -1);
  for (Index first = 0; first < image.Count(); ++first)
  {
    for (std::vector<Index> open(definition.IsForeground(first) && pieces[first] < 0 ? 1 : 0, first); !open.empty();)
    {
      const Index pixel = open.back();
      open.pop_back();
      for (Index other = 0; other < image.Count(); ++other)
      {
        if (pieces[other] < 0 && touch(pixel, other))
        {
          pieces[other] = first;
          open.push_back(other);
        }
      }
    }
  }
  return pieces;
}
} // namespace

TEST(Objects, LesionsAndUnsplitPartsAreTheConnectedPieces)
{
  OnRandomImages(150, 4, 300, false, [](Random & random, const Labels & image, Options & options) {
    const Connectivity connectivity = random.Pick({ Connectivity::Faces, Connectivity::Full });
    const std::vector<Index> pieces = PiecesByBruteForce(image, options, connectivity);
    std::map<Index, std::uint32_t> numbers{ { -1, 0 } };
    std::vector<std::uint32_t> expected(pieces.size());
    std::transform(pieces.begin(), pieces.end(), expected.begin(), [&](Index first) {
      return numbers.emplace(first, numbers.size()).first->second;
    });
    Scoring scoring;
    scoring.lesions = { random.Pick({ LesionMatch::Overlap, LesionMatch::IoU, LesionMatch::Voronoi }), connectivity };
    OnEveryPath(random, [&](const Execution & execution) {
      Image<std::uint32_t> parts(image.size);
      SplitObjects(image.In(), parts.Out(), options, { Inf, connectivity }, execution);
      ASSERT_EQ(parts.pixels, expected);
      std::size_t found = 0;
      for (const SurfaceDistances & own : ScoreSurfaces(image.In(), image.In(), options, scoring, execution))
      {
        found += own.lesions->Found();
        ASSERT_EQ(own.lesions->PanopticQuality(), 1);
        ASSERT_EQ(own.lesions->Mean("hausdorff", {}, 1, false), 0);
      }
      ASSERT_EQ(found + 1, numbers.size());
    });
  });
}

TEST(Objects, GapsEqualBruteForce)
{
  OnRandomImages(150, 4, 300, true, [](Random & random, const Labels & image, Options & options) {
    options.edge = Edge::Open;
    const Definition definition(image, options);
    std::map<std::int64_t, long double> expected;
    for (Index pixel = 0; pixel < image.Count(); ++pixel)
    {
      if (definition.IsForeground(pixel))
      {
        long double & least = expected.emplace(image.pixels[pixel], options.maximumDistance).first->second;
        least = std::min(least, definition.Nearest(pixel, [&](Index other) {
          return definition.IsForeground(other) && image.pixels[other] != image.pixels[pixel];
        }));
      }
    }
    OnEveryPath(random, [&](const Execution & execution) {
      const std::vector<LabelGap> gaps = Gaps(image.In(), options, execution);
      ASSERT_EQ(gaps.size(), expected.size());
      for (const LabelGap & gap : gaps)
      {
        ASSERT_TRUE(Agrees(std::vector{ gap.distance }, { expected.at(std::get<std::int64_t>(gap.label)) }));
      }
    });
  });
}
} // namespace distancetransform::test
