// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Objects_h
#define distancetransform_Objects_h

#include "cli/Commands.h"

// Where the foreground of an image is, and whether there is any.
namespace distancetransform::cli
{
/** Notes, slab by slab, whether an image has background and foreground. It stops looking once it has seen both. */
class Census
{
public:
  void
  Add(const Volume & volume, const Value & background);

  /** Warns if the request's result has no site, or nothing but sites. */
  void
  WarnIfTrivial(const Request & request) const;

private:
  bool m_Background{ false };
  bool m_Foreground{ false };
  bool m_SeveralValues{ false };
  std::optional<Key> m_First{};
};

/** A pixel of the foreground, in the slice and the row that have the most of it; the middle if there is none. */
std::vector<Index>
PointInObjects(const Volume & volume, const Value & background);
} // namespace distancetransform::cli

#endif
