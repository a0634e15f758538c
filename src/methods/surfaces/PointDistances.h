// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PointDistances_h
#define distancetransform_PointDistances_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/surfaces/PointSpace.h"

#include <mutex>

namespace distancetransform
{
/** Measures from the points of one surface to those of another, at a cost that follows the points and not their box. */
class PointDistances
{
public:
  PointDistances(const PointSpace & space, double maximum)
    : m_Space(space)
    , m_Maximum(maximum)
  {}

  /** For each point of `from`, the distance to the nearest of `to`, up to the maximum. Workers may call it at once. */
  std::vector<double>
  Measure(const Points & from, const Points & to, Scheduler scheduler);

private:
  using Board = std::unique_ptr<Word[], void (*)(void *)>;

  /** A bit for each position, none of them set. */
  Board
  TakeBoard();

  const PointSpace & m_Space;
  double m_Maximum;
  std::vector<Board> m_Spare;
  std::mutex m_Mutex;
};
} // namespace distancetransform

#endif
