// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkProximityMeasuresImageFilter_h
#define itkProximityMeasuresImageFilter_h

#include "distancetransform/Objects.h"
#include "itkLabelMeasuresImageFilterBase.h"

namespace itk
{
/** \class ProximityMeasuresImageFilter
 * \brief For each label, the signed distances of its pixels to a target, such as of cells to vessels.
 *
 * The target is all that is not 0 in its image. The label map is passed on as the output. DistanceTo and
 * SquaredDistance have no effect.
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT ProximityMeasuresImageFilter : public LabelMeasuresImageFilterBase<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ProximityMeasuresImageFilter);

  using Self = ProximityMeasuresImageFilter;
  using Superclass = LabelMeasuresImageFilterBase<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;
  using LabelType = typename TImage::PixelType;
  using PointType = typename TImage::PointType;
  using ZeroAtEnum = DistanceTransformEnums::ZeroAt;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "ProximityMeasuresImageFilter";
  }

  /** On the grid of the input. */
  itkSetInputMacro(TargetImage, TImage);
  itkGetInputMacro(TargetImage, TImage);

  /** Where the target's signed map is zero. Default Centers. */
  itkSetEnumMacro(ZeroAt, ZeroAtEnum);
  itkGetConstMacro(ZeroAt, ZeroAtEnum);

  /** In ascending order. */
  virtual std::vector<LabelType>
  GetLabels() const
  {
    return this->LabelsIn(m_Labels);
  }

  virtual double
  GetLeastDistance(LabelType label) const
  {
    return this->Find(label).least;
  }

  virtual double
  GetMeanDistance(LabelType label) const
  {
    return this->Find(label).mean;
  }

  virtual double
  GetGreatestDistance(LabelType label) const
  {
    return this->Find(label).greatest;
  }

  /** For a percentile from 0 to 100. */
  virtual double
  GetPercentileDistance(LabelType label, double percent) const
  {
    return this->Guarded([&] { return this->Find(label).distances.Percentile(percent); });
  }

  /** The share of the label's pixels that are at most this far away. */
  virtual double
  GetShareWithin(LabelType label, double distance) const
  {
    return this->Guarded([&] { return this->Find(label).distances.Within(distance); });
  }

  /** The label's own pixel with the least distance. NaN if the target is empty. */
  virtual PointType
  GetNearestPoint(LabelType label) const
  {
    return this->PointOf(this->Find(label).nearestIndex);
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  ProximityMeasuresImageFilter() { this->AddRequiredInputName("TargetImage"); }
  ~ProximityMeasuresImageFilter() override = default;

  unsigned int
  GetIgnoredOptions() const override
  {
    return Superclass::DistanceToBit | Superclass::SquaredDistanceBit;
  }

  void
  Transform(const InputView & input, const OutputViews &, const Options & options, const Execution & execution) override
  {
    namespace core = ::distancetransform;
    m_Labels.clear();
    this->RequireSameRegion(this->GetTargetImage(), "target");
    const auto target = DistanceTransformCore::Plain(*this->GetTargetImage());
    core::Proximities all = core::Proximity(
      input, DistanceTransformCore::ViewOf(*target), options, static_cast<core::ZeroAt>(m_ZeroAt), execution);
    this->Warn(all.warnings);
    m_Distances = all.distances;
    for (core::LabelProximity & own : all.labels)
    {
      m_Labels.emplace_hint(m_Labels.end(), this->LabelOf(own.label), std::move(own));
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "ZeroAt: " << this->GetZeroAt() << '\n';
  }

private:
  const ::distancetransform::LabelProximity &
  Find(LabelType label) const
  {
    return this->FindIn(m_Labels, label, "The image lacks");
  }

  ZeroAtEnum m_ZeroAt{ ZeroAtEnum::Centers };
  std::map<LabelType, ::distancetransform::LabelProximity> m_Labels;
  std::shared_ptr<float[]> m_Distances;
};
} // namespace itk

#endif
