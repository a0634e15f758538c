// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMarginImageFilter_h
#define itkMarginImageFilter_h

#include "distancetransform/Margins.h"
#include "itkDistanceTransformImageFilterBase.h"

#include <map>

namespace itk
{
/** \class MarginImageFilter
 * \brief Grows, shrinks, opens, closes or hollows a mask, or every label, by a physical distance.
 *
 * The distance is inclusive and runs between pixel centres. No label turns into another, and only the neighbourhood of
 * the objects costs time. It may differ by axis, by side, by the patient's direction and by label. The filter streams.
 * DistanceTo, SquaredDistance and MaximumDistance have no effect.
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

  using LabelType = typename TImage::PixelType;

  /** One distance for all axes. Default 1. The getter gives the largest, if there are several. */
  virtual void
  SetDistance(double distance)
  {
    this->SetDistances({ distance });
  }
  virtual double
  GetDistance() const;

  /** One distance for each axis: the radii of an ellipsoid. Growing then ranks the labels in units of those radii. */
  virtual void
  SetDistances(const std::vector<double> & distances)
  {
    this->SetDistancesBySide(distances, {});
  }
  virtual std::vector<double>
  GetDistances() const
  {
    return m_Distances.first;
  }

  /** For each axis, the distance on the side of lower indices, and that on the side of higher ones. */
  virtual void
  SetDistancesBySide(const std::vector<double> & lower, const std::vector<double> & higher)
  {
    this->Change(m_Distances, Sides{ lower, higher });
  }

  /** Distances towards the patient's sides. The image's axes must run along those, unless all are equal. */
  virtual void
  SetDirections(double left, double right, double anterior, double posterior, double superior, double inferior)
  {
    this->Change(m_Distances, Sides{ {}, { left, right, anterior, posterior, superior, inferior } });
  }

  /** Gives one label a distance of its own. A pixel goes to the nearest of the labels that reach it. */
  virtual void
  SetLabelDistance(LabelType label, double distance)
  {
    this->SetLabelDistancesBySide(label, { distance }, {});
  }
  /** The same by axis. An empty `higher` means the same as `lower`. */
  virtual void
  SetLabelDistancesBySide(LabelType label, const std::vector<double> & lower, const std::vector<double> & higher)
  {
    this->ChangeEntry(m_LabelDistances, label, Sides{ lower, higher });
  }
  /** The same by the patient's directions. */
  virtual void
  SetLabelDirections(LabelType label,
                     double left,
                     double right,
                     double anterior,
                     double posterior,
                     double superior,
                     double inferior)
  {
    this->ChangeEntry(m_LabelDistances, label, Sides{ {}, { left, right, anterior, posterior, superior, inferior } });
  }
  virtual void
  ClearLabelDistances()
  {
    this->Change(m_LabelDistances, {});
  }

  /** The labels with no distance of their own stay as they are. Default off. */
  itkSetMacro(KeepOtherLabels, bool);
  itkGetConstMacro(KeepOtherLabels, bool);
  itkBooleanMacro(KeepOtherLabels);

  /** Only pixels change where this optional image, of the input's geometry, is not 0. */
  virtual void
  SetWithinImage(const TImage * image)
  {
    this->SetInput(1, image);
  }
  virtual const TImage *
  GetWithinImage() const
  {
    return this->GetNumberOfIndexedInputs() > 1 ? this->GetInput(1) : nullptr;
  }

  /** Growing goes round the pixels where this optional image is not 0. Each distance must then be one number. */
  itkSetInputMacro(AvoidImage, TImage);
  itkGetInputMacro(AvoidImage, TImage);

  /** Growing enlarges the image by the margin and moves its origin, and closing sees background beyond it. Default off.
   */
  itkSetMacro(Pad, bool);
  itkGetConstMacro(Pad, bool);
  itkBooleanMacro(Pad);

protected:
  using typename Superclass::Call;
  using typename Superclass::Execution;
  using typename Superclass::Extents;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  MarginImageFilter() { this->AddOptionalInputName("AvoidImage"); }
  ~MarginImageFilter() override = default;

  Call
  MakeCall(const Options & options) const override;
  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override;
  Extents
  ComputeHalo(const Extents & size, Options options) const override;
  void
  GenerateOutputInformation() override;
  void
  GenerateInputRequestedRegion() override;
  void
  GenerateData() override;
  void
  PrintSelf(std::ostream & os, Indent indent) const override;

private:
  /** The lower and the higher distances; or no lower ones, and the six directions. */
  using Sides = std::pair<std::vector<double>, std::vector<double>>;

  ::distancetransform::Margin
  GetMargin() const;

  /** Computes the call, with the pixels of the further images. */
  void
  ComputeWithin(Call call,
                const InputView & input,
                const ::distancetransform::OutputView & output,
                const Execution & execution);

  /** Nothing beyond the input lies within another image of its size, but a closing keeps that size. */
  bool
  Pads() const
  {
    return m_Pad && (this->GetWithinImage() == nullptr || m_Operation == OperationEnum::Close);
  }

  /** The output's requested region and the room that it depends on, by their offsets from the input's first pixel. */
  ::distancetransform::Padding
  GetRequestedPadding() const;

  OperationEnum m_Operation{ OperationEnum::Grow };
  Sides m_Distances{ { 1.0 }, {} };
  std::map<LabelType, Sides> m_LabelDistances;
  bool m_KeepOtherLabels{ false };
  bool m_Pad{ false };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkMarginImageFilter.hxx"
#endif

#endif
