// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/FacetTree.h"

#include "kernels/Kernels.h"
#include "methods/subpixel/SubpixelThresholds.h"

#include <cmath>
#include <numeric>

namespace distancetransform
{
namespace
{
constexpr int KeyLevels = 5;
/** Boxes are this much larger, in parts of their coordinates, so that rounding never drops a facet that counts. */
constexpr float BoxSlack = 4e-6F;

/** With two zeros between its bits. */
constexpr std::uint32_t
Spaced(std::uint32_t bits)
{
  bits = (bits | bits << 8) & 0x100F;
  bits = (bits | bits << 4) & 0x10C3;
  return (bits | bits << 2) & 0x1249;
}
} // namespace

void
FacetTree::Bounds::Include(const Bounds & other)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    low[axis] = std::min(low[axis], other.low[axis]);
    high[axis] = std::max(high[axis], other.high[axis]);
  }
}

FacetTree::FacetTree(const Lattice & lattice)
  : m_Finest(static_cast<float>(lattice.FinestSpacing()))
{
  std::transform(lattice.spacing.begin(), lattice.spacing.end(), m_Spacing.begin(), [](double spacing) {
    return static_cast<float>(spacing);
  });
}

void
FacetTree::Build(const std::vector<Triangle> & triangles)
{
  const std::size_t count = triangles.size();
  m_Bounds.resize(count);
  m_Items.resize(count);
  m_Sorted.resize(count);
  for (std::size_t i = 0; i < count; ++i)
  {
    const auto & [anchor, corners] = triangles[i];
    for (int axis = 0; axis < 3; ++axis)
    {
      const float spacing = m_Spacing[axis];
      m_Bounds[i].low[axis] =
        (anchor[axis] + std::min(corners[0][axis], std::min(corners[1][axis], corners[2][axis]))) * spacing;
      m_Bounds[i].high[axis] =
        (anchor[axis] + std::max(corners[0][axis], std::max(corners[1][axis], corners[2][axis]))) * spacing;
    }
    m_Items[i].triangle = static_cast<std::uint32_t>(i);
  }
  m_Nodes.resize(1);
  m_Levels = 0;
  Fill(0, 0, count, Sort(0, count, m_Finest), 1);
  m_Order.resize(count);
  std::transform(m_Items.begin(), m_Items.end(), m_Order.begin(), [](Item item) { return item.triangle; });
  const auto facets = static_cast<Index>(count);
  ActiveKernels().facets.make(triangles.data(), m_Order.data(), facets, m_Spacing.data(), m_Facets.Reserve(facets));
}

int
FacetTree::Sort(std::size_t first, std::size_t end, float cell)
{
  const auto centerOf = [this](std::size_t item) {
    const auto & [low, high] = m_Bounds[m_Items[item].triangle];
    const Float3 center{ (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2 };
    return Bounds{ center, center };
  };
  Bounds all = centerOf(first);
  for (std::size_t i = first + 1; i < end; ++i)
  {
    all.Include(centerOf(i));
  }
  constexpr float lastCell = (1 << KeyLevels) - 1;
  const float extent = std::max({ all.high[0] - all.low[0], all.high[1] - all.low[1], all.high[2] - all.low[2] });
  if (cell > 0 && extent < cell * lastCell)
  {
    // So the triangles of one cell of the lattice share a leaf.
    for (float & low : all.low)
    {
      low = std::floor(low / cell) * cell;
    }
  }
  else
  {
    cell = extent / lastCell;
  }
  if (!(cell > 1e-30F))
  {
    return 0;
  }
  const float scale = 1 / cell;
  std::uint32_t starts[2][257] = {};
  for (std::size_t i = first; i < end; ++i)
  {
    const Float3 center = centerOf(i).low;
    std::uint32_t key = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      key |= Spaced(static_cast<std::uint32_t>(std::clamp((center[axis] - all.low[axis]) * scale, 0.0F, lastCell)))
             << axis;
    }
    m_Items[i].key = key;
    ++starts[0][(key & 255) + 1];
    ++starts[1][(key >> 8) + 1];
  }
  Item * const arrays[] = { m_Items.data() + first, m_Sorted.data() };
  for (int round = 0; round < 2; ++round)
  {
    std::partial_sum(starts[round], starts[round] + 256, starts[round]);
    for (std::size_t i = 0; i < end - first; ++i)
    {
      const Item item = arrays[round][i];
      arrays[1 - round][starts[round][item.key >> 8 * round & 255]++] = item;
    }
  }
  return KeyLevels;
}

FacetTree::Bounds
FacetTree::Fill(std::size_t node, std::size_t first, std::size_t end, int levels, Index depth)
{
  m_Levels = std::max(m_Levels, depth);
  const auto dropSharedLevels = [&] {
    for (; levels > 0 && (m_Items[first].key ^ m_Items[end - 1].key) >> 3 * (levels - 1) == 0; --levels)
    {
    }
  };
  FacetNode own{ {}, {}, static_cast<std::uint32_t>(first), 0, end - first <= subpixelThresholds.leafTriangles };
  Bounds bounds = m_Bounds[m_Items[first].triangle];
  if (own.isLeaf)
  {
    own.count = static_cast<std::uint16_t>(end - first);
    for (std::size_t i = first + 1; i < end; ++i)
    {
      bounds.Include(m_Bounds[m_Items[i].triangle]);
    }
  }
  else
  {
    dropSharedLevels();
    if (levels == 0 && end - first > 2 * subpixelThresholds.leafTriangles)
    {
      Note(Path::CrowdedCell);
      levels = Sort(first, end, 0);
      dropSharedLevels();
    }
    // Triangles that no key tells apart go in halves.
    std::size_t cuts[MostFacetChildren + 1] = { first };
    for (std::size_t i = first + 1; i < end; ++i)
    {
      cuts[own.count + 1] = i;
      own.count += levels > 0 ? (m_Items[i].key ^ m_Items[i - 1].key) >> 3 * (levels - 1) != 0 : i == (first + end) / 2;
    }
    cuts[++own.count] = end;
    own.first = static_cast<std::uint32_t>(m_Nodes.size());
    m_Nodes.resize(m_Nodes.size() + own.count);
    for (std::size_t child = 0; child < own.count; ++child)
    {
      bounds.Include(Fill(own.first + child, cuts[child], cuts[child + 1], std::max(levels - 1, 0), depth + 1));
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    own.center[axis] = (bounds.low[axis] + bounds.high[axis]) / 2;
    own.half[axis] = (bounds.high[axis] - bounds.low[axis]) / 2;
    own.half[axis] += BoxSlack * (std::abs(own.center[axis]) + own.half[axis] + 4 * m_Spacing[axis]);
  }
  m_Nodes[node] = own;
  return bounds;
}
} // namespace distancetransform
