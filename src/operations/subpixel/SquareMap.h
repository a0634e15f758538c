// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SquareMap_h
#define distancetransform_SquareMap_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/subpixel/Lattice.h"

namespace distancetransform
{
/** The maximum distance in the lattice's unit, with room for rounding. */
inline double
LimitOf(const Lattice & lattice, const Options & options)
{
  return options.maximumDistance / lattice.unit * (1 + 1e-5);
}

/** The two arrays of float that a distance to a surface needs. One lies in the output, if that has room. */
class SquareMap
{
public:
  SquareMap(const Grid & grid,
            const Lattice & lattice,
            const OutputView & output,
            const Options & options,
            const Scheduler & scheduler);

  /** In the lattice's unit. */
  [[nodiscard]] float *
  Squares() const
  {
    return m_Squares;
  }
  [[nodiscard]] float *
  Spare() const
  {
    return m_Spare;
  }

  /** Writes the output. The map is negative where the bits, if any, are `negativeBit`. */
  void
  Finish(const Bits * bits, bool negativeBit, const Scheduler & scheduler) const;

private:
  const Grid & m_Grid;
  const Lattice & m_Lattice;
  const OutputView & m_Output;
  const Options & m_Options;
  Buffer<float> m_Own[2];
  float * m_Squares;
  float * m_Spare;
};
} // namespace distancetransform

#endif
