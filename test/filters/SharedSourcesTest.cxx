// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The filters in pipelines whose branches ask one source for different regions.
#include "filters/Images.h"
#include "itkChamferDistanceMapImageFilter.h"
#include "itkDirectSearchDistanceMapImageFilter.h"
#include "itkEuclideanDistanceMapImageFilter.h"
#include "itkImageAdaptor.h"
#include "itkImageAlgorithm.h"
#include "itkGeodesicDistanceMapImageFilter.h"
#include "itkInPlaceDistanceMapImageFilter.h"
#include "itkIsoSurfaceDistanceMapImageFilter.h"
#include "itkLabelDistanceMapImageFilter.h"
#include "itkLineScanDistanceMapImageFilter.h"
#include "itkLocalThicknessImageFilter.h"
#include "itkMarginImageFilter.h"
#include "itkMedialAxisImageFilter.h"
#include "itkMeijsterDistanceMapImageFilter.h"
#include "itkMinkowskiDistanceMapImageFilter.h"
#include "itkOrderedPropagationDistanceMapImageFilter.h"
#include "itkPerpendicularBisectorDistanceMapImageFilter.h"
#include "itkSampledFunctionDistanceMapImageFilter.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkStreamingImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"
#include "itkVectorPropagationDistanceMapImageFilter.h"
#include "itkVoronoiMapImageFilter.h"

#include <numeric>

namespace distancetransform::test
{
namespace
{
using Plane = itk::Image<float, 2>;
using Floats = std::vector<float>;
using MarginFilter = itk::MarginImageFilter<Plane>;
using ScoresFilter = itk::SurfaceDistanceMeasuresImageFilter<Plane>;

/** What one of ITK's filters may do to its input. */
enum class Habit : std::uint8_t
{
  AsksTheSame,
  AsksForMore,
  AsksForLess,
  AsksElsewhere,
  MakesAll,
  Overwrites,
  Releases
};

constexpr Habit Habits[] = { Habit::AsksTheSame, Habit::AsksForMore, Habit::AsksForLess, Habit::AsksElsewhere,
                             Habit::MakesAll,    Habit::Overwrites,  Habit::Releases };

/** Gives the requested part of fixed pixels, and treats its input by a habit. With no pixels it passes on the input's
 * buffer, as ChangeInformationImageFilter does. */
class Branch : public itk::InPlaceImageFilter<Plane>
{
public:
  using Pointer = itk::SmartPointer<Branch>;

  itkNewMacro(Branch);

  static Pointer
  Of(Plane * input, const Plane * pixels, Habit habit = Habit::AsksTheSame)
  {
    const Pointer branch = New();
    branch->SetInput(input);
    branch->SetInPlace(habit == Habit::Overwrites);
    input->SetReleaseDataFlag(habit == Habit::Releases);
    branch->m_Pixels = pixels;
    branch->m_Habit = habit;
    return branch;
  }

  Plane::ConstPointer m_Pixels;
  int m_Runs{ 0 };

protected:
  void
  EnlargeOutputRequestedRegion(itk::DataObject * output) override
  {
    if (m_Habit == Habit::MakesAll)
    {
      output->SetRequestedRegionToLargestPossibleRegion();
    }
  }

  void
  GenerateInputRequestedRegion() override
  {
    const auto whole = this->GetInput()->GetLargestPossibleRegion();
    auto region = this->GetOutput()->GetRequestedRegion();
    if (m_Habit == Habit::AsksForMore)
    {
      region.PadByRadius(3);
      region.Crop(whole);
    }
    else if (m_Habit == Habit::AsksForLess)
    {
      region.ShrinkByRadius(1);
    }
    else if (m_Habit == Habit::AsksElsewhere)
    {
      region = { whole.GetIndex(), { { 5, 2 } } };
    }
    const_cast<Plane *>(this->GetInput())->SetRequestedRegion(region);
  }

  void
  GenerateData() override
  {
    ++m_Runs;
    if (m_Pixels.IsNull())
    {
      this->GraftOutput(const_cast<Plane *>(this->GetInput()));
      return;
    }
    this->AllocateOutputs();
    const auto region = this->GetOutput()->GetBufferedRegion();
    itk::ImageAlgorithm::Copy(m_Pixels.GetPointer(), this->GetOutput(), region, region);
  }

private:
  Habit m_Habit{};
};

Plane::Pointer
Blobs(unsigned int seed)
{
  return ToItk<Plane>(Random(seed).Noise({ 17, 42 }, 0.15));
}

/** Holds no more than it was last asked for, like a reader that streams. */
Branch::Pointer
SourceOf(Plane * pixels, Habit habit = Habit::AsksTheSame)
{
  return Branch::Of(pixels, pixels, habit);
}

Floats
Streamed(const Plane * image, unsigned int pieces)
{
  const auto streamer = itk::StreamingImageFilter<Plane, Plane>::New();
  streamer->SetInput(image);
  streamer->SetNumberOfStreamDivisions(pieces);
  return ResultOf(streamer);
}

template <typename TCheck>
void
ForEachHabitAndCut(const TCheck & check)
{
  for (const Habit habit : Habits)
  {
    for (unsigned int pieces = 1; pieces <= 7; ++pieces)
    {
      SCOPED_TRACE("habit " + std::to_string(static_cast<int>(habit)) + ", pieces " + std::to_string(pieces));
      check(habit, pieces);
    }
  }
}

using AnyFilter = itk::ImageToImageFilter<Plane, Plane>;
using Maker = std::function<AnyFilter::Pointer()>;

template <typename TFilter>
AnyFilter::Pointer
Near()
{
  const auto filter = TFilter::New();
  filter->SetMaximumDistance(2.5);
  return filter.GetPointer();
}

template <template <typename, typename> class... TFilters>
std::vector<Maker>
MapMakers()
{
  return { Near<TFilters<Plane, Plane>>... };
}

template <typename TFilter = MarginFilter>
typename TFilter::Pointer
MarginOf(MarginFilter::OperationEnum operation, bool pads)
{
  const auto filter = TFilter::New();
  filter->SetOperation(operation);
  filter->SetDistance(2);
  filter->SetPad(pads);
  return filter;
}

/** Has the source's other consumer run between the update of the filter's input and the filter's own work. */
void
CheckWithInterruption(const Maker & make)
{
  const Plane::Pointer images[] = { Blobs(1), Blobs(2) };
  std::vector<Floats> expected;
  for (const unsigned int seed : { 1, 2 })
  {
    const auto alone = make();
    alone->SetInput(Blobs(seed));
    expected.push_back(ResultOf(alone));
  }
  SCOPED_TRACE(make()->GetNameOfClass());
  ForEachHabitAndCut([&](Habit habit, unsigned int pieces) {
    const auto source = SourceOf(images[0]);
    const auto other = Branch::Of(source->GetOutput(), images[1], habit);
    const auto filter = make();
    filter->SetInput(source->GetOutput());
    filter->AddObserver(itk::StartEvent(), [&](const itk::EventObject &) {
      other->Modified();
      other->GetOutput()->SetRequestedRegion({ { { -5, 30 } }, { { 9, 9 } } });
      other->Update();
    });
    for (const int update : { 0, 1 })
    {
      source->m_Pixels = images[update];
      source->Modified();
      EXPECT_TRUE(Streamed(filter->GetOutput(), pieces) == expected[update]);
    }
  });
}

/** Feeds two inputs from one source in every way, twice, and hands `check` a filter that has them in memory too. */
void
CheckTwoInputs(const Maker & make, const std::function<void(AnyFilter &, AnyFilter &)> & check = {})
{
  const Plane::Pointer images[] = { Blobs(1), Blobs(2) };
  const auto otherPixels = Blobs(3);
  ForEachHabitAndCut([&](Habit habit, unsigned int pieces) {
    // The source itself, a branch of it, its buffer passed on, and that buffer passed on by way of the habit.
    for (int wiring = 0; wiring < 16; ++wiring)
    {
      const int ways[] = { wiring / 4, wiring % 4 };
      const bool canPassOn = habit == Habit::AsksForMore || habit == Habit::MakesAll || habit == Habit::Releases;
      // No filter can tell that a buffer which was passed on has been overwritten in place.
      if (((ways[0] == 3 || ways[1] == 3) && !canPassOn) || (habit == Habit::Overwrites && ways[0] + ways[1] == 3))
      {
        continue;
      }
      const auto source = SourceOf(images[0]);
      const Branch::Pointer feeds[] = { source,
                                        Branch::Of(source->GetOutput(), otherPixels, habit),
                                        Branch::Of(source->GetOutput(), nullptr),
                                        Branch::Of(source->GetOutput(), nullptr, habit) };
      const auto filter = make();
      for (const Plane::Pointer & image : images)
      {
        source->m_Pixels = image;
        source->Modified();
        const auto alone = make();
        for (const unsigned int input : { 0, 1 })
        {
          filter->SetInput(input, feeds[ways[input]]->GetOutput());
          alone->SetInput(input, ways[input] == 1 ? otherPixels : image);
        }
        EXPECT_TRUE(Streamed(filter->GetOutput(), pieces) == ResultOf(alone)) << "ways " << ways[0] << ways[1];
        if (check)
        {
          check(*filter, *alone);
        }
      }
    }
  });
}

struct AsItIs
{
  using InternalType = float;
  using ExternalType = float;

  static ExternalType
  Get(const InternalType & value)
  {
    return value;
  }
};
} // namespace

TEST(SharedSource, DisturbsNoFilterOfOneInput)
{
  std::vector<Maker> makers = MapMakers<itk::ChamferDistanceMapImageFilter,
                                        itk::DirectSearchDistanceMapImageFilter,
                                        itk::EuclideanDistanceMapImageFilter,
                                        itk::GeodesicDistanceMapImageFilter,
                                        itk::InPlaceDistanceMapImageFilter,
                                        itk::IsoSurfaceDistanceMapImageFilter,
                                        itk::LabelDistanceMapImageFilter,
                                        itk::LineScanDistanceMapImageFilter,
                                        itk::LocalThicknessImageFilter,
                                        itk::MedialAxisImageFilter,
                                        itk::MeijsterDistanceMapImageFilter,
                                        itk::MinkowskiDistanceMapImageFilter,
                                        itk::OrderedPropagationDistanceMapImageFilter,
                                        itk::PerpendicularBisectorDistanceMapImageFilter,
                                        itk::SampledFunctionDistanceMapImageFilter,
                                        itk::SignedEuclideanDistanceMapImageFilter,
                                        itk::VectorPropagationDistanceMapImageFilter>();
  makers.emplace_back(Near<itk::VoronoiMapImageFilter<Plane>>);
  makers.emplace_back(Near<MarginFilter>);
  makers.emplace_back([] { return MarginOf(MarginFilter::OperationEnum::Grow, true); });
  // With no halo, each piece is done in place.
  makers.emplace_back([] {
    const auto rows = itk::InPlaceDistanceMapImageFilter<Plane, Plane>::New();
    rows->SetAxes({ 0 });
    return rows;
  });
  for (const Maker & make : makers)
  {
    CheckWithInterruption(make);
  }
}

TEST(SharedSource, DisturbsNoMarginWithinAnImage)
{
  CheckTwoInputs([] { return MarginOf(MarginFilter::OperationEnum::Grow, false); });
  CheckTwoInputs([] { return MarginOf(MarginFilter::OperationEnum::Close, true); });
}

TEST(SharedSource, DisturbsNoScores)
{
  CheckTwoInputs([] { return ScoresFilter::New(); },
                 [](AnyFilter & filter, AnyFilter & alone) {
                   const auto & expected = static_cast<ScoresFilter &>(alone);
                   const float label = expected.GetLabels().at(0);
                   EXPECT_EQ(static_cast<ScoresFilter &>(filter).GetMASD(label), expected.GetMASD(label));
                 });
}

TEST(SharedSource, DisturbsNoAdaptor)
{
  using Adaptor = itk::ImageAdaptor<Plane, AsItIs>;
  const Plane::Pointer images[] = { Blobs(1), Blobs(2) };
  ForEachHabitAndCut([&](Habit habit, unsigned int pieces) {
    for (const unsigned int first : { 0, 1 })
    {
      const auto source = SourceOf(images[0]);
      const Branch::Pointer feeds[] = { source, Branch::Of(source->GetOutput(), images[1], habit) };
      feeds[1]->UpdateOutputInformation();
      const auto filter = MarginOf<itk::MarginImageFilter<Adaptor>>(MarginFilter::OperationEnum::Close, true);
      const auto alone = MarginOf(MarginFilter::OperationEnum::Close, true);
      for (const unsigned int input : { 0, 1 })
      {
        const auto adaptor = Adaptor::New();
        adaptor->SetImage(feeds[input ^ first]->GetOutput());
        filter->SetInput(input, adaptor);
        alone->SetInput(input, images[input ^ first]);
      }
      for (const unsigned int cut : { pieces, 8 - pieces })
      {
        EXPECT_TRUE(Streamed(filter->GetOutput(), cut) == ResultOf(alone)) << "first " << first;
        // At the next update, ITK's adaptor would take the piece that is left for the whole image.
        feeds[0]->GetOutput()->ReleaseData();
        feeds[1]->GetOutput()->ReleaseData();
      }
    }
  });
}

TEST(SharedSource, MayBeAFilterWithOptionalOutputs)
{
  const auto image = Blobs(1);
  const auto growWithin = [&](Plane * input, Habit habit, unsigned int pieces) {
    const auto voronoi = itk::VoronoiMapImageFilter<Plane>::New();
    voronoi->SetInput(input);
    voronoi->SetMaximumDistance(1);
    const auto other = Branch::Of(voronoi->GetOutput(), Blobs(2), habit);
    const auto margin = MarginOf(MarginFilter::OperationEnum::Grow, false);
    margin->SetInput(voronoi->GetDistanceMap());
    margin->SetBackgroundValue(1);
    margin->SetWithinImage(other->GetOutput());
    return Streamed(margin->GetOutput(), pieces);
  };
  const Floats expected = growWithin(image, Habit::AsksTheSame, 1);
  ForEachHabitAndCut([&](Habit habit, unsigned int pieces) {
    const auto source = SourceOf(image);
    EXPECT_TRUE(growWithin(source->GetOutput(), habit, pieces) == expected);
  });
}

TEST(SharedSource, RunsNoMoreOftenThanItMust)
{
  const auto source = SourceOf(Blobs(1));
  const auto other = Branch::Of(source->GetOutput(), Blobs(2), Habit::AsksForMore);
  const auto filter = MarginOf(MarginFilter::OperationEnum::Close, true);
  filter->SetInput(source->GetOutput());
  filter->SetWithinImage(other->GetOutput());
  Streamed(filter->GetOutput(), 2);
  EXPECT_EQ(source->m_Runs, 2);
  EXPECT_EQ(other->m_Runs, 2);
  const auto made = filter->GetOutput()->GetUpdateMTime();
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetUpdateMTime(), made);
}

TEST(SharedSource, ThatMakesAllIsStillReadInPieces)
{
  const auto source = SourceOf(Blobs(1), Habit::MakesAll);
  const auto filter = MarginOf(MarginFilter::OperationEnum::Close, true);
  filter->SetInput(source->GetOutput());
  filter->GetOutput()->SetRequestedRegion({ { { -5, 30 } }, { { 2, 2 } } });
  filter->Update();
  EXPECT_LT(source->GetOutput()->GetRequestedRegion().GetSize(1), 20U);
  EXPECT_EQ(source->m_Runs, 1);
}

TEST(SharedSource, MayRunAFilterOnItsOwnOutput)
{
  const auto source = SourceOf(Blobs(1));
  const auto filter = Near<MarginFilter>();
  filter->SetInput(source->GetOutput());
  Floats result;
  source->AddObserver(itk::EndEvent(), [&](const itk::EventObject &) { result = ResultOf(filter); });
  source->Update();
  filter->SetInput(Blobs(1));
  EXPECT_EQ(result, ResultOf(filter));
  EXPECT_EQ(source->m_Runs, 1);
}

TEST(SharedSource, OfTwoBlocksAndTheirThresholdIsClosedInPieces)
{
  Labels blocks({ 40, 40 });
  for (Index p = 0; p < blocks.Count(); ++p)
  {
    const Index x = p % 40;
    const Index y = p / 40;
    blocks.pixels[p] = x >= 6 && x < 34 && ((y >= 13 && y < 18) || (y >= 23 && y < 27)) ? 1 : 0;
  }
  const auto everywhere = ToItk<Plane>(blocks);
  everywhere->FillBuffer(1);
  for (const unsigned int pieces : { 1, 2 })
  {
    const auto source = SourceOf(ToItk<Plane>(blocks));
    const auto threshold = Branch::Of(source->GetOutput(), everywhere);
    const auto filter = MarginOf(MarginFilter::OperationEnum::Close, true);
    filter->SetDistance(4);
    filter->SetInput(source->GetOutput());
    filter->SetWithinImage(threshold->GetOutput());
    const Floats closed = Streamed(filter->GetOutput(), pieces);
    EXPECT_EQ(std::accumulate(closed.begin(), closed.end(), 0.0), 380) << pieces;
  }
}
} // namespace distancetransform::test
