// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Closing_h
#define distancetransform_Closing_h

#include "driver/Scheduler.h"
#include "methods/subpixel/meshes/Faces.h"

namespace distancetransform
{
/** Triangles that enclose what a mesh was meant to: along each edge, as many run one way as the other. */
struct ClosedMesh
{
  std::vector<Point> points;
  std::vector<Face> faces;
  /** Those that had to be closed. */
  std::size_t holes{};
};

/** Welds repeated points, drops repeated triangles, turns each sheet as most of its triangles face, and closes holes by
 * cones to new points in their middles. The points are in steps of the lattice. */
ClosedMesh
Close(const Lattice & lattice,
      const std::vector<Point> & points,
      const std::vector<Face> & faces,
      const Scheduler & scheduler);
} // namespace distancetransform

#endif
