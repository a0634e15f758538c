// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/surfaces/PointTree.h"

#include "plan/Metric.h"

#include <numeric>

namespace distancetransform
{
namespace
{
constexpr Index LeafSize = 16;
} // namespace

PointTree::PointTree(const PointSpace & space, std::vector<double> coordinates, bool sorts)
  : m_Space(space)
  , m_Dimension(static_cast<Index>(space.steps.size()))
  , m_Coordinates(std::move(coordinates))
{
  const Index count = static_cast<Index>(m_Coordinates.size()) / m_Dimension;
  if (sorts)
  {
    std::vector<Index> order(count);
    std::iota(order.begin(), order.end(), 0);
    Sort(order.data(), order.data() + count);
    const std::vector<double> unsorted = m_Coordinates;
    for (Index i = 0; i < count; ++i)
    {
      std::copy_n(&unsorted[order[i] * m_Dimension], m_Dimension, &m_Coordinates[i * m_Dimension]);
    }
  }
  m_Boxes.resize(4 * (count / LeafSize + 1) * m_Dimension);
  FindBoxes(1, 0, count);
}

void
PointTree::Sort(Index * first, Index * end) const
{
  if (end - first <= LeafSize)
  {
    return;
  }
  std::pair<double, Index> longest{ 0, 0 };
  const auto before = [this](Index axis) {
    return [along = &m_Coordinates[axis], step = m_Dimension](Index a, Index b) {
      return along[a * step] < along[b * step];
    };
  };
  for (Index axis = 0; axis < m_Dimension; ++axis)
  {
    double least = Infinity<double>;
    double greatest = 0;
    for (const Index * point = first; point < end; ++point)
    {
      least = std::min(least, m_Coordinates[*point * m_Dimension + axis]);
      greatest = std::max(greatest, m_Coordinates[*point * m_Dimension + axis]);
    }
    longest = std::max(longest, { (greatest - least) * m_Space.steps[axis], axis });
  }
  Index * middle = first + (end - first) / 2;
  std::nth_element(first, middle, end, before(longest.second));
  Sort(first, middle);
  Sort(middle, end);
}

void
PointTree::FindBoxes(Index node, Index first, Index end)
{
  const bool isLeaf = end - first <= LeafSize;
  if (!isLeaf)
  {
    FindBoxes(2 * node, first, first + (end - first) / 2);
    FindBoxes(2 * node + 1, first + (end - first) / 2, end);
  }
  for (Index axis = 0; axis < m_Dimension; ++axis)
  {
    std::pair<double, double> box{ Infinity<double>, 0 };
    for (Index part = isLeaf ? first : 2 * node; part < (isLeaf ? end : 2 * node + 2); ++part)
    {
      const Index at = part * m_Dimension + axis;
      const auto own = isLeaf ? std::pair(m_Coordinates[at], m_Coordinates[at]) : m_Boxes[at];
      box = { std::min(box.first, own.first), std::max(box.second, own.second) };
    }
    m_Boxes[node * m_Dimension + axis] = box;
  }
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
  if (end - first <= LeafSize)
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
