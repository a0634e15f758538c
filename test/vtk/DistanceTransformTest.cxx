// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/Triangles.h"
#include "vtkCallbackCommand.h"
#include "vtkCubeSource.h"
#include "vtkFlyingEdges3D.h"
#include "vtkImageData.h"
#include "vtkImageDistanceTransform.h"
#include "vtkImageEuclideanDistance.h"
#include "vtkImageMeshDistance.h"
#include "vtkMatrix3x3.h"
#include "vtkInformation.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkStripper.h"
#include "vtkTriangleFilter.h"
#include "vtkUnsignedCharArray.h"
#include "vtkVersionMacros.h"

namespace distancetransform::test
{
namespace
{
const std::vector<double> Spacing{ 0.5, 0.75, 1.25 };

void
Fill(vtkImageData & image, const Labels & labels)
{
  image.SetExtent(-4,
                  static_cast<int>(labels.size[0]) - 5,
                  7,
                  static_cast<int>(labels.size[1]) + 6,
                  0,
                  static_cast<int>(labels.size[2]) - 1);
  image.SetSpacing(Spacing.data());
  image.SetOrigin(1, 2, 3);
  image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1);
  image.AllocateScalars(VTK_SHORT, 1);
  std::copy(labels.pixels.begin(), labels.pixels.end(), static_cast<std::int16_t *>(image.GetScalarPointer()));
}

template <typename T>
std::vector<T>
ResultOf(vtkImageAlgorithm & filter)
{
  filter.Update();
  const T * first = static_cast<T *>(filter.GetOutput()->GetScalarPointer());
  return { first, first + filter.GetOutput()->GetNumberOfPoints() };
}
} // namespace

TEST(Vtk, EqualsBruteForceAndKeepsTheGeometry)
{
  const Labels labels = Random(1).Noise({ 12, 9, 7 }, 0.05);
  const vtkNew<vtkImageData> image;
  Fill(*image, labels);
  const vtkNew<vtkImageDistanceTransform> filter;
  filter->SetInputData(image);
  EXPECT_TRUE(Agrees(ResultOf<float>(*filter), Definition(labels, { Spacing }).Map()));
  filter->SignedOn();
  filter->SetZeroAt(ZeroAt::Faces);
  EXPECT_TRUE(Agrees(ResultOf<float>(*filter), Definition(labels, { Spacing }).SignedMap({ ZeroAt::Faces })));
  vtkImageData * output = filter->GetOutput();
  EXPECT_TRUE(std::equal(image->GetExtent(), image->GetExtent() + 6, output->GetExtent()));
  EXPECT_TRUE(std::equal(image->GetBounds(), image->GetBounds() + 6, output->GetBounds()));
  EXPECT_EQ(output->GetDirectionMatrix()->GetElement(0, 1), -1);
}

TEST(Vtk, EqualsVtkImageEuclideanDistance)
{
  const vtkNew<vtkImageData> image;
  Fill(*image, Random(2).Noise({ 30, 25, 20 }, 0.995));
  // VTK 9.1 loses the spacing between its passes.
  image->SetSpacing(1, 1, 1);
  const vtkNew<vtkImageEuclideanDistance> theirs;
  theirs->SetInputData(image);
  const vtkNew<vtkImageDistanceTransform> ours;
  ours->SetInputData(image);
  ours->SetDistanceTo(DistanceTo::Background);
  ours->SquaredDistanceOn();
  ours->SetOutputScalarType(VTK_DOUBLE);
  EXPECT_EQ(ResultOf<double>(*ours), ResultOf<double>(*theirs));
}

TEST(Vtk, OffsetSurfaceOfABallHasTheRightRadius)
{
  Labels ball({ 81, 55, 33 });
  const vtkNew<vtkImageData> image;
  for (Index p = 0; p < ball.Count(); ++p)
  {
    const Point at = ball.PointOf(p);
    ball.pixels[p] = std::hypot(static_cast<double>(at[0] - 40) * Spacing[0],
                                static_cast<double>(at[1] - 27) * Spacing[1],
                                static_cast<double>(at[2] - 16) * Spacing[2]) <= 12
                       ? 1
                       : 0;
  }
  Fill(*image, ball);
  const vtkNew<vtkImageDistanceTransform> filter;
  filter->SetInputData(image);
  filter->SignedOn();
  filter->SetZeroAt(ZeroAt::Centers);
  const vtkNew<vtkFlyingEdges3D> surface;
  surface->SetInputConnection(filter->GetOutputPort());
  surface->SetValue(0, 5);
  surface->Update();
  double centre[3];
  image->TransformIndexToPhysicalPoint(40 - 4, 27 + 7, 16, centre);
  ASSERT_GT(surface->GetOutput()->GetNumberOfPoints(), 1000);
  for (vtkIdType i = 0; i < surface->GetOutput()->GetNumberOfPoints(); ++i)
  {
    const double * point = surface->GetOutput()->GetPoint(i);
    // The ball's outermost voxel centres lie up to one voxel within its radius.
    const double radius = std::hypot(point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]);
    ASSERT_LE(radius, 12 + 5 + 1e-4);
    ASSERT_GT(radius, 12 + 5 - Spacing[2]);
  }
}

TEST(Vtk, AbortLeavesNoMapAndTheFilterRunsAgain)
{
  const Labels labels = Random(3).Noise({ 60, 60, 60 }, 0.01);
  const vtkNew<vtkImageData> image;
  Fill(*image, labels);
  const vtkNew<vtkImageDistanceTransform> filter;
  filter->SetInputData(image);
  const vtkNew<vtkCallbackCommand> abort;
  abort->SetCallback([](vtkObject * caller, unsigned long, void *, void * fraction) {
    const double done = *static_cast<double *>(fraction);
    static_cast<vtkAlgorithm *>(caller)->SetAbortExecute(done > 0.2 && done < 1 ? 1 : 0);
  });
  filter->AddObserver(vtkCommand::ProgressEvent, abort);
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetNumberOfPoints(), 0);
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 0)
  EXPECT_TRUE(filter->GetOutputInformation(0)->Get(vtkAlgorithm::ABORTED()));
#endif
  filter->RemoveAllObservers();
  // From VTK 9.3 on, the flag stays until its setter clears it.
  filter->SetAbortExecute(0);
  EXPECT_EQ(ResultOf<float>(*filter), MapOf(labels, { Spacing }).pixels);
}

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 0)
TEST(Vtk, AnAbortUpstreamStopsItWithNoError)
{
  const Labels labels = Random(3).Noise({ 20, 20, 20 }, 0.01);
  const vtkNew<vtkImageData> image;
  Fill(*image, labels);
  const vtkNew<vtkImageDistanceTransform> first;
  first->SetInputData(image);
  const vtkNew<vtkImageDistanceTransform> second;
  second->SetInputConnection(first->GetOutputPort());
  second->SetDistanceTo(DistanceTo::Background);
  first->SetAbortExecuteAndUpdateTime();
  second->Update();
  EXPECT_TRUE(second->GetOutputInformation(0)->Get(vtkAlgorithm::ABORTED()));
  EXPECT_EQ(second->GetOutput()->GetNumberOfPoints(), 0);
  first->SetAbortExecute(0);
  EXPECT_EQ(ResultOf<float>(*second), MapOf(labels, { Spacing }).pixels);
}
#endif

TEST(Vtk, MeasuresTheChosenArray)
{
  const Labels chosen = Random(4).Noise({ 12, 9, 7 }, 0.05);
  const vtkNew<vtkImageData> image;
  Fill(*image, Labels(chosen.size));
  const vtkNew<vtkUnsignedCharArray> mask;
  mask->SetName("mask");
  for (const std::int16_t label : chosen.pixels)
  {
    mask->InsertNextValue(label != 0 ? 1 : 0);
  }
  image->GetPointData()->AddArray(mask);
  const vtkNew<vtkImageDistanceTransform> filter;
  filter->SetInputData(image);
  filter->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, "mask");
  EXPECT_TRUE(Agrees(ResultOf<float>(*filter), Definition(chosen, { Spacing }).Map()));
  filter->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, "absent");
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetNumberOfPoints(), 0);
}

TEST(Vtk, MeasuresToPolygonsAndStrips)
{
  const vtkNew<vtkImageData> grid;
  Fill(*grid, Labels({ 14, 12, 9 }));
  grid->SetSpacing(-0.5, 0.75, 1.25);
  const Spot middle{ -8, 1, 8 };
  const vtkNew<vtkCubeSource> cube;
  cube->SetBounds(-10, -6, -1, 3, 6, 10);
  const vtkNew<vtkTriangleFilter> triangles;
  triangles->SetInputConnection(cube->GetOutputPort());
  const vtkNew<vtkStripper> strips;
  strips->SetInputConnection(triangles->GetOutputPort());
  const vtkNew<vtkImageMeshDistance> filter;
  filter->SetInputData(grid);
  for (vtkAlgorithmOutput * source : { cube->GetOutputPort(), strips->GetOutputPort() })
  {
    filter->SetMeshConnection(source);
    const std::vector<float> map = ResultOf<float>(*filter);
    EXPECT_LT(*std::min_element(map.begin(), map.end()), -1);
    for (vtkIdType i = 0; i < grid->GetNumberOfPoints(); ++i)
    {
      Spot spot{};
      filter->GetOutput()->GetPoint(i, spot.data());
      ASSERT_TRUE(KeepsBound(std::abs(map[i]), DistanceBetween(spot, CubeAt(middle, 2)), 1.25));
      ASSERT_TRUE(std::abs(map[i]) < 1e-4 || (map[i] < 0) == (WindingRound(spot, CubeAt(middle, 2)) > 0.5));
    }
  }
}
} // namespace distancetransform::test
