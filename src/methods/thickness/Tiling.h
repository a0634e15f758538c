// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Tiling_h
#define distancetransform_Tiling_h

#include "image/Grid.h"

namespace distancetransform
{
/** Cuts an image into tiles whose sides are powers of two, long along the rows. Boxes are in the order of `axes`. */
class Tiling
{
public:
  Tiling(const std::vector<Axis> & axes, Index tilePixels);

  [[nodiscard]] Index
  Count() const
  {
    return m_Count;
  }

  /** A pixel's tile has the number that is the sum of (coordinate >> shift) * stride over the axes. */
  struct Cut
  {
    Index size{};
    int shift{};
    Index tiles{};
    Index stride{};
  };

  [[nodiscard]] const Cut &
  CutOf(std::size_t axis) const
  {
    return m_Cuts[axis];
  }

  [[nodiscard]] Box
  BoxOf(Index tile) const;

  /** Calls visit(tile) for each tile from `first` up to the one that holds the pixel `last`, on all axes. */
  template <typename TVisit>
  void
  ForEachTile(Index first, const std::vector<Index> & last, TVisit && visit) const
  {
    Walk(m_Cuts.size(), first, last, visit);
  }

private:
  template <typename TVisit>
  void
  Walk(std::size_t axes, Index tile, const std::vector<Index> & last, TVisit & visit) const
  {
    if (axes == 0)
    {
      visit(tile);
      return;
    }
    const Cut & cut = m_Cuts[axes - 1];
    const Index first = Divide(Divide(tile, cut.stride).quotient, cut.tiles).remainder;
    for (Index at = first; at <= last[axes - 1] >> cut.shift; ++at, tile += cut.stride)
    {
      Walk(axes - 1, tile, last, visit);
    }
  }

  std::vector<Cut> m_Cuts;
  Index m_Count{ 1 };
};
} // namespace distancetransform

#endif
