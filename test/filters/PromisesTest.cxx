// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// What every filter promises.
#include "filters/Images.h"
#include "itkChamferDistanceMapImageFilter.h"
#include "itkDirectSearchDistanceMapImageFilter.h"
#include "itkEuclideanDistanceMapImageFilter.h"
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
#include "itkOutputWindow.h"
#include "itkPerpendicularBisectorDistanceMapImageFilter.h"
#include "itkSampledFunctionDistanceMapImageFilter.h"
#include "itkSignedEuclideanDistanceMapImageFilter.h"
#include "itkStreamingImageFilter.h"
#include "itkVectorPropagationDistanceMapImageFilter.h"
#include "itkVoronoiMapImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Input = itk::Image<float, 3>;
using Map = itk::Image<double, 3>;

template <typename TFilter>
bool
IsOneOf(std::initializer_list<std::string> prefixes)
{
  const std::string name = TFilter::New()->GetNameOfClass();
  return std::any_of(
    prefixes.begin(), prefixes.end(), [&](const std::string & prefix) { return name.rfind(prefix, 0) == 0; });
}

/** Keeps the warnings that ITK would print. */
class Warnings : public itk::OutputWindow
{
public:
  using Pointer = itk::SmartPointer<Warnings>;

  itkNewMacro(Warnings);

  void
  DisplayText(const char * text) override
  {
    m_Text += text;
  }

  std::string m_Text;
};

template <typename TFilter>
class EveryFilter : public testing::Test
{};

template <typename TFilter>
class EveryDistanceMap : public testing::Test
{};

template <typename... TMore>
using DistanceMapsAnd = testing::Types<itk::EuclideanDistanceMapImageFilter<Input, Map>,
                                       itk::PerpendicularBisectorDistanceMapImageFilter<Input, Map>,
                                       itk::OrderedPropagationDistanceMapImageFilter<Input, Map>,
                                       itk::LineScanDistanceMapImageFilter<Input, Map>,
                                       itk::InPlaceDistanceMapImageFilter<Input, Map>,
                                       itk::MeijsterDistanceMapImageFilter<Input, Map>,
                                       itk::DirectSearchDistanceMapImageFilter<Input, Map>,
                                       itk::VectorPropagationDistanceMapImageFilter<Input, Map>,
                                       itk::ChamferDistanceMapImageFilter<Input, Map>,
                                       itk::MinkowskiDistanceMapImageFilter<Input, Map>,
                                       itk::SignedEuclideanDistanceMapImageFilter<Input, Map>,
                                       itk::LabelDistanceMapImageFilter<Input, Map>,
                                       TMore...>;
using AllFilters = DistanceMapsAnd<itk::SampledFunctionDistanceMapImageFilter<Input, Map>,
                                   itk::GeodesicDistanceMapImageFilter<Input, Map>,
                                   itk::IsoSurfaceDistanceMapImageFilter<Input, Map>,
                                   itk::MedialAxisImageFilter<Input, Map>,
                                   itk::LocalThicknessImageFilter<Input, Map>,
                                   itk::VoronoiMapImageFilter<Input>,
                                   itk::MarginImageFilter<Input>>;
} // namespace

TYPED_TEST_SUITE(EveryDistanceMap, DistanceMapsAnd<>, );
TYPED_TEST_SUITE(EveryFilter, AllFilters, );

TYPED_TEST(EveryDistanceMap, ObeysEveryOption)
{
  const bool approximate = IsOneOf<TypeParam>({ "VectorPropagation", "Chamfer" });
  for (unsigned int seed = 0; seed < 25; ++seed)
  {
    Random random(seed);
    const Labels image = random.Blobs(random.Size(3, 400));
    Options options = random.AnyOptions(3, !approximate);
    // Along one axis, the approximate methods are exact too.
    options.axes = approximate ? std::vector{ seed % 3 } : options.axes;
    const auto filter = FilterOf<TypeParam>(image, options);
    if (seed % 5 == 0)
    {
      filter->UseImageSpacingOff();
      options.spacing.clear();
    }
    const Definition definition(image, options);
    const Exact expected = IsOneOf<TypeParam>({ "Signed" })
                             ? definition.SignedMap({})
                             : (IsOneOf<TypeParam>({ "Label" }) ? definition.LabelMap() : definition.Map());
    ASSERT_TRUE(Agrees(ResultOf(filter), expected, approximate ? 100 : 4)) << seed;
  }
}

TYPED_TEST(EveryFilter, KeepsTheInputAndItsGeometry)
{
  const Labels labels = Random(1).Noise({ 9, 1, 7 }, 0.2);
  const auto filter = FilterOf<TypeParam>(labels, { { 2, 3, 4 } });
  auto * input = const_cast<Input *>(filter->GetInput());
  input->SetOrigin(Input::PointType(5.0));
  auto direction = input->GetDirection();
  direction(1, 1) = -1;
  input->SetDirection(direction);
  filter->Update();
  EXPECT_TRUE(std::equal(labels.pixels.begin(), labels.pixels.end(), input->GetBufferPointer()));
  EXPECT_EQ(filter->GetOutput()->GetBufferedRegion(), input->GetBufferedRegion());
  EXPECT_EQ(filter->GetOutput()->GetSpacing(), input->GetSpacing());
  EXPECT_EQ(filter->GetOutput()->GetOrigin(), input->GetOrigin());
  EXPECT_EQ(filter->GetOutput()->GetDirection(), direction);
  std::ostringstream printed;
  filter->Print(printed);
  EXPECT_NE(printed.str().find("Edge: itk::DistanceTransformEnums::Edge::Open"), std::string::npos);
}

TYPED_TEST(EveryFilter, MakesOutputsForAnyCaller)
{
  const auto filter = TypeParam::New();
  using Output = typename TypeParam::OutputImageType;
  EXPECT_NE(dynamic_cast<Output *>(filter->MakeOutput(0).GetPointer()), nullptr);
  EXPECT_NE(dynamic_cast<Output *>(filter->MakeOutput("Other").GetPointer()), nullptr);
}

TYPED_TEST(EveryFilter, GivesTheSameResultInPieces)
{
  using Output = typename TypeParam::OutputImageType;
  for (unsigned int seed = 0; seed < 20; ++seed)
  {
    Random random(seed);
    const Labels image = random.Blobs({ 13, 17, 30 });
    Options options = random.AnyOptions(3, false);
    options.maximumDistance = random.Pick({ 1.0, 2.5, 4.0, Inf });
    const auto whole = ResultOf(FilterOf<TypeParam>(image, options));
    const auto filter = FilterOf<TypeParam>(image, options);
    const auto streamer = itk::StreamingImageFilter<Output, Output>::New();
    streamer->SetInput(filter->GetOutput());
    streamer->SetNumberOfStreamDivisions(2 + random.Below(9));
    // Distances below the pixel are found in float.
    const double ulps = IsOneOf<TypeParam>({ "IsoSurface" }) ? 0x1p31 : 4;
    ASSERT_TRUE(Agrees(ResultOf(streamer), { whole.begin(), whole.end() }, ulps)) << seed;
  }
}

TYPED_TEST(EveryFilter, AsksOnlyForTheInputItNeeds)
{
  Options options{ { 1, 2, 1 }, { 0, 1 } };
  options.maximumDistance = 3;
  const Labels image = Random(2).Noise({ 40, 40, 9 }, 0.02);
  const auto filter = FilterOf<TypeParam>(image, options);
  const Input::RegionType piece({ { 10, 30, -4 } }, { { 3, 4, 2 } });
  filter->GetOutput()->SetRequestedRegion(piece);
  filter->Update();
  Input::SizeType expected{ { 11, 8, 2 } };
  if (IsOneOf<TypeParam>({ "Sampled", "Medial", "VectorPropagation" }))
  {
    expected = { { 40, 40, 2 } };
  }
  else if (IsOneOf<TypeParam>({ "Margin" }))
  {
    expected = { { 7, 4, 2 } };
  }
  else if (IsOneOf<TypeParam>({ "LocalThickness" }))
  {
    expected = { { 19, 12, 2 } };
  }
  else if (IsOneOf<TypeParam>({ "Geodesic" }))
  {
    expected = { { 27, 16, 2 } };
  }
  EXPECT_EQ(filter->GetInput()->GetRequestedRegion().GetSize(), expected);
  const auto whole = FilterOf<TypeParam>(image, options);
  whole->Update();
  EXPECT_EQ(PixelsOf(filter->GetOutput(), piece), PixelsOf(whole->GetOutput(), piece));
}

TYPED_TEST(EveryFilter, RunsAgainAfterAnAbortWithTheSameBitsOnAnyThreads)
{
  const Labels image = Random(3).Noise({ 70, 64, 60 }, 0.01);
  const Options options{ { 0.7, 1.1, 0.9 } };
  const auto serial = FilterOf<TypeParam>(image, options);
  serial->SetNumberOfWorkUnits(1);

  const auto filter = FilterOf<TypeParam>(image, options);
  filter->GetMultiThreader()->SetMaximumNumberOfThreads(4);
  filter->SetNumberOfWorkUnits(64);
  bool aborts = true;
  std::vector<float> progress;
  filter->AddObserver(itk::ProgressEvent(), [&](const itk::EventObject &) {
    filter->SetAbortGenerateData(aborts);
    progress.push_back(filter->GetProgress());
  });
  EXPECT_THROW(filter->Update(), itk::ProcessAborted);
  aborts = false;
  progress.clear();
  EXPECT_TRUE(ResultOf(filter) == ResultOf(serial));
  EXPECT_GT(progress.size(), 3U);
  EXPECT_TRUE(std::is_sorted(progress.begin(), progress.end()));
  EXPECT_EQ(progress.back(), 1);
}

TYPED_TEST(EveryFilter, RefusesBadInputByName)
{
  const auto refuses = [](const Point & size, auto && change, const std::string & cause) {
    const auto filter = FilterOf<TypeParam>(Labels(size));
    change(*filter, const_cast<Input &>(*filter->GetInput()));
    return Refuses<itk::ExceptionObject>([&] { filter->Update(); }, cause);
  };
  const Point size{ 4, 4, 4 };
  EXPECT_TRUE(refuses({ 0, 0, 40 }, [](TypeParam &, Input &) {}, "length zero"));
  EXPECT_TRUE(refuses(size, [](TypeParam & filter, Input &) { filter.SetAxes({ 3 }); }, "out of range"));
  EXPECT_TRUE(refuses(size, [](TypeParam & filter, Input &) { filter.SetMaximumDistance(-1); }, "maximum distance"));
  EXPECT_TRUE(refuses(size, [](TypeParam &, Input & image) { image.GetBufferPointer()[9] = std::nanf(""); }, "NaN"));
  EXPECT_TRUE(refuses(
    size, [](TypeParam &, Input & image) { const_cast<Input::SpacingType &>(image.GetSpacing())[1] = -1; }, "spacing"));
}

TYPED_TEST(EveryFilter, WarnsOfShear)
{
  const auto warnings = Warnings::New();
  const auto before = itk::OutputWindow::GetInstance();
  itk::OutputWindow::SetInstance(warnings);
  const auto filter = FilterOf<TypeParam>(WithSites({ 3, 3, 3 }, { { 1, 1, 1 } }));
  filter->Update();
  EXPECT_EQ(warnings->m_Text, "");
  auto direction = filter->GetInput()->GetDirection();
  direction(0, 1) = 0.3;
  const_cast<Input *>(filter->GetInput())->SetDirection(direction);
  filter->Update();
  itk::OutputWindow::SetInstance(before);
  EXPECT_NE(warnings->m_Text.find("sheared"), std::string::npos);
}
} // namespace distancetransform::test
