// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Spin_h
#define distancetransform_Spin_h

#include <chrono>
#include <thread>

namespace distancetransform
{
/** Waits a little without sleeping, since waking a core can take as long as a pass. Returns whether `done` held. */
template <typename TDone>
bool
SpinUntil(TDone && done)
{
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(3);
  while (!done())
  {
    if (std::chrono::steady_clock::now() > end)
    {
      return false;
    }
    std::this_thread::yield();
  }
  return true;
}
} // namespace distancetransform

#endif
