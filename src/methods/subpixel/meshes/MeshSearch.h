// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MeshSearch_h
#define distancetransform_MeshSearch_h

#include "methods/subpixel/meshes/SortedTriangles.h"

namespace distancetransform
{
/** The distance up to which values are made exact, if none beyond `limit` is wanted. */
double
MeshReach(const Lattice & lattice, double limit);

/** Takes the squares to a mesh's crossings, which miss its sharp edges, its thin parts and all beyond the image. Makes
 * them exact near the mesh, and mends the others up to `limit`. `spare` has their size. */
void
LowerByMesh(const Lattice & lattice,
            SortedTriangles & sorted,
            double limit,
            float * squares,
            float * spare,
            Scheduler scheduler);
} // namespace distancetransform

#endif
