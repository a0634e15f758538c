// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// One call makes ITK's own filters faster, wherever in the program they are made.
#include "itkDistanceTransformOverrideFactory.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"
#include <iostream>

int
main()
try
{
  itk::DistanceTransformOverrideFactory::RegisterOneFactory();

  using Mask = itk::Image<unsigned char, 2>;
  const auto mask = Mask::New();
  mask->SetRegions(Mask::SizeType{ { 4, 5 } });
  mask->Allocate(true);
  mask->SetPixel({ { 0, 0 } }, 1);

  const auto filter = itk::SignedMaurerDistanceMapImageFilter<Mask, itk::Image<float, 2>>::New();
  filter->SetInput(mask);
  filter->Update();
  std::cout << "The far corner is " << filter->GetOutput()->GetPixel({ { 3, 4 } }) << " away.\n";
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
