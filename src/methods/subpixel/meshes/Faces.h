// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Faces_h
#define distancetransform_Faces_h

#include "distancetransform/Subpixel.h"
#include "methods/subpixel/Lattice.h"

namespace distancetransform
{
/** The numbers of a triangle's points. */
using Face = std::array<std::uint32_t, 3>;

inline Point
PointOf(const Mesh & mesh, std::size_t number)
{
  return { mesh.points[3 * number], mesh.points[3 * number + 1], mesh.points[3 * number + 2] };
}

/** Checks the mesh, and splits its polygons, concave ones too. Those of under three corners are no surface. */
std::vector<Face>
FacesOf(const Mesh & mesh);
} // namespace distancetransform

#endif
