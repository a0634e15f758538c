// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "vtkImageMeshDistance.h"

#include "distancetransform/Subpixel.h"
#include "vtkCellArray.h"
#include "vtkDistanceTransformCore.h"
#include "vtkIdList.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkTriangleStrip.h"

using namespace vtkDistanceTransformCore;

namespace
{
core::Mesh
MeshOf(vtkPolyData & data)
{
  core::Mesh mesh;
  mesh.points.resize(3 * data.GetNumberOfPoints());
  for (vtkIdType point = 0; point < data.GetNumberOfPoints(); ++point)
  {
    data.GetPoint(point, mesh.points.data() + 3 * point);
  }
  const vtkNew<vtkIdList> corners;
  const vtkNew<vtkCellArray> ofStrips;
  for (vtkIdType strip = 0; strip < data.GetNumberOfStrips(); ++strip)
  {
    data.GetStrips()->GetCellAtId(strip, corners);
    if (corners->GetNumberOfIds() >= 3)
    {
      vtkTriangleStrip::DecomposeStrip(static_cast<int>(corners->GetNumberOfIds()), corners->GetPointer(0), ofStrips);
    }
  }
  for (vtkCellArray * cells : { data.GetPolys(), ofStrips.Get() })
  {
    for (vtkIdType cell = 0; cell < cells->GetNumberOfCells(); ++cell)
    {
      cells->GetCellAtId(cell, corners);
      mesh.sizes.push_back(corners->GetNumberOfIds());
      mesh.corners.insert(mesh.corners.end(), corners->begin(), corners->end());
    }
  }
  return mesh;
}
} // namespace

vtkStandardNewMacro(vtkImageMeshDistance);

vtkImageMeshDistance::vtkImageMeshDistance()
{
  this->SetNumberOfInputPorts(2);
}

void
vtkImageMeshDistance::SetMeshData(vtkPolyData * mesh)
{
  this->SetInputData(1, mesh);
}

void
vtkImageMeshDistance::SetMeshConnection(vtkAlgorithmOutput * source)
{
  this->SetInputConnection(1, source);
}

int
vtkImageMeshDistance::FillInputPortInformation(int port, vtkInformation * information)
{
  information->Set(INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkImageData" : "vtkPolyData");
  return 1;
}

int
vtkImageMeshDistance::RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector * outputs)
{
  vtkDataObject::SetPointDataActiveScalarInfo(outputs->GetInformationObject(0), this->OutputScalarType, 1);
  return 1;
}

int
vtkImageMeshDistance::RequestUpdateExtent(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector *)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  RequestWholeExtent(*inputs[0]->GetInformationObject(0));
  vtkInformation * mesh = inputs[1]->GetInformationObject(0);
  mesh->Remove(Pipeline::UPDATE_EXTENT());
  mesh->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
  mesh->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  return 1;
}

int
vtkImageMeshDistance::RequestData(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector * outputs)
{
  vtkImageData & output = *vtkImageData::GetData(outputs);
  return Run(*this, output, [&](const core::Execution & execution) {
    core::OutputView map = AllocateLike(*vtkImageData::GetData(inputs[0]), this->OutputScalarType, output);
    const core::Placement grid = PlacementOf(output);
    map = core::OutputView::Dense(map.data, map.type, grid.size);
    core::Options options{ grid.spacing };
    options.squared = this->SquaredDistance;
    options.maximumDistance = this->MaximumDistance;
    core::Warnings warnings = core::WarningsOfShear(grid, {});
    core::Append(warnings,
                 core::MeshDistance(MeshOf(*vtkPolyData::GetData(inputs[1])),
                                    grid,
                                    map,
                                    options,
                                    { this->Signed, this->InsideIsPositive },
                                    execution));
    return warnings;
  });
}

void
vtkImageMeshDistance::PrintSelf(ostream & os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Signed: " << this->Signed << '\n';
  os << indent << "InsideIsPositive: " << this->InsideIsPositive << '\n';
  os << indent << "SquaredDistance: " << this->SquaredDistance << '\n';
  os << indent << "MaximumDistance: " << this->MaximumDistance << '\n';
  os << indent << "OutputScalarType: " << this->OutputScalarType << '\n';
}
