// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Avoiding_h
#define distancetransform_Avoiding_h

#include "distancetransform/Execution.h"
#include "distancetransform/Options.h"

namespace distancetransform
{
/** Grows labels by their geodesic distance round `margin.avoiding`. */
void
GrowAvoiding(const InputView & labels,
             const OutputView & output,
             const Options & options,
             const Margin & margin,
             const Execution & execution);

/** Continues the faces of a box of the obstacles beyond it. What a scan has cut off is no way round. */
void
ContinueObstacles(const OutputView & obstacles, Box known, const Execution & execution);

/** Refuses a margin that cannot go round obstacles. */
std::vector<Index>
AvoidingHalo(const std::vector<Index> & size, Options options, const Margin & margin);
} // namespace distancetransform

#endif
