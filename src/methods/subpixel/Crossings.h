// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Crossings_h
#define distancetransform_Crossings_h

#include "driver/Scheduler.h"
#include "methods/subpixel/Lattice.h"

namespace distancetransform
{
/** Fills an array with the steps from each pixel to the nearest crossing on its line along one of the lattice's axes.
 * Only the two pixels beside a crossing need be right; the others may be infinite. */
using MarkCrossings = std::function<void(std::size_t axis, float * steps, Scheduler scheduler)>;

/** Makes the squared distances to the nearest point at which the surface crosses a line of the grid. Those beyond
 * `limit` need not be exact. Both arrays have the grid's size. */
void
SquaresToCrossings(const Grid & grid,
                   const Lattice & lattice,
                   const MarkCrossings & mark,
                   double limit,
                   float * squares,
                   float * spare,
                   Scheduler scheduler);
} // namespace distancetransform

#endif
