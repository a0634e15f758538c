// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformBallStandIn_h
#define itkDistanceTransformBallStandIn_h

#include "itkDistanceTransformStandIn.h"
#include "itkBinaryDilateImageFilter.h"
#include "itkBinaryErodeImageFilter.h"

namespace itk::DistanceTransformCore
{
/** The margin, in pixels, that has just the kernel's offsets. ITK's balls reach their radius, or half a pixel more. */
template <typename TKernel>
std::optional<std::vector<double>>
MarginOfKernel(const TKernel & kernel)
{
  const std::vector<core::Index> size = SizeOf(ImageRegion<TKernel::NeighborhoodDimension>(kernel.GetSize()));
  std::vector<std::uint8_t> center(kernel.Size());
  std::vector<std::uint8_t> grown(kernel.Size());
  center[center.size() / 2] = 1;
  for (const double more : { 0.5, 0.0 })
  {
    core::Margin margin{ core::MarginOperation::Grow, {} };
    for (unsigned int axis = 0; axis < TKernel::NeighborhoodDimension; ++axis)
    {
      margin.distance.push_back(static_cast<double>(kernel.GetRadius(axis)) + more);
    }
    core::ApplyMargin(
      core::InputView::Dense(center.data(), size), core::OutputView::Dense(grown.data(), size), {}, margin);
    if (std::equal(grown.begin(), grown.end(), kernel.Begin(), [](bool own, bool its) { return own == its; }))
    {
      return margin.distance;
    }
  }
  return {};
}

/** For dilation or erosion, whose kernel is a ball or an ellipsoid. Either eats into what the other keeps. */
template <typename TFilter, bool VDilates>
class BallStandIn : public StandIn<TFilter>
{
public:
  using Self = BallStandIn;
  using Pointer = SmartPointer<Self>;
  itkFactorylessNewMacro(Self);

protected:
  HandBack
  TakeOver() override
  {
    using Pixel = typename TFilter::InputPixelType;
    const auto & input = *this->GetInput();
    auto & output = *this->GetOutput();
    if (!std::is_same_v<Pixel, typename TFilter::OutputPixelType>)
    {
      return "The pixel types differ.";
    }
    if (!IsAllOf(input, output.GetRequestedRegion()))
    {
      return NotWhole;
    }
    const auto distances = MarginOfKernel(this->GetKernel());
    if (!distances)
    {
      return "The kernel is no ball.";
    }

    const Pixel * const pixels = input.GetBufferPointer();
    const Pixel foreground = this->GetForegroundValue();
    const auto before = ScratchLike<std::uint8_t>(input);
    const auto after = ScratchLike<std::uint8_t>(input);
    this->ForEachRange([&](std::size_t first, std::size_t end) {
      std::transform(pixels + first, pixels + end, before->GetBufferPointer() + first, [foreground](Pixel pixel) {
        return (pixel == foreground) != VDilates;
      });
    });
    core::Options options;
    options.edge = this->GetBoundaryToForeground() == VDilates ? core::Edge::Background : core::Edge::Open;
    core::ApplyMargin(ViewOf(std::as_const(*before)),
                      ViewOf(*after),
                      options,
                      { core::MarginOperation::Shrink, *distances },
                      ExecutionOf(*this));

    this->AllocateOutputs();
    const auto eaten = static_cast<Pixel>(VDilates ? foreground : this->GetBackgroundValue());
    this->ForEachRange([&](std::size_t first, std::size_t end) {
      std::transform(pixels + first,
                     pixels + end,
                     after->GetBufferPointer() + first,
                     output.GetBufferPointer() + first,
                     [foreground, eaten](Pixel pixel, std::uint8_t isKept) {
                       return isKept == 0 && (VDilates || pixel == foreground) ? eaten : pixel;
                     });
    });
    return {};
  }
};
} // namespace itk::DistanceTransformCore

#endif
