// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/thickness/Tiling.h"

#include "image/Buffer.h"

#include <tuple>

namespace distancetransform
{
namespace
{
/** A row costs the same at any length, so tiles are this many doublings longer along the rows than across. */
constexpr int RowLead = 4;
} // namespace

Tiling::Tiling(const std::vector<Axis> & axes, Index tilePixels)
  : m_Cuts(axes.size())
{
  const auto side = [&](std::size_t axis) { return std::min(Index{ 1 } << m_Cuts[axis].shift, axes[axis].size); };
  // No ball crosses an axis that is not measured, so those are the last to grow.
  const auto rank = [&](std::size_t axis) {
    return std::tuple(
      side(axis) == axes[axis].size, !axes[axis].measured, m_Cuts[axis].shift - (axis == 0 ? RowLead : 0));
  };
  for (Index pixels = 1; 2 * pixels <= tilePixels;)
  {
    std::size_t next = 0;
    for (std::size_t axis = 1; axis < axes.size(); ++axis)
    {
      next = rank(axis) < rank(next) ? axis : next;
    }
    if (side(next) == axes[next].size)
    {
      break;
    }
    pixels /= side(next);
    ++m_Cuts[next].shift;
    pixels *= side(next);
  }
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    m_Cuts[axis] = { axes[axis].size, m_Cuts[axis].shift, DivideUp(axes[axis].size, side(axis)), m_Count };
    m_Count *= m_Cuts[axis].tiles;
  }
}

Box
Tiling::BoxOf(Index tile) const
{
  Box box;
  for (const Cut & cut : m_Cuts)
  {
    box.start.push_back((tile / cut.stride % cut.tiles) << cut.shift);
    box.size.push_back(std::min(Index{ 1 } << cut.shift, cut.size - box.start.back()));
  }
  return box;
}
} // namespace distancetransform
