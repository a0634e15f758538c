// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Edges_h
#define distancetransform_Edges_h

#include "image/Bits.h"
#include "image/Grid.h"
#include "kernels/AxisCost.h"

// The background beyond the faces of an image, as sites.
namespace distancetransform
{
/** The pixels, `steps` away along `axis`, that lie just beyond the image. */
struct EdgeSite
{
  const Axis * axis;
  /** Negative towards the first face. */
  Index steps;

  /** In raster order: a step back along a later axis comes sooner, and one ahead comes later. */
  [[nodiscard]] bool
  Precedes(const EdgeSite & other) const
  {
    const auto place = [](const EdgeSite & site) {
      return (site.steps < 0 ? -1 : 1) * (Index{ site.axis->number } + 1);
    };
    return other.axis == nullptr || place(*this) < place(other);
  }
};

constexpr Index
StepsToEdge(Index coordinate, Index size)
{
  return coordinate + 1 <= size - coordinate ? -coordinate - 1 : size - coordinate;
}

/** Calls visit(i, cost, site) with the nearest edge site of each pixel of a run, by cost(axis, steps > 0).
 * That site always lies straight along one axis, whatever the metric, so no pass needs to know about edges. Of equals
 * it is the first. */
template <typename TCost, typename TVisit>
void
ForEachEdgeSite(const Grid & grid, Index start, Index count, TCost && cost, TVisit && visit)
{
  using Real = decltype(cost(grid.axes[0], 1));
  grid.ForEachLinePart(start, count, [&](Index done, Index x, Index part) {
    EdgeSite across{};
    Real acrossCost = Infinity<Real>;
    for (auto axis = grid.axes.begin() + 1; axis != grid.axes.end(); ++axis)
    {
      const Index steps = StepsToEdge(axis->Coordinate(start + done), axis->size);
      const Real own = axis->measured ? cost(*axis, std::abs(steps)) : Infinity<Real>;
      if (axis->measured && (own < acrossCost || (own == acrossCost && EdgeSite{ &*axis, steps }.Precedes(across))))
      {
        across = { &*axis, steps };
        acrossCost = own;
      }
    }
    const Axis & first = grid.axes[0];
    for (Index i = 0; i < part; ++i)
    {
      const Index steps = StepsToEdge(x + i, first.size);
      const Real alongCost = first.measured ? cost(first, std::abs(steps)) : Infinity<Real>;
      const EdgeSite along{ &first, steps };
      const bool isAlong = alongCost < acrossCost || (alongCost == acrossCost && along.Precedes(across));
      visit(done + i, std::min(alongCost, acrossCost), isAlong ? along : across);
    }
  });
}

/** Lowers values to the cost of reaching the edge: all, or those whose bit, from `firstBit` of `only` on, is set. */
template <typename TReal>
void
ReachEdges(const Grid & grid,
           const Metric & metric,
           const Word * only,
           Index firstBit,
           Index start,
           Index count,
           TReal * values)
{
  const auto cost = [squares = metric.norm == Norm::Square, inset = metric.inset](const Axis & axis, Index steps) {
    const Wide<TReal> length = (static_cast<Wide<TReal>>(steps) - inset) * axis.spacing;
    return static_cast<TReal>(squares ? length * length : length);
  };
  ForEachEdgeSite(grid, start, count, cost, [=](Index i, TReal edge, EdgeSite) {
    values[i] = !only || (WordAt(only, firstBit + i) & 1) != 0 ? std::min(values[i], edge) : values[i];
  });
}
} // namespace distancetransform

#endif
