// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"
#include "itkGeodesicDistanceMapImageFilter.h"
#include "itkMarginImageFilter.h"
#include "itkStreamingImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Mask = itk::Image<std::int16_t, 2>;
using Map = itk::Image<float, 2>;
using Filter = itk::GeodesicDistanceMapImageFilter<Mask>;

template <typename TImage>
auto
Streamed(TImage * image)
{
  const auto streamer = itk::StreamingImageFilter<TImage, TImage>::New();
  streamer->SetInput(image);
  streamer->SetNumberOfStreamDivisions(5);
  return ResultOf(streamer);
}
} // namespace

TEST(GeodesicFilter, GoesRoundAWallAndTellsTheLabels)
{
  const auto filter = FilterOf<Filter>(Labels({ 3, 2 }, { 5, 0, 0, 0, 0, 0 }), { { 2, 3 } });
  filter->SetWithinImage(ToItk<Mask>(Labels({ 3, 2 }, { 1, 0, 1, 1, 1, 1 }), { 2, 3 }));
  filter->SetStart(Filter::StartEnum::Seeds);
  filter->ComputeLabelMapOn();
  EXPECT_TRUE(Agrees(ResultOf(filter), { 0, Inf, 10, 3, 5, 7 }));
  EXPECT_EQ(PixelsOf(filter->GetLabelMap(), filter->GetLabelMap()->GetLargestPossibleRegion()),
            (std::vector<std::int16_t>{ 5, 0, 5, 5, 5, 5 }));
  filter->FullyConnectedOn();
  EXPECT_FLOAT_EQ(ResultOf(filter)[2], 2 * std::sqrt(13.0F));
  filter->SetWithinImage(ToItk<Mask>(Labels({ 4, 2 }), { 2, 3 }));
  EXPECT_THROW(filter->Update(), itk::ExceptionObject);
}

TEST(GeodesicFilter, StreamsByTheLeastCost)
{
  Random random(0);
  const Labels seeds = random.Noise({ 40, 300 }, 0.01);
  const auto within = ToItk<Mask>(random.Noise(seeds.size, 0.9));
  const auto cost = ToItk<Map>(seeds);
  std::generate_n(cost->GetBufferPointer(), seeds.Count(), [&] { return 0.5 + random.Unit(); });
  const auto make = [&] {
    const auto filter = FilterOf<Filter>(seeds);
    filter->SetWithinImage(within);
    filter->SetCostImage(cost);
    filter->SetMaximumDistance(5);
    return filter;
  };
  const std::vector<float> whole = ResultOf(make());
  const auto filter = make();
  EXPECT_TRUE(Agrees(Streamed(filter->GetOutput()), Exact(whole.begin(), whole.end()), 20));
  EXPECT_LT(filter->GetInput()->GetRequestedRegion().GetSize(1), 100U);
  filter->SetMinimumCost(0.75);
  EXPECT_THROW(filter->Update(), itk::ExceptionObject);
}

TEST(GeodesicFilter, AMarginThatAvoidsStreamsAndPads)
{
  Random random(1);
  const Labels labels = random.Noise({ 40, 300 }, 0.01);
  const Labels walls = random.Noise(labels.size, 0.15);
  Labels free = walls;
  std::transform(walls.pixels.begin(), walls.pixels.end(), free.pixels.begin(), std::logical_not<>());
  const auto distances = FilterOf<Filter>(labels);
  distances->SetWithinImage(ToItk<Mask>(free));
  const std::vector<float> map = ResultOf(distances);
  const auto margin = FilterOf<itk::MarginImageFilter<Mask>>(labels);
  margin->SetAvoidImage(ToItk<Mask>(walls));
  margin->SetDistance(4.1);
  const std::vector<std::int16_t> grown = Streamed(margin->GetOutput());
  EXPECT_TRUE(std::equal(map.begin(), map.end(), grown.begin(), [](float distance, std::int16_t label) {
    return (distance <= 4.1) == (label != 0);
  }));
  margin->PadOn();
  const std::vector<std::int16_t> padded = Streamed(margin->GetOutput());
  ASSERT_EQ(padded.size(), 48U * 308);
  EXPECT_TRUE(std::equal(grown.begin() + 6005, grown.begin() + 6035, padded.begin() + 154 * 48 + 9));
  margin->SetDistances({ 1, 2 });
  EXPECT_THROW(margin->Update(), itk::ExceptionObject);
}
} // namespace distancetransform::test
