// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformFastMarchingStandIn_h
#define itkDistanceTransformFastMarchingStandIn_h

#include "distancetransform/Geodesic.h"
#include "itkDistanceTransformStandIn.h"
#include "itkFastMarchingImageFilter.h"

namespace itk::DistanceTransformCore
{
/** For a front that starts from trial points of one value. It fills the label image too. */
template <typename TLevelSet, typename TSpeed>
class FastMarchingStandIn : public StandIn<FastMarchingImageFilter<TLevelSet, TSpeed>>
{
public:
  using Self = FastMarchingStandIn;
  using Pointer = SmartPointer<Self>;
  itkFactorylessNewMacro(Self);

protected:
  HandBack
  TakeOver() override
  {
    TLevelSet & output = *this->GetOutput();
    if (HandBack reason = this->CheckSettings())
    {
      return reason;
    }
    // Only ITK can read the outside points. This marks them and the trial points in the label image.
    this->Initialize(&output);
    const double start = this->GetTrialPoints()->ElementAt(0).GetValue();
    const auto times = ScratchLike<Real>(output);
    this->March(*times, this->GetStoppingValue() - start);

    const Real * const elapsed = times->GetBufferPointer();
    Pixel * const values = output.GetBufferPointer();
    Label * const labels = this->GetLabelImage()->GetBufferPointer();
    const double stop =
      std::min(this->GetStoppingValue(), std::nextafter(static_cast<double>(this->GetLargeValue()), 0.0));
    this->ForEachRange([&](std::size_t first, std::size_t end) {
      for (std::size_t pixel = first; pixel < end; ++pixel)
      {
        if (const auto value = static_cast<Pixel>(start + elapsed[pixel]);
            value <= stop && labels[pixel] != Label::OutsidePoint)
        {
          values[pixel] = value;
          labels[pixel] = Label::AlivePoint;
        }
      }
    });
    this->MarkFront();
    return {};
  }

private:
  using Pixel = typename TLevelSet::PixelType;
  using Real = std::conditional_t<std::is_same_v<Pixel, float>, float, double>;
  using Label = FastMarchingImageFilterEnums::Label;

  HandBack
  CheckSettings()
  {
    const auto trial = this->GetTrialPoints();
    const auto alive = this->GetAlivePoints();
    const auto & region = this->GetOutput()->GetRequestedRegion();
    if (!std::is_floating_point_v<Pixel>)
    {
      return "The output is of integers.";
    }
    if (this->GetCollectPoints() || (alive && alive->Size() > 0))
    {
      return "It collects points, or has alive ones.";
    }
    if (!trial || trial->Size() == 0 || std::any_of(trial->begin(), trial->end(), [&](const auto & node) {
          return node.GetValue() != trial->ElementAt(0).GetValue();
        }))
    {
      return "There are no trial points, or their values differ.";
    }
    if (!(this->GetStoppingValue() > trial->ElementAt(0).GetValue() && this->GetNormalizationFactor() >= Math::eps))
    {
      return "It stops before it starts, or the normalization factor is not positive.";
    }
    if (region.GetNumberOfPixels() == 0 || (this->GetInput() != nullptr && !IsAllOf(*this->GetInput(), region)))
    {
      return NotWhole;
    }
    return {};
  }

  /** The times since the start. Those above `duration` may be any that are above it. */
  void
  March(Image<Real, TLevelSet::ImageDimension> & times, double duration)
  {
    const TLevelSet & output = *this->GetOutput();
    const Label * const labels = this->GetLabelImage()->GetBufferPointer();
    const auto seeds = ScratchLike<std::uint8_t>(output);
    const auto walls = ScratchLike<std::uint8_t>(output);
    this->ForEachRange([&](std::size_t first, std::size_t end) {
      std::transform(labels + first, labels + end, seeds->GetBufferPointer() + first, [](Label label) {
        return label == Label::InitialTrialPoint;
      });
      std::transform(labels + first, labels + end, walls->GetBufferPointer() + first, [](Label label) {
        return label == Label::OutsidePoint;
      });
    });
    core::Options options = OptionsFor(output, true);
    if (this->GetStoppingValue() < this->GetLargeValue())
    {
      // With room for the rounding of the start plus the duration.
      options.maximumDistance = duration * 1.001 + std::abs(this->GetStoppingValue()) * 1e-5;
    }
    core::Geodesic geodesic{ {}, ViewOf(std::as_const(*walls)), {}, core::GeodesicStart::Seeds };
    const auto costs = this->GetInput() != nullptr ? this->MakeCosts() : nullptr;
    if (costs)
    {
      geodesic.cost = ViewOf(std::as_const(*costs));
    }
    else
    {
      for (double & spacing : options.spacing)
      {
        spacing /= std::abs(this->GetSpeedConstant());
      }
    }
    core::GeodesicDistance(ViewOf(std::as_const(*seeds)), { ViewOf(times), {} }, options, geodesic, ExecutionOf(*this));
  }

  /** ITK takes a speed's magnitude, and starts from a trial point whatever the speed is there. */
  typename Image<Real, TLevelSet::ImageDimension>::Pointer
  MakeCosts()
  {
    auto image = ScratchLike<Real>(*this->GetOutput());
    Real * const costs = image->GetBufferPointer();
    const Label * const labels = this->GetLabelImage()->GetBufferPointer();
    const auto * const speeds = this->GetInput()->GetBufferPointer();
    const double factor = this->GetNormalizationFactor();
    this->ForEachRange([&](std::size_t first, std::size_t end) {
      for (std::size_t pixel = first; pixel < end; ++pixel)
      {
        costs[pixel] = labels[pixel] == Label::InitialTrialPoint
                         ? 1
                         : static_cast<Real>(factor / std::abs(static_cast<double>(speeds[pixel])));
      }
    });
    return image;
  }

  /** Where it stopped, ITK leaves trial values beside the alive pixels. */
  void
  MarkFront()
  {
    TLevelSet & output = *this->GetOutput();
    const auto & region = output.GetBufferedRegion();
    const OffsetValueType * const strides = output.GetOffsetTable();
    const OffsetValueType count = strides[TLevelSet::ImageDimension];
    const Label * const labels = this->GetLabelImage()->GetBufferPointer();
    for (OffsetValueType pixel = 0; pixel < count; ++pixel)
    {
      bool isOnFront = false;
      for (unsigned int axis = 0; axis < TLevelSet::ImageDimension && labels[pixel] == Label::FarPoint; ++axis)
      {
        for (const OffsetValueType step : { -1, 1 })
        {
          const OffsetValueType neighbor = pixel + step * strides[axis];
          if (neighbor >= 0 && neighbor < count && labels[neighbor] == Label::AlivePoint)
          {
            auto index = output.ComputeIndex(pixel);
            index[axis] += step;
            isOnFront = isOnFront || region.IsInside(index);
          }
        }
      }
      if (isOnFront)
      {
        this->UpdateValue(output.ComputeIndex(pixel), this->GetInput(), &output);
      }
    }
  }
};
} // namespace itk::DistanceTransformCore

#endif
