// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Census_h
#define distancetransform_Census_h

#include "distancetransform/Operations.h"
#include "image/Pixels.h"

namespace distancetransform
{
/** Notes, piece by piece, whether an image has background and foreground. It stops looking once it has seen both. */
class Census
{
public:
  void
  Add(const InputView & image, const Value & background);

  [[nodiscard]] bool
  HasForeground() const
  {
    return m_Foreground;
  }
  [[nodiscard]] bool
  HasBackground() const
  {
    return m_Background;
  }

  /** If the call's result has no site, or nothing but sites. `background` is its value as the user wrote it. */
  [[nodiscard]] Warnings
  WarningsFor(const Call & call, const std::vector<Index> & size, const std::string & background) const;

private:
  bool m_Background{ false };
  bool m_Foreground{ false };
  bool m_SeveralValues{ false };
  std::optional<Key> m_First{};
};
} // namespace distancetransform

#endif
