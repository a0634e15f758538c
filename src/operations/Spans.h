// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Spans_h
#define distancetransform_Spans_h

#include "driver/Scheduler.h"

namespace distancetransform
{
/** For an operation that another builds on: its progress fills the scheduler's span, on the scheduler's workers. */
inline Execution
ExecutionOver(const Scheduler & span, const Execution & whole)
{
  static constexpr Index steps = 1 << 20;
  return { span.Workers(), whole.parallelFor, [span](double fraction) {
            span.Advance(static_cast<Index>(fraction * steps), steps);
          } };
}
} // namespace distancetransform

#endif
