// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ByLabel_h
#define distancetransform_ByLabel_h

#include "driver/Scheduler.h"
#include "operations/margins/Shapes.h"

namespace distancetransform
{
/** Does each label in its own box, on an output that holds the input. A pixel that several labels fill goes to the
 * nearest site, then to the first. */
void
ApplyByLabel(const InputView & labels,
             const OutputView & output,
             const Options & options,
             MarginOperation operation,
             const Shapes & shapes,
             Scheduler scheduler);
} // namespace distancetransform

#endif
