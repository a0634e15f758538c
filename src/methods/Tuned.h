// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Tuned_h
#define distancetransform_Tuned_h

#include "distancetransform/Pieces.h"
#include "driver/Sinks.h"

// The exact transform on the tuned kernels, for every Minkowski metric.
namespace distancetransform
{
/** The metric for an exponent from 1 to infinity, on this grid. */
Metric
MinkowskiMetric(const Grid & grid, double exponent);

struct TunedJob
{
  const Grid & grid;
  Metric metric;
  /** Results above this need not be exact. */
  double maximumDistance;
  /** Pixels at distance zero; may be null if there are labels. */
  const Bits * sites;
  /** If given, pixels also measure to the nearest pixel with another value here. */
  const InputLayout * labels{};
  /** If given, pixels also measure to the nearest pixel with another bit here. */
  const Bits * sides{};
  /** If given, the squared map along other axes, to go on from. */
  const InputLayout * partial{};
};

/** Whether float is exact enough, and wide enough, for the passes towards an output of this type. */
bool
FloatSuffices(const TunedJob & job, PixelType output, bool squared);

/** Runs the passes. `array`, if not null, holds the image between them. */
template <typename TReal, typename TStored>
void
RunTuned(const TunedJob & job, TStored * array, const Sink<TReal> & sink, Scheduler scheduler);

/** Chooses the working type, and writes the finished map. */
void
RunTuned(const TunedJob & job, const OutputView & output, const Finishing & finishing, Scheduler scheduler);
} // namespace distancetransform

#endif
