// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LevelSurface_h
#define distancetransform_LevelSurface_h

#include "distancetransform/Subpixel.h"
#include "image/Bits.h"
#include "image/Pixels.h"
#include "methods/subpixel/Patches.h"
#include "methods/surfaces/MarchingCubes.h"

namespace distancetransform
{
/** The surface at which the pixels of an image cross a level. Its triangles are made a patch at a time. */
class LevelSurface
{
public:
  /** Refuses NaN. If `isClosed`, what lies beyond the image is outside, from half a pixel on. */
  LevelSurface(const Grid & grid,
               const Lattice & lattice,
               const InputView & image,
               const Level & level,
               bool isClosed,
               const Scheduler & scheduler);

  /** The pixels at or above the level. */
  [[nodiscard]] const Bits &
  Above() const
  {
    return m_Above;
  }

  /** As MarkCrossings. */
  void
  Mark(std::size_t axis, float * steps, const Scheduler & scheduler) const;

  /** Makes the squares exact within `reach` of the triangles. */
  void
  LowerNear(float * squares, double reach, const Scheduler & scheduler) const;

private:
  class Cells;

  const Grid & m_Grid;
  const Lattice & m_Lattice;
  InputLayout m_Image;
  double m_Level;
  bool m_IsClosed;
  bool m_IsAboveBeyond;
  Bits m_Above;
  /** For the lattice's order of axes. The surface follows the caller's, however the pixels lie in memory. */
  CellTable m_Table;
};
} // namespace distancetransform

#endif
