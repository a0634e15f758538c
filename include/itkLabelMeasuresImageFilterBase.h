// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkLabelMeasuresImageFilterBase_h
#define itkLabelMeasuresImageFilterBase_h

#include "itkDistanceTransformImageFilterBase.h"

#include <map>

namespace itk
{
/** \class LabelMeasuresImageFilterBase
 * \brief What the filters share that give figures for each label. They read all of their inputs, and pass the first on.
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT LabelMeasuresImageFilterBase : public LabelTransformImageFilter<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(LabelMeasuresImageFilterBase);

  using Self = LabelMeasuresImageFilterBase;
  using Superclass = LabelTransformImageFilter<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;
  using LabelType = typename TImage::PixelType;
  using PointType = typename TImage::PointType;

  const char *
  GetNameOfClass() const override
  {
    return "LabelMeasuresImageFilterBase";
  }

protected:
  using typename Superclass::Call;
  using typename Superclass::Extents;
  using typename Superclass::Options;

  LabelMeasuresImageFilterBase() = default;
  ~LabelMeasuresImageFilterBase() override = default;

  void
  GenerateInputRequestedRegion() override
  {
    for (const auto & input : this->GetInputs())
    {
      if (input)
      {
        input->SetRequestedRegionToLargestPossibleRegion();
      }
    }
  }

  Extents
  ComputeHalo(const Extents & size, Options options) const override
  {
    Superclass::ComputeHalo(size, options);
    return size;
  }

  void
  AllocateOutputs() override
  {
    m_Placement = DistanceTransformCore::PlacementOf(*this->GetInput());
    const auto reference = DistanceTransformCore::Plain(*this->GetInput());
    this->GraftOutput(const_cast<typename Superclass::OutputImageType *>(reference.GetPointer()));
  }

  /** It reads its input as this operation does. */
  Call
  MakeCall(const Options & options) const override
  {
    return { "label_distance", options };
  }

  template <typename TMeasure>
  double
  Guarded(TMeasure && measure) const
  {
    double value = 0;
    DistanceTransformCore::Guard(*this, [&] { value = measure(); });
    return value;
  }

  static LabelType
  LabelOf(const ::distancetransform::Value & value)
  {
    return std::visit([](auto number) { return static_cast<LabelType>(number); }, value);
  }

  template <typename TFigures>
  static std::vector<LabelType>
  LabelsIn(const std::map<LabelType, TFigures> & figures)
  {
    std::vector<LabelType> labels(figures.size());
    std::transform(figures.begin(), figures.end(), labels.begin(), [](const auto & entry) { return entry.first; });
    return labels;
  }

  template <typename TFigures>
  const TFigures &
  FindIn(const std::map<LabelType, TFigures> & figures, LabelType label, const char * lack) const
  {
    const auto found = figures.find(label);
    if (found == figures.end())
    {
      itkExceptionMacro(<< lack << " the label " << +label << ", or the filter has not been updated.");
    }
    return found->second;
  }

  /** Of an index that counts from the first input's first pixel. NaN if it is empty. */
  template <typename TCoordinate>
  PointType
  PointOf(const std::vector<TCoordinate> & index) const
  {
    PointType point;
    point.Fill(std::numeric_limits<typename PointType::ValueType>::quiet_NaN());
    if (!index.empty())
    {
      const std::vector<double> position = m_Placement.PositionOf({ index.begin(), index.end() });
      std::copy(position.begin(), position.end(), point.Begin());
    }
    return point;
  }

private:
  ::distancetransform::Placement m_Placement;
};
} // namespace itk

#endif
