// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformHausdorffStandIn_h
#define itkDistanceTransformHausdorffStandIn_h

#include "itkDistanceTransformStandIn.h"
#include "itkDirectedHausdorffDistanceImageFilter.h"

namespace itk::DistanceTransformCore
{
/** From every pixel of one object to the other. ITK's undirected filter is made of two of these. */
template <typename TFrom, typename TTo>
class HausdorffStandIn : public StandIn<DirectedHausdorffDistanceImageFilter<TFrom, TTo>>
{
public:
  using Self = HausdorffStandIn;
  using Pointer = SmartPointer<Self>;
  itkFactorylessNewMacro(Self);

  using Original = DirectedHausdorffDistanceImageFilter<TFrom, TTo>;
  using Real = typename Original::RealType;

  Real
  GetDirectedHausdorffDistance() const override
  {
    return m_Result ? m_Result->greatest : Original::GetDirectedHausdorffDistance();
  }

  Real
  GetAverageHausdorffDistance() const override
  {
    return m_Result ? m_Result->mean : Original::GetAverageHausdorffDistance();
  }

protected:
  HandBack
  TakeOver() override
  {
    m_Result.reset();
    const TFrom & from = *this->GetInput1();
    const TTo & to = *this->GetInput2();
    if (!IsAllOf(from, from.GetLargestPossibleRegion()) || !IsAllOf(to, from.GetLargestPossibleRegion()))
    {
      return NotWhole;
    }
    const auto map = ScratchLike<double>(to);
    core::Distance(ViewOf(to), ViewOf(*map), OptionsFor(to, this->GetUseImageSpacing()), {}, ExecutionOf(*this));

    const auto * const pixels = from.GetBufferPointer();
    const double * const distances = map->GetBufferPointer();
    double greatest = 0;
    double sum = 0;
    std::size_t count = 0;
    for (std::size_t pixel = 0, end = from.GetBufferedRegion().GetNumberOfPixels(); pixel < end; ++pixel)
    {
      if (pixels[pixel] != 0)
      {
        greatest = std::max(greatest, distances[pixel]);
        sum += distances[pixel];
        ++count;
      }
    }
    if (count == 0 || std::isinf(greatest))
    {
      return "An image has no object.";
    }
    this->AllocateOutputs();
    m_Result = Result{ static_cast<Real>(greatest), static_cast<Real>(sum / static_cast<double>(count)) };
    return {};
  }

private:
  struct Result
  {
    Real greatest;
    Real mean;
  };

  std::optional<Result> m_Result;
};
} // namespace itk::DistanceTransformCore

#endif
