// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkIsoSurfaceDistanceMapImageFilter_h
#define itkIsoSurfaceDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class IsoSurfaceDistanceMapImageFilter
 * \brief The signed distance to the surface at which the grey value crosses a level.
 *
 * The surface is that of marching cubes, along one to three axes. Within twice the largest spacing of it the map is
 * exact. Beyond, it is never too small, and at most a sixth of that spacing too large. With Edge set to Background the
 * surface is closed at the image's faces. BackgroundValue and DistanceTo have no effect.
 *
 * \code
 * auto filter = itk::IsoSurfaceDistanceMapImageFilter<ScanType>::New();
 * filter->SetInput(scan);
 * filter->SetLevel(300);
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT IsoSurfaceDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(IsoSurfaceDistanceMapImageFilter);

  using Self = IsoSurfaceDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;
  using InsideEnum = DistanceTransformEnums::Inside;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "IsoSurfaceDistanceMapImageFilter";
  }

  /** The grey value on the surface. Default 0.5. */
  itkSetMacro(Level, double);
  itkGetConstMacro(Level, double);

  /** Default Above. Below suits a level-set function. */
  itkSetEnumMacro(Inside, InsideEnum);
  itkGetConstMacro(Inside, InsideEnum);

  /** Turn the sign around. Default off. */
  itkSetMacro(InsideIsPositive, bool);
  itkGetConstMacro(InsideIsPositive, bool);
  itkBooleanMacro(InsideIsPositive);

protected:
  using typename Superclass::Call;
  using typename Superclass::Options;

  IsoSurfaceDistanceMapImageFilter() = default;
  ~IsoSurfaceDistanceMapImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    return Call("level_distance", options)
      .Set("level", m_Level)
      .Set("inside", m_Inside)
      .Set("inside_is_positive", m_InsideIsPositive);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Level: " << this->GetLevel() << '\n';
    os << indent << "Inside: " << this->GetInside() << '\n';
    os << indent << "InsideIsPositive: " << this->GetInsideIsPositive() << '\n';
  }

private:
  double m_Level{ 0.5 };
  InsideEnum m_Inside{ InsideEnum::Above };
  bool m_InsideIsPositive{ false };
};
} // namespace itk

#endif
