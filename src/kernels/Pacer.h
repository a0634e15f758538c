// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Pacer_h
#define distancetransform_Pacer_h

#include "plan/Thresholds.h"

#include <functional>

namespace distancetransform
{
/** Lets one long task be aborted: counts its pixels, and now and then calls a function that may throw. */
class Pacer
{
public:
  Pacer() = default;
  explicit Pacer(std::function<void()> poll)
    : m_Poll(std::move(poll))
  {}

  void
  Count(Index pixels)
  {
    m_Left -= pixels;
    if (m_Left < 0 && m_Poll)
    {
      m_Left = thresholds.pixelsBetweenPolls;
      m_Poll();
    }
  }

private:
  std::function<void()> m_Poll;
  Index m_Left{ thresholds.pixelsBetweenPolls };
};
} // namespace distancetransform

#endif
