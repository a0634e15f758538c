// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Scheduler_h
#define distancetransform_Scheduler_h

#include "distancetransform/Execution.h"
#include "kernels/Pacer.h"

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>

namespace distancetransform
{
/** Shares tasks among the caller's workers, and turns them into progress. Each Scheduler stands for a span of the job.
 */
class Scheduler
{
public:
  using Task = std::function<void(Index task, unsigned int worker)>;
  using RangeTask = std::function<void(Index start, Index count)>;

  /** The whole job. One of few pixels stays on the calling thread. */
  Scheduler(const Execution & execution, Index pixels);

  /** Splits off the next share of what is left of this span. */
  Scheduler
  Part(double share);

  /** Splits off the next of `parts` equal parts that are left. */
  Scheduler
  OneOf(std::size_t parts)
  {
    return Part(1.0 / static_cast<double>(parts));
  }

  /** For use inside a task: runs on that task's thread, and reports no progress of its own. */
  [[nodiscard]] Scheduler
  Nested() const;

  [[nodiscard]] unsigned int
  Workers() const
  {
    return m_Workers;
  }

  /** Runs the tasks, each on one worker. The first exception stops the rest, and is rethrown. */
  void
  ForEach(Index tasks, const Task & task) const;

  /** Runs over [0, count) in ranges of `length`. */
  void
  ForEachRange(Index count, Index length, const RangeTask & task) const;

  /** Lets a long task be aborted. */
  void
  Poll() const
  {
    Report(0);
  }

  /** The same, and reports that so much of the span is done. */
  void
  Advance(Index done, Index all) const
  {
    Report(Fraction(done, std::max<Index>(1, all)));
  }

  /** Lets a long task be aborted, by the count of pixels done, for one thread. It must not outlive this. */
  [[nodiscard]] Pacer
  MakePacer() const
  {
    return Pacer([this] { Poll(); });
  }

private:
  struct Job
  {
    const Execution * execution;
    std::thread::id caller;
    double reported;
    std::atomic<bool> stopping;
  };

  void
  Report(double fraction) const;
  void
  RunInParallel(Index tasks, const Task & task) const;
  [[nodiscard]] double
  Fraction(Index done, Index tasks) const;

  std::shared_ptr<Job> m_Job;
  unsigned int m_Workers;
  double m_Begin{ 0 };
  double m_End{ 1 };
};
} // namespace distancetransform

#endif
