// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkEuclideanDistanceMapImageFilter_h
#define itkEuclideanDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class EuclideanDistanceMapImageFilter
 * \brief The exact Euclidean distance from each pixel to the nearest site. The filter to choose.
 *
 * Runs in linear time, on vector instructions and all threads. A float output needs almost no other memory.
 *
 * \code
 * auto filter = itk::EuclideanDistanceMapImageFilter<MaskType, MapType>::New();
 * filter->SetInput(mask);
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT EuclideanDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(EuclideanDistanceMapImageFilter);

  using Self = EuclideanDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "EuclideanDistanceMapImageFilter";
  }

protected:
  EuclideanDistanceMapImageFilter() = default;
  ~EuclideanDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
