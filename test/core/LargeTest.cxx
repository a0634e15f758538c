// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Needs 11 GB of memory.
#include "core/Reference.h"

namespace distancetransform::test
{
TEST(Large, MoreThanTwoToThe31Pixels)
{
  constexpr Index side = 46341;
  Image<std::uint8_t> image({ side, side });
  image.pixels[0] = 1;
  Image<float> map(image.size);
  Distance(image.In(), map.Out(), {}, {}, StandardThreads(std::thread::hardware_concurrency()));
  std::vector<float> samples{ map.pixels.back() };
  Exact expected{ (side - 1) * std::sqrt(2.0L) };
  for (Index position = 0; position < map.Count(); position += 1009)
  {
    samples.push_back(map.pixels[position]);
    expected.push_back(std::hypot(static_cast<long double>(position % side), position / side));
  }
  EXPECT_TRUE(Agrees(samples, expected));

  // The same pixels as one line.
  Distance(
    InputView::Dense(image.pixels.data(), { side * side }), OutputView::Dense(map.pixels.data(), { side * side }), {});
  EXPECT_TRUE(Agrees(std::vector{ map.pixels.back() }, { side * side - 1 }));
}

TEST(Large, StepsAreCountedAlongLinesTooLongForFloat)
{
  constexpr Index last = (1 << 24) + 1000;
  const Labels image = WithSites({ 4, last + 1 }, { { 3, 0 } });
  const auto map = MapOf(image, { { 1, 0.3 } }, Using(Algorithm::Tuned, 1));
  EXPECT_TRUE(Agrees(std::vector{ map.pixels.back() }, { last * static_cast<long double>(0.3) }));
}

TEST(Large, SquaresAreExactIntegersBeyondDouble)
{
  constexpr Index last = 100000001;
  Options options;
  options.squared = true;
  EXPECT_EQ(MapOf<std::int64_t>(WithSites({ last + 1 }, { { 0 } }), options).pixels.back(), last * last);
}
} // namespace distancetransform::test
