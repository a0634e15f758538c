// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Bands_h
#define distancetransform_Bands_h

#include "driver/Passes.h"

// The transform in one visit to memory, for images whose cross-section is small. A band of rows gets the pass along the
// columns from the bits, then all other passes while it is in the cache.
namespace distancetransform
{
template <typename TReal>
using EnvelopeOf = std::function<Envelope<TReal>(const Axis &)>;

/** The result never depends on the number of workers. */
template <typename TReal>
void
RunBands(const Plan & plan,
         const Bits & sites,
         const EnvelopeOf<TReal> & envelopeOf,
         const Sink<TReal> & sink,
         Scheduler scheduler);
} // namespace distancetransform

#endif
