// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// Knows only ITK. Prints for each of its filters the best ns per voxel on a brain, and the mean of the result.
#include "itkBinaryBallStructuringElement.h"
#include "itkBinaryDilateImageFilter.h"
#include "itkBinaryErodeImageFilter.h"
#include "itkFastMarchingImageFilter.h"
#include "itkHausdorffDistanceImageFilter.h"
#include "itkSignedDanielssonDistanceMapImageFilter.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"
#include <chrono>
#include <numeric>
#include <iostream>

namespace
{
using Mask = itk::Image<unsigned char, 3>;
using Map = itk::Image<float, 3>;
using Ball = itk::BinaryBallStructuringElement<unsigned char, 3>;
using Hausdorff = itk::HausdorffDistanceImageFilter<Mask, Mask>;
using Marching = itk::FastMarchingImageFilter<Map, Map>;
constexpr Mask::SizeType Size{ { 181, 217, 181 } };
constexpr std::size_t Voxels = Size.m_InternalArray[0] * Size.m_InternalArray[1] * Size.m_InternalArray[2];

template <typename TImage, typename TConvert>
typename TImage::Pointer
ImageOf(const std::vector<char> & scan, const TConvert & convert)
{
  auto image = TImage::New();
  image->SetRegions(Size);
  image->SetSpacing(std::array{ 0.7422, 0.6836, 1.37 }.data());
  image->Allocate();
  std::transform(
    scan.begin(), scan.end(), image->GetBufferPointer(), [&](unsigned char grey) { return convert(grey); });
  return image;
}

template <typename TFilter, typename TSetUp>
void
Time(const char * name, const TSetUp & setUp)
{
  double best = 1e9;
  double mean = 0;
  for (int turn = 0; turn < 5 && (turn == 0 || best < 2); ++turn)
  {
    const auto start = std::chrono::steady_clock::now();
    const auto filter = TFilter::New();
    setUp(*filter);
    filter->Update();
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    if constexpr (std::is_same_v<TFilter, Hausdorff>)
    {
      mean = filter->GetHausdorffDistance() + filter->GetAverageHausdorffDistance();
    }
    else
    {
      const auto * const pixels = filter->GetOutput()->GetBufferPointer();
      mean = std::accumulate(pixels, pixels + Voxels, 0.0) / Voxels;
    }
  }
  std::cout << name << ',' << best / Voxels * 1e9 << ',' << mean << '\n';
}
} // namespace

int
main()
try
{
  std::vector<char> scan(Voxels);
  std::cin.read(scan.data(), Voxels);
  const auto brain = ImageOf<Mask>(scan, [](int grey) { return grey > 0; });
  const auto white = ImageOf<Mask>(scan, [](int grey) { return grey > 100; });
  const auto speed = ImageOf<Map>(scan, [](int grey) { return 1 + static_cast<float>(grey) / 100; });
  const auto onBrain = [&](auto & filter) { filter.SetInput(brain); };
  Time<itk::SignedMaurerDistanceMapImageFilter<Mask, Map>>("SignedMaurer", onBrain);
  Time<itk::DanielssonDistanceMapImageFilter<Mask, Map>>("Danielsson", onBrain);
  Time<itk::SignedDanielssonDistanceMapImageFilter<Mask, Map>>("SignedDanielsson", onBrain);
  Time<Hausdorff>("Hausdorff", [&](auto & filter) {
    filter.SetInput1(brain);
    filter.SetInput2(white);
  });

  Marching::NodeType seed;
  seed.SetIndex({ { 60, 100, 90 } });
  const auto seeds = Marching::NodeContainer::New();
  seeds->push_back(seed);
  Time<Marching>("FastMarching at one speed", [&](auto & filter) {
    filter.SetTrialPoints(seeds);
    filter.SetOutputSize(Size);
  });
  Time<Marching>("FastMarching with a speed image", [&](auto & filter) {
    filter.SetTrialPoints(seeds);
    filter.SetInput(speed);
  });

  Ball ball;
  ball.SetRadius(5);
  ball.CreateStructuringElement();
  const auto byBall = [&](auto & filter) {
    filter.SetInput(brain);
    filter.SetKernel(ball);
    filter.SetForegroundValue(1);
  };
  Time<itk::BinaryDilateImageFilter<Mask, Mask, Ball>>("BinaryDilate by a ball of 5", byBall);
  Time<itk::BinaryErodeImageFilter<Mask, Mask, Ball>>("BinaryErode by a ball of 5", byBall);
}
catch (const std::exception & error)
{
  std::cerr << error.what();
  return 1;
}
