// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_FacetTree_h
#define distancetransform_FacetTree_h

#include "image/Buffer.h"
#include "kernels/Facets.h"
#include "methods/subpixel/Lattice.h"

namespace distancetransform
{
using Float3 = std::array<float, 3>;

/** An octree of boxes around triangles. It keeps its memory from one use to the next. */
class FacetTree
{
public:
  explicit FacetTree(const Lattice & lattice);

  /** There must be at least one triangle. */
  void
  Build(const std::vector<Triangle> & triangles);

  [[nodiscard]] const FacetNode *
  Nodes() const
  {
    return m_Nodes.data();
  }
  [[nodiscard]] const Facet *
  Facets() const
  {
    return m_Facets.Data();
  }
  [[nodiscard]] std::size_t
  TriangleOf(std::size_t facet) const
  {
    return m_Order[facet];
  }
  [[nodiscard]] Index
  Levels() const
  {
    return m_Levels;
  }

private:
  struct Bounds
  {
    Float3 low;
    Float3 high;

    void
    Include(const Bounds & other);
  };
  struct Item
  {
    std::uint32_t triangle;
    /** The way down to it, with three bits for each level. */
    std::uint32_t key;
  };

  /** Sorts by the cells of a grid whose side is `cell`, or else fits the items. Returns the levels of their keys. */
  int
  Sort(std::size_t first, std::size_t end, float cell);

  /** The items' keys agree but for their last `levels`. */
  Bounds
  Fill(std::size_t node, std::size_t first, std::size_t end, int levels, Index depth);

  Float3 m_Spacing{};
  float m_Finest;
  std::vector<Bounds> m_Bounds;
  std::vector<Item> m_Items;
  std::vector<Item> m_Sorted;
  std::vector<std::uint32_t> m_Order;
  std::vector<FacetNode> m_Nodes;
  Buffer<Facet> m_Facets;
  Index m_Levels{};
};
} // namespace distancetransform

#endif
