// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "filters/Images.h"
#include "itkDanielssonDistanceMapImageFilter.h"
#include "itkEuclideanDistanceMapImageFilter.h"
#include "itkImageFileReader.h"
#include "itkNiftiImageIO.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"
#include "itkVoronoiMapImageFilter.h"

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

template <typename TMap>
void
ExpectFiniteAsMaurer()
{
  for (unsigned int bits = 0; bits < 8; ++bits)
  {
    const auto mask = ToItk<Mask>(Labels({ 4, 3, 2 }));
    mask->SetRegions(mask->GetBufferedRegion().GetSize());
    mask->FillBuffer(bits & 1U);
    const auto run = [&](const auto & filter) {
      filter->SetInput(mask);
      filter->SetSquaredDistance((bits & 2U) != 0);
      filter->SetInsideIsPositive((bits & 4U) != 0);
      return ResultOf(filter);
    };
    const auto ours = itk::SignedEuclideanDistanceMapImageFilter<Mask, TMap>::New();
    const auto theirs = run(itk::SignedMaurerDistanceMapImageFilter<Mask, TMap>::New());
    ours->FiniteWithoutContourOn();
    EXPECT_EQ(run(ours), theirs) << bits;
    EXPECT_EQ(ours->GetDistanceMap(), ours->GetOutput());
  }
}

using Danielsson = itk::DanielssonDistanceMapImageFilter<Mask, Mask>;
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

TEST(SignedMaurer, IsEqualledWithoutAContourOnRequest)
{
  ExpectFiniteAsMaurer<Map>();
  ExpectFiniteAsMaurer<itk::Image<float, 3>>();
}

TEST(SignedMaurer, LendsItsValuesOnlyToInfinity)
{
  const auto filter = FilterOf<itk::SignedEuclideanDistanceMapImageFilter<Mask, itk::Image<short, 3>>>(
    WithSites({ 3, 2, 1 }, { { 0, 0, 0 } }), { { 20000, 1, 1 }, { 0 } });
  filter->FiniteWithoutContourOn();
  EXPECT_EQ(ResultOf(filter), (std::vector<short>{ 0, 20000, 32767, 181, 181, 181 }));
}

TEST(Danielsson, IsEqualledByTruncation)
{
  // With so few sites it is exact. The image is large enough for two threads.
  const auto mask = ToItk<Mask>(WithSites({ 150, 150, 3 }, { { 70, 80, 0 } }), { 0.5, 1, 2.5 });
  const auto run = [&](const auto & filter) {
    filter->SetInput(mask);
    filter->InputIsBinaryOn();
    filter->Update();
    return PixelsOf(filter->GetDistanceMap(), mask->GetBufferedRegion());
  };
  const auto theirs = run(Danielsson::New());
  const auto ours = itk::EuclideanDistanceMapImageFilter<Mask, Mask>::New();
  EXPECT_TRUE(run(ours) != theirs);
  ours->TruncateToIntegerOn();
  EXPECT_TRUE(run(ours) == theirs);
}

TEST(Danielsson, TruncationKeepsWholeDistancesAndSaturates)
{
  const auto filter = FilterOf<itk::EuclideanDistanceMapImageFilter<Mask, Mask>>(
    WithSites({ 400, 2, 1 }, { { 0, 0, 0 } }), { { 0.7, 1, 1 }, { 0 } });
  filter->TruncateToIntegerOn();
  const auto map = ResultOf(filter);
  for (int x = 0; x < 400; ++x)
  {
    EXPECT_EQ(map[x], std::min(7 * x / 10, 255)) << x;
    EXPECT_EQ(map[400 + x], 255);
  }
}

TEST(Danielsson, IsEqualledInLabelsAndOffsets)
{
  // No pixel is equally near to both sites. They lie inside, as Danielsson may not spread from the image's border.
  const auto mask = ToItk<Mask>(Labels({ 8, 3, 3 }));
  mask->GetBufferPointer()[33] = 5;
  mask->GetBufferPointer()[38] = 9;
  for (const bool isBinary : { false, true })
  {
    const auto run = [&](const auto & filter) {
      filter->SetInput(mask);
      filter->SetInputIsBinary(isBinary);
      filter->Update();
      const auto labels = PixelsOf(filter->GetVoronoiMap(), mask->GetBufferedRegion());
      return std::pair(labels, PixelsOf(filter->GetVectorDistanceMap(), mask->GetBufferedRegion()));
    };
    EXPECT_EQ(run(itk::VoronoiMapImageFilter<Mask>::New()), run(Danielsson::New()));
  }
}
} // namespace distancetransform::test
