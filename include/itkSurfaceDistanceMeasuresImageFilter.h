// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkSurfaceDistanceMeasuresImageFilter_h
#define itkSurfaceDistanceMeasuresImageFilter_h

#include "itkLabelMeasuresImageFilterBase.h"
#include "distancetransform/Surfaces.h"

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
class ITK_TEMPLATE_EXPORT SurfaceDistanceMeasuresImageFilter : public LabelMeasuresImageFilterBase<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(SurfaceDistanceMeasuresImageFilter);

  using Self = SurfaceDistanceMeasuresImageFilter;
  using Superclass = LabelMeasuresImageFilterBase<TImage>;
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
  virtual void
  SetReferenceImage(const TImage * image)
  {
    this->SetInput(0, image);
  }

  /** The one to be scored: the second input. */
  virtual void
  SetPredictionImage(const TImage * image)
  {
    this->SetInput(1, image);
  }

  /** The tolerance of the surface Dice, inclusive. Default 1. */
  itkSetMacro(Tolerance, double);
  itkGetConstMacro(Tolerance, double);

  /** The same for one label or region. */
  virtual void
  SetLabelTolerance(LabelType label, double tolerance)
  {
    this->ChangeEntry(m_LabelTolerances, label, tolerance);
  }
  virtual double
  GetLabelTolerance(LabelType label) const
  {
    return m_LabelTolerances.count(label) > 0 ? m_LabelTolerances.at(label) : m_Tolerance;
  }

  /** What a surface is made of. Default Voxels. */
  itkSetEnumMacro(Surface, SurfaceEnum);
  itkGetConstMacro(Surface, SurfaceEnum);

  /** Scores the union of these labels, or of all if there are none. The getters know it by `label`. Once there is a
   * region, no label is scored by itself. */
  virtual void
  SetRegion(LabelType label, const std::vector<LabelType> & labels)
  {
    this->ChangeEntry(m_Regions, label, labels);
  }
  virtual void
  ClearRegions()
  {
    this->Change(m_Regions, {});
  }

  /** The pixels of these labels of the reference count for no volume, and nothing that touches them is a surface. */
  virtual void
  SetIgnoredLabels(const std::vector<LabelType> & labels)
  {
    this->Change(m_IgnoredLabels, labels);
  }
  virtual std::vector<LabelType>
  GetIgnoredLabels() const
  {
    return m_IgnoredLabels;
  }

  /** The same for the pixels where this is not 0. Optional. */
  itkSetInputMacro(IgnoreImage, TImage);
  itkGetInputMacro(IgnoreImage, TImage);

  /** Take percentiles of both directions together (MedPy), not the larger of the two (MONAI). Default off. */
  itkSetMacro(Pooled, bool);
  itkGetConstMacro(Pooled, bool);
  itkBooleanMacro(Pooled);

  /** The labels of either image, or those of the regions, ascending. */
  virtual std::vector<LabelType>
  GetLabels() const
  {
    return this->LabelsIn(m_Distances);
  }

  virtual double
  GetHausdorffDistance(LabelType label) const
  {
    return this->Find(label).Hausdorff();
  }

  virtual double
  GetHausdorffDistance95(LabelType label) const
  {
    return this->GetPercentileDistance(label, 95);
  }

  /** For a percentile from 0 to 100. */
  virtual double
  GetPercentileDistance(LabelType label, double percent) const
  {
    return this->Guarded([&] { return this->Find(label).Percentile(percent, m_Pooled); });
  }

  /** Over both surfaces together, which others call ASSD. */
  virtual double
  GetMeanSurfaceDistance(LabelType label) const
  {
    return this->Find(label).Mean();
  }

  virtual double
  GetRootMeanSquareSurfaceDistance(LabelType label) const
  {
    return this->Find(label).RootMeanSquare();
  }

  virtual double
  GetSurfaceDice(LabelType label) const
  {
    return this->Guarded([&] { return this->Find(label).SurfaceDice(this->GetLabelTolerance(label)); });
  }

  /** The mean of the two directed means. */
  virtual double
  GetMASD(LabelType label) const
  {
    return this->Find(label).Masd();
  }

  virtual double
  GetDice(LabelType label) const
  {
    return this->Find(label).Dice();
  }

  virtual double
  GetReferenceVolume(LabelType label) const
  {
    return this->Find(label).referenceVolume;
  }

  virtual double
  GetPredictionVolume(LabelType label) const
  {
    return this->Find(label).predictionVolume;
  }

  /** From one surface to the other. The percentile 100 is the directed Hausdorff distance. */
  virtual double
  GetDirectedPercentileDistance(LabelType label, FromEnum from, double percent) const
  {
    return this->Guarded([&] { return this->Find(label, from).Percentile(percent); });
  }

  virtual double
  GetDirectedMeanDistance(LabelType label, FromEnum from) const
  {
    return this->Find(label, from).Mean();
  }

  /** The share of one surface that lies within the tolerance of the other. */
  virtual double
  GetDirectedShareWithinTolerance(LabelType label, FromEnum from) const
  {
    return this->Guarded([&] { return this->Find(label, from).Within(this->GetLabelTolerance(label)); });
  }

  /** The surface point with the largest distance. NaN unless both images have the label. */
  virtual PointType
  GetHausdorffPoint(LabelType label) const
  {
    return this->PointOf(this->Find(label).worstIndex);
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  SurfaceDistanceMeasuresImageFilter()
  {
    this->SetNumberOfRequiredInputs(2);
    this->AddOptionalInputName("IgnoreImage");
  }
  ~SurfaceDistanceMeasuresImageFilter() override = default;

  unsigned int
  GetIgnoredOptions() const override
  {
    return Superclass::DistanceToBit | Superclass::SquaredDistanceBit | Superclass::EdgeBit;
  }

  void
  VerifyInputInformation() const override
  {
    DistanceTransformCore::Guard(*this, [this] { this->GetAlignment(); });
  }

  /** With no regions, unless a subclass has its own. */
  virtual ::distancetransform::Scoring
  MakeScoring() const
  {
    ::distancetransform::Scoring scoring{ static_cast<::distancetransform::Surface>(m_Surface) };
    std::transform(m_IgnoredLabels.begin(),
                   m_IgnoredLabels.end(),
                   std::back_inserter(scoring.ignoredLabels),
                   ::distancetransform::ValueOf<LabelType>);
    return scoring;
  }

  const ::distancetransform::SurfaceDistances &
  Find(LabelType label) const
  {
    return this->FindIn(m_Distances, label, "Neither image has");
  }

  void
  Transform(const InputView & input, const OutputViews &, const Options & options, const Execution & execution) override
  {
    namespace core = ::distancetransform;
    m_Distances.clear();
    core::Scoring scoring = this->MakeScoring();
    if (!scoring.regions.empty() && !m_Regions.empty())
    {
      itkExceptionMacro(<< "With instances all labels are scored together, so there can be no regions.");
    }
    const auto ignored = this->GetIgnoreImage() ? DistanceTransformCore::Plain(*this->GetIgnoreImage()) : nullptr;
    if (ignored)
    {
      scoring.ignoredMask = core::Align(DistanceTransformCore::PlacementOf(*this->GetInput(0)),
                                        DistanceTransformCore::PlacementOf(*ignored),
                                        "reference",
                                        "mask to ignore")
                              .Turn(DistanceTransformCore::ViewOf(*ignored));
      this->Warn(core::WarningsOfMask(scoring.ignoredMask, "The mask to ignore"));
    }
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
    this->Warn(core::WarningsOfLesionRule(scoring));
    this->Warn(core::WarningsOfRegions(names, scores, unscored));
    auto region = m_Regions.begin();
    for (auto & distances : scores)
    {
      const LabelType label = !m_Regions.empty()
                                ? region++->first
                                : (scoring.regions.empty() ? this->LabelOf(distances.label) : LabelType{ 1 });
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
    os << indent << "IgnoredLabels: " << m_IgnoredLabels.size() << '\n';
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

  ::distancetransform::DirectedDistances
  Find(LabelType label, FromEnum from) const
  {
    return from == FromEnum::Reference ? this->Find(label).FromReference() : this->Find(label).FromPrediction();
  }

  double m_Tolerance{ 1 };
  std::map<LabelType, double> m_LabelTolerances;
  SurfaceEnum m_Surface{ SurfaceEnum::Voxels };
  std::map<LabelType, std::vector<LabelType>> m_Regions;
  bool m_Pooled{ false };
  std::vector<LabelType> m_IgnoredLabels;
  std::map<LabelType, ::distancetransform::SurfaceDistances> m_Distances;
};
} // namespace itk

#endif
