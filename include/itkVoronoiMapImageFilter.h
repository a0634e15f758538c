// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkVoronoiMapImageFilter_h
#define itkVoronoiMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class VoronoiMapImageFilter
 * \brief The label of each pixel's nearest site, and on request the offset and the distance to it.
 *
 * Of equally near sites the first in raster order counts, and a site within the image before one beyond its edge. Where
 * no site lies within MaximumDistance, inclusive, the label is the background and the offset is 0.
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT VoronoiMapImageFilter : public LabelTransformImageFilter<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(VoronoiMapImageFilter);

  using Self = VoronoiMapImageFilter;
  using Superclass = LabelTransformImageFilter<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "VoronoiMapImageFilter";
  }

  using DistanceImageType = Image<float, TImage::ImageDimension>;
  using OffsetImageType = Image<Offset<TImage::ImageDimension>, TImage::ImageDimension>;

  /** Fill GetDistanceMap(). Default off, until that map is updated, by itself or from downstream. */
  itkSetMacro(ComputeDistanceMap, bool);
  itkGetConstMacro(ComputeDistanceMap, bool);
  itkBooleanMacro(ComputeDistanceMap);

  /** The same for GetOffsetMap(). */
  itkSetMacro(ComputeOffsetMap, bool);
  itkGetConstMacro(ComputeOffsetMap, bool);
  itkBooleanMacro(ComputeOffsetMap);

  /** The distance to the nearest site. */
  DistanceImageType *
  GetDistanceMap()
  {
    return static_cast<DistanceImageType *>(this->ProcessObject::GetOutput("DistanceMap"));
  }

  /** The nearest site's index minus the pixel's. */
  OffsetImageType *
  GetOffsetMap()
  {
    return static_cast<OffsetImageType *>(this->ProcessObject::GetOutput("OffsetMap"));
  }

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  VoronoiMapImageFilter()
  {
    this->template AddOptionalOutput<DistanceImageType>("DistanceMap", m_ComputeDistanceMap);
    this->template AddOptionalOutput<OffsetImageType>("OffsetMap", m_ComputeOffsetMap);
  }
  ~VoronoiMapImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override
  {
    return { "nearest_label", options };
  }

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    const OutputViews offsets(outputs.begin() + (m_ComputeDistanceMap ? 2 : 1), outputs.end());
    ::distancetransform::NearestSite(
      input,
      { outputs[0], m_ComputeDistanceMap ? std::optional(outputs[1]) : std::nullopt, offsets, {} },
      options,
      execution);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "ComputeDistanceMap: " << this->GetComputeDistanceMap() << '\n';
    os << indent << "ComputeOffsetMap: " << this->GetComputeOffsetMap() << '\n';
  }

private:
  bool m_ComputeDistanceMap{ false };
  bool m_ComputeOffsetMap{ false };
};
} // namespace itk

#endif
