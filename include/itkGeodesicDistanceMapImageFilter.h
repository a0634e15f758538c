// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkGeodesicDistanceMapImageFilter_h
#define itkGeodesicDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class GeodesicDistanceMapImageFilter
 * \brief The distance from the seeds along the shortest way that stays within a shape, and on request their labels.
 *
 * The input's foreground is the seeds. Where no way leads the map is infinite, or MaximumDistance. With Start set to
 * Seeds it is the first-order solution that FastMarchingImageFilter gives; by default, pixels with a clear way to their
 * nearest seed get the Euclidean distance. DistanceTo, Edge and SquaredDistance have no effect.
 *
 * \code
 * auto filter = itk::GeodesicDistanceMapImageFilter<MaskType>::New();
 * filter->SetInput(seeds);
 * filter->SetWithinImage(vessel);
 * filter->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT GeodesicDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(GeodesicDistanceMapImageFilter);

  using Self = GeodesicDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  using StartEnum = DistanceTransformEnums::GeodesicStart;
  using CostImageType =
    Image<std::conditional_t<std::is_same_v<typename TOutputImage::PixelType, double>, double, float>,
          TInputImage::ImageDimension>;
  using LabelImageType = Image<typename TInputImage::PixelType, TInputImage::ImageDimension>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "GeodesicDistanceMapImageFilter";
  }

  /** Ways stay where this is not 0. Optional. */
  itkSetInputMacro(WithinImage, TInputImage);
  itkGetInputMacro(WithinImage, TInputImage);

  /** The weight of a unit of length: 0 or more, and infinity for a wall. Optional. */
  itkSetInputMacro(CostImage, CostImageType);
  itkGetInputMacro(CostImage, CostImageType);

  /** Default Exact. With a cost the two are the same. */
  itkSetEnumMacro(Start, StartEnum);
  itkGetConstMacro(Start, StartEnum);

  /** Step across edges and corners too, not only across faces. Default off. */
  itkSetMacro(FullyConnected, bool);
  itkGetConstMacro(FullyConnected, bool);
  itkBooleanMacro(FullyConnected);

  /** A promise that no cost is lower, from which the halo of a streamed piece follows. By default it is 0: the least
   * cost is then looked up if the cost image has no source, and else the filter asks for all of its inputs. */
  itkSetMacro(MinimumCost, double);
  itkGetConstMacro(MinimumCost, double);

  /** Fill GetLabelMap(). Default off, until that map is updated, by itself or from downstream. */
  itkSetMacro(ComputeLabelMap, bool);
  itkGetConstMacro(ComputeLabelMap, bool);
  itkBooleanMacro(ComputeLabelMap);

  /** The value of the seed that gets to each pixel first; else the background. */
  virtual LabelImageType *
  GetLabelMap()
  {
    return static_cast<LabelImageType *>(this->ProcessObject::GetOutput("LabelMap"));
  }

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  GeodesicDistanceMapImageFilter()
  {
    this->AddOptionalInputName("WithinImage");
    this->AddOptionalInputName("CostImage");
    this->template AddOptionalOutput<LabelImageType>("LabelMap", m_ComputeLabelMap);
  }
  ~GeodesicDistanceMapImageFilter() override = default;

  unsigned int
  GetIgnoredOptions() const override
  {
    return Superclass::GetIgnoredOptions() | Superclass::EdgeBit;
  }

  Call
  MakeCall(const Options & options) const override
  {
    Call call("geodesic_distance", options);
    call.leastCost = this->GetCostImage() ? m_LeastCost : 1;
    call.labels = m_ComputeLabelMap ? std::optional(::distancetransform::OutputView{}) : std::nullopt;
    return call.Set("start", m_Start).Set("connectivity", m_FullyConnected);
  }

  void
  GenerateOutputInformation() override
  {
    this->RequireSameRegion(this->GetWithinImage(), "image to stay within");
    this->RequireSameRegion(this->GetCostImage(), "cost");
    m_LeastCost = m_MinimumCost;
    const CostImageType * cost = this->GetCostImage();
    if (cost && m_MinimumCost == 0 && std::isfinite(this->GetMaximumDistance()) && !cost->GetSource() &&
        cost->GetBufferedRegion() == cost->GetLargestPossibleRegion() && cost->GetBufferPointer())
    {
      DistanceTransformCore::Guard(*this, [&] {
        m_LeastCost = ::distancetransform::LeastCost(
          InputView::Dense(cost->GetBufferPointer(), DistanceTransformCore::SizeOf(cost->GetBufferedRegion())));
      });
    }
    Superclass::GenerateOutputInformation();
  }

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    Call call = this->MakeCall(options);
    const auto within = this->GetWithinImage() ? DistanceTransformCore::Plain(*this->GetWithinImage()) : nullptr;
    if (within)
    {
      call.geodesic.within = DistanceTransformCore::ViewOf(*within);
    }
    if (this->GetCostImage())
    {
      call.geodesic.cost = DistanceTransformCore::ViewOf(*this->GetCostImage());
      if (m_MinimumCost > 0 &&
          ::distancetransform::LeastCost(*call.geodesic.cost) * (1 + ::distancetransform::InclusiveSlack) <
            m_MinimumCost)
      {
        itkExceptionMacro(<< "The cost image holds a value below MinimumCost.");
      }
    }
    call.labels = m_ComputeLabelMap ? std::optional(outputs[1]) : std::nullopt;
    call.isWhole = this->IsWhole(input);
    this->Warn(::distancetransform::Compute(call, input, outputs[0], execution));
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Start: " << this->GetStart() << '\n';
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
    os << indent << "MinimumCost: " << this->GetMinimumCost() << '\n';
    os << indent << "ComputeLabelMap: " << this->GetComputeLabelMap() << '\n';
  }

private:
  StartEnum m_Start{ StartEnum::Exact };
  bool m_FullyConnected{ false };
  double m_MinimumCost{ 0 };
  double m_LeastCost{ 0 };
  bool m_ComputeLabelMap{ false };
};
} // namespace itk

#endif
