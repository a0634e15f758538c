// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Team_h
#define distancetransform_Team_h

#include "driver/Scheduler.h"

#include <exception>

namespace distancetransform
{
/** Workers that stand by for steps of a microsecond, which are too short to wake a thread for. One leads, and takes
 * every part that no helper does, so nothing waits for a thread that has not started. */
class Team
{
public:
  /** Calls `lead` once, with a team of at most `size` of the scheduler's workers. */
  static void
  Gather(const Scheduler & scheduler, Index size, const std::function<void(Team &)> & lead);

  [[nodiscard]] Index
  Size() const
  {
    return static_cast<Index>(m_Parts.size());
  }

  /** Calls work(0) to work(Size() - 1), each part mostly on the same thread, and returns when all are done. */
  template <typename TWork>
  void
  Run(const TWork & work)
  {
    if (Size() == 1)
    {
      work(0);
      return;
    }
    RunStep(&work, [](const void * own, Index part) { (*static_cast<const TWork *>(own))(part); });
  }

private:
  using Call = void (*)(const void * work, Index part);

  /** The last steps in which it was taken and finished. */
  struct alignas(64) Part
  {
    std::atomic<Index> taken{ 0 };
    std::atomic<Index> finished{ 0 };
    std::exception_ptr failure;
  };

  explicit Team(Index size)
    : m_Parts(size)
  {}

  void
  RunStep(const void * work, Call call);
  void
  TakeParts(Index step, Index first, Index end);
  void
  Help(Index member, Index members, const Scheduler & scheduler);

  static constexpr Index Dismissed = -1;

  std::vector<Part> m_Parts;
  std::atomic<Index> m_Step{ 0 };
  const void * m_Work{};
  Call m_Call{};
};
} // namespace distancetransform

#endif
