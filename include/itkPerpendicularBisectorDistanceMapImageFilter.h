// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkPerpendicularBisectorDistanceMapImageFilter_h
#define itkPerpendicularBisectorDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class PerpendicularBisectorDistanceMapImageFilter
 * \brief The exact Euclidean distance, by cutting each line at perpendicular bisectors.
 *
 * Linear time, threaded over lines, and in integers where the spacings are small multiples of one unit. J. Wang and
 * Y. Tan, "Efficient Euclidean Distance Transform Using Perpendicular Bisector Segmentation".
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT PerpendicularBisectorDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(PerpendicularBisectorDistanceMapImageFilter);

  using Self = PerpendicularBisectorDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "PerpendicularBisectorDistanceMapImageFilter";
  }

protected:
  PerpendicularBisectorDistanceMapImageFilter()
  {
    this->m_Method.algorithm = ::distancetransform::Algorithm::PerpendicularBisector;
  }
  ~PerpendicularBisectorDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
