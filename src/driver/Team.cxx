// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Team.h"

#include "driver/Quotas.h"
#include "driver/Spin.h"
#include "plan/Paths.h"

#include <algorithm>

namespace distancetransform
{
namespace
{
/** Asking the system to yield takes as long as a whole step, so first this only looks. */
template <typename TDone, typename TIdle>
void
Await(TDone && done, TIdle && idle)
{
  constexpr int looks = 8192;
  for (int look = 0; look < looks; ++look)
  {
    if (done())
    {
      return;
    }
  }
  for (bool met = SpinUntil(done); !met; met = done())
  {
    idle();
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}
} // namespace

void
Team::Gather(const Scheduler & scheduler, Index size, const std::function<void(Team &)> & lead)
{
  Team team(std::clamp<Index>(size, 1, scheduler.Workers()));
  // Threads that share a core would only stand in each other's way.
  const Index members = team.Size() == 1 ? 1 : std::min<Index>(team.Size(), AllowedCores());
  std::atomic<Index> arrived{ 0 };
  scheduler.ForEach(members, [&](Index, unsigned int) {
    if (const Index member = arrived++; member > 0)
    {
      team.Help(member, members, scheduler);
      return;
    }
    try
    {
      lead(team);
    }
    catch (...)
    {
      team.m_Step = Dismissed;
      throw;
    }
    team.m_Step = Dismissed;
  });
}

void
Team::RunStep(const void * work, Call call)
{
  Note(Path::TeamStep);
  m_Work = work;
  m_Call = call;
  const Index step = m_Step.load(std::memory_order_relaxed) + 1;
  m_Step.store(step, std::memory_order_release);
  TakeParts(step, 0, Size());
  for (const Part & part : m_Parts)
  {
    Await([&] { return part.finished.load(std::memory_order_acquire) == step; }, [] {});
  }
  for (const Part & part : m_Parts)
  {
    if (part.failure)
    {
      std::rethrow_exception(part.failure);
    }
  }
}

void
Team::TakeParts(Index step, Index first, Index end)
{
  for (Index number = first; number < end; ++number)
  {
    Part & part = m_Parts[number];
    Index before = step - 1;
    if (part.taken.load(std::memory_order_relaxed) != before || !part.taken.compare_exchange_strong(before, step))
    {
      continue;
    }
    try
    {
      m_Call(m_Work, number);
    }
    catch (...)
    {
      part.failure = std::current_exception();
    }
    part.finished.store(step, std::memory_order_release);
  }
}

void
Team::Help(Index member, Index members, const Scheduler & scheduler)
{
  // The calling thread may be a helper, and it alone can notice an abort.
  constexpr Index stepsBetweenPolls = 256;
  for (Index step = 0, helped = 1;; ++helped)
  {
    const Index last = step;
    Await([&] { return (step = m_Step.load(std::memory_order_acquire)) != last; }, [&] { scheduler.Poll(); });
    if (step == Dismissed)
    {
      return;
    }
    TakeParts(step, Size() * member / members, Size() * (member + 1) / members);
    if (helped % stepsBetweenPolls == 0)
    {
      scheduler.Poll();
    }
  }
}
} // namespace distancetransform
