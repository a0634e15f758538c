// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Scheduler.h"

#include "driver/Spin.h"
#include "image/Buffer.h"

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace distancetransform
{
namespace
{
constexpr std::chrono::milliseconds WaitBetweenReports{ 20 };

/** Unwinds a task after another has failed. */
struct Stopped
{};

/** Gives each worker a stretch of the tasks, and so of memory, to itself. Once through, it helps the others. */
class Shares
{
public:
  Shares(Index tasks, unsigned int workers)
    : m_Shares(workers)
  {
    for (unsigned int worker = 0; worker < workers; ++worker)
    {
      m_Shares[worker].next = tasks * worker / workers;
      m_Shares[worker].end = tasks * (worker + 1) / workers;
    }
  }

  template <typename TRun>
  void
  Work(unsigned int worker, TRun && run)
  {
    for (std::size_t turn = 0; turn < m_Shares.size(); ++turn)
    {
      Share & share = m_Shares[(worker + turn) % m_Shares.size()];
      for (Index task = share.next++; task < share.end; task = share.next++)
      {
        run(task);
      }
    }
  }

private:
  struct alignas(64) Share
  {
    std::atomic<Index> next;
    Index end;
  };

  std::vector<Share> m_Shares;
};
} // namespace

Scheduler::Scheduler(const Execution & execution, Index pixels)
  : m_Job(new Job{ &execution, std::this_thread::get_id(), 0.0, false })
  , m_Workers(execution.parallelFor
                ? static_cast<unsigned int>(
                    std::max<Index>(1, std::min<Index>(execution.workers, pixels / thresholds.pixelsPerWorker)))
                : 1)
{}

Scheduler
Scheduler::Part(double share)
{
  Scheduler part = *this;
  m_Begin += share * (m_End - m_Begin);
  part.m_End = m_Begin;
  return part;
}

Scheduler
Scheduler::Nested() const
{
  Scheduler nested = *this;
  nested.m_Workers = 1;
  nested.m_Begin = nested.m_End = 0;
  return nested;
}

double
Scheduler::Fraction(Index done, Index tasks) const
{
  return m_Begin + (m_End - m_Begin) * static_cast<double>(done) / static_cast<double>(tasks);
}

void
Scheduler::Report(double fraction) const
{
  if (m_Job->stopping)
  {
    throw Stopped{};
  }
  if (m_Job->execution->progress && std::this_thread::get_id() == m_Job->caller)
  {
    m_Job->reported = std::clamp(fraction, m_Job->reported, 1.0);
    m_Job->execution->progress(m_Job->reported);
  }
}

void
Scheduler::ForEach(Index tasks, const Task & task) const
{
  if (m_Workers > 1 && tasks > 1)
  {
    RunInParallel(tasks, task);
    Report(m_End);
    return;
  }
  for (Index next = 0; next < tasks; ++next)
  {
    task(next, 0);
    Report(Fraction(next + 1, tasks));
  }
}

void
Scheduler::RunInParallel(Index tasks, const Task & task) const
{
  const auto workers = static_cast<unsigned int>(std::min<Index>(m_Workers, tasks));
  Shares shares(tasks, workers);
  std::atomic<Index> done{ 0 };
  std::mutex mutex;
  std::condition_variable finished;
  std::exception_ptr failure;

  const auto work = [&](unsigned int worker) {
    shares.Work(worker, [&](Index mine) {
      task(mine, worker);
      const Index total = ++done;
      if (total == tasks)
      {
        const std::lock_guard<std::mutex> lock(mutex);
        finished.notify_all();
      }
      Report(Fraction(total, tasks));
    });
    if (std::this_thread::get_id() == m_Job->caller)
    {
      SpinUntil([&] { return done == tasks || m_Job->stopping; });
    }
    // Only the caller can notice an abort, so it keeps reporting while others finish long tasks.
    while (m_Job->execution->progress && std::this_thread::get_id() == m_Job->caller && done < tasks)
    {
      Report(Fraction(done, tasks));
      std::unique_lock<std::mutex> lock(mutex);
      finished.wait_for(lock, WaitBetweenReports, [&] { return done == tasks; });
    }
  };
  m_Job->execution->parallelFor(workers, [&](unsigned int worker) {
    try
    {
      work(worker);
    }
    catch (...)
    {
      const std::lock_guard<std::mutex> lock(mutex);
      if (!m_Job->stopping.exchange(true))
      {
        failure = std::current_exception();
      }
    }
  });
  if (failure)
  {
    std::rethrow_exception(failure);
  }
}

void
Scheduler::ForEachRange(Index count, Index length, const RangeTask & task) const
{
  ForEach(DivideUp(count, length),
          [&](Index range, unsigned int) { task(range * length, std::min(length, count - range * length)); });
}
} // namespace distancetransform
