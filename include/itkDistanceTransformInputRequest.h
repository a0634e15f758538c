// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformInputRequest_h
#define itkDistanceTransformInputRequest_h

#include "itkDistanceTransformCore.h"

namespace itk::DistanceTransformCore
{
/** The region that a filter asked of an input. The image itself remembers only what the last consumer asked. */
template <typename TImage>
class InputRequest
{
public:
  /** Takes the present requested region. The input need not be a TImage. */
  explicit InputRequest(ImageBase<TImage::ImageDimension> & input)
    : m_Input(&input)
    , m_Region(input.GetRequestedRegion())
  {}

  /** Asks again. The source runs only if the buffer no longer holds the region. */
  void
  Renew() const
  {
    m_Input->SetRequestedRegion(m_Region);
    m_Input->PropagateRequestedRegion();
    m_Input->UpdateOutputData();
    if (auto * image = dynamic_cast<PlainImage<TImage> *>(m_Input))
    {
      RemakeIfOverwritten(*image);
    }
  }

private:
  /** A filter such as ChangeInformationImageFilter passes on its input's buffer, which may since have been filled with
   * another region. The pipeline does not notice. */
  static void
  RemakeIfOverwritten(PlainImage<TImage> & image)
  {
    const auto source = image.GetSource();
    const ModifiedTimeType made = image.GetUpdateMTime();
    if (source.IsNull() || image.GetBufferPointer() == nullptr || image.GetPixelContainer()->GetMTime() < made)
    {
      return;
    }
    source->PropagateRequestedRegion(&image);
    source->UpdateOutputData(&image);
    if (image.GetUpdateMTime() == made)
    {
      // The source is at work, and runs the filter on its own output.
      return;
    }
    // A buffer of its own is safe from the next input's update.
    const auto own = PlainImage<TImage>::PixelContainer::New();
    own->Reserve(image.GetPixelContainer()->Size());
    std::copy_n(image.GetBufferPointer(), own->Size(), own->GetBufferPointer());
    image.SetPixelContainer(own);
    image.DataHasBeenGenerated();
  }

  ImageBase<TImage::ImageDimension> * m_Input;
  typename TImage::RegionType m_Region;
};
} // namespace itk::DistanceTransformCore

#endif
