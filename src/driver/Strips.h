// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Strips_h
#define distancetransform_Strips_h

#include "driver/Scheduler.h"
#include "kernels/Kernels.h"
#include "plan/Plan.h"

namespace distancetransform
{
/** A strip, several bands of a stack, is one task. Only between strips are the nearest sites kept for all columns. */
class Strips
{
public:
  /** Takes a band, its first position and its rows. */
  using Visit = std::function<void(const Band &, Index start, Index rows)>;

  Strips(const BandPlan & shape, const Bits & sites, const Scheduler & scheduler);

  [[nodiscard]] Index
  Count() const
  {
    return m_Shape.stacks * m_InStack;
  }

  /** Visits the bands of a strip in order. Only once for each strip. */
  void
  ForEachBand(Index strip, Scratch & scratch, const Visit & visit) const;

private:
  void
  LocateOwnSites(Index strip) const;
  void
  CarrySites(Index stack, Index firstColumn, Index columns) const;
  void
  Gather(Index strip, Index band, std::uint16_t * columns) const;

  [[nodiscard]] Index
  FirstRow(Index strip, Index band) const
  {
    return strip % m_InStack * m_Rows + band * BandRows;
  }
  [[nodiscard]] Index
  Rows(Index strip, Index band) const
  {
    return std::min(BandRows, m_Shape.height - FirstRow(strip, band));
  }
  [[nodiscard]] Index
  Bands(Index strip) const
  {
    return DivideUp(std::min(m_Rows, m_Shape.height - FirstRow(strip, 0)), BandRows);
  }
  [[nodiscard]] Index
  Start(Index strip, Index band) const
  {
    return (strip / m_InStack * m_Shape.layers * m_Shape.height + FirstRow(strip, band)) * m_Shape.width;
  }
  [[nodiscard]] float *
  Above(Index strip) const
  {
    return m_Above.Data() + strip * m_Shape.Columns();
  }
  [[nodiscard]] float *
  Below(Index strip) const
  {
    return m_Below.Data() + strip * m_Shape.Columns();
  }

  const Word * m_Sites;
  BandPlan m_Shape;
  /** In a strip. */
  Index m_Rows;
  Index m_InStack;
  /** For each strip and column, the rows of the nearest sites before and after the strip. */
  Buffer<float> m_Above;
  Buffer<float> m_Below;
  const Kernels & m_Kernels{ ActiveKernels() };
};
} // namespace distancetransform

#endif
