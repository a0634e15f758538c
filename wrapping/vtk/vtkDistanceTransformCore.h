// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef vtkDistanceTransformCore_h
#define vtkDistanceTransformCore_h

#include "distancetransform/Execution.h"
#include "distancetransform/Warnings.h"
#include "vtkAlgorithm.h"
#include "vtkDataArray.h"
#include "vtkImageData.h"
#include "vtkInformation.h"
#include "vtkMatrix3x3.h"
#include "vtkPointData.h"
#include "vtkSMPTools.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkVersionMacros.h"

#include <stdexcept>

// Hands VTK's images and threads to the core. It is not installed.
namespace vtkDistanceTransformCore
{
namespace core = distancetransform;

struct Aborted
{};

inline core::PixelType
PixelTypeOf(int scalarType)
{
  switch (scalarType)
  {
    vtkTemplateMacro(return core::PixelTypeOf<VTK_TT>());
    default:
      throw std::invalid_argument("The scalar type must be an integer or real type.");
  }
}

/** Axes of one pixel at the end are left out. */
inline core::OutputView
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

inline core::OutputView
AllocateLike(vtkImageData & input, int scalarType, vtkImageData & output)
{
  PixelTypeOf(scalarType);
  output.CopyStructure(&input);
  output.AllocateScalars(scalarType, 1);
  return ViewOf(output, output.GetPointData()->GetScalars());
}

inline void
RequestWholeExtent(vtkInformation & input)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  input.Set(Pipeline::UPDATE_EXTENT(), input.Get(Pipeline::WHOLE_EXTENT()), 6);
}

inline bool
ShouldAbort(vtkAlgorithm & algorithm)
{
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 0)
  // This also sees an abort upstream or in a containing algorithm, and has the pipeline pass it downstream.
  return algorithm.CheckAbort();
#else
  return algorithm.GetAbortExecute() != 0;
#endif
}

/** Where the image's extent lies. VTK flips an axis by a negative spacing. */
inline core::Placement
PlacementOf(vtkImageData & image)
{
  core::Placement grid{ { image.GetDimensions(), image.GetDimensions() + 3 }, {}, { 0, 0, 0 } };
  const int * extent = image.GetExtent();
  image.TransformIndexToPhysicalPoint(extent[0], extent[2], extent[4], grid.origin.data());
  for (int axis = 0; axis < 3; ++axis)
  {
    const double * const first = image.GetDirectionMatrix()->GetData() + axis;
    const double sense = image.GetSpacing()[axis] < 0 ? -1 : 1;
    grid.spacing.push_back(sense * image.GetSpacing()[axis]);
    grid.direction.push_back({ sense * first[0], sense * first[3], sense * first[6] });
  }
  return grid;
}

inline core::Execution
ExecutionOf(vtkAlgorithm & algorithm)
{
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
  execution.progress = [&algorithm](double fraction) {
    if (fraction >= algorithm.GetProgress() + 0.01)
    {
      algorithm.UpdateProgress(fraction);
    }
    if (ShouldAbort(algorithm))
    {
      throw Aborted{};
    }
  };
  return execution;
}

/** Calls work(execution), which fills the output and returns warnings, and gives what RequestData returns. */
template <typename TWork>
int
Run(vtkAlgorithm & algorithm, vtkImageData & output, const TWork & work)
{
  try
  {
    if (ShouldAbort(algorithm))
    {
      throw Aborted{};
    }
    for (const core::Warning & warning : work(ExecutionOf(algorithm)))
    {
      vtkWarningWithObjectMacro(&algorithm, << warning.Text(core::Spelling::Setter));
    }
    return 1;
  }
  catch (const Aborted &)
  {
    // Half a map must not pass for a whole one, now or at the next update.
    output.Initialize();
    algorithm.Modified();
    return 1;
  }
  catch (const std::exception & error)
  {
    output.Initialize();
    vtkErrorWithObjectMacro(&algorithm, << error.what());
    return 0;
  }
}
} // namespace vtkDistanceTransformCore

#endif
