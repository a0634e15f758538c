// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "vtkImageDistanceTransform.h"

#include "distancetransform/Operations.h"
#include "distancetransform/Transforms.h"
#include "vtkDataArray.h"
#include "vtkImageData.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkMatrix3x3.h"
#include "vtkObjectFactory.h"
#include "vtkPointData.h"
#include "vtkSMPTools.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkVersionMacros.h"

#include <stdexcept>

namespace core = distancetransform;

namespace
{
struct Aborted
{};

core::PixelType
PixelTypeOf(int scalarType)
{
  switch (scalarType)
  {
    vtkTemplateMacro(return core::PixelTypeOf<VTK_TT>());
    default:
      throw std::invalid_argument("The scalar type must be an integer or real type.");
  }
}

core::OutputView
ViewOf(vtkImageData & image, vtkDataArray * scalars)
{
  if (scalars == nullptr || scalars->GetNumberOfComponents() != 1 ||
      scalars->GetNumberOfTuples() != image.GetNumberOfPoints())
  {
    throw std::invalid_argument(
      "The image needs point scalars, or the chosen array of its points, with one component.");
  }
  const int * dimensions = image.GetDimensions();
  const int rank = dimensions[2] != 1 ? 3 : (dimensions[1] != 1 ? 2 : 1);
  return core::OutputView::Dense(static_cast<std::byte *>(scalars->GetVoidPointer(0)),
                                 PixelTypeOf(scalars->GetDataType()),
                                 { dimensions, dimensions + rank });
}

bool
ShouldAbort(vtkAlgorithm & algorithm)
{
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 0)
  // This also sees an abort upstream or in a containing algorithm, and has the pipeline pass it downstream.
  return algorithm.CheckAbort();
#else
  return algorithm.GetAbortExecute() != 0;
#endif
}
} // namespace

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
  vtkInformation * input = inputs[0]->GetInformationObject(0);
  input->Set(
    vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT(), input->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT()), 6);
  return 1;
}

int
vtkImageDistanceTransform::RequestData(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector * outputs)
{
  vtkImageData * output = vtkImageData::GetData(outputs);
  try
  {
    if (ShouldAbort(*this))
    {
      throw Aborted{};
    }
    this->Transform(*vtkImageData::GetData(inputs[0]), *output);
    return 1;
  }
  catch (const Aborted &)
  {
    // Half a map must not pass for a whole one, now or at the next update.
    output->Initialize();
    this->Modified();
    return 1;
  }
  catch (const std::exception & error)
  {
    output->Initialize();
    vtkErrorMacro(<< error.what());
    return 0;
  }
}

void
vtkImageDistanceTransform::Transform(vtkImageData & input, vtkImageData & output)
{
  int association = 0;
  vtkDataArray * chosen = this->GetInputArrayToProcess(0, &input, association);
  const core::InputView pixels =
    ViewOf(input, association == vtkDataObject::FIELD_ASSOCIATION_POINTS ? chosen : nullptr).ReadOnly();
  PixelTypeOf(this->OutputScalarType);
  output.CopyStructure(&input);
  output.AllocateScalars(this->OutputScalarType, 1);
  const core::OutputView map = ViewOf(output, output.GetPointData()->GetScalars());

  core::Options options{
    {}, {}, this->BackgroundValue, this->DistanceTo, this->Edge, this->SquaredDistance, this->MaximumDistance
  };
  for (std::size_t axis = 0; axis < pixels.size.size(); ++axis)
  {
    // VTK flips an axis by a negative spacing.
    options.spacing.push_back(std::abs(input.GetSpacing()[axis]));
  }
  core::Call call(this->Signed ? "signed_distance" : "distance", options);
  if (this->Signed)
  {
    call.Set("zero_at", this->ZeroAt).Set("inside_is_positive", this->InsideIsPositive);
  }
  core::Placement grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double * const first = input.GetDirectionMatrix()->GetData() + axis;
    grid.direction.push_back({ first[0], first[3], first[6] });
  }
  core::Warnings warnings = core::WarningsOfShear(grid, {});

  core::Execution execution;
  execution.workers = static_cast<unsigned int>(vtkSMPTools::GetEstimatedNumberOfThreads());
  execution.parallelFor = [](unsigned int count, const core::Execution::Work & work) {
    vtkSMPTools::For(0, count, 1, [&work](vtkIdType first, vtkIdType end) {
      for (; first < end; ++first)
      {
        work(static_cast<unsigned int>(first));
      }
    });
  };
  execution.progress = [this](double fraction) {
    if (fraction >= this->GetProgress() + 0.01)
    {
      this->UpdateProgress(fraction);
    }
    if (ShouldAbort(*this))
    {
      throw Aborted{};
    }
  };
  core::Append(warnings, core::Compute(call, pixels, map, execution));
  core::Append(warnings, core::WarningsOfInput(call, pixels, true));
  for (const core::Warning & warning : warnings)
  {
    vtkWarningMacro(<< warning.Text(core::Spelling::Setter));
  }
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
