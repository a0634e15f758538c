// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"
#include "itkGapMeasuresImageFilter.h"
#include "itkLesionMeasuresImageFilter.h"
#include "itkProximityMeasuresImageFilter.h"
#include "itkSplitObjectsImageFilter.h"
#include "itkStreamingImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Line = itk::Image<short, 1>;

/** Its first pixel lies at -14. */
Line::Pointer
LineOf(const std::vector<std::int16_t> & pixels)
{
  return ToItk<Line>(Labels({ static_cast<Index>(pixels.size()) }, pixels), { 2 });
}
} // namespace

TEST(ObjectFilters, ScoreLesions)
{
  const auto filter = itk::LesionMeasuresImageFilter<Line>::New();
  filter->SetReferenceImage(LineOf({ 1, 1, 0, 1, 0, 0, 4, 0, 0 }));
  filter->SetPredictionImage(LineOf({ 1, 0, 0, 0, 0, 0, 1, 0, 1 }));
  filter->SetIgnoredLabels({ 4 });
  filter->Update();
  EXPECT_EQ(filter->GetLabels(), std::vector<short>{ 1 });
  EXPECT_EQ(filter->GetNumberOfMissed(1), 1U);
  EXPECT_EQ(filter->GetF1(1), 0.5);
  EXPECT_EQ(filter->GetDice(1), 0.4);
  EXPECT_EQ(filter->GetLesionCenter(1, 0)[0], -13);
  EXPECT_EQ(filter->GetFalseCenter(1, 0)[0], 2);
  EXPECT_EQ(filter->GetLesionMeasure(1, 0, "hausdorff"), 2);
  EXPECT_EQ(filter->GetLesionMean(1, "hausdorff", 5), 4);
  EXPECT_TRUE(Refuses<itk::ExceptionObject>([&] { filter->GetLesionVolume(1, 2); }, "out of range"));

  filter->SetJoinDistance(4);
  filter->SetIgnoreImage(LineOf({ 0, 0, 0, 0, 0, 0, 0, 0, 1 }));
  filter->Update();
  EXPECT_EQ(filter->GetF1(1), 1);
  EXPECT_EQ(filter->GetLesionVolume(1, 0), 6);
}

TEST(ObjectFilters, TabulateDistances)
{
  const auto labels = LineOf({ 0, 3, 3, 3, 0, 0, 8 });
  const auto near = itk::ProximityMeasuresImageFilter<Line>::New();
  near->SetInput(labels);
  near->SetTargetImage(LineOf({ 0, 0, 0, 0, 1, 0, 0 }));
  near->Update();
  EXPECT_EQ(near->GetMeanDistance(3), 4);
  EXPECT_EQ(near->GetPercentileDistance(3, 25), 3);
  EXPECT_EQ(near->GetShareWithin(8, 4), 1);
  EXPECT_EQ(near->GetNearestPoint(3)[0], -8);

  const auto gaps = itk::GapMeasuresImageFilter<Line>::New();
  gaps->SetInput(near->GetOutput());
  gaps->Update();
  EXPECT_EQ(gaps->GetNeighbor(3), 8);
  EXPECT_EQ(gaps->GetDistance(8), 6);
  EXPECT_EQ(gaps->GetNeighborPoint(8)[0], -8);
  gaps->SetMaximumDistance(5);
  gaps->Update();
  EXPECT_EQ(gaps->GetNeighbor(3), 0);
}

TEST(ObjectFilters, SplitInAStream)
{
  const auto filter = itk::SplitObjectsImageFilter<Line, Line>::New();
  filter->SetInput(LineOf({ 0, 1, 1, 1, 1, 0, 2, 5 }));
  filter->SetMaximumDistance(1);
  const auto streamer = itk::StreamingImageFilter<Line, Line>::New();
  streamer->SetInput(filter->GetOutput());
  EXPECT_EQ(ResultOf(streamer), (std::vector<short>{ 0, 1, 1, 1, 1, 0, 2, 3 }));
  filter->SetMarkerImage(LineOf({ 0, 6, 0, 0, 4, 0, 0, 0 }));
  EXPECT_EQ(ResultOf(streamer), (std::vector<short>{ 0, 6, 6, 4, 4, 0, 7, 8 }));
}
} // namespace distancetransform::test
