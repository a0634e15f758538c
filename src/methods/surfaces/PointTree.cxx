// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/surfaces/PointTree.h"

#include "plan/Metric.h"

#include <numeric>

namespace distancetransform
{
PointTree::PointTree(const PointSpace & space, std::vector<double> coordinates, Index leafSize)
  : m_Space(space)
  , m_Dimension(static_cast<Index>(space.steps.size()))
  , m_LeafSize(leafSize)
{
  const Index count = static_cast<Index>(coordinates.size()) / m_Dimension;
  if (count <= leafSize)
  {
    m_Coordinates = std::move(coordinates);
    return;
  }
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  m_Boxes.resize(4 * (count / leafSize + 1) * m_Dimension, { Infinity<double>, 0 });
  m_Coordinates.reserve(coordinates.size());
  Build(1, order.data(), order.data() + count, coordinates);
}

void
PointTree::Build(Index node, Index * first, Index * end, const std::vector<double> & coordinates)
{
  auto * box = &m_Boxes[node * m_Dimension];
  for (const Index * point = first; point < end; ++point)
  {
    const double * own = &coordinates[*point * m_Dimension];
    for (Index axis = 0; axis < m_Dimension; ++axis)
    {
      box[axis] = { std::min(box[axis].first, own[axis]), std::max(box[axis].second, own[axis]) };
    }
    if (end - first <= m_LeafSize)
    {
      m_Coordinates.insert(m_Coordinates.end(), own, own + m_Dimension);
    }
  }
  if (end - first <= m_LeafSize)
  {
    return;
  }
  const auto lengthOf = [&](Index axis) { return (box[axis].second - box[axis].first) * m_Space.steps[axis]; };
  Index longest = 0;
  for (Index axis = 1; axis < m_Dimension; ++axis)
  {
    longest = lengthOf(axis) > lengthOf(longest) ? axis : longest;
  }
  Index * middle = first + (end - first) / 2;
  std::nth_element(first, middle, end, [along = &coordinates[longest], step = m_Dimension](Index a, Index b) {
    return along[a * step] < along[b * step];
  });
  Build(2 * node, first, middle, coordinates);
  Build(2 * node + 1, middle, end, coordinates);
}

double
PointTree::CostOfBox(Index node, const double * from) const
{
  const auto * box = &m_Boxes[node * m_Dimension];
  return m_Space.Cost(
    [=](std::size_t axis) { return std::max({ box[axis].first - from[axis], from[axis] - box[axis].second, 0.0 }); });
}

void
PointTree::Search(Index node, Index first, Index end, const double * from, double & best, Index & budget) const
{
  if (end - first <= m_LeafSize)
  {
    double least = best;
    for (Index point = first; point < end; ++point)
    {
      least = std::min(least, m_Space.Cost([from, own = &m_Coordinates[point * m_Dimension]](std::size_t axis) {
        return own[axis] - from[axis];
      }));
    }
    best = least;
    budget -= end - first;
    return;
  }
  budget -= 4;
  const Index ends[]{ first, first + (end - first) / 2, end };
  const double costs[]{ CostOfBox(2 * node, from), CostOfBox(2 * node + 1, from) };
  const Index nearer = costs[1] < costs[0] ? 1 : 0;
  for (const Index child : { nearer, 1 - nearer })
  {
    if (costs[child] < best)
    {
      Search(2 * node + child, ends[child], ends[child + 1], from, best, budget);
    }
  }
}

double
PointTree::Nearest(const double * from, double bound, Index & budget) const
{
  Search(1, 0, static_cast<Index>(m_Coordinates.size()) / m_Dimension, from, bound, budget);
  return bound;
}
} // namespace distancetransform
