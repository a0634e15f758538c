// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformImageFilterBase_h
#define itkDistanceTransformImageFilterBase_h

#include "distancetransform/Operations.h"
#include "distancetransform/Transforms.h"
#include "itkDistanceTransformCore.h"
#include "itkDistanceTransformEnums.h"
#include "itkDistanceTransformOptionalOutput.h"
#include "itkImageToImageFilter.h"

/** Gives a filter the setter and the getter of one member of its m_Method. */
#define itkDistanceTransformMethodMacro(name, type, member)                                                            \
  virtual void Set##name(type value)                                                                                   \
  {                                                                                                                    \
    this->Change(this->m_Method.member, static_cast<decltype(this->m_Method.member)>(value));                          \
  }                                                                                                                    \
  virtual std::decay_t<type> Get##name() const                                                                         \
  {                                                                                                                    \
    return static_cast<decltype(this->Get##name())>(this->m_Method.member);                                            \
  }                                                                                                                    \
  static_assert(true, "A semicolon follows.")

namespace itk
{
/** \class DistanceTransformImageFilterBase
 * \brief The options, regions and threading that all distance transform filters share.
 *
 * Pixels that differ from BackgroundValue are the foreground. Where there is no site a map is infinite, or the largest
 * value of an integer type. Integer outputs round to nearest and saturate. The result does not depend on the number of
 * threads. With a MaximumDistance, or along axes left out of Axes, a filter asks only for the input that it needs. It
 * warns once of an option that is off its default and has no effect on it.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage, typename TSuperclass>
class ITK_TEMPLATE_EXPORT DistanceTransformImageFilterBase : public TSuperclass
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(DistanceTransformImageFilterBase);

  using Self = DistanceTransformImageFilterBase;
  using Superclass = TSuperclass;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  using InputImageType = TInputImage;
  using OutputImageType = TOutputImage;
  using InputPixelType = typename TInputImage::PixelType;
  using OutputPixelType = typename TOutputImage::PixelType;
  using InputRegionType = typename TInputImage::RegionType;
  using OutputRegionType = typename TOutputImage::RegionType;
  using InputSizeType = typename TInputImage::SizeType;
  using OutputSizeType = typename TOutputImage::SizeType;
  using InputSizeValueType = typename TInputImage::SizeValueType;
  using OutputSizeValueType = typename TOutputImage::SizeValueType;
  using InputIndexType = typename TInputImage::IndexType;
  using OutputIndexType = typename TOutputImage::IndexType;
  using InputIndexValueType = typename TInputImage::IndexValueType;
  using OutputIndexValueType = typename TOutputImage::IndexValueType;
  using InputSpacingType = typename TInputImage::SpacingType;
  using OutputSpacingType = typename TOutputImage::SpacingType;
  using DistanceToEnum = DistanceTransformEnums::DistanceTo;
  using EdgeEnum = DistanceTransformEnums::Edge;

  static constexpr unsigned int ImageDimension = TInputImage::ImageDimension;
  static_assert(ImageDimension == TOutputImage::ImageDimension, "Input and output must have one dimension.");
  static_assert(std::is_arithmetic_v<InputPixelType> && std::is_arithmetic_v<OutputPixelType>,
                "Pixels must be scalars.");
  static_assert(std::is_same_v<InputPixelType, bool> || !std::is_same_v<OutputPixelType, bool>,
                "A distance does not fit a bool.");

  const char *
  GetNameOfClass() const override
  {
    return "DistanceTransformImageFilterBase";
  }

  /** The value of the background. Default 0. The input may hold NaN only if this is NaN. */
  itkSetMacro(BackgroundValue, InputPixelType);
  itkGetConstMacro(BackgroundValue, InputPixelType);

  /** Which pixels are the sites. Default Foreground. */
  itkSetEnumMacro(DistanceTo, DistanceToEnum);
  itkGetConstMacro(DistanceTo, DistanceToEnum);

  /** Measure in physical units, not in pixels. Default on. */
  itkSetMacro(UseImageSpacing, bool);
  itkGetConstMacro(UseImageSpacing, bool);
  itkBooleanMacro(UseImageSpacing);

  /** Give squared distances. Default off. */
  itkSetMacro(SquaredDistance, bool);
  itkGetConstMacro(SquaredDistance, bool);
  itkBooleanMacro(SquaredDistance);

  /** What lies beyond the image. Default Open. */
  itkSetEnumMacro(Edge, EdgeEnum);
  itkGetConstMacro(Edge, EdgeEnum);

  /** Larger distances come out as this value, and cost less. It is never given squared. Default infinity. */
  itkSetMacro(MaximumDistance, double);
  itkGetConstMacro(MaximumDistance, double);

  /** The axes to measure along. Default empty, which means all. */
  virtual void
  SetAxes(const std::vector<unsigned int> & axes)
  {
    this->Change(m_Axes, axes);
  }
  virtual std::vector<unsigned int>
  GetAxes() const
  {
    return m_Axes;
  }

  // In Python this overload would hide the inherited ones, which reach it anyway.
#ifndef ITK_WRAPPING_PARSER
  using Superclass::MakeOutput;
  DataObject::Pointer
  MakeOutput(const ProcessObject::DataObjectIdentifierType & name) override;
#endif

protected:
  using Call = ::distancetransform::Call;
  using InputView = ::distancetransform::InputView;
  using OutputViews = std::vector<::distancetransform::OutputView>;
  using Options = ::distancetransform::Options;
  using Execution = ::distancetransform::Execution;
  using Extents = std::vector<::distancetransform::Index>;

  DistanceTransformImageFilterBase() = default;
  ~DistanceTransformImageFilterBase() override = default;

  /** The core's operation with this filter's settings. By default, an unsigned map by m_Method. */
  virtual Call
  MakeCall(const Options & options) const
  {
    Call call("distance", options);
    call.method = m_Method;
    return call;
  }

  /** The inherited options that some filter ignores, as bits. */
  static constexpr unsigned int BackgroundValueBit = 1;
  static constexpr unsigned int DistanceToBit = 2;
  static constexpr unsigned int SquaredDistanceBit = 4;
  static constexpr unsigned int EdgeBit = 8;
  static constexpr unsigned int MaximumDistanceBit = 16;

  /** Those that have no effect on this filter. By default, what the catalog says of its call. */
  virtual unsigned int
  GetIgnoredOptions() const;

  /** Hands the work to the core. By default, that call for the first output. */
  virtual void
  Transform(const InputView & input, const OutputViews & outputs, const Options & options, const Execution & execution)
  {
    Call call = this->MakeCall(options);
    call.isWhole = this->IsWhole(input);
    this->Warn(::distancetransform::Compute(call, input, outputs[0], execution));
  }

  /** Whether these pixels are all of the input, and not a piece of a stream. */
  bool
  IsWhole(const InputView & input) const
  {
    return input.size == DistanceTransformCore::SizeOf(this->GetInput()->GetLargestPossibleRegion());
  }

  /** Shows the core's warnings in ITK's output window, each once for all pieces of a stream. */
  void
  Warn(const ::distancetransform::Warnings & warnings);

  /** Refuses a further input, if there is one, whose largest possible region is not the first's. */
  void
  RequireSameRegion(const ImageBase<ImageDimension> * image, const char * name) const;

  /** Warns if the input's requested region looks like a grey image. */
  void
  WarnOfInput(const InputView & input);

  /** Adds an output that is filled only while `wanted`, which updating that output turns on. It is named, so that
   * Python's one-call form does not return it. */
  template <typename TImage>
  void
  AddOptionalOutput(const char * name, bool & wanted)
  {
    m_OptionalOutputs.push_back(DistanceTransformCore::OptionalOutput::Of<TImage>(name, wanted));
    this->ProcessObject::SetOutput(name, TImage::New());
  }

  /** The requested regions of the allocated outputs: the first, then the wanted ones, an offset by its components. */
  virtual OutputViews
  GetOutputViews();

  /** How many pixels around the requested region decide its result. */
  virtual Extents
  ComputeHalo(const Extents & size, Options options) const;

  Options
  GetOptions() const;

  /** Gives each input the requested region that this filter asked for, and has its buffer hold it, whatever another
   * branch of the pipeline has done since. A subclass with its own GenerateData calls this first. */
  void
  RenewInputRequests();

  void
  AllocateOutputs() override;
  void
  GenerateOutputInformation() override;
  void
  EnlargeOutputRequestedRegion(DataObject * output) override;
  void
  GenerateInputRequestedRegion() override;
  void
  GenerateData() override;
  void
  PrintSelf(std::ostream & os, Indent indent) const override;

  /** Change for one entry of a map. A new key is a change, whatever its value. */
  template <typename TMap>
  void
  ChangeEntry(TMap & map, const typename TMap::key_type & key, const typename TMap::mapped_type & value)
  {
    if (map.count(key) == 0 || map.at(key) != value)
    {
      map[key] = value;
      this->Modified();
    }
  }

  template <typename TValue>
  void
  Change(TValue & member, const TValue & value)
  {
    if (member != value)
    {
      member = value;
      this->Modified();
    }
  }

  /** The algorithm, which a subclass sets. */
  ::distancetransform::Method m_Method;

  /** A subclass turns this off if its own Transform depends on pixels beyond the maximum distance. */
  bool m_IsLocal{ true };

private:
  Extents
  GetHalo() const;

  /** Warns once of each, and again only after an update without it. */
  void
  WarnOfIgnoredOptions();

  InputPixelType m_BackgroundValue{};
  DistanceToEnum m_DistanceTo{ DistanceToEnum::Foreground };
  bool m_UseImageSpacing{ true };
  bool m_SquaredDistance{ false };
  EdgeEnum m_Edge{ EdgeEnum::Open };
  double m_MaximumDistance{ std::numeric_limits<double>::infinity() };
  std::vector<unsigned int> m_Axes;
  unsigned int m_WarnedOptions{ 0 };
  std::vector<std::string> m_ShownWarnings;
  std::vector<DistanceTransformCore::OptionalOutput> m_OptionalOutputs;
};

/** The base of the filters that do not run in place. */
template <typename TInputImage, typename TOutputImage>
using DistanceTransformImageFilter =
  DistanceTransformImageFilterBase<TInputImage, TOutputImage, ImageToImageFilter<TInputImage, TOutputImage>>;

/** The base of the filters that keep the pixel type. */
template <typename TImage>
using LabelTransformImageFilter = DistanceTransformImageFilter<TImage, DistanceTransformCore::PlainImage<TImage>>;
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkDistanceTransformImageFilterBase.hxx"
#endif

#endif
