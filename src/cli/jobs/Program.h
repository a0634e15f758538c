// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Program_h
#define distancetransform_Program_h

#include <functional>

namespace distancetransform::cli
{
/** Runs a program's work, and then moves its outputs into place. Whatever it throws becomes one line on standard error,
 * and the exit status; no output appears then. */
int
RunProgram(const std::function<void()> & work);
} // namespace distancetransform::cli

#endif
