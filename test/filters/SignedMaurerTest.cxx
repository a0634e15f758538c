// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"
#include "itkImageFileReader.h"
#include "itkNiftiImageIO.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Mask = itk::Image<unsigned char, 3>;
using Map = itk::Image<double, 3>;

template <typename TFilter>
using AliasesOf = std::tuple<typename TFilter::InputImageType,
                             typename TFilter::InputImageConstPointer,
                             typename TFilter::OutputImageType,
                             typename TFilter::OutputImagePointer,
                             typename TFilter::OutputImageRegionType,
                             typename TFilter::InputRegionType,
                             typename TFilter::OutputRegionType,
                             typename TFilter::InputPixelType,
                             typename TFilter::OutputPixelType,
                             typename TFilter::InputSizeType,
                             typename TFilter::OutputSizeType,
                             typename TFilter::InputSizeValueType,
                             typename TFilter::OutputSizeValueType,
                             typename TFilter::InputIndexType,
                             typename TFilter::OutputIndexType,
                             typename TFilter::InputIndexValueType,
                             typename TFilter::OutputIndexValueType,
                             typename TFilter::InputSpacingType,
                             typename TFilter::OutputSpacingType>;
static_assert(std::is_same_v<AliasesOf<itk::SignedEuclideanDistanceMapImageFilter<Mask, Map>>,
                             AliasesOf<itk::SignedMaurerDistanceMapImageFilter<Mask, Map>>>);

/** With defaults, then with each setter that the two share. */
void
ExpectSameAsMaurer(const Mask * mask, bool changeSettings)
{
  const auto run = [&](const auto & filter) {
    filter->SetInput(mask);
    if (changeSettings)
    {
      filter->SetBackgroundValue(1);
      filter->InsideIsPositiveOn();
      filter->SquaredDistanceOn();
      filter->UseImageSpacingOff();
    }
    return ResultOf(filter);
  };
  const auto ours = run(itk::SignedEuclideanDistanceMapImageFilter<Mask, Map>::New());
  const auto theirs = run(itk::SignedMaurerDistanceMapImageFilter<Mask, Map>::New());
  EXPECT_TRUE(std::equal(ours.begin(), ours.end(), theirs.begin(), [](double a, double b) {
    return std::abs(a - b) <= 1e-12 * std::abs(b);
  }));
}
} // namespace

TEST(SignedMaurer, IsEqualledOnRandomMasks)
{
  Random random(1);
  for (const double density : { 0.002, 0.5, 0.99 })
  {
    const auto mask = ToItk<Mask>(random.Noise({ 37, 30, 21 }, density), { 0.8, 0.9, 2.5 });
    mask->SetRegions(mask->GetBufferedRegion().GetSize());
    ExpectSameAsMaurer(mask, false);
    ExpectSameAsMaurer(mask, true);
  }
}

TEST(SignedMaurer, IsEqualledOnABrain)
{
  const char * folder = std::getenv("MRICRON_TEMPLATES");
  const auto reader = itk::ImageFileReader<Mask>::New();
  reader->SetImageIO(itk::NiftiImageIO::New());
  reader->SetFileName(std::string(folder != nullptr ? folder : "/usr/share/mricron/templates") + "/ch2bet.nii.gz");
  reader->Update();
  ExpectSameAsMaurer(reader->GetOutput(), false);
}
} // namespace distancetransform::test
