// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkLesionMeasuresImageFilter_h
#define itkLesionMeasuresImageFilter_h

#include "distancetransform/Lesions.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"

namespace itk
{
/** \class LesionMeasuresImageFilter
 * \brief Per label or region: the lesions that a prediction finds, misses and invents, with the scores of each.
 *
 * A lesion is a connected piece of the reference. They count from 0, in the raster order of their first pixels. The
 * getters of the superclass still give the scores of each label as a whole.
 *
 * \ingroup DistanceTransform
 */
template <typename TImage>
class ITK_TEMPLATE_EXPORT LesionMeasuresImageFilter : public SurfaceDistanceMeasuresImageFilter<TImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(LesionMeasuresImageFilter);

  using Self = LesionMeasuresImageFilter;
  using Superclass = SurfaceDistanceMeasuresImageFilter<TImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;
  using LabelType = typename TImage::PixelType;
  using PointType = typename TImage::PointType;
  using MatchEnum = DistanceTransformEnums::LesionMatch;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "LesionMeasuresImageFilter";
  }

  /** What a lesion is scored against. Default Overlap. */
  itkSetEnumMacro(Match, MatchEnum);
  itkGetConstMacro(Match, MatchEnum);

  /** Connect across edges and corners too. Default on. */
  itkSetMacro(FullyConnected, bool);
  itkGetConstMacro(FullyConnected, bool);
  itkBooleanMacro(FullyConnected);

  /** Each label value is one lesion or piece, and the getters know them all by the label 1. Default off. */
  itkSetMacro(Instances, bool);
  itkGetConstMacro(Instances, bool);
  itkBooleanMacro(Instances);

  /** Pieces of the reference that are at most this far apart are one lesion. Default 0. */
  itkSetMacro(JoinDistance, double);
  itkGetConstMacro(JoinDistance, double);

  /** Smaller lesions are dropped, with the pieces that count only for them. Default 0. */
  itkSetMacro(MinimumVolume, double);
  itkGetConstMacro(MinimumVolume, double);

  /** For the match IoU: the least that makes a pair. Default 0.5. */
  itkSetMacro(MinimumIoU, double);
  itkGetConstMacro(MinimumIoU, double);

  virtual SizeValueType
  GetNumberOfLesions(LabelType label) const
  {
    return this->LesionsOf(label).lesions.size();
  }

  virtual SizeValueType
  GetNumberOfFound(LabelType label) const
  {
    return this->LesionsOf(label).Found();
  }

  virtual SizeValueType
  GetNumberOfMissed(LabelType label) const
  {
    return this->LesionsOf(label).Missed();
  }

  /** The predicted pieces that count for no lesion. */
  virtual SizeValueType
  GetNumberOfFalse(LabelType label) const
  {
    return this->LesionsOf(label).falseLesions.size();
  }

  virtual SizeValueType
  GetNumberOfPredicted(LabelType label) const
  {
    return this->LesionsOf(label).predicted;
  }

  virtual double
  GetPrecision(LabelType label) const
  {
    return this->LesionsOf(label).Precision();
  }

  virtual double
  GetRecall(LabelType label) const
  {
    return this->LesionsOf(label).Recall();
  }

  virtual double
  GetF1(LabelType label) const
  {
    return this->LesionsOf(label).F1();
  }

  virtual double
  GetPanopticQuality(LabelType label) const
  {
    return this->LesionsOf(label).PanopticQuality();
  }

  /** Of a measure by its name in the manual, such as "dice". A missed or false lesion scores 0, or infinity. */
  virtual double
  GetLesionMean(LabelType label, const std::string & measure) const
  {
    return this->MeanOf(label, measure, {});
  }

  /** The same, where it scores the penalty. */
  virtual double
  GetLesionMean(LabelType label, const std::string & measure, double penalty) const
  {
    return this->MeanOf(label, measure, penalty);
  }

  virtual bool
  GetLesionFound(LabelType label, unsigned int lesion) const
  {
    return this->At(this->LesionsOf(label).lesions, lesion).found;
  }

  virtual double
  GetLesionVolume(LabelType label, unsigned int lesion) const
  {
    return this->At(this->LesionsOf(label).lesions, lesion).piece.volume;
  }

  virtual PointType
  GetLesionCenter(LabelType label, unsigned int lesion) const
  {
    return this->PointOf(this->At(this->LesionsOf(label).lesions, lesion).piece.center);
  }

  virtual double
  GetLesionMeasure(LabelType label, unsigned int lesion, const std::string & measure) const
  {
    return this->Guarded([&] {
      return this->At(this->LesionsOf(label).lesions, lesion)
        .Measure(measure, this->GetLabelTolerance(label), this->GetPooled());
    });
  }

  virtual double
  GetFalseVolume(LabelType label, unsigned int piece) const
  {
    return this->At(this->LesionsOf(label).falseLesions, piece).volume;
  }

  virtual PointType
  GetFalseCenter(LabelType label, unsigned int piece) const
  {
    return this->PointOf(this->At(this->LesionsOf(label).falseLesions, piece).center);
  }

protected:
  LesionMeasuresImageFilter() = default;
  ~LesionMeasuresImageFilter() override = default;

  ::distancetransform::Scoring
  MakeScoring() const override
  {
    namespace core = ::distancetransform;
    core::Scoring scoring = Superclass::MakeScoring();
    scoring.regions.resize(m_Instances ? 1 : 0);
    scoring.lesions = core::LesionRule{ static_cast<core::LesionMatch>(m_Match),
                                        m_FullyConnected ? core::Connectivity::Full : core::Connectivity::Faces,
                                        m_Instances,
                                        m_JoinDistance,
                                        m_MinimumVolume,
                                        m_MinimumIoU };
    return scoring;
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Match: " << this->GetMatch() << '\n';
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
    os << indent << "Instances: " << this->GetInstances() << '\n';
    os << indent << "JoinDistance: " << this->GetJoinDistance() << '\n';
    os << indent << "MinimumVolume: " << this->GetMinimumVolume() << '\n';
    os << indent << "MinimumIoU: " << this->GetMinimumIoU() << '\n';
  }

private:
  const ::distancetransform::Lesions &
  LesionsOf(LabelType label) const
  {
    return *this->Find(label).lesions;
  }

  double
  MeanOf(LabelType label, const std::string & measure, std::optional<double> penalty) const
  {
    return this->Guarded(
      [&] { return this->LesionsOf(label).Mean(measure, penalty, this->GetLabelTolerance(label), this->GetPooled()); });
  }

  template <typename TPiece>
  const TPiece &
  At(const std::vector<TPiece> & pieces, unsigned int number) const
  {
    if (number >= pieces.size())
    {
      itkExceptionMacro(<< "The number " << number << " is out of range: there are " << pieces.size() << '.');
    }
    return pieces[number];
  }

  MatchEnum m_Match{ MatchEnum::Overlap };
  bool m_FullyConnected{ true };
  bool m_Instances{ false };
  double m_JoinDistance{ 0 };
  double m_MinimumVolume{ 0 };
  double m_MinimumIoU{ 0.5 };
};
} // namespace itk

#endif
