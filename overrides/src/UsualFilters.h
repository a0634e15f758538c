// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_UsualFilters_h
#define distancetransform_UsualFilters_h

#include "itkDistanceTransformOverrideFactory.h"
#include "itkFlatStructuringElement.h"

namespace itk::DistanceTransformCore
{
template <typename TPixel, unsigned int VDimension>
void
AddFiltersOf(DistanceTransformOverrideFactory & factory)
{
  using Input = Image<TPixel, VDimension>;
  using Floats = Image<float, VDimension>;
  using Ball = BinaryBallStructuringElement<TPixel, VDimension>;
  using Flat = FlatStructuringElement<VDimension>;
  factory.Add<SignedMaurerDistanceMapImageFilter<Input, Floats>>();
  factory.Add<SignedMaurerDistanceMapImageFilter<Input, Image<double, VDimension>>>();
  factory.Add<DanielssonDistanceMapImageFilter<Input, Floats>>();
  factory.Add<DanielssonDistanceMapImageFilter<Input, Image<double, VDimension>>>();
  factory.Add<DanielssonDistanceMapImageFilter<Input, Input>>();
  factory.Add<HausdorffDistanceImageFilter<Input, Input>>();
  factory.Add<BinaryDilateImageFilter<Input, Input, Ball>>();
  factory.Add<BinaryDilateImageFilter<Input, Input, Flat>>();
  factory.Add<BinaryErodeImageFilter<Input, Input, Ball>>();
  factory.Add<BinaryErodeImageFilter<Input, Input, Flat>>();
}

template <unsigned int VDimension>
void
AddFiltersIn(DistanceTransformOverrideFactory & factory)
{
  AddFiltersOf<unsigned char, VDimension>(factory);
  AddFiltersOf<short, VDimension>(factory);
  AddFiltersOf<unsigned short, VDimension>(factory);
  AddFiltersOf<float, VDimension>(factory);
  factory.Add<FastMarchingImageFilter<Image<float, VDimension>, Image<float, VDimension>>>();
  factory.Add<FastMarchingImageFilter<Image<double, VDimension>, Image<float, VDimension>>>();
  factory.Add<FastMarchingImageFilter<Image<double, VDimension>, Image<double, VDimension>>>();
}

// Each takes a minute to compile, so each has its own file.
extern template void
AddFiltersIn<2>(DistanceTransformOverrideFactory &);
extern template void
AddFiltersIn<3>(DistanceTransformOverrideFactory &);
} // namespace itk::DistanceTransformCore

#endif
