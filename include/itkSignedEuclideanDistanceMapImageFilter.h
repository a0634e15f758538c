// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkSignedEuclideanDistanceMapImageFilter_h
#define itkSignedEuclideanDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

#include <cmath>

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

  /** Where the map would be infinite, give what SignedMaurerDistanceMapImageFilter does: the root of the type's largest
   * value with the side's sign, or if squared that value itself, positive. Default off. */
  itkSetMacro(FiniteWithoutContour, bool);
  itkGetConstMacro(FiniteWithoutContour, bool);
  itkBooleanMacro(FiniteWithoutContour);

  /** The output, by its name in SignedDanielssonDistanceMapImageFilter. */
  virtual TOutputImage *
  GetDistanceMap()
  {
    return this->GetOutput();
  }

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
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    Superclass::Transform(input, outputs, options, execution);
    if (m_FiniteWithoutContour && std::isinf(options.maximumDistance))
    {
      this->MakeFinite(input, outputs[0], options, execution);
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "ZeroAt: " << this->GetZeroAt() << '\n';
    os << indent << "InsideIsPositive: " << this->GetInsideIsPositive() << '\n';
    os << indent << "FiniteWithoutContour: " << this->GetFiniteWithoutContour() << '\n';
    os << indent << "Algorithm: " << this->GetAlgorithm() << '\n';
    os << indent << "Exponent: " << this->GetExponent() << '\n';
    os << indent << "MaximumNeighborhoodRadius: " << this->GetMaximumNeighborhoodRadius() << '\n';
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
    os << indent << "WeightSet: " << this->GetWeightSet() << '\n';
    DistanceTransformCore::PrintList(os, indent, "Weights", this->GetWeights());
  }

private:
  void
  MakeFinite(const InputView & input,
             const ::distancetransform::OutputView & output,
             const Options & options,
             Execution execution)
  {
    using Pixel = typename TOutputImage::PixelType;
    using Limits = std::numeric_limits<Pixel>;
    auto * pixels = DistanceTransformCore::BufferOf<Pixel>(output);
    const auto root = static_cast<Pixel>(std::sqrt(static_cast<std::common_type_t<Pixel, double>>(Limits::max())));
    const Pixel positive = options.squared ? Limits::max() : root;
    Pixel negative = options.squared ? Limits::max() : Pixel{};
    if constexpr (Limits::is_signed)
    {
      negative = options.squared ? negative : static_cast<Pixel>(-root);
    }
    const auto replaceBy = [&](const auto * map) {
      DistanceTransformCore::ForEachPixel(output, execution, [&](std::size_t i) {
        if (std::isinf(map[i]))
        {
          pixels[i] = map[i] > 0 ? positive : negative;
        }
      });
    };
    if constexpr (Limits::has_infinity)
    {
      replaceBy(pixels);
    }
    else
    {
      // A saturated integer does not tell infinity from a large distance, so a real map must.
      const std::size_t count = DistanceTransformCore::CountOf(output);
      if (std::any_of(
            pixels, pixels + count, [](Pixel own) { return own == Limits::max() || own == Limits::lowest(); }))
      {
        std::vector<double> real(count);
        execution.progress = {};
        Superclass::Transform(
          input, { ::distancetransform::OutputView::Dense(real.data(), input.size) }, options, execution);
        replaceBy(real.data());
      }
    }
  }

  ZeroAtEnum m_ZeroAt{ ZeroAtEnum::Contour };
  bool m_InsideIsPositive{ false };
  bool m_FiniteWithoutContour{ false };
};
} // namespace itk

#endif
