// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkInPlaceDistanceMapImageFilter_h
#define itkInPlaceDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"
#include "itkInPlaceImageFilter.h"

namespace itk
{
/** \class InPlaceDistanceMapImageFilter
 * \brief The exact Euclidean distance in constant working memory, in the input's own buffer.
 *
 * Like any InPlaceImageFilter it takes over its input if the two image types are the same, unless InPlace is turned
 * off. Each output pixel must have bits enough to number the pixels: 32 serve 2^32, or half as many with both sides.
 * Linear time, threaded over lines. T. Asano and H. Tanaka, "In-place Linear-time Algorithms for Euclidean Distance
 * Transform", 2010.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT InPlaceDistanceMapImageFilter
  : public DistanceTransformImageFilterBase<TInputImage, TOutputImage, InPlaceImageFilter<TInputImage, TOutputImage>>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(InPlaceDistanceMapImageFilter);

  using Self = InPlaceDistanceMapImageFilter;
  using Superclass =
    DistanceTransformImageFilterBase<TInputImage, TOutputImage, InPlaceImageFilter<TInputImage, TOutputImage>>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "InPlaceDistanceMapImageFilter";
  }

  /** Measure from each side to the nearest pixel of the other, with the side as the sign. Default off. */
  itkSetMacro(Bidirectional, bool);
  itkGetConstMacro(Bidirectional, bool);
  itkBooleanMacro(Bidirectional);

  /** Make the foreground positive and the background negative. Default off. */
  itkSetMacro(InsideIsPositive, bool);
  itkGetConstMacro(InsideIsPositive, bool);
  itkBooleanMacro(InsideIsPositive);

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  InPlaceDistanceMapImageFilter() { this->m_Method.algorithm = ::distancetransform::Algorithm::InPlace; }
  ~InPlaceDistanceMapImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    if (!m_Bidirectional)
    {
      return Superclass::MakeCall(options);
    }
    Call call("signed_distance", options);
    call.method = this->m_Method;
    return call.Set("zero_at", ::distancetransform::ZeroAt::Centers).Set("inside_is_positive", m_InsideIsPositive);
  }

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    m_HasWritten = true;
    try
    {
      Superclass::Transform(input, outputs, options, execution);
    }
    catch (const std::invalid_argument &)
    {
      // The core refuses before it writes.
      m_HasWritten = false;
      throw;
    }
  }

  void
  GenerateData() override
  {
    m_HasWritten = false;
    try
    {
      Superclass::GenerateData();
    }
    catch (...)
    {
      // An input that is half overwritten must be made anew, never read again.
      if (m_HasWritten)
      {
        this->ReleaseInputs();
      }
      throw;
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Bidirectional: " << this->GetBidirectional() << '\n';
    os << indent << "InsideIsPositive: " << this->GetInsideIsPositive() << '\n';
  }

private:
  bool m_Bidirectional{ false };
  bool m_InsideIsPositive{ false };
  bool m_HasWritten{ false };
};
} // namespace itk

#endif
