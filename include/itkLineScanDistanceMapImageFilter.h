// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkLineScanDistanceMapImageFilter_h
#define itkLineScanDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class LineScanDistanceMapImageFilter
 * \brief The exact Euclidean distance, by growing each line's envelope one parabola at a time.
 *
 * Threaded over lines. Y. Mishchenko, "Fast line scan algorithm for discrete Euclidean distance transform in three or
 * more dimensions".
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT LineScanDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(LineScanDistanceMapImageFilter);

  using Self = LineScanDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "LineScanDistanceMapImageFilter";
  }

protected:
  LineScanDistanceMapImageFilter() { this->m_Method.algorithm = ::distancetransform::Algorithm::LineScan; }
  ~LineScanDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
