// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformCore_h
#define itkDistanceTransformCore_h

#include "distancetransform/Grids.h"
#include "distancetransform/Pieces.h"
#include "itkImage.h"
#include "itkImageRegionConstIterator.h"
#include "itkMultiThreaderBase.h"
#include "itkProcessObject.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

// Hands ITK's images and threader to the core.
namespace itk::DistanceTransformCore
{
namespace core = ::distancetransform;

/** A region, relative to the start of another. */
template <typename TRegion>
core::Box
BoxOf(const TRegion & region, const TRegion & within)
{
  core::Box box;
  for (unsigned int axis = 0; axis < TRegion::ImageDimension; ++axis)
  {
    box.start.push_back(region.GetIndex(axis) - within.GetIndex(axis));
    box.size.push_back(static_cast<core::Index>(region.GetSize(axis)));
  }
  return box;
}

template <typename TRegion>
std::vector<core::Index>
SizeOf(const TRegion & region)
{
  return BoxOf(region, region).size;
}

/** Where the largest possible region lies. */
template <typename TImage>
core::Placement
PlacementOf(const TImage & image)
{
  const auto & region = image.GetLargestPossibleRegion();
  core::Placement placement{ SizeOf(region) };
  std::vector<double> first;
  for (unsigned int axis = 0; axis < TImage::ImageDimension; ++axis)
  {
    placement.spacing.push_back(image.GetSpacing()[axis]);
    placement.origin.push_back(image.GetOrigin()[axis]);
    placement.direction.emplace_back();
    for (unsigned int part = 0; part < TImage::ImageDimension; ++part)
    {
      placement.direction.back().push_back(image.GetDirection()(part, axis));
    }
    first.push_back(static_cast<double>(region.GetIndex(axis)));
  }
  placement.origin = placement.PositionOf(first);
  return placement;
}

/** Whether the image shows its pixels through an accessor, so that its buffer holds other values. */
template <typename TImage>
constexpr bool IsAdaptor =
  !std::is_same_v<typename TImage::AccessorType, DefaultPixelAccessor<typename TImage::PixelType>>;

/** The image type itself; for an adaptor, an image of the pixels that it shows. */
template <typename TImage>
using PlainImage =
  std::conditional_t<IsAdaptor<TImage>, Image<typename TImage::PixelType, TImage::ImageDimension>, TImage>;

template <typename TImage>
void
RequireInMemory(const TImage & image)
{
  if (image.GetBufferPointer() == nullptr || !image.GetBufferedRegion().IsInside(image.GetRequestedRegion()))
  {
    throw std::invalid_argument(
      "The image's pixels are not in memory: allocate it, or connect the filter that makes it.");
  }
}

/** The image itself; for an adaptor, a copy of what it shows in its requested region. */
template <typename TImage>
typename PlainImage<TImage>::ConstPointer
Plain(const TImage & image)
{
  if constexpr (IsAdaptor<TImage>)
  {
    RequireInMemory(image);
    const auto copy = PlainImage<TImage>::New();
    copy->CopyInformation(&image);
    copy->SetBufferedRegion(image.GetRequestedRegion());
    copy->SetRequestedRegion(image.GetRequestedRegion());
    copy->Allocate();
    auto * pixel = copy->GetBufferPointer();
    for (ImageRegionConstIterator<TImage> shown(&image, image.GetRequestedRegion()); !shown.IsAtEnd(); ++shown)
    {
      *pixel++ = shown.Get();
    }
    return copy.GetPointer();
  }
  else
  {
    return &image;
  }
}

/** The requested region of an image of scalars: an InputView if the image is const, else an OutputView. */
template <typename TImage>
auto
ViewOf(TImage & image)
{
  using View = std::conditional_t<std::is_const_v<TImage>, core::InputView, core::OutputView>;
  static_assert(!IsAdaptor<TImage>, "An adaptor can be an input, but not an output.");
  RequireInMemory(image);
  const auto & buffered = image.GetBufferedRegion();
  return View::Dense(image.GetBufferPointer(), SizeOf(buffered)).Crop(BoxOf(image.GetRequestedRegion(), buffered));
}

/** The buffer of an image of offsets, with a view for each axis. */
template <typename TImage>
std::vector<core::OutputView>
ComponentViewsOf(TImage & image)
{
  std::vector<core::OutputView> views;
  for (unsigned int axis = 0; axis < TImage::ImageDimension; ++axis)
  {
    views.push_back(core::OutputView::Dense(&(*image.GetBufferPointer())[axis], SizeOf(image.GetBufferedRegion())));
    for (auto & stride : views.back().stride)
    {
      stride *= TImage::ImageDimension;
    }
  }
  return views;
}

/** Runs on a threader, with at most `workUnits` units at once. */
inline core::Execution
ExecutionOn(MultiThreaderBase & threader, ThreadIdType workUnits)
{
  core::Execution execution;
  execution.workers = std::min(workUnits, threader.GetMaximumNumberOfThreads());
  execution.parallelFor = [&threader](unsigned int count, const core::Execution::Work & work) {
    const ThreadIdType before = threader.GetNumberOfWorkUnits();
    threader.SetNumberOfWorkUnits(count);
    std::vector<std::uint8_t> done(count);
    const auto doOnce = [&](SizeValueType unit) {
      if (std::exchange(done[unit], std::uint8_t{ 1 }) == 0)
      {
        work(static_cast<unsigned int>(unit));
      }
    };
    try
    {
      threader.ParallelizeArray(0, count, doOnce, nullptr);
    }
    catch (const ExceptionObject &)
    {
      // The work never throws, so a thread could not be started. The threader has waited for the others.
      for (unsigned int unit = 0; unit < count; ++unit)
      {
        doOnce(unit);
      }
    }
    threader.SetNumberOfWorkUnits(before);
  };
  return execution;
}

/** Runs on a filter's threader, reports its progress, and obeys its abort flag. */
inline core::Execution
ExecutionOf(ProcessObject & filter)
{
  core::Execution execution = ExecutionOn(*filter.GetMultiThreader(), filter.GetNumberOfWorkUnits());
  execution.progress = [&filter, due = 0.0](double fraction) mutable {
    if (fraction >= due)
    {
      due = fraction + 0.01;
      filter.UpdateProgress(static_cast<float>(fraction));
    }
    if (filter.GetAbortGenerateData())
    {
      throw ProcessAborted(__FILE__, __LINE__);
    }
  };
  return execution;
}

/** The pixels of an output that a filter has allocated, which is always dense. */
template <typename TPixel>
TPixel *
BufferOf(const core::OutputView & output)
{
  return reinterpret_cast<TPixel *>(output.data);
}

inline std::size_t
CountOf(const core::OutputView & output)
{
  return std::accumulate(output.size.begin(), output.size.end(), std::size_t{ 1 }, std::multiplies<>());
}

/** Calls work(first, end) for ranges that cover `count` pixels, on all workers. It must not throw. */
template <typename TWork>
void
ForEachRange(std::size_t count, const core::Execution & execution, const TWork & work)
{
  // Fewer pixels are not worth a thread.
  constexpr std::size_t leastShare = 1 << 16;
  const std::size_t share = std::max(leastShare, count / std::max(execution.workers, 1U) + 1);
  if (count <= share)
  {
    work(0, count);
    return;
  }
  execution.parallelFor(static_cast<unsigned int>((count + share - 1) / share),
                        [&](unsigned int unit) { work(unit * share, std::min(count, (unit + 1) * share)); });
}

/** The same with each pixel's place in a dense output. */
template <typename TVisit>
void
ForEachPixel(const core::OutputView & output, const core::Execution & execution, const TVisit & visit)
{
  ForEachRange(CountOf(output), execution, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i)
    {
      visit(i);
    }
  });
}

/** Calls `work`, and turns what the core throws into ITK's exceptions. */
template <typename TWork>
void
Guard(const LightObject & filter, TWork && work)
{
  try
  {
    work();
  }
  catch (const std::invalid_argument & error)
  {
    throw ExceptionObject(
      __FILE__, __LINE__, std::string(filter.GetNameOfClass()) + ": " + error.what(), filter.GetNameOfClass());
  }
  catch (const std::bad_alloc &)
  {
    throw MemoryAllocationError(
      __FILE__, __LINE__, "Out of memory for the distance transform.", filter.GetNameOfClass());
  }
}

template <typename TValue>
void
PrintList(std::ostream & out, Indent indent, const char * name, const std::vector<TValue> & values)
{
  out << indent << name << ':';
  for (const TValue & value : values)
  {
    out << ' ' << value;
  }
  out << '\n';
}
} // namespace itk::DistanceTransformCore

#endif
