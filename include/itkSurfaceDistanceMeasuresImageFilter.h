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
 * \brief Per label or region: the Hausdorff distance and its percentiles, mean surface distances, and both kinds of
 * Dice.
 *
 * A label's surface is its pixels with a face neighbour outside the label or the image, or its corners by their area. A
 * label that one image lacks scores infinity, and a Dice of 0. The two inputs must lie on one grid, but flipped and
 * permuted axes are undone. The reference is passed on as the output. MaximumDistance caps each surface distance.
 * DistanceTo, SquaredDistance and Edge have no effect.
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
  using PointType = typename TImage::PointType;
  using SurfaceEnum = DistanceTransformEnums::Surface;
  using FromEnum = DistanceTransformEnums::From;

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

  /** The same for one label or region. */
  void
  SetLabelTolerance(LabelType label, double tolerance)
  {
    m_LabelTolerances[label] = tolerance;
  }
  double
  GetLabelTolerance(LabelType label) const
  {
    return m_LabelTolerances.count(label) > 0 ? m_LabelTolerances.at(label) : m_Tolerance;
  }

  /** What a surface is made of. Default Voxels. */
  itkSetEnumMacro(Surface, SurfaceEnum);
  itkGetConstMacro(Surface, SurfaceEnum);

  /** Scores the union of these labels, or of all if there are none. The getters know it by `label`. Once there is a
   * region, no label is scored by itself. */
  void
  SetRegion(LabelType label, const std::vector<LabelType> & labels)
  {
    m_Regions[label] = labels;
    this->Modified();
  }
  void
  ClearRegions()
  {
    this->Change(m_Regions, {});
  }

  /** Take percentiles of both directions together (MedPy), not the larger of the two (MONAI). Default off. */
  itkSetMacro(Pooled, bool);
  itkGetConstMacro(Pooled, bool);
  itkBooleanMacro(Pooled);

  /** The labels of either image, or those of the regions, ascending. */
  std::vector<LabelType>
  GetLabels() const
  {
    std::vector<LabelType> labels;
    labels.reserve(m_Distances.size());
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
    return this->Guarded([&] { return this->Find(label).Percentile(percent, m_Pooled); });
  }

  /** Over both surfaces together, which others call ASSD. */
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
    return this->Guarded([&] { return this->Find(label).SurfaceDice(this->GetLabelTolerance(label)); });
  }

  /** The mean of the two directed means. */
  double
  GetMASD(LabelType label) const
  {
    return this->Find(label).Masd();
  }

  double
  GetDice(LabelType label) const
  {
    return this->Find(label).Dice();
  }

  double
  GetReferenceVolume(LabelType label) const
  {
    return this->Find(label).referenceVolume;
  }

  double
  GetPredictionVolume(LabelType label) const
  {
    return this->Find(label).predictionVolume;
  }

  /** From one surface to the other. The percentile 100 is the directed Hausdorff distance. */
  double
  GetDirectedPercentileDistance(LabelType label, FromEnum from, double percent) const
  {
    return this->Guarded([&] { return this->Find(label, from).Percentile(percent); });
  }

  double
  GetDirectedMeanDistance(LabelType label, FromEnum from) const
  {
    return this->Find(label, from).Mean();
  }

  /** The share of one surface that lies within the tolerance of the other. */
  double
  GetDirectedShareWithinTolerance(LabelType label, FromEnum from) const
  {
    return this->Guarded([&] { return this->Find(label, from).Within(this->GetLabelTolerance(label)); });
  }

  /** The surface point with the largest distance. NaN unless both images have the label. */
  PointType
  GetHausdorffPoint(LabelType label) const
  {
    PointType point;
    point.Fill(std::numeric_limits<typename PointType::ValueType>::quiet_NaN());
    if (const std::vector<double> & index = this->Find(label).worstIndex; !index.empty())
    {
      const std::vector<double> position = m_Placement.PositionOf(index);
      std::copy(position.begin(), position.end(), point.Begin());
    }
    return point;
  }

protected:
  using typename Superclass::Call;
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
    DistanceTransformCore::Guard(*this, [this] { this->GetAlignment(); });
  }

  void
  GenerateInputRequestedRegion() override
  {
    for (const unsigned int input : { 0U, 1U })
    {
      const_cast<TImage *>(this->GetInput(input))->SetRequestedRegionToLargestPossibleRegion();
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

  /** It reads its input as this operation does. */
  Call
  MakeCall(const Options & options) const override
  {
    return { "label_distance", options };
  }

  void
  Transform(const InputView & input, const OutputViews &, const Options & options, const Execution & execution) override
  {
    namespace core = ::distancetransform;
    m_Distances.clear();
    m_Placement = DistanceTransformCore::PlacementOf(*this->GetInput(0));
    core::Scoring scoring{ static_cast<core::Surface>(m_Surface) };
    std::vector<std::string> names;
    for (const auto & region : m_Regions)
    {
      names.push_back(std::to_string(region.first));
      std::transform(region.second.begin(),
                     region.second.end(),
                     std::back_inserter(scoring.regions.emplace_back()),
                     core::ValueOf<LabelType>);
    }
    const auto prediction = DistanceTransformCore::Plain(*this->GetInput(1));
    const InputView turned = this->GetAlignment().Turn(DistanceTransformCore::ViewOf(*prediction));
    std::vector<core::Value> unscored;
    scoring.unscored = m_Regions.empty() ? nullptr : &unscored;
    std::vector<core::SurfaceDistances> scores = core::ScoreSurfaces(input, turned, options, scoring, execution);
    this->WarnOfInput(turned);
    this->Warn(core::WarningsOfRegions(names, scores, unscored));
    auto region = m_Regions.begin();
    for (auto & distances : scores)
    {
      const auto label = m_Regions.empty()
                           ? std::visit([](auto value) { return static_cast<LabelType>(value); }, distances.label)
                           : region++->first;
      m_Distances[label] = std::move(distances);
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Tolerance: " << this->GetTolerance() << '\n';
    os << indent << "Surface: " << this->GetSurface() << '\n';
    os << indent << "Regions: " << m_Regions.size() << '\n';
    os << indent << "Pooled: " << this->GetPooled() << '\n';
  }

private:
  ::distancetransform::Alignment
  GetAlignment() const
  {
    const auto reference = DistanceTransformCore::PlacementOf(*this->GetInput(0));
    try
    {
      return ::distancetransform::Align(
        reference, DistanceTransformCore::PlacementOf(*this->GetInput(1)), "reference", "prediction");
    }
    catch (const std::invalid_argument &)
    {
      if (!this->MeetsWiderTolerances())
      {
        throw;
      }
      return ::distancetransform::Align(reference, reference, "reference", "prediction");
    }
  }

  /** CoordinateTolerance and DirectionTolerance may have been set to allow more. */
  bool
  MeetsWiderTolerances() const
  {
    try
    {
      Superclass::VerifyInputInformation();
      return this->GetInput(0)->GetLargestPossibleRegion() == this->GetInput(1)->GetLargestPossibleRegion();
    }
    catch (const ExceptionObject &)
    {
      return false;
    }
  }

  template <typename TMeasure>
  double
  Guarded(TMeasure && measure) const
  {
    double value = 0;
    DistanceTransformCore::Guard(*this, [&] { value = measure(); });
    return value;
  }

  ::distancetransform::DirectedDistances
  Find(LabelType label, FromEnum from) const
  {
    return from == FromEnum::Reference ? this->Find(label).FromReference() : this->Find(label).FromPrediction();
  }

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
  std::map<LabelType, double> m_LabelTolerances;
  SurfaceEnum m_Surface{ SurfaceEnum::Voxels };
  std::map<LabelType, std::vector<LabelType>> m_Regions;
  bool m_Pooled{ false };
  ::distancetransform::Placement m_Placement;
  std::map<LabelType, ::distancetransform::SurfaceDistances> m_Distances;
};
} // namespace itk

#endif
