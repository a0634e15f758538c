// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Threads_h
#define distancetransform_Threads_h

#include "distancetransform/Execution.h"

namespace distancetransform::cli
{
/** How many threads the process may use. */
unsigned int
AllowedThreads();

/** At most this many threads; 0 means all that the process may use. Reports progress if `report` is given. */
Execution
MakeExecution(unsigned int threads, const std::function<void(double)> & report);
} // namespace distancetransform::cli

#endif
