// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/Triangles.h"
#include "filters/Images.h"
#include "itkDefaultDynamicMeshTraits.h"
#include "itkLineCell.h"
#include "itkMesh.h"
#include "itkMeshDistanceMapImageFilter.h"
#include "itkRegularSphereMeshSource.h"
#include "itkStreamingImageFilter.h"

namespace distancetransform::test
{
namespace
{
using Scan = itk::Image<short, 3>;
using Filter = itk::MeshDistanceMapImageFilter<Scan>;

/** With no pixels. */
Scan::Pointer
TurnedGrid()
{
  auto grid = Scan::New();
  grid->SetRegions(Scan::RegionType({ { -7, 11, 3 } }, { { 20, 16, 12 } }));
  grid->SetSpacing(std::array{ 0.7, 0.9, 1.2 }.data());
  grid->SetOrigin(std::array{ 16.0, -2.0, 9.0 }.data());
  Scan::DirectionType direction;
  direction(1, 0) = 1;
  direction(0, 1) = direction(2, 2) = -1;
  grid->SetDirection(direction);
  return grid;
}

template <typename TCheck>
void
ForEachSpot(Filter & filter, const TCheck & check)
{
  const std::vector<float> values = ResultOf(&filter);
  for (std::size_t i = 0; i < values.size() && !testing::Test::HasFailure(); ++i)
  {
    Scan::PointType point;
    filter.GetOutput()->TransformIndexToPhysicalPoint(filter.GetOutput()->ComputeIndex(static_cast<Index>(i)), point);
    check(Spot{ point[0], point[1], point[2] }, values[i]);
  }
}
} // namespace

TEST(MeshFilter, FollowsItsMeshThroughThePipeline)
{
  const auto source = itk::RegularSphereMeshSource<itk::Mesh<float, 3>>::New();
  source->SetResolution(4);
  const auto filter = Filter::New();
  filter->SetInput(TurnedGrid());
  filter->SetMesh(source->GetOutput());
  for (const float radius : { 3.0F, 5.0F })
  {
    source->SetScale(itk::Vector<float, 3>(radius));
    ForEachSpot(*filter, [&](const Spot & spot, double value) {
      EXPECT_NEAR(value, std::sqrt(Inner(spot, spot)) - radius, 0.22);
    });
  }
  const std::vector<float> whole = ResultOf(filter);
  const auto streamer = itk::StreamingImageFilter<Filter::OutputImageType, Filter::OutputImageType>::New();
  streamer->SetInput(filter->GetOutput());
  filter->Modified();
  EXPECT_TRUE(ResultOf(streamer) == whole);
}

TEST(MeshFilter, TakesPlainArraysOrPointsWithAnyNumbers)
{
  const std::vector<Corners> cube = CubeAt({ 0.3, 0, 0 }, 3);
  const Mesh soup = SoupOf(cube);
  const auto filter = Filter::New();
  filter->SetInput(TurnedGrid());
  filter->SetPoints(soup.points);
  filter->SetTriangles({ soup.corners.begin(), soup.corners.end() });
  filter->InsideIsPositiveOn();
  ForEachSpot(*filter, [&](const Spot & spot, double value) {
    EXPECT_TRUE(KeepsBound(std::abs(value), DistanceBetween(spot, cube), 1.2));
    EXPECT_TRUE(std::abs(value) < 1e-4 || (value > 0) == (WindingRound(spot, cube) > 0.5));
  });

  using Sparse = itk::Mesh<double, 3, itk::DefaultDynamicMeshTraits<double, 3, 3, double>>;
  const auto sheet = Sparse::New();
  Sparse::CellAutoPointer cell;
  cell.TakeOwnership(new itk::TriangleCell<Sparse::CellType>);
  for (int i = 0; i < 3; ++i)
  {
    sheet->SetPoint(10 + 7 * i, Sparse::PointType(cube[0][i].data()));
    cell->SetPointId(i, 10 + 7 * i);
  }
  sheet->SetCell(4, cell);
  cell.TakeOwnership(new itk::LineCell<Sparse::CellType>);
  sheet->SetCell(5, cell);
  filter->SetMesh(sheet);
  filter->SignedOff();
  ForEachSpot(*filter, [&](const Spot & spot, double value) {
    EXPECT_TRUE(KeepsBound(value, DistanceBetween(spot, { cube[0] }), 1.2));
  });
  sheet->GetPoints()->DeleteIndex(17);
  sheet->Modified();
  EXPECT_TRUE(Refuses<itk::ExceptionObject>([&] { filter->Update(); }, "out of range"));
}
} // namespace distancetransform::test
