// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformStandIn_h
#define itkDistanceTransformStandIn_h

#include "distancetransform/Transforms.h"
#include "itkDistanceTransformCore.h"
#include <cstdlib>
#include <iostream>
#include <optional>
#include <string_view>

namespace itk::DistanceTransformCore
{
/** Why ITK's own code must do the work; nothing if the core has done it. */
using HandBack = std::optional<std::string>;

/** A subclass of one of ITK's filters, which runs the core where that gives ITK's result. */
template <typename TFilter>
class StandIn : public TFilter
{
public:
  using Original = TFilter;

protected:
  virtual HandBack
  TakeOver() = 0;

  void
  GenerateData() override
  {
    HandBack reason;
    Guard(*this, [&] {
      try
      {
        reason = this->TakeOver();
      }
      catch (const std::invalid_argument & refusal)
      {
        reason = refusal.what();
      }
    });
    const char * const report = std::getenv("DISTANCETRANSFORM_OVERRIDES_REPORT");
    if (report != nullptr && *report != 0 && std::string_view(report) != "0")
    {
      std::cerr << std::string("DistanceTransform: ") + (reason ? "handed back " : "took over ") +
                     this->GetNameOfClass() + (reason ? ". " + *reason : ".") + '\n';
    }
    if (reason)
    {
      TFilter::GenerateData();
    }
    else
    {
      this->UpdateProgress(1.0F);
    }
  }

  /** Calls work(first, end) for ranges that cover the output's pixels, on the filter's threads. */
  template <typename TWork>
  void
  ForEachRange(const TWork & work)
  {
    DistanceTransformCore::ForEachRange(this->GetOutput()->GetRequestedRegion().GetNumberOfPixels(),
                                        ExecutionOn(*this->GetMultiThreader(), this->GetNumberOfWorkUnits()),
                                        work);
  }
};

constexpr const char * NotWhole = "It works on a part of an image.";

/** Whether the region has pixels, and is all that the image has, holds and is asked for. */
template <typename TImage>
bool
IsAllOf(const TImage & image, const typename TImage::RegionType & region)
{
  return region.GetNumberOfPixels() > 0 && image.GetLargestPossibleRegion() == region &&
         image.GetBufferedRegion() == region && image.GetRequestedRegion() == region;
}

template <typename TImage>
core::Options
OptionsFor(const TImage & image, bool usesSpacing)
{
  core::Options options;
  options.spacing.assign(TImage::ImageDimension, 1);
  if (usesSpacing)
  {
    std::copy(image.GetSpacing().Begin(), image.GetSpacing().End(), options.spacing.begin());
  }
  return options;
}

/** Room for a number for each pixel of an image. */
template <typename TPixel, typename TImage>
auto
ScratchLike(const TImage & image)
{
  auto scratch = Image<TPixel, TImage::ImageDimension>::New();
  scratch->SetRegions(image.GetRequestedRegion());
  scratch->Allocate();
  return scratch;
}
} // namespace itk::DistanceTransformCore

#endif
