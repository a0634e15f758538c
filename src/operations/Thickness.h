// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_operations_Thickness_h
#define distancetransform_operations_Thickness_h

#include "distancetransform/Thickness.h"
#include "methods/thickness/LargestBalls.h"

namespace distancetransform
{
/** LocalThickness, with sizes of the caller's choice. */
void
RunLocalThickness(const InputView & labels,
                  const OutputView & output,
                  const Options & options,
                  const Thickness & thickness,
                  const ThicknessSizes & sizes,
                  const Execution & execution);
} // namespace distancetransform

#endif
