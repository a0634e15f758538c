// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The steps of docs/tutorial.md. Run it in the folder that holds aal.nii.gz.
#include "itkBinaryThresholdImageFilter.h"
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
#include "itkMarginImageFilter.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"

#include <iostream>

int
main()
try
{
  using Mask = itk::Image<unsigned char, 3>;
  const auto hippocampus = itk::BinaryThresholdImageFilter<Mask, Mask>::New();
  hippocampus->SetInput(itk::ReadImage<Mask>("aal.nii.gz"));
  hippocampus->SetLowerThreshold(37);
  hippocampus->SetUpperThreshold(37);
  hippocampus->SetInsideValue(1);
  const Mask * const mask = hippocampus->GetOutput();

  const auto map = itk::SignedEuclideanDistanceMapImageFilter<Mask>::New();
  map->SetInput(mask);
  itk::WriteImage(map->GetOutput(), "signed.nii.gz");

  const auto margin = itk::MarginImageFilter<Mask>::New();
  margin->SetInput(mask);
  margin->SetDistance(5);

  const auto scores = itk::SurfaceDistanceMeasuresImageFilter<Mask>::New();
  scores->SetReferenceImage(mask);
  scores->SetPredictionImage(margin->GetOutput());
  scores->Update();
  std::cout << "Dice " << scores->GetDice(1) << ", HD95 " << scores->GetHausdorffDistance95(1) << " mm\n";
  return EXIT_SUCCESS;
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
