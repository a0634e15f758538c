// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Images_h
#define distancetransform_Images_h

#include "core/Reference.h"
#include "itkImage.h"
#include "itkImageRegionConstIterator.h"

namespace distancetransform::test
{
/** The labels as an ITK image whose region does not start at 0. */
template <typename TImage>
typename TImage::Pointer
ToItk(const Labels & labels, const std::vector<double> & spacing = {})
{
  auto image = TImage::New();
  typename TImage::RegionType region;
  for (unsigned int axis = 0; axis < TImage::ImageDimension; ++axis)
  {
    region.SetIndex(axis, axis % 2 == 0 ? -7 : 11);
    region.SetSize(axis, labels.size[axis]);
  }
  image->SetRegions(region);
  if (!spacing.empty())
  {
    image->SetSpacing(spacing.data());
  }
  image->Allocate();
  std::copy(labels.pixels.begin(), labels.pixels.end(), image->GetBufferPointer());
  return image;
}

template <typename TImage>
std::vector<typename TImage::PixelType>
PixelsOf(const TImage * image, const typename TImage::RegionType & region)
{
  std::vector<typename TImage::PixelType> pixels;
  for (itk::ImageRegionConstIterator<TImage> pixel(image, region); !pixel.IsAtEnd(); ++pixel)
  {
    pixels.push_back(pixel.Get());
  }
  return pixels;
}

template <typename TFilter>
auto
ResultOf(const TFilter & filter)
{
  filter->UpdateLargestPossibleRegion();
  return PixelsOf(filter->GetOutput(), filter->GetOutput()->GetLargestPossibleRegion());
}

/** A new filter with these options, on these labels. */
template <typename TFilter>
typename TFilter::Pointer
FilterOf(const Labels & labels, const Options & options = {})
{
  auto filter = TFilter::New();
  filter->SetInput(ToItk<typename TFilter::InputImageType>(labels, options.spacing));
  filter->SetAxes(options.axes);
  filter->SetBackgroundValue(static_cast<typename TFilter::InputPixelType>(std::get<std::int64_t>(options.background)));
  filter->SetDistanceTo(static_cast<typename TFilter::DistanceToEnum>(options.to));
  filter->SetEdge(static_cast<typename TFilter::EdgeEnum>(options.edge));
  filter->SetSquaredDistance(options.squared);
  filter->SetMaximumDistance(options.maximumDistance);
  return filter;
}
} // namespace distancetransform::test

#endif
