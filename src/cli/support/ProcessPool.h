// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ProcessPool_h
#define distancetransform_ProcessPool_h

#include <functional>
#include <string>

namespace distancetransform::cli
{
/** Runs work(i) for each job, up to `most` at once, and hands done() what it returned or why it failed.
 * Each job has a process of its own, as the file libraries are not made for threads and may crash on a damaged file.
 * On Windows the jobs take turns in this process. */
void
RunInProcesses(std::size_t jobs,
               unsigned int most,
               const std::function<std::string(std::size_t job)> & work,
               const std::function<void(std::size_t job, bool succeeded, const std::string & text)> & done);
} // namespace distancetransform::cli

#endif
