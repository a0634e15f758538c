// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// By itself, as it needs more of ITK than the module's tests depend on.
#include "filters/Images.h"
#include "itkResampleImageFilter.h"
#include "itkShiftScaleImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"
#include "itkTranslationTransform.h"

namespace distancetransform::test
{
TEST(SharedSource, IsScoredAgainstItsOwnResampling)
{
  Labels square({ 40, 40 });
  for (Index p = 0; p < square.Count(); ++p)
  {
    square.pixels[p] = p % 40 / 10 == 1 && p / 40 / 10 == 1 ? 1 : 0;
  }
  using Plane = itk::Image<float, 2>;
  const auto source = itk::ShiftScaleImageFilter<Plane, Plane>::New();
  source->SetInput(ToItk<Plane>(square));
  const auto shift = itk::TranslationTransform<double, 2>::New();
  shift->SetOffset(itk::Vector<double, 2>(5.0));
  const auto resampled = itk::ResampleImageFilter<Plane, Plane>::New();
  resampled->SetInput(source->GetOutput());
  resampled->SetTransform(shift);
  resampled->SetOutputParametersFromImage(source->GetInput());
  const auto scores = itk::SurfaceDistanceMeasuresImageFilter<Plane>::New();
  scores->SetReferenceImage(source->GetOutput());
  scores->SetPredictionImage(resampled->GetOutput());
  scores->Update();
  EXPECT_EQ(scores->GetDice(1), 0.25);
  EXPECT_DOUBLE_EQ(scores->GetHausdorffDistance(1), std::sqrt(50.0));
}
} // namespace distancetransform::test
