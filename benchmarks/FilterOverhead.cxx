// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Prints the ITK filter's time over the bare core's, on one thread: the median of runs taken in turn.
#include "itkEuclideanDistanceMapImageFilter.h"

#include <chrono>
#include <iostream>
#include <random>

namespace
{
template <typename TWork>
double
Seconds(TWork && work)
{
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
} // namespace

int
main()
try
{
  namespace core = distancetransform;
  using Mask = itk::Image<unsigned char, 3>;
  constexpr core::Index side = 256;
  const auto mask = Mask::New();
  mask->SetRegions(Mask::SizeType::Filled(side));
  mask->Allocate();
  std::generate_n(
    mask->GetBufferPointer(), side * side * side, [random = std::mt19937()]() mutable { return random() % 100 == 0; });

  std::vector<double> ratios(31);
  for (double & ratio : ratios)
  {
    ratio = Seconds([&] {
      const auto filter = itk::EuclideanDistanceMapImageFilter<Mask>::New();
      filter->SetInput(mask);
      filter->SetNumberOfWorkUnits(1);
      filter->Update();
    });
    ratio /= Seconds([&] {
      const std::unique_ptr<float[]> map(new float[side * side * side]);
      core::Distance(itk::DistanceTransformCore::ViewOf(std::as_const(*mask)),
                     core::OutputView::Dense(map.get(), { side, side, side }),
                     {});
    });
  }
  std::sort(ratios.begin(), ratios.end());
  std::cout << ratios[ratios.size() / 2] << '\n';
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
