// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMeijsterDistanceMapImageFilter_h
#define itkMeijsterDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class MeijsterDistanceMapImageFilter
 * \brief The exact Euclidean distance, by Meijster's lower envelope of parabolas.
 *
 * Linear time, threaded over lines. After T. Strutz, "The Distance Transform and its Computation", 2021,
 * section 3.3.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT MeijsterDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(MeijsterDistanceMapImageFilter);

  using Self = MeijsterDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "MeijsterDistanceMapImageFilter";
  }

protected:
  MeijsterDistanceMapImageFilter() { this->m_Method.algorithm = ::distancetransform::Algorithm::Meijster; }
  ~MeijsterDistanceMapImageFilter() override = default;
};
} // namespace itk

#endif
