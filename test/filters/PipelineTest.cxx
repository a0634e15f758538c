// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The filters among ITK's adaptors, grafts and other filters.
#include "filters/Images.h"
#include "itkImageAdaptor.h"
#include "itkInPlaceDistanceMapImageFilter.h"
#include "itkMarginImageFilter.h"
#include "itkPlatformMultiThreader.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkStreamingImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"
#include "itkVoronoiMapImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Plane = itk::Image<std::int16_t, 2>;
using Bytes = std::vector<std::uint8_t>;
using Floats = std::vector<float>;

struct IsTwo
{
  using InternalType = std::int16_t;
  using ExternalType = std::uint8_t;

  static ExternalType
  Get(const InternalType & label)
  {
    return label == 2 ? 1 : 0;
  }
};

using Adaptor = itk::ImageAdaptor<Plane, IsTwo>;

Adaptor::Pointer
ShowingTwos(const Labels & labels)
{
  auto adaptor = Adaptor::New();
  adaptor->SetImage(ToItk<Plane>(labels));
  return adaptor;
}

template <typename TFilter>
typename TFilter::Pointer
OnTwos(const Labels & labels)
{
  auto filter = TFilter::New();
  filter->SetInput(ShowingTwos(labels));
  return filter;
}

template <typename TImage>
auto
Downstream(TImage * image)
{
  const auto streamer = itk::StreamingImageFilter<TImage, TImage>::New();
  streamer->SetInput(image);
  streamer->SetNumberOfStreamDivisions(3);
  return ResultOf(streamer);
}

/** Fails as the platform's threader does when the system gives it no thread: after the caller's own unit. */
class Starved : public itk::PlatformMultiThreader
{
public:
  using Pointer = itk::SmartPointer<Starved>;

  itkNewMacro(Starved);

  void
  ParallelizeArray(itk::SizeValueType first,
                   itk::SizeValueType,
                   ArrayThreadingFunctorType work,
                   itk::ProcessObject *) override
  {
    work(first);
    throw itk::ExceptionObject(__FILE__, __LINE__, "Unable to create a thread.");
  }
};

const Labels Column({ 1, 5 }, { 1, 0, 0, 2, 2 });
} // namespace

TEST(AdaptedFilter, SeesWhatTheAdaptorShows)
{
  const auto both = OnTwos<itk::SignedEuclideanDistanceMapImageFilter<Adaptor>>(Column);
  EXPECT_EQ(ResultOf(both), (Floats{ 3, 2, 1, 0, -1 }));
  both->SetMaximumDistance(1);
  EXPECT_EQ(Downstream(both->GetOutput()), (Floats{ 1, 1, 1, 0, -1 }));
  EXPECT_EQ(ResultOf(OnTwos<itk::InPlaceDistanceMapImageFilter<Adaptor>>(Column)), (Floats{ 3, 2, 1, 0, 0 }));
  EXPECT_EQ(ResultOf(OnTwos<itk::MarginImageFilter<Adaptor>>(Column)), (Bytes{ 0, 0, 1, 1, 1 }));
  EXPECT_EQ(ResultOf(OnTwos<itk::VoronoiMapImageFilter<Adaptor>>(Column)), Bytes(5, 1));

  const auto scores = OnTwos<itk::SurfaceDistanceMeasuresImageFilter<Adaptor>>(Column);
  scores->SetPredictionImage(ShowingTwos(Labels({ 1, 5 }, { 0, 2, 1, 0, 0 })));
  EXPECT_EQ(ResultOf(scores), (Bytes{ 0, 0, 0, 1, 1 }));
  EXPECT_EQ(scores->GetLabels(), Bytes{ 1 });
  EXPECT_EQ(scores->GetHausdorffDistance(1), 3);
}

TEST(GraftedFilter, WritesTheCallersBuffer)
{
  const auto check = [](const auto & filter, const std::vector<std::int16_t> & expected) {
    const auto output = ToItk<Plane>(Labels(Column.size));
    filter->GraftOutput(output);
    filter->Update();
    EXPECT_EQ(PixelsOf(output.GetPointer(), output->GetBufferedRegion()), expected);
  };
  check(FilterOf<itk::VoronoiMapImageFilter<Plane>>(Column), { 1, 1, 2, 2, 2 });
  check(FilterOf<itk::MarginImageFilter<Plane>>(Column), { 1, 1, 2, 2, 2 });
  check(FilterOf<itk::SignedEuclideanDistanceMapImageFilter<Plane, Plane>>(Column), { 0, 1, 1, 0, -1 });
}

TEST(StarvedThreader, LeavesTheWorkToTheCaller)
{
  const auto threader = Starved::New();
  threader->SetNumberOfWorkUnits(7);
  std::vector<int> calls(3);
  itk::DistanceTransformCore::ExecutionOn(*threader, 3).parallelFor(3, [&](unsigned int unit) { ++calls[unit]; });
  EXPECT_EQ(calls, std::vector<int>(3, 1));
  EXPECT_EQ(threader->GetNumberOfWorkUnits(), 7U);
}

TEST(VoronoiFilter, MakesTheMapsThatAreConnectedDownstream)
{
  const auto filter = FilterOf<itk::VoronoiMapImageFilter<Plane>>(Column);
  filter->Update();
  EXPECT_EQ(Downstream(filter->GetDistanceMap()), (Floats{ 0, 1, 1, 0, 0 }));
  EXPECT_EQ(Downstream(filter->GetOffsetMap())[2], (itk::Offset<2>{ { 0, 1 } }));
}

TEST(MarginFilter, ShrinksATumourInThickSlicesWithNoBackground)
{
  Labels body({ 128, 128, 40 });
  for (Index p = 0; p < body.Count(); ++p)
  {
    const Index x = p % 128 - 60;
    const Index y = p / 128 % 128 - 70;
    const Index z = 3 * (p / 128 / 128 - 20);
    body.pixels[p] = x * x + y * y + z * z < 400 ? 2 : 1;
  }
  // Two millimetres reach no other slice, and within one only these pixels.
  Labels expected = body;
  for (Index p = 0; p < body.Count(); ++p)
  {
    for (const Index step : { 1, 2, 127, 128, 129, 256 })
    {
      if (p >= step && body.pixels[p] != body.pixels[p - step])
      {
        expected.pixels[p] = expected.pixels[p - step] = 0;
      }
    }
  }
  // With the slices as the last axis, and as the first.
  using Filter = itk::MarginImageFilter<itk::Image<std::int16_t, 3>>;
  const auto turned = [](const Labels & image) {
    Labels result({ 40, 128, 128 });
    for (Index p = 0; p < image.Count(); ++p)
    {
      result.pixels[p] = image.pixels[p % 40 * 128 * 128 + p / 40];
    }
    return result;
  };
  for (const bool turns : { false, true })
  {
    const auto filter =
      turns ? FilterOf<Filter>(turned(body), { { 3, 1, 1 } }) : FilterOf<Filter>(body, { { 1, 1, 3 } });
    filter->SetOperation(Filter::OperationEnum::Shrink);
    filter->SetDistance(2);
    EXPECT_TRUE(ResultOf(filter) == (turns ? turned(expected) : expected).pixels);
  }
}
} // namespace distancetransform::test
