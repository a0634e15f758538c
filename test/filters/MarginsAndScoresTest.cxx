// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// What the filters for margins and scores add to the core: geometry, further inputs, and streaming with padding.
#include "distancetransform/Margins.h"
#include "filters/Images.h"
#include "itkMarginImageFilter.h"
#include "itkStreamingImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Volume = itk::Image<std::int16_t, 3>;
using MarginFilter = itk::MarginImageFilter<Volume>;

std::vector<std::int16_t>
InPieces(const MarginFilter::Pointer & filter)
{
  const auto streamer = itk::StreamingImageFilter<Volume, Volume>::New();
  streamer->SetInput(filter->GetOutput());
  streamer->SetNumberOfStreamDivisions(7);
  return ResultOf(streamer);
}

/** The coordinates of the pixels that have the label. */
std::set<std::array<double, 3>>
PointsOf(const Volume & image, std::int16_t label)
{
  std::set<std::array<double, 3>> points;
  for (itk::ImageRegionConstIterator<Volume> pixel(&image, image.GetLargestPossibleRegion()); !pixel.IsAtEnd(); ++pixel)
  {
    if (pixel.Get() == label)
    {
      Volume::PointType point;
      image.TransformIndexToPhysicalPoint(image.ComputeIndex(&pixel.Value() - image.GetBufferPointer()), point);
      points.insert({ point[0], point[1], point[2] });
    }
  }
  return points;
}

/** Its axes run to the right, the feet and the back. */
void
MakeCoronal(Volume & image)
{
  Volume::DirectionType direction;
  direction(0, 0) = direction(2, 1) = -1;
  direction(1, 2) = 1;
  image.SetDirection(direction);
}
} // namespace

TEST(MarginFilter, GoesBySideAndLabelWithinAMaskOrPaddedWholeOrInPieces)
{
  for (unsigned int seed = 0; seed < 40; ++seed)
  {
    Random random(seed);
    const Labels labels = random.Blobs({ 6, 7, 30 });
    const Labels within = random.Noise(labels.size, 0.7);
    const Options options{ { 1, 0.5, 1.5 }, {}, {}, {}, random.Pick({ Edge::Open, Edge::Background }) };
    Margin margin{ static_cast<MarginOperation>(seed % 5),
                   { 2, 1, 0 },
                   { 1, 0, 3 },
                   { { ValueOf(2), { { 1, 1, 4.5 } } } },
                   seed % 3 == 0 };
    const auto filter = FilterOf<MarginFilter>(labels, options);
    filter->SetOperation(static_cast<MarginFilter::OperationEnum>(margin.operation));
    filter->SetDistancesBySide(margin.distance, margin.higherDistance);
    filter->SetLabelDistancesBySide(2, { 1, 1, 4.5 }, {});
    filter->SetKeepOtherLabels(margin.keepsOthers);
    Padding padding = PaddingOf(labels.size, options, margin);
    filter->PadOn();
    if (seed % 2 == 0)
    {
      margin.within = within.In();
      padding.result = { { 0, 0, 0 }, labels.size };
      padding.room = margin.operation == MarginOperation::Close ? padding.room : padding.result;
      filter->SetWithinImage(ToItk<Volume>(within, options.spacing));
    }
    Labels expected(padding.result.size);
    ApplyPaddedMargin(labels.In(), expected.Out(), padding, options, margin);
    ASSERT_EQ(InPieces(filter), expected.pixels) << seed;
    ASSERT_EQ(ResultOf(filter), expected.pixels) << seed;
  }
}

TEST(MarginFilter, GrowsTowardsThePatientsSidesAndMovesTheOrigin)
{
  const auto image = ToItk<Volume>(Labels({ 1, 1, 1 }, { 5 }));
  MakeCoronal(*image);
  const auto filter = MarginFilter::New();
  filter->SetInput(image);
  filter->PadOn();
  filter->SetDirections(2, 0, 1, 0, 0, 1);
  filter->Update();
  const auto [x, y, z] = *PointsOf(*image, 5).begin();
  const std::set<std::array<double, 3>> expected{
    { x, y, z }, { x + 1, y, z }, { x + 2, y, z }, { x, y - 1, z }, { x, y, z - 1 }
  };
  EXPECT_EQ(PointsOf(*filter->GetOutput(), 5), expected);
}

TEST(ScoresFilter, UndoesTurnedAxesAndScoresRegions)
{
  const Labels labels({ 4, 1, 2 }, { 1, 1, 2, 0, 0, 0, 0, 0 });
  const auto reference = ToItk<Volume>(labels);
  // The same grid as a coronal image, with one more pixel of label 2 in the far corner.
  const auto prediction = ToItk<Volume>(Labels({ 4, 2, 1 }, { 2, 0, 0, 0, 0, 2, 1, 1 }));
  MakeCoronal(*prediction);
  prediction->SetOrigin(std::array<double, 3>{ -11, 18, 5 }.data());
  const auto filter = itk::SurfaceDistanceMeasuresImageFilter<Volume>::New();
  filter->SetReferenceImage(reference);
  filter->SetPredictionImage(prediction);
  filter->SetRegion(7, { 1, 2 });
  filter->SetRegion(8, { 3 });
  filter->SetLabelTolerance(7, 1.5);
  filter->Update();
  using From = itk::DistanceTransformEnums::From;
  EXPECT_EQ(filter->GetLabels(), (std::vector<std::int16_t>{ 7, 8 }));
  EXPECT_DOUBLE_EQ(filter->GetDice(7), 6.0 / 7);
  EXPECT_DOUBLE_EQ(filter->GetMASD(7), std::sqrt(2) / 8);
  EXPECT_EQ(std::pair(filter->GetReferenceVolume(7), filter->GetPredictionVolume(7)), std::pair(3.0, 4.0));
  EXPECT_EQ(filter->GetDirectedPercentileDistance(7, From::Reference, 100), 0);
  EXPECT_DOUBLE_EQ(filter->GetDirectedMeanDistance(7, From::Prediction), std::sqrt(2) / 4);
  EXPECT_EQ(filter->GetDirectedShareWithinTolerance(7, From::Prediction), 1);
  EXPECT_EQ(filter->GetHausdorffPoint(7), Volume::PointType(std::array<double, 3>{ -4, 11, -6 }));
  EXPECT_EQ(std::pair(filter->GetDice(8), filter->GetHausdorffDistance(8)), std::pair(1.0, 0.0));

  filter->SetSurface(itk::DistanceTransformEnums::Surface::Area);
  filter->Update();
  EXPECT_EQ(filter->GetHausdorffPoint(7), Volume::PointType(std::array<double, 3>{ -3.5, 10.5, -5.5 }));
  prediction->SetOrigin(std::array<double, 3>{ -11, 18, 7 }.data());
  EXPECT_TRUE(Refuses<itk::ExceptionObject>([&] { filter->Update(); }, "2 away"));
}
} // namespace distancetransform::test
