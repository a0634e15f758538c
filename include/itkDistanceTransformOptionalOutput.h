// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformOptionalOutput_h
#define itkDistanceTransformOptionalOutput_h

#include "itkDistanceTransformCore.h"

namespace itk::DistanceTransformCore
{
/** An output that a filter fills only on request: an image of scalars or of offsets. */
struct OptionalOutput
{
  const char * name;
  bool * wanted;
  DataObject::Pointer (*make)();
  /** Allocates the requested region of `first`. This keeps a buffer that the caller has grafted on. */
  void (*allocateLike)(const DataObject & first, DataObject & output);
  /** Appends a view of each component, as large as the first view. */
  void (*appendViews)(DataObject & output, std::vector<core::OutputView> & views);

  template <typename TImage>
  static OptionalOutput
  Of(const char * name, bool & wanted)
  {
    return { name, &wanted, Make<TImage>, AllocateLike<TImage>, AppendViews<TImage> };
  }

private:
  template <typename TImage>
  static DataObject::Pointer
  Make()
  {
    return TImage::New().GetPointer();
  }

  template <typename TImage>
  static void
  AllocateLike(const DataObject & first, DataObject & output)
  {
    auto & image = static_cast<TImage &>(output);
    image.SetRequestedRegion(&first);
    image.SetBufferedRegion(image.GetRequestedRegion());
    image.Allocate();
  }

  template <typename TImage>
  static void
  AppendViews(DataObject & output, std::vector<core::OutputView> & views)
  {
    auto & image = static_cast<TImage &>(output);
    if constexpr (std::is_arithmetic_v<typename TImage::PixelType>)
    {
      views.push_back(ViewOf(image));
    }
    else
    {
      const std::vector<core::OutputView> components = ComponentViewsOf(image);
      views.insert(views.end(), components.begin(), components.end());
    }
  }
};
} // namespace itk::DistanceTransformCore

#endif
