// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkEuclideanDistanceMapImageFilter_h
#define itkEuclideanDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

#include <cmath>
#include <memory>

namespace itk
{
/** \class EuclideanDistanceMapImageFilter
 * \brief The exact Euclidean distance from each pixel to the nearest site. The filter to choose.
 *
 * Runs in linear time, on vector instructions and all threads. A float output needs almost no other memory.
 *
 * \code
 * auto filter = itk::EuclideanDistanceMapImageFilter<MaskType, MapType>::New();
 * filter->SetInput(mask);
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT EuclideanDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(EuclideanDistanceMapImageFilter);

  using Self = EuclideanDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "EuclideanDistanceMapImageFilter";
  }

  /** As in DanielssonDistanceMapImageFilter, it alters no distance. Default off. */
  itkSetMacro(InputIsBinary, bool);
  itkGetConstMacro(InputIsBinary, bool);
  itkBooleanMacro(InputIsBinary);

  /** Round an integer output down, as that filter does, for 8 more bytes a pixel. It still saturates. Default off. */
  itkSetMacro(TruncateToInteger, bool);
  itkGetConstMacro(TruncateToInteger, bool);
  itkBooleanMacro(TruncateToInteger);

  /** The output, by its name in that filter. */
  virtual TOutputImage *
  GetDistanceMap()
  {
    return this->GetOutput();
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  EuclideanDistanceMapImageFilter() = default;
  ~EuclideanDistanceMapImageFilter() override = default;

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    using Pixel = typename TOutputImage::PixelType;
    if (!std::is_integral_v<Pixel> || !m_TruncateToInteger)
    {
      Superclass::Transform(input, outputs, options, execution);
      return;
    }
    const std::unique_ptr<double[]> real(new double[DistanceTransformCore::CountOf(outputs[0])]);
    Superclass::Transform(
      input, { ::distancetransform::OutputView::Dense(real.get(), input.size) }, options, execution);
    auto * pixels = DistanceTransformCore::BufferOf<Pixel>(outputs[0]);
    DistanceTransformCore::ForEachPixel(outputs[0], execution, [&](std::size_t i) {
      constexpr Pixel most = std::numeric_limits<Pixel>::max();
      // A whole distance may come out a few ulp too low.
      constexpr double slack = 16 * std::numeric_limits<double>::epsilon();
      const double above = std::ceil(real[i]);
      const double whole = above - real[i] <= slack * above ? above : std::floor(real[i]);
      pixels[i] = whole < static_cast<double>(most) ? static_cast<Pixel>(whole) : most;
    });
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "InputIsBinary: " << this->GetInputIsBinary() << '\n';
    os << indent << "TruncateToInteger: " << this->GetTruncateToInteger() << '\n';
  }

private:
  bool m_InputIsBinary{ false };
  bool m_TruncateToInteger{ false };
};
} // namespace itk

#endif
