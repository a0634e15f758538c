// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/Reference.h"

namespace distancetransform::test
{
template <typename T>
class PixelTypes : public testing::Test
{};

using AllTypes = testing::Types<char,
                                signed char,
                                unsigned char,
                                short,
                                unsigned short,
                                int,
                                unsigned int,
                                long,
                                unsigned long,
                                long long,
                                unsigned long long,
                                float,
                                double,
                                long double>;
TYPED_TEST_SUITE(PixelTypes, AllTypes, );

TYPED_TEST(PixelTypes, ServeAsInputAndOutput)
{
  using Limits = std::numeric_limits<TypeParam>;
  Random random(3);
  const Labels labels = random.Noise({ 70, 9 }, 0.3);
  // Two labels one step apart at the top of the range: a detour through a narrower type would merge them.
  const TypeParam top = Limits::is_integer ? Limits::max() : TypeParam{ 100 };
  Image<TypeParam> image(labels.size);
  std::transform(labels.pixels.begin(), labels.pixels.end(), image.pixels.begin(), [&](std::int16_t label) {
    return label == 0 ? TypeParam{} : static_cast<TypeParam>(top - std::abs(label));
  });
  Options options;
  options.spacing = { 7, 30 };
  options.squared = true;
  const Definition definition(labels, options);
  const Exact map = definition.Map();
  const Exact labelMap = definition.LabelMap();
  const Exact signedMap = definition.SignedMap({});
  OnEveryInstructionSet([&] {
    Image<TypeParam> result(labels.size);
    Distance(image.In(), result.Out(), options);
    EXPECT_TRUE(Agrees(result.pixels, map));
    LabelDistance(image.In(), result.Out(), options);
    EXPECT_TRUE(Agrees(result.pixels, labelMap));
    SignedDistance(image.In(), result.Out(), options, {});
    EXPECT_TRUE(Agrees(result.pixels, signedMap));
    NearestSite(image.In(), { result.Out(), {}, {}, {} }, options);
    for (Index p = 0; p < image.Count(); ++p)
    {
      ASSERT_EQ(result.pixels[p],
                image.pixels[definition.FirstNearest(p, [&](Index q) { return definition.IsSite(q); }, Inf)]);
    }
  });
}

TEST(PixelTypes, NaNIsRefusedUnlessItIsTheBackground)
{
  OnEveryInstructionSet([] {
    for (const Index at : { 5, 99 })
    {
      Image<float> image({ 100 }, std::vector<float>(100, 1));
      image.pixels[at] = -std::nanf("7");
      Image<float> map(image.size);
      EXPECT_TRUE(Refuses([&] { Distance(image.In(), map.Out(), {}); }, "NaN"));
      Distance(image.In(), map.Out(), { {}, {}, std::nan(""), DistanceTo::Background });
      EXPECT_EQ(map.pixels[0], at);
    }
  });
}

TEST(PixelTypes, NegativeZeroIsBackground)
{
  OnEveryInstructionSet([] {
    Image<double> image({ 100 }, std::vector<double>(100, -0.0));
    image.pixels[0] = std::numeric_limits<double>::denorm_min();
    Image<float> map(image.size);
    Distance(image.In(), map.Out(), {});
    EXPECT_EQ(map.pixels[50], 50);
    EXPECT_EQ(map.pixels[99], 99);
  });
}
} // namespace distancetransform::test
