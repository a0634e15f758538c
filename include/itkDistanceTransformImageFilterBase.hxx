// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformImageFilterBase_hxx
#define itkDistanceTransformImageFilterBase_hxx

#include "itkDistanceTransformImageFilterBase.h"
#include "itkDistanceTransformInputRequest.h"

#include <memory>

namespace itk
{
template <typename TInputImage, typename TOutputImage, typename TSuperclass>
auto
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GetOptions() const -> Options
{
  namespace core = ::distancetransform;
  Options options{ {},
                   m_Axes,
                   core::ValueOf(m_BackgroundValue),
                   static_cast<core::DistanceTo>(m_DistanceTo),
                   static_cast<core::Edge>(m_Edge),
                   m_SquaredDistance,
                   m_MaximumDistance };
  if (m_UseImageSpacing)
  {
    options.spacing.assign(this->GetInput()->GetSpacing().Begin(), this->GetInput()->GetSpacing().End());
  }
  return options;
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
auto
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::ComputeHalo(const Extents & size,
                                                                                      Options options) const -> Extents
{
  if (!m_IsLocal && options.maximumDistance >= 0)
  {
    options.maximumDistance = std::numeric_limits<double>::infinity();
  }
  return ::distancetransform::Halo(size, this->MakeCall(options));
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::Warn(
  const ::distancetransform::Warnings & warnings)
{
  for (const ::distancetransform::Warning & warning : warnings)
  {
    if (std::count(m_ShownWarnings.begin(), m_ShownWarnings.end(), warning.cause) == 0)
    {
      m_ShownWarnings.push_back(warning.cause);
      itkWarningMacro(<< warning.Text(::distancetransform::Spelling::Setter));
    }
  }
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
unsigned int
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GetIgnoredOptions() const
{
  using Operation = ::distancetransform::Operation;
  const Call call = this->MakeCall(this->GetOptions());
  const auto unless = [&](unsigned int taken, unsigned int bit) {
    return (call.operation->takes & taken) != 0 ? 0 : bit;
  };
  return (call.GetTraits().input == ::distancetransform::InputKind::Numbers ? BackgroundValueBit : 0) |
         unless(Operation::Side, DistanceToBit) | unless(Operation::Squared, SquaredDistanceBit) |
         unless(Operation::MaximumDistance, MaximumDistanceBit);
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::WarnOfIgnoredOptions()
{
  const unsigned int ignored = this->GetIgnoredOptions();
  const unsigned int warned = std::exchange(m_WarnedOptions, 0U);
  const auto check = [&](unsigned int bit, const char * name, bool isSet) {
    if (isSet && (ignored & bit) != 0)
    {
      m_WarnedOptions |= bit;
      if ((warned & bit) == 0)
      {
        this->Warn({ { std::string(name) + " has no effect on this filter." } });
      }
    }
  };
  check(BackgroundValueBit, "BackgroundValue", m_BackgroundValue != InputPixelType{});
  check(DistanceToBit, "DistanceTo", m_DistanceTo != DistanceToEnum::Foreground);
  check(SquaredDistanceBit, "SquaredDistance", m_SquaredDistance);
  check(EdgeBit, "Edge", m_Edge != EdgeEnum::Open);
  check(MaximumDistanceBit, "MaximumDistance", m_MaximumDistance < std::numeric_limits<double>::infinity());
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::RequireSameRegion(
  const ImageBase<ImageDimension> * image,
  const char * name) const
{
  if (image != nullptr && image->GetLargestPossibleRegion() != this->GetInput()->GetLargestPossibleRegion())
  {
    itkExceptionMacro(<< "The geometries differ: the " << name << " has another region than the input.");
  }
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::WarnOfInput(const InputView & input)
{
  this->Warn(::distancetransform::WarningsOfInput(this->MakeCall(this->GetOptions()), input, this->IsWhole(input)));
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
auto
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GetHalo() const -> Extents
{
  Extents halo;
  DistanceTransformCore::Guard(*this, [&] {
    halo = this->ComputeHalo(DistanceTransformCore::SizeOf(this->GetInput()->GetLargestPossibleRegion()),
                             this->GetOptions());
  });
  return halo;
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
DataObject::Pointer
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::MakeOutput(
  const ProcessObject::DataObjectIdentifierType & name)
{
  for (const auto & output : m_OptionalOutputs)
  {
    if (name == output.name)
    {
      return output.make();
    }
  }
  return Superclass::MakeOutput(name);
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::AllocateOutputs()
{
  if (m_OptionalOutputs.empty())
  {
    Superclass::AllocateOutputs();
    return;
  }
  // The superclass would allocate those too that are not wanted.
  TOutputImage & first = *this->GetOutput();
  first.SetBufferedRegion(first.GetRequestedRegion());
  first.Allocate();
  for (const auto & output : m_OptionalOutputs)
  {
    DataObject & image = *this->ProcessObject::GetOutput(output.name);
    if (*output.wanted)
    {
      output.allocateLike(first, image);
    }
    else
    {
      image.Initialize();
    }
  }
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
auto
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GetOutputViews() -> OutputViews
{
  OutputViews views{ DistanceTransformCore::ViewOf(*this->GetOutput()) };
  for (const auto & output : m_OptionalOutputs)
  {
    if (*output.wanted)
    {
      output.appendViews(*this->ProcessObject::GetOutput(output.name), views);
    }
  }
  return views;
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GenerateOutputInformation()
{
  // Checks the size and the options here, as the pipeline might never run a filter on an empty image.
  this->GetHalo();
  Superclass::GenerateOutputInformation();
  m_ShownWarnings.clear();
  this->WarnOfIgnoredOptions();
  const ::distancetransform::Placement grid = DistanceTransformCore::PlacementOf(*this->GetInput());
  if (m_UseImageSpacing)
  {
    this->Warn(::distancetransform::WarningsOfShear(grid, m_Axes));
  }
  this->Warn(::distancetransform::WarningsOfCall(this->MakeCall(this->GetOptions()), grid.size));
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::EnlargeOutputRequestedRegion(
  DataObject * output)
{
  for (const auto & optional : m_OptionalOutputs)
  {
    *optional.wanted = *optional.wanted || output == this->ProcessObject::GetOutput(optional.name);
  }
  // Where whole lines must be computed they are all kept, so that later pieces of a stream find them ready.
  auto & image = dynamic_cast<ImageBase<ImageDimension> &>(*output);
  const auto & whole = image.GetLargestPossibleRegion();
  auto region = image.GetRequestedRegion();
  const Extents halo = this->GetHalo();
  for (unsigned int axis = 0; axis < ImageDimension; ++axis)
  {
    if (static_cast<SizeValueType>(halo[axis]) >= whole.GetSize(axis))
    {
      region.SetIndex(axis, whole.GetIndex(axis));
      region.SetSize(axis, whole.GetSize(axis));
    }
  }
  image.SetRequestedRegion(region);
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GenerateInputRequestedRegion()
{
  auto region = this->GetOutput()->GetRequestedRegion();
  const Extents halo = this->GetHalo();
  typename TInputImage::SizeType radius;
  std::copy(halo.begin(), halo.end(), radius.begin());
  region.PadByRadius(radius);
  region.Crop(this->GetInput()->GetLargestPossibleRegion());
  for (const auto & input : this->GetInputs())
  {
    if (auto * image = dynamic_cast<ImageBase<ImageDimension> *>(input.GetPointer()))
    {
      image->SetRequestedRegion(region);
    }
  }
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::RenewInputRequests()
{
  this->GenerateInputRequestedRegion();
  std::vector<DistanceTransformCore::InputRequest<TInputImage>> requests;
  for (const auto & input : this->GetInputs())
  {
    if (auto * image = dynamic_cast<ImageBase<ImageDimension> *>(input.GetPointer()))
    {
      requests.emplace_back(*image);
    }
  }
  // Making one input can undo another that it is made from, so a round may settle only one. The last round runs no
  // source, and so takes back what a source has added to a request.
  for (std::size_t round = 0; round <= requests.size(); ++round)
  {
    for (const auto & request : requests)
    {
      request.Renew();
    }
  }
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::GenerateData()
{
  namespace core = ::distancetransform;
  this->RenewInputRequests();
  DistanceTransformCore::Guard(*this, [&] {
    const auto pixels = DistanceTransformCore::Plain(*this->GetInput());
    const InputView input = DistanceTransformCore::ViewOf(*pixels);
    this->WarnOfInput(input);
    this->AllocateOutputs();
    const OutputViews outputs = this->GetOutputViews();
    const auto piece = pixels->GetRequestedRegion();
    const auto wanted = this->GetOutput()->GetRequestedRegion();
    if (piece == wanted)
    {
      this->Transform(input, outputs, this->GetOptions(), DistanceTransformCore::ExecutionOf(*this));
      return;
    }
    // Results in the halo are wrong near the cut, so they never reach an output.
    std::vector<std::unique_ptr<std::byte[]>> buffers;
    OutputViews padded;
    for (const core::OutputView & output : outputs)
    {
      buffers.emplace_back(new std::byte[piece.GetNumberOfPixels() * core::SizeOf(output.type)]);
      padded.push_back(core::OutputView::Dense(buffers.back().get(), output.type, input.size));
    }
    this->Transform(input, padded, this->GetOptions(), DistanceTransformCore::ExecutionOf(*this));
    for (std::size_t i = 0; i < outputs.size(); ++i)
    {
      core::Copy(padded[i].Crop(DistanceTransformCore::BoxOf(wanted, piece)).ReadOnly(),
                 outputs[i],
                 DistanceTransformCore::ExecutionOn(*this->GetMultiThreader(), this->GetNumberOfWorkUnits()));
    }
  });
  this->UpdateProgress(1.0F);
}

template <typename TInputImage, typename TOutputImage, typename TSuperclass>
void
DistanceTransformImageFilterBase<TInputImage, TOutputImage, TSuperclass>::PrintSelf(std::ostream & os,
                                                                                    Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "BackgroundValue: " << +m_BackgroundValue << '\n';
  os << indent << "DistanceTo: " << m_DistanceTo << '\n';
  os << indent << "UseImageSpacing: " << m_UseImageSpacing << '\n';
  os << indent << "SquaredDistance: " << m_SquaredDistance << '\n';
  os << indent << "Edge: " << m_Edge << '\n';
  os << indent << "MaximumDistance: " << m_MaximumDistance << '\n';
  DistanceTransformCore::PrintList(os, indent, "Axes", m_Axes);
}
} // namespace itk

#endif
