// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_operations_Pieces_h
#define distancetransform_operations_Pieces_h

#include "distancetransform/Pieces.h"
#include "driver/Scheduler.h"

#include <optional>

namespace distancetransform
{
/** Options under which the margin is the maximum distance: an ellipsoid becomes a ball by scaling the spacing.
 * None if the margin reaches along no axis. */
std::optional<Options>
MarginAsDistance(const std::vector<Index> & size, const Options & options, const Margin & margin);

/** Copies numbers into another type, as a map is stored: integers round to nearest and saturate. */
void
ConvertNumbers(const InputView & from, const OutputView & to, const Execution & execution);

void
CopyPixels(const InputView & from, const OutputView & to, const Scheduler & scheduler);
} // namespace distancetransform

#endif
