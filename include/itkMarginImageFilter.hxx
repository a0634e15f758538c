// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkMarginImageFilter_hxx
#define itkMarginImageFilter_hxx

#include "itkMarginImageFilter.h"

namespace itk
{
template <typename TImage>
double
MarginImageFilter<TImage>::GetDistance() const
{
  std::vector<double> all = m_Distances.first;
  all.insert(all.end(), m_Distances.second.begin(), m_Distances.second.end());
  return all.empty() ? 0 : *std::max_element(all.begin(), all.end());
}

template <typename TImage>
::distancetransform::Margin
MarginImageFilter<TImage>::GetMargin() const
{
  namespace core = ::distancetransform;
  const auto distancesOf = [this](const Sides & sides) -> core::MarginDistances {
    core::Directions directions{};
    if (!sides.first.empty() || sides.second.size() != directions.size())
    {
      return { sides.first, sides.second };
    }
    std::copy(sides.second.begin(), sides.second.end(), directions.begin());
    return core::DistancesOf(
      directions, DistanceTransformCore::PlacementOf(*this->GetInput()).direction, TImage::ImageDimension);
  };
  const core::MarginDistances distances = distancesOf(m_Distances);
  core::Margin margin{
    static_cast<core::MarginOperation>(m_Operation), distances.lower, distances.higher, {}, m_KeepOtherLabels
  };
  for (const auto & [label, sides] : m_LabelDistances)
  {
    margin.labels.push_back({ core::ValueOf(label), distancesOf(sides) });
  }
  return margin;
}

template <typename TImage>
auto
MarginImageFilter<TImage>::MakeCall(const Options & options) const -> Call
{
  Call call("margin", options);
  call.margin = this->GetMargin();
  // Its pixels come later. The halo needs to know only that there is one.
  call.margin.avoiding = this->GetAvoidImage() ? std::optional(InputView{}) : std::nullopt;
  return call;
}

template <typename TImage>
void
MarginImageFilter<TImage>::Transform(const InputView & input,
                                     const OutputViews & outputs,
                                     const Options & options,
                                     const Execution & execution)
{
  this->ComputeWithin(this->MakeCall(options), input, outputs[0], execution);
}

template <typename TImage>
void
MarginImageFilter<TImage>::ComputeWithin(Call call,
                                         const InputView & input,
                                         const ::distancetransform::OutputView & output,
                                         const Execution & execution)
{
  const auto within = this->GetWithinImage() ? DistanceTransformCore::Plain(*this->GetWithinImage()) : nullptr;
  if (within)
  {
    const InputView all = DistanceTransformCore::ViewOf(*within);
    call.margin.within = call.padding ? all.Crop(call.padding->result) : all;
  }
  const auto avoiding = this->GetAvoidImage() ? DistanceTransformCore::Plain(*this->GetAvoidImage()) : nullptr;
  if (avoiding)
  {
    call.margin.avoiding = DistanceTransformCore::ViewOf(*avoiding);
  }
  this->Warn(::distancetransform::Compute(call, input, output, execution));
}

template <typename TImage>
auto
MarginImageFilter<TImage>::ComputeHalo(const Extents & size, Options options) const -> Extents
{
  return Superclass::ComputeHalo(
    this->Pads() ? ::distancetransform::PaddingOf(size, options, this->GetMargin()).room.size : size, options);
}

template <typename TImage>
void
MarginImageFilter<TImage>::GenerateOutputInformation()
{
  namespace core = ::distancetransform;
  Superclass::GenerateOutputInformation();
  auto region = this->GetInput()->GetLargestPossibleRegion();
  this->RequireSameRegion(this->GetWithinImage(), "image to stay within");
  this->RequireSameRegion(this->GetAvoidImage(), "image to avoid");
  const Extents size = DistanceTransformCore::SizeOf(region);
  if (this->Pads())
  {
    const core::Box box = core::PaddingOf(size, this->GetOptions(), this->GetMargin()).result;
    typename TImage::IndexType start;
    for (unsigned int axis = 0; axis < TImage::ImageDimension; ++axis)
    {
      start[axis] = static_cast<IndexValueType>(box.start[axis]);
      region.SetSize(axis, static_cast<SizeValueType>(box.size[axis]));
    }
    typename TImage::PointType origin;
    this->GetInput()->TransformIndexToPhysicalPoint(start, origin);
    this->GetOutput()->SetOrigin(origin);
    this->GetOutput()->SetLargestPossibleRegion(region);
  }
}

template <typename TImage>
::distancetransform::Padding
MarginImageFilter<TImage>::GetRequestedPadding() const
{
  namespace core = ::distancetransform;
  const Extents size = DistanceTransformCore::SizeOf(this->GetInput()->GetLargestPossibleRegion());
  const core::Padding whole = core::PaddingOf(size, this->GetOptions(), this->GetMargin());
  const Extents halo = this->ComputeHalo(size, this->GetOptions());
  core::Box wanted = DistanceTransformCore::BoxOf(this->GetOutput()->GetRequestedRegion(),
                                                  this->GetOutput()->GetLargestPossibleRegion());
  core::Box room = wanted;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    wanted.start[axis] += whole.result.start[axis];
    room.start[axis] = wanted.start[axis] - halo[axis];
    room.size[axis] += 2 * halo[axis];
  }
  return { core::Intersection(room, whole.room), wanted };
}

template <typename TImage>
void
MarginImageFilter<TImage>::GenerateInputRequestedRegion()
{
  if (!this->Pads())
  {
    Superclass::GenerateInputRequestedRegion();
    return;
  }
  // The halo is wider than the padding, so the room always meets the input.
  auto region = this->GetInput()->GetLargestPossibleRegion();
  const auto piece =
    ::distancetransform::Intersection(this->GetRequestedPadding().room, DistanceTransformCore::BoxOf(region, region));
  for (unsigned int axis = 0; axis < TImage::ImageDimension; ++axis)
  {
    region.SetIndex(axis, region.GetIndex(axis) + static_cast<IndexValueType>(piece.start[axis]));
    region.SetSize(axis, static_cast<SizeValueType>(piece.size[axis]));
  }
  // No less of the others than of the input, which may be the same image.
  for (const TImage * image : { this->GetInput(), this->GetWithinImage(), this->GetAvoidImage() })
  {
    if (image != nullptr)
    {
      const_cast<TImage *>(image)->SetRequestedRegion(region);
    }
  }
}

template <typename TImage>
void
MarginImageFilter<TImage>::GenerateData()
{
  if (!this->Pads())
  {
    Superclass::GenerateData();
    return;
  }
  this->RenewInputRequests();
  DistanceTransformCore::Guard(*this, [&] {
    const auto piece = DistanceTransformCore::BoxOf(this->GetInput()->GetRequestedRegion(),
                                                    this->GetInput()->GetLargestPossibleRegion());
    ::distancetransform::Padding padding = this->GetRequestedPadding();
    for (unsigned int axis = 0; axis < TImage::ImageDimension; ++axis)
    {
      padding.room.start[axis] -= piece.start[axis];
      padding.result.start[axis] -= piece.start[axis];
    }
    const auto pixels = DistanceTransformCore::Plain(*this->GetInput());
    const InputView input = DistanceTransformCore::ViewOf(*pixels);
    this->WarnOfInput(input);
    this->AllocateOutputs();
    Call call = this->MakeCall(this->GetOptions());
    call.padding = padding;
    this->ComputeWithin(call, input, this->GetOutputViews()[0], DistanceTransformCore::ExecutionOf(*this));
  });
  this->UpdateProgress(1.0F);
}

template <typename TImage>
void
MarginImageFilter<TImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "Operation: " << this->GetOperation() << '\n';
  DistanceTransformCore::PrintList(os, indent, "Distances", m_Distances.first);
  DistanceTransformCore::PrintList(
    os, indent, m_Distances.first.empty() ? "Directions" : "HigherDistances", m_Distances.second);
  os << indent << "Labels with their own distances: " << m_LabelDistances.size() << '\n';
  os << indent << "KeepOtherLabels: " << this->GetKeepOtherLabels() << '\n';
  os << indent << "Pad: " << this->GetPad() << '\n';
}
} // namespace itk

#endif
