// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Tuned_h
#define distancetransform_Tuned_h

#include "driver/Sinks.h"

// The exact transform on the tuned kernels, for every Minkowski metric.
namespace distancetransform
{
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

/** For an output of this type. */
Plan
PlanOf(const TunedJob & job, PixelType output, bool squared, const Scheduler & scheduler);

/** Runs the passes in the plan's working type. `array`, if not null, holds the image between them. */
template <typename TReal, typename TStored>
void
RunTuned(const TunedJob & job, const Plan & plan, TStored * array, const Sink<TReal> & sink, Scheduler scheduler);

/** Plans the run, and writes the finished map. */
void
RunTuned(const TunedJob & job, const OutputView & output, const Finishing & finishing, Scheduler scheduler);
} // namespace distancetransform

#endif
