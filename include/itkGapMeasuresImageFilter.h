// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkGapMeasuresImageFilter_h
#define itkGapMeasuresImageFilter_h

#include "distancetransform/Objects.h"
#include "itkLabelMeasuresImageFilterBase.h"

namespace itk
{
/** \class GapMeasuresImageFilter
 * \brief For each label, the nearest other label and the exact gap to it, between pixel centres.
 *
 * The label map is passed on as the output. Beyond MaximumDistance there is no neighbour. DistanceTo, SquaredDistance
 * and Edge have no effect.
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT GapMeasuresImageFilter : public LabelMeasuresImageFilterBase<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(GapMeasuresImageFilter);

  using Self = GapMeasuresImageFilter;
  using Superclass = LabelMeasuresImageFilterBase<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;
  using LabelType = typename TImage::PixelType;
  using PointType = typename TImage::PointType;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "GapMeasuresImageFilter";
  }

  /** In ascending order. */
  virtual std::vector<LabelType>
  GetLabels() const
  {
    return this->LabelsIn(m_Gaps);
  }

  /** The background if there is none. */
  virtual LabelType
  GetNeighbor(LabelType label) const
  {
    return this->LabelOf(this->Find(label).neighbor.value_or(::distancetransform::ValueOf(this->GetBackgroundValue())));
  }

  /** With no neighbour it is MaximumDistance. */
  virtual double
  GetDistance(LabelType label) const
  {
    return this->Find(label).distance;
  }

  /** The label's pixel at the gap. NaN with no neighbour. */
  virtual PointType
  GetPoint(LabelType label) const
  {
    return this->PointOf(this->Find(label).indices[0]);
  }

  /** The neighbour's. */
  virtual PointType
  GetNeighborPoint(LabelType label) const
  {
    return this->PointOf(this->Find(label).indices[1]);
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  GapMeasuresImageFilter() = default;
  ~GapMeasuresImageFilter() override = default;

  unsigned int
  GetIgnoredOptions() const override
  {
    return Superclass::DistanceToBit | Superclass::SquaredDistanceBit | Superclass::EdgeBit;
  }

  void
  Transform(const InputView & input, const OutputViews &, const Options & options, const Execution & execution) override
  {
    m_Gaps.clear();
    for (::distancetransform::LabelGap & own : ::distancetransform::Gaps(input, options, execution))
    {
      m_Gaps.emplace_hint(m_Gaps.end(), this->LabelOf(own.label), std::move(own));
    }
  }

private:
  const ::distancetransform::LabelGap &
  Find(LabelType label) const
  {
    return this->FindIn(m_Gaps, label, "The image lacks");
  }

  std::map<LabelType, ::distancetransform::LabelGap> m_Gaps;
};
} // namespace itk

#endif
