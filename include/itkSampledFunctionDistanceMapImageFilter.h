// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkSampledFunctionDistanceMapImageFilter_h
#define itkSampledFunctionDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class SampledFunctionDistanceMapImageFilter
 * \brief For a real-valued input f, the least of f(q) plus the squared distance to q, over all pixels q.
 *
 * Infinity marks a pixel that is no source. No root is taken, and results are capped at the square of MaximumDistance.
 * With Edge set to Background, f is 0 just beyond the image. BackgroundValue, DistanceTo and SquaredDistance have no
 * effect. A negative f reaches any distance, so the filter streams only along axes left out of Axes.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT SampledFunctionDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SampledFunctionDistanceMapImageFilter);

  using Self = SampledFunctionDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "SampledFunctionDistanceMapImageFilter";
  }

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  SampledFunctionDistanceMapImageFilter() = default;
  ~SampledFunctionDistanceMapImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    return { "sampled_distance", options };
  }
};
} // namespace itk

#endif
