// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "itkEuclideanDistanceMapImageFilter.h"
#include <iostream>

int
main()
try
{
  using Mask = itk::Image<unsigned char, 2>;
  const auto mask = Mask::New();
  mask->SetRegions(Mask::SizeType{ { 4, 5 } });
  mask->Allocate(true);
  mask->SetPixel({ { 0, 0 } }, 1);

  const auto filter = itk::EuclideanDistanceMapImageFilter<Mask, itk::Image<float, 2>>::New();
  filter->SetInput(mask);
  filter->Update();
  return filter->GetOutput()->GetPixel({ { 3, 4 } }) == 5 ? 0 : 1;
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
