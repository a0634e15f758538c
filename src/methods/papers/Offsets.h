// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Offsets_h
#define distancetransform_Offsets_h

#include "image/Errors.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
/** Each pixel's offset from its site, as the propagation methods hand it on. */
class Offsets
{
public:
  explicit Offsets(const Block & block)
    : m_Dimension(static_cast<Index>(block.axes.size()))
    , m_Offsets(block.count * m_Dimension)
  {
    for (const Axis & axis : block.axes)
    {
      if (axis.size > (1 << 30))
      {
        Refuse("Propagation takes axes of up to 2^30 pixels, but axis ", axis.number, " has ", axis.size, '.');
      }
    }
    Scheduler(block.scheduler)
      .Part(0.05)
      .ForEachRange(block.count * m_Dimension, thresholds.pixelsPerTask, [&](Index start, Index count) {
        std::fill_n(m_Offsets.Data() + start, count, 0);
      });
  }

  std::int32_t *
  operator[](Index pixel) const
  {
    return m_Offsets.Data() + pixel * m_Dimension;
  }

private:
  Index m_Dimension;
  Buffer<std::int32_t> m_Offsets;
};
} // namespace distancetransform

#endif
