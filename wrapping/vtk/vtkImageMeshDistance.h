// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef vtkImageMeshDistance_h
#define vtkImageMeshDistance_h

#include "vtkImageAlgorithm.h"

#include <limits>

class vtkPolyData;

/** \class vtkImageMeshDistance
 * \brief The signed distance to a vtkPolyData, on the grid of a vtkImageData.
 *
 * The first input gives the extent, origin, spacing and directions, and needs no scalars. The second is the mesh, of
 * which the polygons and strips count. The options and the bound are those of itk::MeshDistanceMapImageFilter.
 */
class vtkImageMeshDistance : public vtkImageAlgorithm
{
public:
  static vtkImageMeshDistance *
  New();
  vtkTypeMacro(vtkImageMeshDistance, vtkImageAlgorithm);
  void
  PrintSelf(ostream & os, vtkIndent indent) override;

  vtkImageMeshDistance(const vtkImageMeshDistance &) = delete;
  void
  operator=(const vtkImageMeshDistance &) = delete;

  /** The second input, as data or as a connection. */
  void
  SetMeshData(vtkPolyData * mesh);
  void
  SetMeshConnection(vtkAlgorithmOutput * source);

  /** Default on. Off serves an open sheet, which has no inside. */
  vtkSetMacro(Signed, bool);
  vtkGetMacro(Signed, bool);
  vtkBooleanMacro(Signed, bool);

  /** Turn the sign around. Default off. */
  vtkSetMacro(InsideIsPositive, bool);
  vtkGetMacro(InsideIsPositive, bool);
  vtkBooleanMacro(InsideIsPositive, bool);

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
  vtkImageMeshDistance();
  ~vtkImageMeshDistance() override = default;

  int
  FillInputPortInformation(int port, vtkInformation * information) override;
  int
  RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector * outputs) override;
  int
  RequestUpdateExtent(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector *) override;
  int
  RequestData(vtkInformation *, vtkInformationVector ** inputs, vtkInformationVector * outputs) override;

private:
  bool Signed{ true };
  bool InsideIsPositive{ false };
  bool SquaredDistance{ false };
  double MaximumDistance{ std::numeric_limits<double>::infinity() };
  int OutputScalarType{ VTK_FLOAT };
};

#endif
