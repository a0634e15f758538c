// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Execution.h"
#include "driver/Quotas.h"
#include "driver/Spin.h"

#include <algorithm>
#include <atomic>
#include <deque>
#include <exception>
#include <memory>

namespace distancetransform
{
namespace
{
/** Threads that stay from one phase of a transform to the next, and end by themselves when none follows. */
class Pool
{
public:
  Pool() = default;
  Pool(const Pool &) = delete;
  Pool &
  operator=(const Pool &) = delete;

  ~Pool()
  {
    m_Dismissed = true;
    for (Member & member : m_Members)
    {
      member.Join();
    }
  }

  /** False, with nothing done, if the pool is busy with another call. */
  bool
  Run(unsigned int count, const Execution::Work & work)
  {
    if (m_Busy.exchange(true))
    {
      return false;
    }
    if (m_MostThreads == 0)
    {
      m_MostThreads = ThreadsThatFit();
    }
    const unsigned int threads = std::min(count, m_MostThreads);
    while (m_Members.size() + 1 < threads)
    {
      m_Members.emplace_back();
    }
    m_Work = &work;
    for (unsigned int number = 1; number < threads; ++number)
    {
      Offer(number);
    }
    work(0);
    for (unsigned int number = threads; number < count; ++number)
    {
      work(number);
    }
    for (unsigned int number = 1; number < threads; ++number)
    {
      Finish(number);
    }
    m_Busy = false;
    return true;
  }

private:
  enum class State : std::uint8_t
  {
    Ended,
    Idle,
    Offered,
    Working
  };

  struct Member
  {
    std::atomic<State> state{ State::Ended };
    std::thread thread;

    bool
    Change(State from, State to)
    {
      return state.compare_exchange_strong(from, to);
    }
    void
    Join()
    {
      if (thread.joinable())
      {
        thread.join();
      }
    }
  };

  void
  Offer(unsigned int number)
  {
    Member & member = m_Members[number - 1];
    if (member.Change(State::Idle, State::Offered))
    {
      return;
    }
    member.Join();
    member.state = State::Offered;
    try
    {
      member.thread = std::thread([this, &member, number] { Serve(member, number); });
    }
    catch (const std::exception &)
    {
      // The system has no more threads to give, so the caller does this work.
      member.state = State::Ended;
      (*m_Work)(number);
    }
  }

  void
  Serve(Member & member, unsigned int number)
  {
    // A thread's first exception needs memory, and in a loaded module glibc aborts if there is none. This takes it now.
    [[maybe_unused]] const volatile int inFlight = std::uncaught_exceptions();
    do
    {
      if (member.Change(State::Offered, State::Working))
      {
        (*m_Work)(number);
        member.state = State::Idle;
      }
      SpinUntil([&] { return member.state == State::Offered || m_Dismissed; });
    } while (!member.Change(State::Idle, State::Ended));
  }

  /** Work that its thread has not yet begun is taken back. */
  void
  Finish(unsigned int number)
  {
    Member & member = m_Members[number - 1];
    if (member.Change(State::Offered, State::Idle))
    {
      (*m_Work)(number);
    }
    else if (!SpinUntil([&] { return member.state != State::Working; }))
    {
      // Sleeps for as long as the work takes; the thread then ends at once.
      m_Dismissed = true;
      member.Join();
      m_Dismissed = false;
    }
  }

  std::deque<Member> m_Members;
  /** Found at the first run, which a small image never has. */
  unsigned int m_MostThreads{ 0 };
  const Execution::Work * m_Work{};
  std::atomic<bool> m_Busy{ false };
  std::atomic<bool> m_Dismissed{ false };
};
} // namespace

Execution
StandardThreads(unsigned int workers)
{
  Execution execution;
  execution.workers = workers;
  execution.parallelFor = [pool = std::make_shared<Pool>()](unsigned int count, const Execution::Work & work) {
    if (count > 0 && !pool->Run(count, work))
    {
      Pool().Run(count, work);
    }
  };
  return execution;
}
} // namespace distancetransform
