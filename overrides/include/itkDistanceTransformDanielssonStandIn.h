// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformDanielssonStandIn_h
#define itkDistanceTransformDanielssonStandIn_h

#include "itkDistanceTransformStandIn.h"
#include <array>
#include "itkDanielssonDistanceMapImageFilter.h"

namespace itk::DistanceTransformCore
{
/** Exact, where Danielsson's method errs a little. ITK's signed filter is made of two of these. */
template <typename TInput, typename TOutput, typename TVoronoi>
class DanielssonStandIn : public StandIn<DanielssonDistanceMapImageFilter<TInput, TOutput, TVoronoi>>
{
public:
  using Self = DanielssonStandIn;
  using Pointer = SmartPointer<Self>;
  itkFactorylessNewMacro(Self);

protected:
  HandBack
  TakeOver() override
  {
    const TInput & input = *this->GetInput();
    const auto region = input.GetLargestPossibleRegion();
    if (!IsAllOf(input, region))
    {
      return NotWhole;
    }
    const auto * const pixels = input.GetBufferPointer();
    if (std::all_of(pixels, pixels + region.GetNumberOfPixels(), [](auto pixel) { return pixel == 0; }))
    {
      return "The image has no object.";
    }
    const auto allocate = [&](auto & image) {
      image.SetRegions(region);
      image.Allocate();
    };
    allocate(*this->GetDistanceMap());
    allocate(*this->GetVoronoiMap());
    allocate(*this->GetVectorDistanceMap());

    const core::Options options = OptionsFor(input, this->GetUseImageSpacing());
    core::NearestOutputs outputs;
    outputs.offset = ComponentViewsOf(*this->GetVectorDistanceMap());
    core::NearestSite(ViewOf(input), outputs, options, ExecutionOf(*this));
    this->ForEachRange([&](std::size_t first, std::size_t end) { this->FollowOffsets(options.spacing, first, end); });
    return {};
  }

private:
  /** Fills in the other two outputs, with ITK's casts: they truncate. */
  void
  FollowOffsets(const std::vector<double> & givenSpacing, std::size_t first, std::size_t end)
  {
    const auto * const pixels = this->GetInput()->GetBufferPointer();
    // Copies, as a label of one byte might alias the originals.
    std::array<double, TInput::ImageDimension> spacing{};
    std::array<OffsetValueType, TInput::ImageDimension> strides{};
    std::copy_n(givenSpacing.begin(), spacing.size(), spacing.begin());
    std::copy_n(this->GetInput()->GetOffsetTable(), strides.size(), strides.begin());
    const auto * const offsets = this->GetVectorDistanceMap()->GetBufferPointer();
    auto * const distances = this->GetDistanceMap()->GetBufferPointer();
    auto * const labels = this->GetVoronoiMap()->GetBufferPointer();
    const bool isBinary = this->GetInputIsBinary();
    const bool isSquared = this->GetSquaredDistance();
    for (std::size_t pixel = first; pixel < end; ++pixel)
    {
      const auto * site = pixels + pixel;
      double squared = 0;
      for (unsigned int axis = 0; axis < TInput::ImageDimension; ++axis)
      {
        const double length = static_cast<double>(offsets[pixel][axis]) * spacing[axis];
        squared += length * length;
        site += offsets[pixel][axis] * strides[axis];
      }
      distances[pixel] = static_cast<typename TOutput::PixelType>(isSquared ? squared : std::sqrt(squared));
      labels[pixel] = static_cast<typename TVoronoi::PixelType>(isBinary ? 1 : *site);
    }
  }
};
} // namespace itk::DistanceTransformCore

#endif
