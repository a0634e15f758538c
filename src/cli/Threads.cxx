// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Threads.h"

#include "cli/Console.h"
#include "itkDistanceTransformCore.h"

#ifdef __linux__
#  include <sched.h>
#endif

namespace distancetransform::cli
{
unsigned int
AllowedThreads()
{
  unsigned int threads = itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads();
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof(cores), &cores) == 0)
  {
    threads = std::min(threads, static_cast<unsigned int>(CPU_COUNT(&cores)));
  }
#endif
  return threads;
}

Execution
MakeExecution(unsigned int threads, const std::function<void(double)> & report)
{
  static const auto threader = itk::MultiThreaderBase::New();
  threads = threads > 0 ? threads : AllowedThreads();
  threader->SetMaximumNumberOfThreads(threads);
  Execution execution = itk::DistanceTransformCore::ExecutionOn(*threader, threads);
  execution.progress = [report](double fraction) {
    ThrowIfInterrupted();
    if (report)
    {
      report(fraction);
    }
  };
  return execution;
}
} // namespace distancetransform::cli
