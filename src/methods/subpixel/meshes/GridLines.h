// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_GridLines_h
#define distancetransform_GridLines_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/subpixel/meshes/Faces.h"

// Where the lines of a lattice cross a mesh, whose points are in its steps.
namespace distancetransform
{
/** As MarkCrossings. */
void
MarkMeshCrossings(const Lattice & lattice,
                  const std::vector<Point> & points,
                  const std::vector<Face> & faces,
                  std::size_t axis,
                  float * steps,
                  Scheduler scheduler);

/** The pixels that a closed mesh winds round. `spare` has the lattice's size. */
Bits
WoundRound(const Lattice & lattice,
           const std::vector<Point> & points,
           const std::vector<Face> & faces,
           float * spare,
           Scheduler scheduler);
} // namespace distancetransform

#endif
