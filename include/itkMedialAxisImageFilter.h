// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMedialAxisImageFilter_h
#define itkMedialAxisImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class MedialAxisImageFilter
 * \brief The integer medial axis of the foreground: the distance to the background on it, and 0 elsewhere.
 *
 * Of two neighbours whose nearest sites lie apart, the one nearer to the sites' bisector is on the axis (Hesselink and
 * Roerdink, 2008). DistanceTo is Background by default here; Foreground gives the skeleton of the space between the
 * objects. MaximumDistance only caps the values, so the filter streams only along axes left out of Axes.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT MedialAxisImageFilter : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(MedialAxisImageFilter);

  using Self = MedialAxisImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "MedialAxisImageFilter";
  }

  /** Keep only the parts whose nearest sites lie more than this apart. Default 0. */
  itkSetMacro(PruningDistance, double);
  itkGetConstMacro(PruningDistance, double);

  /** Give each label its own skeleton, so that touching labels do not merge. Default off. */
  itkSetMacro(PerLabel, bool);
  itkGetConstMacro(PerLabel, bool);
  itkBooleanMacro(PerLabel);

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  MedialAxisImageFilter() { this->SetDistanceTo(DistanceTransformEnums::DistanceTo::Background); }
  ~MedialAxisImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    return Call("medial_axis", options).Set("pruning", m_PruningDistance).Set("per_label", m_PerLabel);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "PruningDistance: " << this->GetPruningDistance() << '\n';
    os << indent << "PerLabel: " << this->GetPerLabel() << '\n';
  }

private:
  double m_PruningDistance{ 0 };
  bool m_PerLabel{ false };
};
} // namespace itk

#endif
