// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ExactStart_h
#define distancetransform_ExactStart_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Grid.h"

namespace distancetransform
{
/** The part of a geodesic map that straight lines from the seeds give. Maps are plain arrays in the grid's order. */
class ExactStart
{
public:
  /** There is at least one seed. No way is longer than the limit. */
  ExactStart(const Grid & grid, const InputView & seeds, Options options, double limit, const Execution & execution);

  /** Moves the pixels with a clear way from `open` to `fixed`, which holds the seeds, and writes their values. Pixels
   * that even a straight line does not reach leave both. */
  template <typename TReal>
  void
  Fix(const OutputView & map, const Bits & open, const Bits & fixed, Scheduler scheduler);

  /** Writes the nearest seed's label, at least on the fixed pixels. */
  void
  WriteLabels(const OutputView & labels, const Scheduler & scheduler) const;

  /** Where the ways from two seeds meet, the upwind equation can fall below the straight line. This raises it again. */
  template <typename TReal>
  void
  Raise(const OutputView & map, const Bits & solved, Scheduler scheduler) const;

private:
  template <typename TReal>
  void
  FixAmongWalls(const OutputView & map, const Bits & open, const Bits & fixed, Index openCount, Scheduler scheduler);

  void
  Measure(const OutputView & map, const Box & box, const Scheduler & scheduler) const;

  [[nodiscard]] Box
  Around(const Box & box, Index pixels) const;

  const Grid & m_Grid;
  const InputView & m_Seeds;
  /** Their maximum lies a little beyond the limit, so that the neighbours of all pixels within it are exact. */
  Options m_Options;
  double m_Limit;
  const Execution & m_Execution;
  /** Holds the seeds and all that they may reach. */
  Box m_Box;
};

/** The pixels of a map that are not infinite. */
Bits
FiniteIn(const Grid & grid, const OutputView & map, const Scheduler & scheduler);

/** The largest spacing along which a way can go. */
double
CoarsestSpacing(const Grid & grid);
} // namespace distancetransform

#endif
