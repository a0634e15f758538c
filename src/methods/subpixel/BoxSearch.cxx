// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/BoxSearch.h"

#include "kernels/Kernels.h"
#include "methods/subpixel/SubpixelThresholds.h"

#include <cmath>
#include <numeric>

namespace distancetransform
{
namespace
{
Index
Product(const Index3 & sizes)
{
  return sizes[0] * sizes[1] * sizes[2];
}
} // namespace

BoxSearch::BoxSearch(const Lattice & lattice, double reach, const Scheduler & scheduler)
  : m_Lattice(lattice)
  , m_Reach(reach)
  , m_Pacer(scheduler.MakePacer())
{
  // A block is as near to a cube as the image allows.
  const auto sideOf = [&](int axis) {
    return lattice.size[axis] > Index{ 1 } << m_Shifts[axis] ? std::ldexp(lattice.spacing[axis], m_Shifts[axis])
                                                             : Infinity<double>;
  };
  for (Index pixels = 1; pixels < BlockPixels; pixels *= 2)
  {
    int shortest = 0;
    for (int axis = 1; axis < 3; ++axis)
    {
      shortest = sideOf(axis) < sideOf(shortest) ? axis : shortest;
    }
    ++m_Shifts[shortest];
  }
  for (int axis = 0, shift = 0; axis < 3; shift += m_Shifts[axis++])
  {
    m_Search.spacing[axis] = static_cast<float>(lattice.spacing[axis]);
    for (Index lane = 0; lane < BlockPixels; ++lane)
    {
      m_Search.steps[axis][lane] = static_cast<float>(lane >> shift & ((1 << m_Shifts[axis]) - 1));
    }
  }
}

template <typename TWork>
void
BoxSearch::ForEachPart(const PixelBox & box, const Index3 & origin, const TWork & work)
{
  Index3 size{};
  int longest = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    size[axis] = std::max<Index>(0, box.high[axis] - box.low[axis]);
    m_Blocks[axis] = DivideUp(size[axis], Index{ 1 } << m_Shifts[axis]);
    longest = m_Blocks[axis] > m_Blocks[longest] ? axis : longest;
  }
  if (Product(size) == 0)
  {
    return;
  }
  if (Product(size) > subpixelThresholds.searchedPixels && m_Blocks[longest] > 1)
  {
    Note(Path::HalvedBox);
    PixelBox first = box;
    PixelBox second = box;
    first.high[longest] = second.low[longest] = box.low[longest] + (m_Blocks[longest] / 2 << m_Shifts[longest]);
    ForEachPart(first, origin, work);
    ForEachPart(second, origin, work);
    return;
  }
  m_Box = box;
  float * corner = m_Corners.Reserve(3 * Product(m_Blocks));
  for (Index z = box.low[2]; z < box.high[2]; z += Index{ 1 } << m_Shifts[2])
  {
    for (Index y = box.low[1]; y < box.high[1]; y += Index{ 1 } << m_Shifts[1])
    {
      for (Index x = box.low[0]; x < box.high[0]; x += Index{ 1 } << m_Shifts[0])
      {
        *corner++ = static_cast<float>(x - origin[0]);
        *corner++ = static_cast<float>(y - origin[1]);
        *corner++ = static_cast<float>(z - origin[2]);
      }
    }
  }
  work();
  m_Pacer.Count(Product(size));
}

template <Index VWidth, typename TPixel, typename TMove>
void
BoxSearch::ForEachPixelIn(TPixel * pixels, float * lanes, const TMove & move) const
{
  const Index width = m_Box.high[0] - m_Box.low[0];
  const Index stride = m_Lattice.stride[0];
  const Index whole = stride == 1 ? width / VWidth * VWidth : 0;
  for (Index z = 0; z < m_Box.high[2] - m_Box.low[2]; ++z)
  {
    for (Index y = 0; y < m_Box.high[1] - m_Box.low[1]; ++y)
    {
      TPixel * const row = pixels + m_Lattice.Offset({ m_Box.low[0], m_Box.low[1] + y, m_Box.low[2] + z });
      const Index block = ((z >> m_Shifts[2]) * m_Blocks[1] + (y >> m_Shifts[1])) * m_Blocks[0];
      const Index lane = ((z & ((1 << m_Shifts[2]) - 1)) << m_Shifts[1]) + (y & ((1 << m_Shifts[1]) - 1));
      float * const own = lanes + block * BlockPixels + lane * VWidth;
      for (Index x = 0; x < whole; x += VWidth)
      {
        // Through copies, so that the compiler may take them as one vector.
        float values[VWidth];
        float inLanes[VWidth];
        std::memcpy(values, row + x, sizeof(values));
        std::memcpy(inLanes, own + x * (BlockPixels / VWidth), sizeof(values));
        for (Index i = 0; i < VWidth; ++i)
        {
          values[i] = move(values[i], inLanes[i]);
        }
        if constexpr (std::is_const_v<TPixel>)
        {
          std::memcpy(own + x * (BlockPixels / VWidth), values, sizeof(values));
        }
        else
        {
          std::memcpy(row + x, values, sizeof(values));
        }
      }
      for (Index x = whole; x < width; ++x)
      {
        float & inLane = own[x / VWidth * BlockPixels + x % VWidth];
        if constexpr (std::is_const_v<TPixel>)
        {
          inLane = move(row[x * stride], inLane);
        }
        else
        {
          row[x * stride] = move(row[x * stride], inLane);
        }
      }
    }
  }
}

template <typename TPixel, typename TMove>
void
BoxSearch::ForEachPixel(TPixel * pixels, float * lanes, const TMove & move) const
{
  switch (m_Shifts[0])
  {
    case 0:
      return ForEachPixelIn<1>(pixels, lanes, move);
    case 1:
      return ForEachPixelIn<2>(pixels, lanes, move);
    case 2:
      return ForEachPixelIn<4>(pixels, lanes, move);
    case 3:
      return ForEachPixelIn<8>(pixels, lanes, move);
    default:
      return ForEachPixelIn<BlockPixels>(pixels, lanes, move);
  }
}

float *
BoxSearch::Cleared(Buffer<float> & buffer) const
{
  const Index count = Product(m_Blocks) * BlockPixels;
  std::fill_n(buffer.Reserve(count), count, 0.0F);
  return buffer.Data();
}

void
BoxSearch::Search(const FacetTree & tree, FacetSearchKind kind)
{
  const Index count = Product(m_Blocks);
  std::uint32_t * const lists = m_Lists.Reserve(count * (tree.Levels() + 1));
  std::iota(lists, lists + count, 0U);
  m_Search.kind = kind;
  m_Search.nodes = tree.Nodes();
  m_Search.facets = tree.Facets();
  m_Search.corners = m_Corners.Data();
  m_Search.bounds = m_Bounds.Data();
  m_Search.others = m_Others.Data();
  ActiveKernels().facets.search(m_Search, lists, count);
}

void
BoxSearch::LowerNear(const FacetTree & tree, const Target & target)
{
  const FacetNode & root = *tree.Nodes();
  PixelBox box{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto pixelAfter = [&](double side) {
      const double steps = (root.center[axis] + side * (root.half[axis] + m_Reach)) / m_Lattice.spacing[axis];
      return static_cast<Index>(std::clamp(
        std::ceil(steps) + static_cast<double>(target.origin[axis]), 0.0, static_cast<double>(m_Lattice.size[axis])));
    };
    box.low[axis] = pixelAfter(-1);
    box.high[axis] = pixelAfter(1);
  }
  const auto cap = static_cast<float>(m_Reach * m_Reach);
  ForEachPart(box, target.origin, [&] {
    ForEachPixel<const float>(
      target.squares, Cleared(m_Bounds), [cap](float square, float) { return std::min(square, cap); });
    if (target.doubted != nullptr)
    {
      ForEachPixel(
        target.doubted, Cleared(m_Others), [excess = target.excess](float square, float) { return square - excess; });
    }
    m_Search.marks = target.marks;
    Search(tree, target.doubted != nullptr ? FacetSearchKind::Marking : FacetSearchKind::Exact);
    ForEachPixel(
      target.squares, m_Bounds.Data(), [cap](float square, float bound) { return bound < cap ? bound : square; });
  });
}

void
BoxSearch::LowerFar(const FacetTree & tree, float * squares, const PixelBox & box, double slack, double limit)
{
  const auto cap = static_cast<float>(m_Reach * m_Reach);
  const auto last = static_cast<float>(std::min<double>(limit * limit, LargestFinite<float>));
  m_Search.slack = static_cast<float>(slack);
  ForEachPart(box, {}, [&] {
    const float * const own = Cleared(m_Others);
    ForEachPixel<const float>(squares, m_Others.Data(), [](float square, float) { return square; });
    const Index count = Product(m_Blocks) * BlockPixels;
    float * const bounds = m_Bounds.Reserve(count);
    KernelsFor<float>().finish({ own, 0, bounds, 0, count, 1, bounds, 0 }, Conversion::Root, Infinity<float>, nullptr);
    for (Index i = 0; i < count; ++i)
    {
      const float gain = bounds[i] - m_Search.slack;
      bounds[i] = std::min(gain * gain, own[i] < cap ? 0 : last);
    }
    Search(tree, FacetSearchKind::Slack);
    ForEachPixel(
      squares, m_Others.Data(), [cap](float square, float lowered) { return square < cap ? square : lowered; });
  });
}
} // namespace distancetransform
