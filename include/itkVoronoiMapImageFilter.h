// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkVoronoiMapImageFilter_h
#define itkVoronoiMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

#include <cmath>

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

  /** All of the foreground counts as the label 1, as in DanielssonDistanceMapImageFilter. Default off. */
  itkSetMacro(InputIsBinary, bool);
  itkGetConstMacro(InputIsBinary, bool);
  itkBooleanMacro(InputIsBinary);

  /** The output, by its name in that filter. */
  virtual typename Superclass::OutputImageType *
  GetVoronoiMap()
  {
    return this->GetOutput();
  }

  /** GetOffsetMap(), by its name in that filter. Its callers expect pixels after any update, so this turns
   * ComputeOffsetMap on, and updates again if the filter has run without it. */
  virtual OffsetImageType *
  GetVectorDistanceMap()
  {
    if (!this->GetComputeOffsetMap())
    {
      this->ComputeOffsetMapOn();
      if (this->GetOutput()->GetBufferPointer() != nullptr)
      {
        this->Update();
      }
    }
    return this->GetOffsetMap();
  }

  /** The distance to the nearest site. */
  virtual DistanceImageType *
  GetDistanceMap()
  {
    return static_cast<DistanceImageType *>(this->ProcessObject::GetOutput("DistanceMap"));
  }

  /** The nearest site's index minus the pixel's. */
  virtual OffsetImageType *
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

  /** The catalog knows only the labels; the other outputs obey every option. */
  unsigned int
  GetIgnoredOptions() const override
  {
    return 0;
  }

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
    if (m_InputIsBinary)
    {
      using Pixel = typename TImage::PixelType;
      const Pixel background = this->GetBackgroundValue();
      auto * labels = DistanceTransformCore::BufferOf<Pixel>(outputs[0]);
      DistanceTransformCore::ForEachPixel(outputs[0], execution, [&](std::size_t i) {
        // Only the background can be NaN.
        if (labels[i] != background && !std::isnan(static_cast<double>(labels[i])))
        {
          labels[i] = Pixel{ 1 };
        }
      });
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "InputIsBinary: " << this->GetInputIsBinary() << '\n';
    os << indent << "ComputeDistanceMap: " << this->GetComputeDistanceMap() << '\n';
    os << indent << "ComputeOffsetMap: " << this->GetComputeOffsetMap() << '\n';
  }

private:
  bool m_InputIsBinary{ false };
  bool m_ComputeDistanceMap{ false };
  bool m_ComputeOffsetMap{ false };
};
} // namespace itk

#endif
