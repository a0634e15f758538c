// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef vtkImageDistanceTransform_h
#define vtkImageDistanceTransform_h

#include "distancetransform/Execution.h"
#include "distancetransform/Warnings.h"
#include "vtkImageAlgorithm.h"

/** \class vtkImageDistanceTransform
 * \brief The exact Euclidean distance map of a vtkImageData, unsigned or signed, in physical units.
 *
 * The options are those of the ITK filters. It reads the input's scalars, or the point array that
 * SetInputArrayToProcess names, and writes the output's where they lie, on vtkSMPTools' threads. An image that is one
 * pixel thick at its last axes counts as 2-D or 1-D.
 */
class vtkImageDistanceTransform : public vtkImageAlgorithm
{
public:
  static vtkImageDistanceTransform *
  New();
  vtkTypeMacro(vtkImageDistanceTransform, vtkImageAlgorithm);
  void
  PrintSelf(ostream & os, vtkIndent indent) override;

  vtkImageDistanceTransform(const vtkImageDistanceTransform &) = delete;
  void
  operator=(const vtkImageDistanceTransform &) = delete;

  /** Measure both sides of the boundary, negative inside. Default off. */
  vtkSetMacro(Signed, bool);
  vtkGetMacro(Signed, bool);
  vtkBooleanMacro(Signed, bool);

  /** For a signed map: turn the sign around. Default off. */
  vtkSetMacro(InsideIsPositive, bool);
  vtkGetMacro(InsideIsPositive, bool);
  vtkBooleanMacro(InsideIsPositive, bool);

  /** For a signed map: where it is zero. Default Contour. */
  vtkSetEnumMacro(ZeroAt, distancetransform::ZeroAt);
  vtkGetEnumMacro(ZeroAt, distancetransform::ZeroAt);

  /** For an unsigned map: which pixels are the sites. Default Foreground. */
  vtkSetEnumMacro(DistanceTo, distancetransform::DistanceTo);
  vtkGetEnumMacro(DistanceTo, distancetransform::DistanceTo);

  /** What lies beyond the image. Default Open. */
  vtkSetEnumMacro(Edge, distancetransform::Edge);
  vtkGetEnumMacro(Edge, distancetransform::Edge);

  /** Default 0. */
  vtkSetMacro(BackgroundValue, double);
  vtkGetMacro(BackgroundValue, double);

  /** Default off. */
  vtkSetMacro(SquaredDistance, bool);
  vtkGetMacro(SquaredDistance, bool);
  vtkBooleanMacro(SquaredDistance, bool);

  /** Larger distances come out as this value, and cost less. Default infinity. */
  vtkSetMacro(MaximumDistance, double);
  vtkGetMacro(MaximumDistance, double);

  /** Default VTK_FLOAT. */
  vtkSetMacro(OutputScalarType, int);
  vtkGetMacro(OutputScalarType, int);

protected:
  vtkImageDistanceTransform();
  ~vtkImageDistanceTransform() override = default;

  int
  RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector * outputs) override;
  int
  RequestUpdateExtent(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector *) override;
  int
  RequestData(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector * outputs) override;

private:
  distancetransform::Warnings
  Transform(vtkImageData & input, vtkImageData & output, const distancetransform::Execution & execution);

  bool Signed{ false };
  bool InsideIsPositive{ false };
  distancetransform::ZeroAt ZeroAt{};
  distancetransform::DistanceTo DistanceTo{};
  distancetransform::Edge Edge{};
  double BackgroundValue{ 0 };
  bool SquaredDistance{ false };
  double MaximumDistance{ std::numeric_limits<double>::infinity() };
  int OutputScalarType{ VTK_FLOAT };
};

#endif
