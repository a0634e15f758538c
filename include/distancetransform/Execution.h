// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Execution_h
#define distancetransform_Execution_h

#include <functional>
#include <string>
#include <vector>

namespace distancetransform
{
/** The caller's threads and progress report. The default is one thread and no report. */
struct Execution
{
  using Work = std::function<void(unsigned int)>;

  unsigned int workers{ 1 };
  /** Calls work(0) to work(count - 1), in any order or at once, and returns when all have. The work never throws. */
  std::function<void(unsigned int count, const Work & work)> parallelFor{};
  /** Called often, on the calling thread only. To abort, throw: the exception arrives once every worker has stopped. */
  std::function<void(double fraction)> progress{};
};

/** An Execution on standard threads, for callers that have no threader. They end when idle for a few milliseconds. */
Execution
StandardThreads(unsigned int workers);

/** The instruction sets that this build can run on this machine, best first. The last is always "scalar". */
std::vector<std::string>
AvailableInstructionSets();

/** The one in use: the best, unless chosen below or by the environment variable DISTANCETRANSFORM_INSTRUCTION_SET. */
std::string
InstructionSet();

/** Chooses the instruction set for the whole process. Call it while no transform runs. */
void
UseInstructionSet(const std::string & name);

/** Whether this build has vector kernels that this machine can run. */
bool
HasVectorKernels();
} // namespace distancetransform

#endif
