// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Bands_h
#define distancetransform_Bands_h

#include "driver/Passes.h"

// The transform of planes in one visit to memory. A band of rows gets the pass along the columns from the bits, then
// the envelope along its rows while it is in the cache. RunPasses would need tiles as tall as the plane.
namespace distancetransform
{
/** Whether just the first two axes are measured, and bands are the faster way. */
template <typename TReal>
bool
SuitsBands(const Grid & grid);

/** The result never depends on the number of workers. */
template <typename TReal>
void
RunBands(const Grid & grid,
         const Bits & sites,
         const AxisCost<TReal> & alongColumns,
         Envelope<TReal> alongRows,
         const Sink<TReal> & sink,
         Scheduler scheduler);
} // namespace distancetransform

#endif
