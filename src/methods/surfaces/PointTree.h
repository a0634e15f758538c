// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PointTree_h
#define distancetransform_PointTree_h

#include "methods/surfaces/PointSpace.h"

namespace distancetransform
{
/** A k-d tree in which each node knows the box of its points. */
class PointTree
{
public:
  /** Takes the points' coordinates. Unless it `sorts` them, it splits them in the order in which they come. */
  PointTree(const PointSpace & space, std::vector<double> coordinates, bool sorts);

  /** The cost of reaching the nearest point, but at most `bound`. Takes the nodes and points it tries off `budget`. */
  [[nodiscard]] double
  Nearest(const double * from, double bound, Index & budget) const;

private:
  /** The children of node i are 2i and 2i + 1, with the halves of its points. */
  void
  FindBoxes(Index node, Index first, Index end);
  /** Orders these points so that each half lies to one side along the longest axis, and so on within those. */
  void
  Sort(Index * first, Index * end) const;
  void
  Search(Index node, Index first, Index end, const double * from, double & best, Index & budget) const;
  [[nodiscard]] double
  CostOfBox(Index node, const double * from) const;

  const PointSpace & m_Space;
  Index m_Dimension;
  std::vector<double> m_Coordinates;
  /** For each node and axis, the least and the greatest coordinate. */
  std::vector<std::pair<double, double>> m_Boxes;
};
} // namespace distancetransform

#endif
