// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkSplitObjectsImageFilter_h
#define itkSplitObjectsImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class SplitObjectsImageFilter
 * \brief Splits touching objects at their necks, by flooding the map of their depth from its peaks.
 *
 * The parts are numbered from 1, and the background is 0. Each part is connected, no pixel is lost, and different
 * labels never merge. DistanceTo, SquaredDistance and MaximumDistance have no effect.
 *
 * \code
 * auto filter = itk::SplitObjectsImageFilter<MaskType>::New();
 * filter->SetInput(cells);
 * filter->SetProminence(2);
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned int, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT SplitObjectsImageFilter : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SplitObjectsImageFilter);

  using Self = SplitObjectsImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "SplitObjectsImageFilter";
  }

  /** How far a peak must rise above the pass to a higher one. Default NaN, which stands for the largest spacing. */
  itkSetMacro(Prominence, double);
  itkGetConstMacro(Prominence, double);

  /** Connect across edges and corners too. Default off. */
  itkSetMacro(FullyConnected, bool);
  itkGetConstMacro(FullyConnected, bool);
  itkBooleanMacro(FullyConnected);

  /** Labels to flood from, in place of the peaks. Optional. */
  itkSetInputMacro(MarkerImage, TOutputImage);
  itkGetInputMacro(MarkerImage, TOutputImage);

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::Extents;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  SplitObjectsImageFilter() { this->AddOptionalInputName("MarkerImage"); }
  ~SplitObjectsImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    return Call("split", options).Set("prominence", m_Prominence).Set("connectivity", m_FullyConnected);
  }

  /** The parts are numbered over all of the image. */
  Extents
  ComputeHalo(const Extents & size, Options options) const override
  {
    Superclass::ComputeHalo(size, options);
    this->RequireSameRegion(this->GetMarkerImage(), "image of markers");
    return size;
  }

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    Call call = this->MakeCall(options);
    if (this->GetMarkerImage())
    {
      call.markers = DistanceTransformCore::ViewOf(*this->GetMarkerImage());
    }
    this->Warn(::distancetransform::Compute(call, input, outputs[0], execution));
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Prominence: " << this->GetProminence() << '\n';
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
  }

private:
  double m_Prominence{ std::numeric_limits<double>::quiet_NaN() };
  bool m_FullyConnected{ false };
};
} // namespace itk

#endif
