// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMarginImageFilter_h
#define itkMarginImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class MarginImageFilter
 * \brief Grows, shrinks, opens, closes or hollows a mask, or every label, by a physical distance.
 *
 * The distance is inclusive and runs between pixel centres. No label turns into another, and only the neighbourhood of
 * the objects costs time. The filter streams. DistanceTo, SquaredDistance and MaximumDistance have no effect.
 *
 * \code
 * auto margin = itk::MarginImageFilter<LabelImageType>::New();
 * margin->SetInput(labels);
 * margin->SetDistance(5.0);
 * margin->Update();
 * \endcode
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT MarginImageFilter : public LabelTransformImageFilter<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(MarginImageFilter);

  using Self = MarginImageFilter;
  using Superclass = LabelTransformImageFilter<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "MarginImageFilter";
  }

  using OperationEnum = DistanceTransformEnums::MarginOperation;

  /** What to do. Default Grow. */
  itkSetEnumMacro(Operation, OperationEnum);
  itkGetConstMacro(Operation, OperationEnum);

  /** One distance for all axes. Default 1. The getter gives the largest, if they are set per axis. */
  void
  SetDistance(double distance)
  {
    this->SetDistances({ distance });
  }
  double
  GetDistance() const
  {
    return m_Distances.empty() ? 0 : *std::max_element(m_Distances.begin(), m_Distances.end());
  }

  /** One distance for each axis: the radii of an ellipsoid. Growing then ranks the labels in units of those radii. */
  void
  SetDistances(const std::vector<double> & distances)
  {
    this->Change(m_Distances, distances);
  }
  std::vector<double>
  GetDistances() const
  {
    return m_Distances;
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::Extents;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  MarginImageFilter() = default;
  ~MarginImageFilter() override = default;

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    ::distancetransform::ApplyMargin(input, outputs[0], options, this->GetMargin(), execution);
  }

  Extents
  ComputeHalo(const Extents & size, Options options) const override
  {
    return ::distancetransform::Halo(size, options, this->GetMargin());
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Operation: " << this->GetOperation() << '\n';
    DistanceTransformCore::PrintList(os, indent, "Distances", this->GetDistances());
  }

private:
  ::distancetransform::Margin
  GetMargin() const
  {
    return { static_cast<::distancetransform::MarginOperation>(m_Operation), m_Distances };
  }

  OperationEnum m_Operation{ OperationEnum::Grow };
  std::vector<double> m_Distances{ 1.0 };
};
} // namespace itk

#endif
