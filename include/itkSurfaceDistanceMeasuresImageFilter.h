// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkSurfaceDistanceMeasuresImageFilter_h
#define itkSurfaceDistanceMeasuresImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"
#include "distancetransform/Surfaces.h"

#include <map>

namespace itk
{
/** \class SurfaceDistanceMeasuresImageFilter
 * \brief Per label: the Hausdorff distance and its percentiles, mean and RMS surface distance, and surface Dice.
 *
 * A label's surface is its pixels with a face neighbour outside the label or the image. A label that one image lacks
 * scores infinity, and a Dice of 0. The two inputs must have one geometry. The reference is passed on as the output.
 * MaximumDistance caps each surface distance. DistanceTo, SquaredDistance and Edge have no effect.
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT SurfaceDistanceMeasuresImageFilter : public LabelTransformImageFilter<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SurfaceDistanceMeasuresImageFilter);

  using Self = SurfaceDistanceMeasuresImageFilter;
  using Superclass = LabelTransformImageFilter<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "SurfaceDistanceMeasuresImageFilter";
  }

  using LabelType = typename TImage::PixelType;

  /** The true segmentation: the first input. */
  void
  SetReferenceImage(const TImage * image)
  {
    this->SetInput(0, image);
  }

  /** The one to be scored: the second input. */
  void
  SetPredictionImage(const TImage * image)
  {
    this->SetInput(1, image);
  }

  /** The tolerance of the surface Dice, inclusive. Default 1. */
  itkSetMacro(Tolerance, double);
  itkGetConstMacro(Tolerance, double);

  /** Take percentiles of both directions together (MedPy), not the larger of the two (MONAI). Default off. */
  itkSetMacro(Pooled, bool);
  itkGetConstMacro(Pooled, bool);
  itkBooleanMacro(Pooled);

  /** The labels of either image, ascending. */
  std::vector<LabelType>
  GetLabels() const
  {
    std::vector<LabelType> labels;
    for (const auto & entry : m_Distances)
    {
      labels.push_back(entry.first);
    }
    return labels;
  }

  double
  GetHausdorffDistance(LabelType label) const
  {
    return this->Find(label).Hausdorff();
  }

  double
  GetHausdorffDistance95(LabelType label) const
  {
    return this->GetPercentileDistance(label, 95);
  }

  /** For a percentile from 0 to 100. */
  double
  GetPercentileDistance(LabelType label, double percent) const
  {
    double distance = 0;
    DistanceTransformCore::Guard(*this, [&] { distance = this->Find(label).Percentile(percent, m_Pooled); });
    return distance;
  }

  double
  GetMeanSurfaceDistance(LabelType label) const
  {
    return this->Find(label).Mean();
  }

  double
  GetRootMeanSquareSurfaceDistance(LabelType label) const
  {
    return this->Find(label).RootMeanSquare();
  }

  double
  GetSurfaceDice(LabelType label) const
  {
    double dice = 0;
    DistanceTransformCore::Guard(*this, [&] { dice = this->Find(label).SurfaceDice(m_Tolerance); });
    return dice;
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::Extents;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  SurfaceDistanceMeasuresImageFilter() { this->SetNumberOfRequiredInputs(2); }
  ~SurfaceDistanceMeasuresImageFilter() override = default;

  void
  VerifyInputInformation() const override
  {
    Superclass::VerifyInputInformation();
    const auto & reference = this->GetInput(0)->GetLargestPossibleRegion();
    const auto & prediction = this->GetInput(1)->GetLargestPossibleRegion();
    if (reference != prediction)
    {
      itkExceptionMacro(<< "The geometries differ: the reference has index " << reference.GetIndex() << " and size "
                        << reference.GetSize() << ", the prediction index " << prediction.GetIndex() << " and size "
                        << prediction.GetSize() << '.');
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
    const auto reference = DistanceTransformCore::Plain(*this->GetInput());
    this->GraftOutput(const_cast<typename Superclass::OutputImageType *>(reference.GetPointer()));
  }

  void
  Transform(const InputView & input, const OutputViews &, const Options & options, const Execution & execution) override
  {
    m_Distances.clear();
    const auto prediction = DistanceTransformCore::Plain(*this->GetInput(1));
    for (auto & distances :
         ::distancetransform::CompareSurfaces(input, DistanceTransformCore::ViewOf(*prediction), options, execution))
    {
      const auto label = std::visit([](auto value) { return static_cast<LabelType>(value); }, distances.label);
      m_Distances[label] = std::move(distances);
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Tolerance: " << this->GetTolerance() << '\n';
    os << indent << "Pooled: " << this->GetPooled() << '\n';
  }

private:
  const ::distancetransform::SurfaceDistances &
  Find(LabelType label) const
  {
    const auto found = m_Distances.find(label);
    if (found == m_Distances.end())
    {
      itkExceptionMacro(<< "Neither image has the label " << +label << ", or the filter has not been updated.");
    }
    return found->second;
  }

  double m_Tolerance{ 1 };
  bool m_Pooled{ false };
  std::map<LabelType, ::distancetransform::SurfaceDistances> m_Distances;
};
} // namespace itk

#endif
