// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMinkowskiDistanceMapImageFilter_h
#define itkMinkowskiDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class MinkowskiDistanceMapImageFilter
 * \brief The exact distance in any Minkowski metric, from city block to chessboard.
 *
 * Threaded over lines. City block and chessboard take linear time, on vector instructions.
 * After T. Strutz, "The Distance Transform and its Computation", 2021, sections 1.3 and 2.1.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT MinkowskiDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(MinkowskiDistanceMapImageFilter);

  using Self = MinkowskiDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "MinkowskiDistanceMapImageFilter";
  }

  /** From 1 (city block) to infinity (chessboard). Default 2 (Euclidean). */
  itkDistanceTransformMethodMacro(Exponent, double, exponent);

protected:
  MinkowskiDistanceMapImageFilter() = default;
  ~MinkowskiDistanceMapImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Exponent: " << this->GetExponent() << '\n';
  }
};
} // namespace itk

#endif
