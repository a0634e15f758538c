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
 * has no effect. An unsigned output type saturates at 0.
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

protected:
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  SignedEuclideanDistanceMapImageFilter() = default;
  ~SignedEuclideanDistanceMapImageFilter() override = default;

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    ::distancetransform::SignedDistance(input,
                                        outputs[0],
                                        options,
                                        { static_cast<::distancetransform::ZeroAt>(m_ZeroAt), m_InsideIsPositive },
                                        {},
                                        execution);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "ZeroAt: " << this->GetZeroAt() << '\n';
    os << indent << "InsideIsPositive: " << this->GetInsideIsPositive() << '\n';
  }

private:
  ZeroAtEnum m_ZeroAt{ ZeroAtEnum::Contour };
  bool m_InsideIsPositive{ false };
};
} // namespace itk

#endif
