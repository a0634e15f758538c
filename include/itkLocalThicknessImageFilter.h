// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkLocalThicknessImageFilter_h
#define itkLocalThicknessImageFilter_h

#include "distancetransform/Thickness.h"
#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class LocalThicknessImageFilter
 * \brief The exact diameter of the largest ball that covers each pixel and fits in its label.
 *
 * This is the local thickness of Hildebrand and Ruegsegger (1997). Balls are centred on pixels, and open: a pixel at
 * the radius is outside. All labels take one run, and the side that is not measured gets 0. MaximumDistance caps the
 * radius, and lets the filter stream. DistanceTo has no effect: see ThicknessOf.
 *
 * \code
 * auto filter = itk::LocalThicknessImageFilter<MaskType>::New();
 * filter->SetInput(bone);
 * filter->SetThicknessOf(itk::DistanceTransformEnums::ThicknessOf::Background); // Trabecular separation.
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT LocalThicknessImageFilter : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(LocalThicknessImageFilter);

  using Self = LocalThicknessImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  using RadiusToEnum = DistanceTransformEnums::RadiusTo;
  using ThicknessOfEnum = DistanceTransformEnums::ThicknessOf;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "LocalThicknessImageFilter";
  }

  /** Where a ball's radius ends. Default Centers. */
  itkSetEnumMacro(RadiusTo, RadiusToEnum);
  itkGetConstMacro(RadiusTo, RadiusToEnum);

  /** Background measures the gaps: separation, or pore size. Default Foreground. */
  itkSetEnumMacro(ThicknessOf, ThicknessOfEnum);
  itkGetConstMacro(ThicknessOf, ThicknessOfEnum);

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::Extents;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  LocalThicknessImageFilter() = default;
  ~LocalThicknessImageFilter() override = default;

  /** The core squares a thickness too, though the catalog does not offer that. */
  unsigned int
  GetIgnoredOptions() const override
  {
    return Superclass::DistanceToBit;
  }

  Call
  MakeCall(const Options & options) const override
  {
    return Call("local_thickness", options).Set("radius_to", m_RadiusTo).Set("of", m_ThicknessOf);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "RadiusTo: " << this->GetRadiusTo() << '\n';
    os << indent << "ThicknessOf: " << this->GetThicknessOf() << '\n';
  }

private:
  RadiusToEnum m_RadiusTo{ RadiusToEnum::Centers };
  ThicknessOfEnum m_ThicknessOf{ ThicknessOfEnum::Foreground };
};
} // namespace itk

#endif
