// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Patches_h
#define distancetransform_Patches_h

#include "methods/subpixel/BoxSearch.h"

namespace distancetransform
{
/** Cuts the cells of a lattice into boxes, so wide that the triangles of two that do not touch reach no pixel in
 * common. A cell has the number of its first pixel, from -1 on. */
class Patches
{
public:
  Patches(const Lattice & lattice, double reach);

  [[nodiscard]] const Index3 &
  Sides() const
  {
    return m_Sides;
  }
  [[nodiscard]] const Index3 &
  Counts() const
  {
    return m_Counts;
  }
  [[nodiscard]] Index
  NumberOf(const Index3 & patch) const
  {
    return (patch[2] * m_Counts[1] + patch[1]) * m_Counts[0] + patch[0];
  }
  [[nodiscard]] Index3
  FirstCellOf(const Index3 & patch) const
  {
    return { patch[0] * m_Sides[0] - 1, patch[1] * m_Sides[1] - 1, patch[2] * m_Sides[2] - 1 };
  }

  /** A patch may take triangles of up to this many steps, by their middles. */
  [[nodiscard]] double
  LargestTriangle(int axis) const
  {
    return static_cast<double>(m_Sides[axis]) / 2;
  }

  /** Visits all patches of all frames. Those that touch come in an order that does not depend on the workers. */
  void
  ForEach(const std::function<void(Index frame, const Index3 & patch, unsigned int worker)> & visit,
          Scheduler scheduler) const;

private:
  Index m_Frames;
  Index3 m_Sides{};
  Index3 m_Counts{};
};

/** What a worker needs to lower the pixels near a patch. Each has its own cache lines. */
struct alignas(64) PatchWorker
{
  PatchWorker(const Lattice & lattice, double reach, const Scheduler & scheduler)
    : tree(lattice)
    , search(lattice, reach, scheduler)
  {}

  std::vector<Triangle> triangles;
  FacetTree tree;
  BoxSearch search;
};

std::vector<PatchWorker>
MakePatchWorkers(const Lattice & lattice, double reach, const Scheduler & scheduler);
} // namespace distancetransform

#endif
