// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDirectSearchDistanceMapImageFilter_h
#define itkDirectSearchDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class DirectSearchDistanceMapImageFilter
 * \brief The exact Euclidean distance, by searching along each line until the offset alone is too large.
 *
 * The time per pixel grows with the distance. Threaded over lines.
 * T. Strutz, "The Distance Transform and its Computation", 2021, sections 3.1 and 3.2.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT DirectSearchDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(DirectSearchDistanceMapImageFilter);

  using Self = DirectSearchDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "DirectSearchDistanceMapImageFilter";
  }

protected:
  DirectSearchDistanceMapImageFilter() { this->m_Method.algorithm = ::distancetransform::Algorithm::DirectSearch; }
  ~DirectSearchDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
