// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkSignedEuclideanDistanceMapImageFilter_h
#define itkSignedEuclideanDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class SignedEuclideanDistanceMapImageFilter
 * \brief The exact Euclidean distance to the boundary of the foreground, negative inside.
 *
 * With defaults it is a drop-in for SignedMaurerDistanceMapImageFilter. Squared distances keep their sign. DistanceTo
 * has no effect. An unsigned output type saturates at 0. Any published method can do the work, with its own metric and
 * errors.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT SignedEuclideanDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SignedEuclideanDistanceMapImageFilter);

  using Self = SignedEuclideanDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "SignedEuclideanDistanceMapImageFilter";
  }

  using ZeroAtEnum = DistanceTransformEnums::ZeroAt;

  /** Where the map is zero. Default Contour. */
  itkSetEnumMacro(ZeroAt, ZeroAtEnum);
  itkGetConstMacro(ZeroAt, ZeroAtEnum);

  /** Make the foreground positive and the background negative. Default off. */
  itkSetMacro(InsideIsPositive, bool);
  itkGetConstMacro(InsideIsPositive, bool);
  itkBooleanMacro(InsideIsPositive);

  using AlgorithmEnum = DistanceTransformEnums::Algorithm;
  using WeightSetEnum = DistanceTransformEnums::ChamferWeightSet;

  /** Default Tuned. InPlace needs ZeroAt Centers, and the other published methods need Contour. */
  itkDistanceTransformMethodMacro(Algorithm, AlgorithmEnum, algorithm);

  /** For Tuned, as in MinkowskiDistanceMapImageFilter. */
  itkDistanceTransformMethodMacro(Exponent, double, exponent);

  /** For OrderedPropagation, as in its own filter. */
  itkDistanceTransformMethodMacro(MaximumNeighborhoodRadius, unsigned int, neighborhoodRadius);

  /** For VectorPropagation, as in its own filter. */
  itkDistanceTransformMethodMacro(FullyConnected, bool, fullyConnected);
  itkBooleanMacro(FullyConnected);

  /** For Chamfer, as in its own filter. */
  itkDistanceTransformMethodMacro(WeightSet, WeightSetEnum, chamferWeightSet);

  /** For Chamfer, as in its own filter. */
  itkDistanceTransformMethodMacro(Weights, const std::vector<double> &, chamferWeights);

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  SignedEuclideanDistanceMapImageFilter() = default;
  ~SignedEuclideanDistanceMapImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    Call call("signed_distance", options);
    call.method = this->m_Method;
    return call.Set("zero_at", m_ZeroAt).Set("inside_is_positive", m_InsideIsPositive);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "ZeroAt: " << this->GetZeroAt() << '\n';
    os << indent << "InsideIsPositive: " << this->GetInsideIsPositive() << '\n';
    os << indent << "Algorithm: " << this->GetAlgorithm() << '\n';
    os << indent << "Exponent: " << this->GetExponent() << '\n';
    os << indent << "MaximumNeighborhoodRadius: " << this->GetMaximumNeighborhoodRadius() << '\n';
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
    os << indent << "WeightSet: " << this->GetWeightSet() << '\n';
    DistanceTransformCore::PrintList(os, indent, "Weights", this->GetWeights());
  }

private:
  ZeroAtEnum m_ZeroAt{ ZeroAtEnum::Contour };
  bool m_InsideIsPositive{ false };
};
} // namespace itk

#endif
