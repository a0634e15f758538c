// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Writes the signed distance map of a 3-D mask: SignedDistance INPUT OUTPUT
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"

#include <iostream>

int
main(int argc, char ** argv)
try
{
  if (argc != 3)
  {
    std::cerr << "Usage: SignedDistance INPUT OUTPUT\n";
    return EXIT_FAILURE;
  }
  using Mask = itk::Image<float, 3>;
  const auto mask = itk::ReadImage<Mask>(argv[1]);

  auto filter = itk::SignedEuclideanDistanceMapImageFilter<Mask>::New();
  filter->SetInput(mask);
  filter->Update();

  itk::WriteImage(filter->GetOutput(), argv[2]);
  return EXIT_SUCCESS;
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
