// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "vtkImageDistanceTransform.h"

#include "distancetransform/Operations.h"
#include "vtkDistanceTransformCore.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkPointData.h"

using namespace vtkDistanceTransformCore;

vtkStandardNewMacro(vtkImageDistanceTransform);

vtkImageDistanceTransform::vtkImageDistanceTransform()
{
  this->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS);
}

int
vtkImageDistanceTransform::RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector * outputs)
{
  vtkDataObject::SetPointDataActiveScalarInfo(outputs->GetInformationObject(0), this->OutputScalarType, 1);
  return 1;
}

int
vtkImageDistanceTransform::RequestUpdateExtent(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector *)
{
  RequestWholeExtent(*inputs[0]->GetInformationObject(0));
  return 1;
}

int
vtkImageDistanceTransform::RequestData(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector * outputs)
{
  vtkImageData & output = *vtkImageData::GetData(outputs);
  return Run(*this, output, [&](const core::Execution & execution) {
    return this->Transform(*vtkImageData::GetData(inputs[0]), output, execution);
  });
}

core::Warnings
vtkImageDistanceTransform::Transform(vtkImageData & input, vtkImageData & output, const core::Execution & execution)
{
  int association = 0;
  vtkDataArray * chosen = this->GetInputArrayToProcess(0, &input, association);
  const core::InputView pixels =
    ViewOf(input, association == vtkDataObject::FIELD_ASSOCIATION_POINTS ? chosen : nullptr).ReadOnly();
  const core::OutputView map = AllocateLike(input, this->OutputScalarType, output);

  core::Options options{
    {}, {}, this->BackgroundValue, this->DistanceTo, this->Edge, this->SquaredDistance, this->MaximumDistance
  };
  const core::Placement grid = PlacementOf(input);
  options.spacing = grid.spacing;
  options.spacing.resize(pixels.size.size());
  core::Call call(this->Signed ? "signed_distance" : "distance", options);
  if (this->Signed)
  {
    call.Set("zero_at", this->ZeroAt).Set("inside_is_positive", this->InsideIsPositive);
  }
  core::Warnings warnings = core::WarningsOfShear(grid, {});
  core::Append(warnings, core::Compute(call, pixels, map, execution));
  core::Append(warnings, core::WarningsOfInput(call, pixels, true));
  return warnings;
}

void
vtkImageDistanceTransform::PrintSelf(ostream & os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Signed: " << this->Signed << '\n';
  os << indent << "InsideIsPositive: " << this->InsideIsPositive << '\n';
  os << indent << "ZeroAt: " << static_cast<int>(this->ZeroAt) << '\n';
  os << indent << "DistanceTo: " << static_cast<int>(this->DistanceTo) << '\n';
  os << indent << "Edge: " << static_cast<int>(this->Edge) << '\n';
  os << indent << "BackgroundValue: " << this->BackgroundValue << '\n';
  os << indent << "SquaredDistance: " << this->SquaredDistance << '\n';
  os << indent << "MaximumDistance: " << this->MaximumDistance << '\n';
  os << indent << "OutputScalarType: " << this->OutputScalarType << '\n';
}
