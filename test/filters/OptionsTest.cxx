// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Every option of every filter: it makes the filter run again or is refused, and it warns if it is ignored.
#include "itkChamferDistanceMapImageFilter.h"
#include "itkDirectSearchDistanceMapImageFilter.h"
#include "itkEuclideanDistanceMapImageFilter.h"
#include "itkGapMeasuresImageFilter.h"
#include "itkGeodesicDistanceMapImageFilter.h"
#include "itkInPlaceDistanceMapImageFilter.h"
#include "itkIsoSurfaceDistanceMapImageFilter.h"
#include "itkLabelDistanceMapImageFilter.h"
#include "itkLesionMeasuresImageFilter.h"
#include "itkLineScanDistanceMapImageFilter.h"
#include "itkLocalThicknessImageFilter.h"
#include "itkMarginImageFilter.h"
#include "itkMedialAxisImageFilter.h"
#include "itkMeijsterDistanceMapImageFilter.h"
#include "itkMeshDistanceMapImageFilter.h"
#include "itkMinkowskiDistanceMapImageFilter.h"
#include "itkOrderedPropagationDistanceMapImageFilter.h"
#include "itkPerpendicularBisectorDistanceMapImageFilter.h"
#include "itkProximityMeasuresImageFilter.h"
#include "itkSampledFunctionDistanceMapImageFilter.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkSplitObjectsImageFilter.h"
#include "itkSurfaceDistanceMeasuresImageFilter.h"
#include "itkVectorPropagationDistanceMapImageFilter.h"
#include "itkVoronoiMapImageFilter.h"
#include "itkOutputWindow.h"

#include <gtest/gtest.h>

namespace distancetransform::test
{
namespace
{
using Plane = itk::Image<float, 2>;
using Enums = itk::DistanceTransformEnums;
using Base = itk::DistanceTransformImageFilter<Plane, Plane>;

/** Two labels, of which one touches the edge. */
Plane::Pointer
NewPlane()
{
  auto image = Plane::New();
  image->SetRegions(Plane::SizeType{ { 12, 9 } });
  image->Allocate(true);
  for (int i = 0; i < 20; ++i)
  {
    image->SetPixel({ { i % 5, i / 5 } }, 1);
    image->SetPixel({ { 8 + i % 2, 5 + i % 3 } }, 2);
  }
  return image;
}

/** Keeps the names of the options that are said to have no effect. */
class IgnoredNames : public itk::OutputWindow
{
public:
  using Pointer = itk::SmartPointer<IgnoredNames>;

  itkNewMacro(IgnoredNames);

  void
  DisplayText(const char * text) override
  {
    const std::string all = text;
    if (const auto end = all.find(" has no effect on this filter."); end != std::string::npos)
    {
      const auto start = all.rfind(' ', end - 1) + 1;
      m_Names += all.substr(start, end - start) + ' ';
    }
  }

  std::string m_Names;
};

/** Calls a setter of `filter`, and checks the update that follows. */
#define EXPECT_HEEDED(call) (Settle(*filter), filter->call, ExpectHeeded(*filter, #call))

class EveryOption : public testing::Test
{
protected:
  void
  SetUp() override
  {
    itk::OutputWindow::SetInstance(m_Window);
  }

  void
  TearDown() override
  {
    itk::OutputWindow::SetInstance(m_Before);
  }

  /** False if the filter refuses. */
  static bool
  Update(itk::ProcessObject & filter)
  {
    try
    {
      filter.UpdateLargestPossibleRegion();
      return true;
    }
    catch (const itk::ExceptionObject &)
    {
      filter.ResetPipeline();
      return false;
    }
  }

  void
  Settle(itk::ProcessObject & filter)
  {
    Update(filter);
    m_Time = filter.GetMTime();
    m_Runs = 0;
  }

  void
  ExpectHeeded(itk::ProcessObject & filter, const char * call) const
  {
    EXPECT_GT(filter.GetMTime(), m_Time) << filter.GetNameOfClass() << ' ' << call;
    EXPECT_TRUE(!Update(filter) || m_Runs == 1) << filter.GetNameOfClass() << ' ' << call;
  }

  /** Tries each inherited option by itself. Those that warn must change no pixel, and must not be refused. */
  void
  CheckInherited(Base * filter, const std::string & ignored)
  {
    SCOPED_TRACE(filter->GetNameOfClass());
    filter->SetInput(NewPlane());
    filter->AddObserver(itk::StartEvent(), [this](const itk::EventObject &) { ++m_Runs; });
    const auto pixels = [&] {
      const bool ran = Update(*filter);
      const float * first = filter->GetOutput()->GetBufferPointer();
      return ran ? std::vector(first, first + filter->GetOutput()->GetPixelContainer()->Size()) : std::vector<float>{};
    };
    m_Window->m_Names.clear();
    const auto plain = pixels();
    const auto check = [&](auto set, const auto & value, const auto & initial) {
      const std::string before = m_Window->m_Names;
      Settle(*filter);
      (filter->*set)(value);
      ExpectHeeded(*filter, "inherited");
      // A second run must not warn again.
      filter->Modified();
      EXPECT_TRUE(pixels() == plain || m_Window->m_Names == before) << m_Window->m_Names;
      (filter->*set)(initial);
    };
    const auto side = filter->GetDistanceTo();
    check(&Base::SetBackgroundValue, 1.0F, 0.0F);
    check(&Base::SetDistanceTo, static_cast<Enums::DistanceTo>(1 - static_cast<int>(side)), side);
    check(&Base::SetSquaredDistance, true, false);
    check(&Base::SetEdge, Enums::Edge::Background, Enums::Edge::Open);
    check(&Base::SetMaximumDistance, 0.5, filter->GetMaximumDistance());
    check(&Base::SetUseImageSpacing, false, true);
    check(&Base::SetAxes, std::vector{ 0U }, filter->GetAxes());
    EXPECT_EQ(m_Window->m_Names, ignored);
  }

  /** A new filter, whose inherited options have been checked. */
  template <typename TFilter>
  typename TFilter::Pointer
  Checked(const std::string & ignored = "")
  {
    auto filter = TFilter::New();
    CheckInherited(filter, ignored);
    return filter;
  }

  const itk::OutputWindow::Pointer m_Before = itk::OutputWindow::GetInstance();
  const IgnoredNames::Pointer m_Window = IgnoredNames::New();
  itk::ModifiedTimeType m_Time{};
  int m_Runs{};
};
} // namespace

TEST_F(EveryOption, OfEuclideanDistanceMap)
{
  const auto filter = Checked<itk::EuclideanDistanceMapImageFilter<Plane>>();
  EXPECT_HEEDED(InputIsBinaryOn());
  EXPECT_HEEDED(TruncateToIntegerOn());
}

TEST_F(EveryOption, OfSignedEuclideanDistanceMap)
{
  const auto filter = Checked<itk::SignedEuclideanDistanceMapImageFilter<Plane>>("DistanceTo ");
  EXPECT_HEEDED(InsideIsPositiveOn());
  EXPECT_HEEDED(FiniteWithoutContourOn());
  EXPECT_HEEDED(SetMaximumNeighborhoodRadius(1));
  EXPECT_HEEDED(FullyConnectedOn());
  EXPECT_HEEDED(SetWeightSet(Enums::ChamferWeightSet::Optimal));
  EXPECT_HEEDED(SetWeights({ 2, 3 }));
  EXPECT_HEEDED(SetZeroAt(Enums::ZeroAt::Centers));
  EXPECT_HEEDED(SetExponent(1));
  EXPECT_HEEDED(SetAlgorithm(Enums::Algorithm::Chamfer));
}

TEST_F(EveryOption, OfChamferDistanceMap)
{
  const auto filter = Checked<itk::ChamferDistanceMapImageFilter<Plane>>();
  EXPECT_HEEDED(SetWeightSet(Enums::ChamferWeightSet::Optimal));
  EXPECT_HEEDED(SetWeights({ 2, 3 }));
}

TEST_F(EveryOption, OfMinkowskiDistanceMap)
{
  const auto filter = Checked<itk::MinkowskiDistanceMapImageFilter<Plane>>();
  EXPECT_HEEDED(SetExponent(1));
}

TEST_F(EveryOption, OfOrderedPropagationDistanceMap)
{
  const auto filter = Checked<itk::OrderedPropagationDistanceMapImageFilter<Plane>>();
  EXPECT_HEEDED(SetMaximumNeighborhoodRadius(1));
}

TEST_F(EveryOption, OfVectorPropagationDistanceMap)
{
  const auto filter = Checked<itk::VectorPropagationDistanceMapImageFilter<Plane>>();
  EXPECT_HEEDED(FullyConnectedOn());
  EXPECT_HEEDED(ComputeOffsetMapOn());
}

TEST_F(EveryOption, OfVoronoiMap)
{
  const auto filter = Checked<itk::VoronoiMapImageFilter<Plane>>();
  EXPECT_HEEDED(InputIsBinaryOn());
  EXPECT_HEEDED(ComputeDistanceMapOn());
  EXPECT_HEEDED(ComputeOffsetMapOn());
}

TEST_F(EveryOption, OfGeodesicDistanceMap)
{
  const auto filter = Checked<itk::GeodesicDistanceMapImageFilter<Plane>>("DistanceTo SquaredDistance Edge ");
  EXPECT_HEEDED(SetStart(Enums::GeodesicStart::Seeds));
  EXPECT_HEEDED(FullyConnectedOn());
  EXPECT_HEEDED(ComputeLabelMapOn());
  EXPECT_HEEDED(SetMinimumCost(1));
  EXPECT_HEEDED(SetWithinImage(NewPlane()));
  EXPECT_HEEDED(SetCostImage(NewPlane()));
}

TEST_F(EveryOption, OfIsoSurfaceDistanceMap)
{
  const auto filter = Checked<itk::IsoSurfaceDistanceMapImageFilter<Plane>>("BackgroundValue DistanceTo ");
  EXPECT_HEEDED(SetLevel(1.5));
  EXPECT_HEEDED(SetInside(Enums::Inside::Below));
  EXPECT_HEEDED(InsideIsPositiveOn());
}

TEST_F(EveryOption, OfLocalThickness)
{
  const auto filter = Checked<itk::LocalThicknessImageFilter<Plane>>("DistanceTo ");
  EXPECT_HEEDED(SetRadiusTo(Enums::RadiusTo::Faces));
  EXPECT_HEEDED(SetThicknessOf(Enums::ThicknessOf::Background));
}

TEST_F(EveryOption, OfMedialAxis)
{
  const auto filter = Checked<itk::MedialAxisImageFilter<Plane>>();
  EXPECT_HEEDED(SetPruningDistance(2));
  EXPECT_HEEDED(PerLabelOn());
}

TEST_F(EveryOption, OfSplitObjects)
{
  const auto filter =
    Checked<itk::SplitObjectsImageFilter<Plane, Plane>>("DistanceTo SquaredDistance MaximumDistance ");
  EXPECT_HEEDED(SetProminence(2));
  EXPECT_HEEDED(FullyConnectedOn());
  EXPECT_HEEDED(SetMarkerImage(NewPlane()));
}

TEST_F(EveryOption, OfMargin)
{
  const auto filter = Checked<itk::MarginImageFilter<Plane>>("DistanceTo SquaredDistance MaximumDistance ");
  EXPECT_HEEDED(SetDistances({ 1, 2 }));
  EXPECT_HEEDED(SetDistancesBySide({ 1, 2 }, { 2, 1 }));
  EXPECT_HEEDED(SetDirections(1, 2, 1, 2, 1, 1));
  EXPECT_HEEDED(SetDistance(2));
  EXPECT_HEEDED(SetLabelDistance(1, 3));
  EXPECT_HEEDED(SetLabelDirections(1, 1, 2, 1, 2, 1, 1));
  EXPECT_HEEDED(SetLabelDistancesBySide(2, {}, {}));
  EXPECT_HEEDED(ClearLabelDistances());
  EXPECT_HEEDED(KeepOtherLabelsOn());
  EXPECT_HEEDED(PadOn());
  EXPECT_HEEDED(SetWithinImage(NewPlane()));
  EXPECT_HEEDED(SetAvoidImage(NewPlane()));
  EXPECT_HEEDED(SetOperation(Enums::MarginOperation::Shrink));
}

TEST_F(EveryOption, OfMeshDistanceMap)
{
  const auto filter = Checked<itk::MeshDistanceMapImageFilter<Plane>>("BackgroundValue DistanceTo Edge ");
  EXPECT_HEEDED(SetPoints({ 0, 0, 0, 1, 0, 0, 0, 1, 0 }));
  EXPECT_HEEDED(SetTriangles({ 0, 1, 2 }));
  EXPECT_HEEDED(SignedOff());
  EXPECT_HEEDED(InsideIsPositiveOn());
}

TEST_F(EveryOption, OfProximityMeasures)
{
  const auto filter = itk::ProximityMeasuresImageFilter<Plane>::New();
  filter->SetTargetImage(NewPlane());
  CheckInherited(filter, "DistanceTo SquaredDistance ");
  EXPECT_HEEDED(SetZeroAt(Enums::ZeroAt::Faces));
  EXPECT_HEEDED(SetTargetImage(NewPlane()));
}

TEST_F(EveryOption, OfSurfaceDistanceMeasures)
{
  const auto filter = itk::SurfaceDistanceMeasuresImageFilter<Plane>::New();
  filter->SetPredictionImage(NewPlane());
  CheckInherited(filter, "DistanceTo SquaredDistance Edge ");
  EXPECT_HEEDED(SetTolerance(2));
  EXPECT_HEEDED(SetLabelTolerance(1, 0));
  EXPECT_HEEDED(SetLabelTolerance(1, 3));
  EXPECT_HEEDED(SetSurface(Enums::Surface::Area));
  EXPECT_HEEDED(SetRegion(3, {}));
  EXPECT_HEEDED(ClearRegions());
  EXPECT_HEEDED(SetIgnoredLabels({ 2 }));
  EXPECT_HEEDED(PooledOn());
  EXPECT_HEEDED(SetReferenceImage(NewPlane()));
  EXPECT_HEEDED(SetPredictionImage(NewPlane()));
  EXPECT_HEEDED(SetIgnoreImage(NewPlane()));
}

TEST_F(EveryOption, OfLesionMeasures)
{
  const auto filter = itk::LesionMeasuresImageFilter<Plane>::New();
  filter->SetPredictionImage(NewPlane());
  CheckInherited(filter, "DistanceTo SquaredDistance Edge ");
  EXPECT_HEEDED(SetJoinDistance(1));
  EXPECT_HEEDED(SetMinimumVolume(2));
  EXPECT_HEEDED(SetMatch(Enums::LesionMatch::IoU));
  EXPECT_HEEDED(SetMinimumIoU(0.7));
  EXPECT_HEEDED(FullyConnectedOff());
  EXPECT_HEEDED(InstancesOn());
}

TEST_F(EveryOption, OfFiltersWithNoneOfTheirOwn)
{
  Checked<itk::DirectSearchDistanceMapImageFilter<Plane>>();
  Checked<itk::LineScanDistanceMapImageFilter<Plane>>();
  Checked<itk::MeijsterDistanceMapImageFilter<Plane>>();
  Checked<itk::PerpendicularBisectorDistanceMapImageFilter<Plane>>();
  Checked<itk::LabelDistanceMapImageFilter<Plane>>("DistanceTo ");
  Checked<itk::SampledFunctionDistanceMapImageFilter<Plane>>("BackgroundValue DistanceTo SquaredDistance ");
  Checked<itk::GapMeasuresImageFilter<Plane>>("DistanceTo SquaredDistance Edge ");
}

// It has another base class, and ignores DistanceTo only with both sides.
TEST_F(EveryOption, OfInPlaceDistanceMap)
{
  const auto filter = itk::InPlaceDistanceMapImageFilter<Plane>::New();
  filter->SetInput(NewPlane());
  filter->InPlaceOff();
  filter->AddObserver(itk::StartEvent(), [this](const itk::EventObject &) { ++m_Runs; });
  EXPECT_HEEDED(SetBackgroundValue(1));
  EXPECT_HEEDED(SetDistanceTo(Enums::DistanceTo::Background));
  EXPECT_HEEDED(SquaredDistanceOn());
  EXPECT_HEEDED(SetEdge(Enums::Edge::Background));
  EXPECT_HEEDED(SetMaximumDistance(2));
  EXPECT_HEEDED(UseImageSpacingOff());
  EXPECT_HEEDED(SetAxes({ 0 }));
  EXPECT_EQ(m_Window->m_Names, "");
  EXPECT_HEEDED(BidirectionalOn());
  EXPECT_HEEDED(InsideIsPositiveOn());
  EXPECT_EQ(m_Window->m_Names, "DistanceTo ");
}

TEST(Enums, PrintAsThoseOfItk)
{
  std::ostringstream text;
  text << Enums::Edge::Open << ", " << Enums::Algorithm::Chamfer << ", " << static_cast<Enums::Edge>(2);
  EXPECT_EQ(text.str(),
            "itk::DistanceTransformEnums::Edge::Open, itk::DistanceTransformEnums::Algorithm::Chamfer, "
            "INVALID VALUE FOR itk::DistanceTransformEnums::Edge");
}
} // namespace distancetransform::test
