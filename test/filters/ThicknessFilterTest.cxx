// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/PaintedBalls.h"
#include "filters/Images.h"
#include "itkLocalThicknessImageFilter.h"
#include "itkMedialAxisImageFilter.h"
#include "itkStreamingImageFilter.h"

namespace distancetransform::test
{
TEST(LocalThicknessFilter, ObeysEveryOptionWholeOrInPieces)
{
  using Map = itk::Image<double, 3>;
  using Filter = itk::LocalThicknessImageFilter<itk::Image<short, 3>, Map>;
  for (unsigned int seed = 0; seed < 40; ++seed)
  {
    Random random(seed);
    const Labels image = Lumps(random, { 12, 14, 40 }, 8);
    Options options = random.AnyOptions(3, false);
    options.maximumDistance = random.Pick({ 1.0, 2.5, 4.0, Inf });
    const Thickness thickness = AnyThickness(random);
    const auto filter = FilterOf<Filter>(image, options);
    filter->SetRadiusTo(static_cast<Filter::RadiusToEnum>(thickness.radiusTo));
    filter->SetThicknessOf(static_cast<Filter::ThicknessOfEnum>(thickness.of));
    const auto streamer = itk::StreamingImageFilter<Map, Map>::New();
    streamer->SetInput(filter->GetOutput());
    streamer->SetNumberOfStreamDivisions(1 + random.Below(12));
    ASSERT_TRUE(Agrees(ResultOf(streamer), PaintedBalls(image, options, thickness).Map())) << seed;
  }
}

TEST(LocalThicknessFilter, MeasuresTheLabelsToTheCentersByDefault)
{
  using Line = itk::Image<unsigned char, 1>;
  const auto filter = itk::LocalThicknessImageFilter<Line>::New();
  filter->SetInput(ToItk<Line>(Labels({ 7 }, { 0, 1, 1, 1, 0, 1, 0 })));
  EXPECT_EQ(ResultOf(filter), (std::vector<float>{ 0, 4, 4, 4, 0, 2, 0 }));
  std::ostringstream printed;
  filter->Print(printed);
  EXPECT_NE(printed.str().find("RadiusTo: itk::DistanceTransformEnums::RadiusTo::Centers"), std::string::npos);
  EXPECT_NE(printed.str().find("ThicknessOf: itk::DistanceTransformEnums::ThicknessOf::Foreground"), std::string::npos);
}

TEST(MedialAxisFilter, KeepsTouchingLabelsApartOnRequest)
{
  using Line = itk::Image<unsigned char, 1>;
  const auto filter = itk::MedialAxisImageFilter<Line>::New();
  filter->SetInput(ToItk<Line>(Labels({ 8 }, { 0, 1, 1, 1, 2, 2, 2, 0 })));
  EXPECT_EQ(ResultOf(filter), (std::vector<float>{ 0, 0, 0, 3, 3, 0, 0, 0 }));
  filter->PerLabelOn();
  EXPECT_EQ(ResultOf(filter), (std::vector<float>{ 0, 0, 2, 0, 0, 2, 0, 0 }));
}
} // namespace distancetransform::test
