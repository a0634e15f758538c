// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformMaurerStandIn_h
#define itkDistanceTransformMaurerStandIn_h

#include "itkDistanceTransformStandIn.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"

namespace itk::DistanceTransformCore
{
/** Where there is no contour it gives ITK's huge finite values. */
template <typename TInput, typename TOutput>
class MaurerStandIn : public StandIn<SignedMaurerDistanceMapImageFilter<TInput, TOutput>>
{
public:
  using Self = MaurerStandIn;
  using Pointer = SmartPointer<Self>;
  itkFactorylessNewMacro(Self);

protected:
  HandBack
  TakeOver() override
  {
    using Pixel = typename TOutput::PixelType;
    const TInput & input = *this->GetInput();
    TOutput & output = *this->GetOutput();
    if (!std::is_floating_point_v<Pixel>)
    {
      return "The output is of integers.";
    }
    if (!IsAllOf(input, output.GetRequestedRegion()))
    {
      return NotWhole;
    }
    this->AllocateOutputs();
    core::Options options = OptionsFor(input, this->GetUseImageSpacing());
    options.background = core::ValueOf(this->GetBackgroundValue());
    options.squared = this->GetSquaredDistance();
    core::SignedDistance(ViewOf(input),
                         ViewOf(output),
                         options,
                         { core::ZeroAt::Contour, this->GetInsideIsPositive() },
                         {},
                         ExecutionOf(*this));
    if (const auto first = static_cast<double>(*output.GetBufferPointer()); std::isinf(first))
    {
      const Pixel largest = NumericTraits<Pixel>::max();
      output.FillBuffer(
        options.squared ? largest : static_cast<Pixel>(std::copysign(std::sqrt(static_cast<double>(largest)), first)));
    }
    return {};
  }
};
} // namespace itk::DistanceTransformCore

#endif
