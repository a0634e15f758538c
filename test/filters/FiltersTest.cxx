// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// What single filters add to the shared options.
#include "filters/Images.h"
#include "itkChamferDistanceMapImageFilter.h"
#include "itkEuclideanDistanceMapImageFilter.h"
#include "itkInPlaceDistanceMapImageFilter.h"
#include "itkMarginImageFilter.h"
#include "itkMedialAxisImageFilter.h"
#include "itkMinkowskiDistanceMapImageFilter.h"
#include "itkOrderedPropagationDistanceMapImageFilter.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkStreamingImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"
#include "itkVectorPropagationDistanceMapImageFilter.h"
#include "itkVoronoiMapImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Plane = itk::Image<float, 2>;
using Enums = itk::DistanceTransformEnums;
using Floats = std::vector<float>;

template <typename TFilter>
Floats
Streamed(const TFilter & filter)
{
  const auto streamer = itk::StreamingImageFilter<Plane, Plane>::New();
  streamer->SetInput(filter->GetOutput());
  streamer->SetNumberOfStreamDivisions(7);
  return ResultOf(streamer);
}

template <typename TImage>
void
ExpectEuclideanMap(const Point & size)
{
  const Labels image = Random(1).Noise(size, 0.05);
  const Options options{ std::vector<double>(size.size(), 0.7) };
  EXPECT_TRUE(Agrees(ResultOf(FilterOf<itk::EuclideanDistanceMapImageFilter<TImage>>(image, options)),
                     Definition(image, options).Map()));
}
} // namespace

TEST(EuclideanFilter, WorksFromOneToFiveDimensions)
{
  ExpectEuclideanMap<itk::Image<bool, 1>>({ 100 });
  ExpectEuclideanMap<itk::Image<unsigned char, 5>>({ 5, 4, 3, 2, 4 });
}

TEST(SignedFilter, StreamsWithEveryZeroAndEdge)
{
  for (unsigned int seed = 0; seed < 60; ++seed)
  {
    Random random(seed);
    const Labels image = random.Blobs({ 17, 40 });
    Options options = random.AnyOptions(2, false);
    options.maximumDistance = random.Pick({ 1.0, 3.0 });
    const Sign sign{ static_cast<ZeroAt>(seed % 3), seed % 2 == 0 };
    const auto filter = FilterOf<itk::SignedEuclideanDistanceMapImageFilter<Plane>>(image, options);
    filter->SetZeroAt(static_cast<Enums::ZeroAt>(sign.zeroAt));
    filter->SetInsideIsPositive(sign.insideIsPositive);
    ASSERT_TRUE(Agrees(Streamed(filter), Definition(image, options).SignedMap(sign))) << seed;
  }
}

TEST(MarginFilter, StreamsEveryOperation)
{
  for (unsigned int seed = 0; seed < 100; ++seed)
  {
    Random random(seed);
    const Labels image = random.Blobs({ 17, 60 });
    const Options options = random.AnyOptions(2, false);
    const Margin margin{ static_cast<MarginOperation>(seed % 5), { 3, random.Pick({ 2.0, 3.0 }) } };
    Labels expected(image.size);
    ApplyMargin(image.In(), expected.Out(), options, margin);
    const auto filter = FilterOf<itk::MarginImageFilter<Plane>>(image, options);
    filter->SetOperation(static_cast<Enums::MarginOperation>(margin.operation));
    filter->SetDistances(margin.distance);
    ASSERT_EQ(Streamed(filter), Floats(expected.pixels.begin(), expected.pixels.end())) << seed;
  }
}

TEST(InPlaceFilter, WorksInTheInputsBuffer)
{
  const Labels image = Random(2).Noise({ 20, 30 }, 0.2);
  const auto filter = FilterOf<itk::InPlaceDistanceMapImageFilter<Plane>>(image);
  const float * buffer = filter->GetInput()->GetBufferPointer();
  filter->BidirectionalOn();
  filter->InsideIsPositiveOn();
  EXPECT_TRUE(Agrees(ResultOf(filter), Definition(image, {}).SignedMap({ ZeroAt::Centers, true })));
  EXPECT_EQ(filter->GetOutput()->GetBufferPointer(), buffer);
}

TEST(InPlaceFilter, NeverReadsAnInputThatAnAbortLeftHalfOverwritten)
{
  const auto filter = FilterOf<itk::InPlaceDistanceMapImageFilter<Plane>>(Random(2).Noise({ 20, 30 }, 0.2));
  const auto observer = filter->AddObserver(
    itk::ProgressEvent(), [&](const itk::EventObject &) { filter->SetAbortGenerateData(filter->GetProgress() > 0.3); });
  EXPECT_THROW(filter->Update(), itk::ProcessAborted);
  filter->RemoveObserver(observer);
  EXPECT_THROW(filter->Update(), itk::ExceptionObject);
}

TEST(InPlaceFilter, ReleasesItsInputAfterAFailingObserverButNotAfterARefusal)
{
  const auto filter = FilterOf<itk::InPlaceDistanceMapImageFilter<Plane>>(Random(2).Noise({ 20, 30 }, 0.2));
  filter->SetMaximumDistance(-1);
  EXPECT_THROW(filter->Update(), itk::ExceptionObject);
  EXPECT_FALSE(filter->GetInput()->GetDataReleased());
  filter->SetMaximumDistance(5);
  filter->AddObserver(itk::ProgressEvent(), [&](const itk::EventObject &) {
    if (filter->GetProgress() > 0.3)
    {
      throw std::runtime_error("The observer failed.");
    }
  });
  EXPECT_THROW(filter->Update(), std::runtime_error);
  EXPECT_TRUE(filter->GetInput()->GetDataReleased());
}

TEST(VoronoiFilter, GivesOffsetsAndDistancesOnRequest)
{
  Options options{ { 2, 1 } };
  options.maximumDistance = 2;
  const auto filter =
    FilterOf<itk::VoronoiMapImageFilter<Plane>>(Labels({ 2, 6 }, { 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 7 }), options);
  EXPECT_EQ(ResultOf(filter), (Floats{ 3, 3, 3, 0, 3, 0, 0, 7, 0, 7, 7, 7 }));
  EXPECT_EQ(filter->GetOffsetMap()->GetBufferedRegion().GetNumberOfPixels(), 0U);
  filter->ComputeDistanceMapOn();
  filter->ComputeOffsetMapOn();
  const Plane::RegionType firstRows({ { -7, 11 } }, { { 2, 2 } });
  filter->GetOffsetMap()->SetRequestedRegion(firstRows);
  filter->GetOffsetMap()->Update();
  EXPECT_EQ(PixelsOf(filter->GetDistanceMap(), firstRows), (Floats{ 0, 2, 1, 2 }));
  EXPECT_EQ(PixelsOf(filter->GetOffsetMap(), firstRows),
            (std::vector<itk::Offset<2>>{ { { 0, 0 } }, { { -1, 0 } }, { { 0, -1 } }, { { 0, 0 } } }));
}

TEST(VectorPropagationFilter, GivesItsOffsetsOnRequest)
{
  // Across faces the first pixel misses the site at (2, 2).
  const auto filter = FilterOf<itk::VectorPropagationDistanceMapImageFilter<Plane>>(
    WithSites({ 4, 4 }, { { 3, 0 }, { 2, 2 }, { 0, 3 } }));
  const Floats alone = ResultOf(filter);
  EXPECT_EQ(filter->GetOffsetMap()->GetBufferedRegion().GetNumberOfPixels(), 0U);
  filter->GetOffsetMap()->Update();
  EXPECT_EQ(ResultOf(filter), alone);
  EXPECT_EQ(filter->GetOffsetMap()->GetBufferPointer()[0], (itk::Offset<2>{ { 3, 0 } }));
  filter->FullyConnectedOn();
  filter->Update();
  EXPECT_EQ(filter->GetOffsetMap()->GetBufferPointer()[0], (itk::Offset<2>{ { 2, 2 } }));
}

TEST(SignedFilter, TakesAnyMethodWithItsSettings)
{
  using Filter = itk::SignedEuclideanDistanceMapImageFilter<Plane>;
  const auto filter = FilterOf<Filter>(WithSites({ 14, 8 }, { { 13, 1 }, { 12, 5 }, { 11, 7 } }));
  filter->SquaredDistanceOn();
  const auto corner = [&](Filter::AlgorithmEnum algorithm) {
    filter->SetAlgorithm(algorithm);
    return ResultOf(filter)[0];
  };
  EXPECT_EQ(corner(Filter::AlgorithmEnum::OrderedPropagation), 169);
  filter->SetMaximumNeighborhoodRadius(1);
  EXPECT_EQ(corner(Filter::AlgorithmEnum::OrderedPropagation), 170);
  EXPECT_EQ(corner(Filter::AlgorithmEnum::LineScan), 169);
  EXPECT_EQ(corner(Filter::AlgorithmEnum::VectorPropagation), 170);
  filter->SetWeights({ 1, 1 });
  EXPECT_EQ(corner(Filter::AlgorithmEnum::Chamfer), 121);
  EXPECT_THROW(corner(Filter::AlgorithmEnum::InPlace), itk::ExceptionObject);
  filter->SetExponent(1);
  EXPECT_EQ(corner(Filter::AlgorithmEnum::Tuned), 196);
}

TEST(MedialAxisFilter, FindsTheForegroundsSkeletonAndPrunes)
{
  const auto filter = itk::MedialAxisImageFilter<Plane>::New();
  filter->SetInput(ToItk<Plane>(Labels({ 5, 1 }, { 0, 1, 1, 1, 0 })));
  EXPECT_EQ(ResultOf(filter), (Floats{ 0, 0, 2, 0, 0 }));
  filter->SetPruningDistance(4);
  EXPECT_EQ(ResultOf(filter), Floats(5));
}

TEST(SurfaceFilter, MeasuresEachLabelAndRefusesOtherGeometry)
{
  const auto filter = itk::SurfaceDistanceMeasuresImageFilter<Plane>::New();
  filter->SetReferenceImage(ToItk<Plane>(Labels({ 1, 4 }, { 1, 1, 0, 5 }), { 1, 2 }));
  filter->SetPredictionImage(ToItk<Plane>(Labels({ 1, 4 }, { 1, 1, 1, 1 }), { 1, 2 }));
  EXPECT_EQ(ResultOf(filter), (Floats{ 1, 1, 0, 5 }));
  EXPECT_EQ(filter->GetLabels(), (Floats{ 1, 5 }));
  EXPECT_EQ(filter->GetHausdorffDistance(1), 4);
  EXPECT_DOUBLE_EQ(filter->GetHausdorffDistance95(1), 3.7);
  EXPECT_DOUBLE_EQ(filter->GetMeanSurfaceDistance(1), 1);
  EXPECT_DOUBLE_EQ(filter->GetRootMeanSquareSurfaceDistance(1), std::sqrt(20.0 / 6));
  EXPECT_DOUBLE_EQ(filter->GetSurfaceDice(1), 4.0 / 6);
  EXPECT_EQ(filter->GetHausdorffDistance(5), Inf);
  filter->PooledOn();
  EXPECT_DOUBLE_EQ(filter->GetHausdorffDistance95(1), 3.5);
  EXPECT_TRUE(Refuses<itk::ExceptionObject>([&] { filter->GetSurfaceDice(2); }, "label 2"));

  filter->SetPredictionImage(ToItk<Plane>(Labels({ 1, 4 }), { 1, 3 }));
  EXPECT_TRUE(Refuses<itk::ExceptionObject>([&] { filter->Update(); }, "Spacing"));
  filter->SetPredictionImage(ToItk<Plane>(Labels({ 1, 5 }), { 1, 2 }));
  EXPECT_TRUE(Refuses<itk::ExceptionObject>([&] { filter->Update(); }, "geometries differ"));
}

TEST(PublishedFilters, TakeTheirOwnSettings)
{
  const Labels trap = WithSites({ 4, 4 }, { { 3, 0 }, { 2, 2 }, { 0, 3 } });
  const auto propagation = FilterOf<itk::OrderedPropagationDistanceMapImageFilter<Plane>>(trap);
  EXPECT_EQ(ResultOf(propagation)[0], std::sqrt(8.0F));
  propagation->SetMaximumNeighborhoodRadius(0);
  EXPECT_EQ(ResultOf(propagation)[0], 3);

  const auto danielsson = FilterOf<itk::VectorPropagationDistanceMapImageFilter<Plane>>(trap);
  EXPECT_EQ(ResultOf(danielsson)[0], 3);
  danielsson->FullyConnectedOn();
  EXPECT_EQ(ResultOf(danielsson)[0], std::sqrt(8.0F));

  const auto chamfer = FilterOf<itk::ChamferDistanceMapImageFilter<Plane>>(trap);
  EXPECT_FLOAT_EQ(ResultOf(chamfer)[0], 8.0F / 3);
  chamfer->SetWeightSet(Enums::ChamferWeightSet::Optimal);
  EXPECT_FLOAT_EQ(ResultOf(chamfer)[0], 2.702F);
  chamfer->SetWeights({ 5, 7 });
  EXPECT_FLOAT_EQ(ResultOf(chamfer)[0], 2.8F);

  const auto minkowski = FilterOf<itk::MinkowskiDistanceMapImageFilter<Plane>>(trap);
  minkowski->SetExponent(Inf);
  EXPECT_EQ(ResultOf(minkowski)[0], 2);
}
} // namespace distancetransform::test
