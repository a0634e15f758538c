// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/support/Threads.h"

#include "cli/support/Console.h"
#include "driver/Quotas.h"
#include "itkMultiThreaderBase.h"

#include <algorithm>

namespace distancetransform::cli
{
unsigned int
AllowedThreads()
{
  // ITK's default obeys ITK_GLOBAL_DEFAULT_NUMBER_OF_THREADS, and a cluster's NSLOTS.
  return std::min(itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads(), AllowedCores());
}

Execution
MakeExecution(unsigned int threads, const std::function<void(double)> & report)
{
  // Not ITK's pool, which aborts or hangs if one of its threads cannot be started.
  Execution execution = StandardThreads(
    threads > 0 ? std::min(threads, itk::MultiThreaderBase::GetGlobalMaximumNumberOfThreads()) : AllowedThreads());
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
