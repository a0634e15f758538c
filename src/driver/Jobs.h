// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Jobs_h
#define distancetransform_Jobs_h

#include "driver/Scheduler.h"

namespace distancetransform
{
/** Runs job(i, scheduler) for each count of pixels: small ones side by side, a large one at a time on all workers. */
void
ForEachJob(const std::vector<Index> & pixels,
           const std::function<void(std::size_t, Scheduler)> & job,
           Scheduler scheduler);
} // namespace distancetransform

#endif
