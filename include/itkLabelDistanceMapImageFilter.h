// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkLabelDistanceMapImageFilter_h
#define itkLabelDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class LabelDistanceMapImageFilter
 * \brief The exact distance from each labelled pixel to the nearest pixel of any other value.
 *
 * All labels take one run, whatever their number. Background gets 0. DistanceTo has no effect.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT LabelDistanceMapImageFilter : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(LabelDistanceMapImageFilter);

  using Self = LabelDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "LabelDistanceMapImageFilter";
  }

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  LabelDistanceMapImageFilter() = default;
  ~LabelDistanceMapImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    return { "label_distance", options };
  }
};
} // namespace itk

#endif
