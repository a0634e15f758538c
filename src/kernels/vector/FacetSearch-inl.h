// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// Distances to triangles. A list of blocks goes down the tree, and each node drops those that it cannot improve.
namespace distancetransform::KERNEL_NAMESPACE
{
/** Returns how many blocks it kept. No branch depends on the pixels. */
inline Index
KeepBlocksNear(const FacetSearch & search,
               const FacetNode & node,
               const std::uint32_t * blocks,
               Index count,
               std::uint32_t * kept)
{
  using namespace simd;
  constexpr Index lanes = LaneCount<float>;
  constexpr Index vectors = BlockPixels / lanes;
  Vector<float> spacing[3];
  Vector<float> half[3];
  Vector<float> offsets[3][vectors];
  for (int axis = 0; axis < 3; ++axis)
  {
    spacing[axis] = Splat(search.spacing[axis]);
    half[axis] = Splat(node.half[axis]);
    for (Index vector = 0; vector < vectors; ++vector)
    {
      offsets[axis][vector] =
        MulAdd(Get(search.steps[axis] + vector * lanes), spacing[axis], Splat(-node.center[axis]));
    }
  }
  const float * const corners = search.corners;
  const float * const bounds = search.bounds;
  Index keptCount = 0;
  for (Index i = 0; i < count; ++i)
  {
    const Index block = blocks[i];
    Index near = 0;
    KERNEL_UNROLL(4)
    for (Index vector = 0; vector < vectors; ++vector)
    {
      auto square = Splat(0.0F);
      KERNEL_UNROLL(3)
      for (int axis = 0; axis < 3; ++axis)
      {
        const auto offset = MulAdd(Splat(corners[3 * block + axis]), spacing[axis], offsets[axis][vector]);
        const auto gap = Max(Sub(Abs(offset), half[axis]), Splat(0.0F));
        square = MulAdd(gap, gap, square);
      }
      near |= Index{ Any(Lt(square, Get(bounds + block * BlockPixels + vector * lanes))) };
    }
    kept[keptCount] = blocks[i];
    keptCount += near;
  }
  return keptCount;
}

template <FacetSearchKind VKind>
void
LowerByFacet(const FacetSearch & search, Index number, const std::uint32_t * blocks, Index count)
{
  using namespace simd;
  constexpr Index lanes = LaneCount<float>;
  // Copies, which no store can change.
  const Facet facet = search.facets[number];
  const float * const corners = search.corners;
  float * const bounds = search.bounds;
  float * const others = search.others;
  Index marked = 0;
  for (Index lane = 0; lane < BlockPixels; lane += lanes)
  {
    const auto x = Sub(Get(search.steps[0] + lane), Splat(facet.anchor[0]));
    const auto y = Sub(Get(search.steps[1] + lane), Splat(facet.anchor[1]));
    const auto z = Sub(Get(search.steps[2] + lane), Splat(facet.anchor[2]));
    for (Index i = 0; i < count; ++i)
    {
      const float * corner = corners + 3 * Index{ blocks[i] };
      const Index at = blocks[i] * BlockPixels + lane;
      auto square = SquareToFacet(facet, Add(x, Splat(corner[0])), Add(y, Splat(corner[1])), Add(z, Splat(corner[2])));
      const auto bound = Get(bounds + at);
      if constexpr (VKind == FacetSearchKind::Marking)
      {
        marked |= Index{ Any(Lt(square, Min(bound, Get(others + at)))) };
      }
      if constexpr (VKind == FacetSearchKind::Slack)
      {
        Put(Min(square, Get(others + at)), others + at);
        const auto gain = Sub(Sqrt(square), Splat(search.slack));
        square = Mul(gain, gain);
      }
      Put(Min(square, bound), bounds + at);
    }
  }
  if (marked != 0)
  {
    search.marks[number] = 1;
  }
}

/** Sorts children by their distance from a block, so that the nearest lowers the bounds for the others. */
inline void
SortByDistance(const FacetSearch & search, Index block, const FacetNode ** children, Index count)
{
  float squares[MostFacetChildren];
  for (Index i = 0; i < count; ++i)
  {
    const FacetNode * child = children[i];
    float square = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const float offset = search.corners[3 * block + axis] * search.spacing[axis] - child->center[axis];
      square += offset * offset;
    }
    Index place = i;
    for (; place > 0 && squares[place - 1] > square; --place)
    {
      squares[place] = squares[place - 1];
      children[place] = children[place - 1];
    }
    squares[place] = square;
    children[place] = child;
  }
}

template <FacetSearchKind VKind>
void
SearchNode(const FacetSearch & search, const FacetNode & node, std::uint32_t * blocks, Index count)
{
  std::uint32_t * const kept = blocks + count;
  const Index keptCount = KeepBlocksNear(search, node, blocks, count, kept);
  if (keptCount == 0)
  {
    return;
  }
  if (node.isLeaf)
  {
    for (Index i = 0; i < node.count; ++i)
    {
      LowerByFacet<VKind>(search, node.first + i, kept, keptCount);
    }
    return;
  }
  const FacetNode * children[MostFacetChildren];
  for (Index i = 0; i < node.count; ++i)
  {
    children[i] = search.nodes + node.first + i;
  }
  if constexpr (VKind == FacetSearchKind::Slack)
  {
    SortByDistance(search, kept[keptCount / 2], children, node.count);
  }
  for (Index i = 0; i < node.count; ++i)
  {
    SearchNode<VKind>(search, *children[i], kept, keptCount);
  }
}

inline void
SearchFacets(const FacetSearch & search, std::uint32_t * blocks, Index count)
{
  switch (search.kind)
  {
    case FacetSearchKind::Exact:
      return SearchNode<FacetSearchKind::Exact>(search, *search.nodes, blocks, count);
    case FacetSearchKind::Marking:
      return SearchNode<FacetSearchKind::Marking>(search, *search.nodes, blocks, count);
    case FacetSearchKind::Slack:
      return SearchNode<FacetSearchKind::Slack>(search, *search.nodes, blocks, count);
  }
}
} // namespace distancetransform::KERNEL_NAMESPACE
