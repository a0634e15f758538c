// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkChamferDistanceMapImageFilter_h
#define itkChamferDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class ChamferDistanceMapImageFilter
 * \brief The chamfer distance in physical units: the cheapest path of steps between neighbours.
 *
 * With square pixels it is within 6% (3-4), 9% (root 2) or 6% (1.351) of the Euclidean distance in 2-D, and within 11%,
 * 13% or 11% in 3-D. With unequal spacing it errs by far more. Threaded by wavefronts.
 * After T. Strutz, "The Distance Transform and its Computation", 2021, section 2.2.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT ChamferDistanceMapImageFilter : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ChamferDistanceMapImageFilter);

  using Self = ChamferDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "ChamferDistanceMapImageFilter";
  }

  using WeightSetEnum = DistanceTransformEnums::ChamferWeightSet;

  /** The published weights to use, unless Weights are given. Default ThreeFour. */
  itkDistanceTransformMethodMacro(WeightSet, WeightSetEnum, chamferWeightSet);

  /** The weights of steps along 1, 2, 3... axes, ascending. Only their ratios count. Default empty. */
  itkDistanceTransformMethodMacro(Weights, const std::vector<double> &, chamferWeights);

protected:
  ChamferDistanceMapImageFilter() { this->m_Method.algorithm = ::distancetransform::Algorithm::Chamfer; }
  ~ChamferDistanceMapImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "WeightSet: " << this->GetWeightSet() << '\n';
    DistanceTransformCore::PrintList(os, indent, "Weights", this->GetWeights());
  }
};
} // namespace itk

#endif
