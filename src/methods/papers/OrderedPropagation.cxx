// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Cuisenaire and Macq: propagation in order of distance across faces (PSN), then larger neighbourhoods at the borders
// of the Voronoi tiles (PMN). PMN holds in the plane only, so further axes get line passes.
#include "methods/papers/Front.h"
#include "methods/papers/NeighborhoodLimits.h"

namespace distancetransform
{
namespace
{
/** Section 4, for a plane. */
class TileBorders
{
public:
  explicit TileBorders(Front & front)
    : m_Front(front)
    , m_Block(front.block)
    , m_Values(front.values)
    , m_Offsets(front.offsets)
  {}

  void
  Correct(const NeighborhoodLimits & limits)
  {
    QueueBlockedPixels();
    const Index width = m_Block.axes[0].size;
    Pacer pacer = m_Block.scheduler.MakePacer();
    for (Buckets::Entry entry{}; m_Front.buckets.Pop(entry); pacer.Count(1))
    {
      const Index pixel = entry.pixel;
      if (m_Values[pixel] != entry.distance)
      {
        continue;
      }
      m_Front.ForEachAcrossFaces(
        pixel,
        [&](Index neighbor) { return m_Values[neighbor] > m_Values[pixel]; },
        [&](Index neighbor, const std::int32_t * offset) { Offer(neighbor, offset); });
      const Offset2 at{ pixel % width, pixel / width };
      ForEachBlockedQuadrant(
        pixel, at, [&](Offset2 signs) { OfferAhead(pixel, at, signs, limits.RadiusAt(m_Values[pixel])); });
    }
  }

private:
  /** Sites are left out. Two that tie with one at its face neighbours lie on opposite sides of it, so it wins one tie.
   */
  void
  QueueBlockedPixels()
  {
    const Index width = m_Block.axes[0].size;
    const Index rowsInTask = DivideUp(thresholds.pixelsPerWorker, width);
    std::vector<std::vector<Index>> found(DivideUp(m_Block.axes[1].size, rowsInTask));
    Scheduler(m_Block.scheduler)
      .Part(0.8)
      .ForEachRange(m_Block.axes[1].size, rowsInTask, [&](Index first, Index count) {
        std::vector<Index> own;
        for (Index y = first, pixel = first * width; y < first + count; ++y)
        {
          for (Index x = 0; x < width; ++x, ++pixel)
          {
            if (m_Values[pixel] > 0 && m_Values[pixel] < Infinity<double>)
            {
              ForEachBlockedQuadrant(pixel, { x, y }, [&](Offset2) { own.push_back(pixel); });
            }
          }
        }
        found[first / rowsInTask] = std::move(own);
      });
    for (std::vector<Index> & own : found)
    {
      for (const Index pixel : std::exchange(own, {}))
      {
        m_Front.buckets.Push({ m_Values[pixel], pixel });
      }
    }
  }

  void
  Offer(Index pixel, const std::int32_t * offset)
  {
    m_Front.Offer(pixel, offset, [&](double distance) {
      // The pixels behind this one counted on it to carry their site onwards, and are now at their tile's border.
      for (std::size_t axis = 0; m_Values[pixel] < Infinity<double> && axis < 2; ++axis)
      {
        const std::int32_t old = m_Offsets[pixel][axis];
        const Index behind = pixel - (Index{ old > 0 } - Index{ old < 0 }) * m_Block.axes[axis].stride;
        if (old != 0 && m_Values[behind] < Infinity<double>)
        {
          m_Front.buckets.Push({ m_Values[behind], behind });
        }
      }
      m_Front.buckets.Push({ distance, pixel });
    });
  }

  /** Property 1: the quadrants, leading away from the site, in which neither face neighbour has this pixel's site. */
  template <typename TVisit>
  void
  ForEachBlockedQuadrant(Index pixel, const Offset2 & at, TVisit && visit) const
  {
    const std::int32_t * own = m_Offsets[pixel];
    const auto blocked = [&](std::size_t axis, Index sign) {
      if (own[axis] * sign < 0 || at[axis] + sign < 0 || at[axis] + sign >= m_Block.axes[axis].size)
      {
        return false;
      }
      const Index neighbor = pixel + sign * m_Block.axes[axis].stride;
      // Beyond a neighbour that is itself a site, nothing can belong to this tile.
      return m_Values[neighbor] > 0 &&
             (m_Offsets[neighbor][axis] != own[axis] + sign || m_Offsets[neighbor][1 - axis] != own[1 - axis]);
    };
    for (const Index signX : { 1, -1 })
    {
      for (const Index signY : { 1, -1 })
      {
        if (blocked(0, signX) && blocked(1, signY))
        {
          visit({ signX, signY });
        }
      }
    }
  }

  /** Property 3: the tile is convex, so it goes on only between the rays from its site through the two neighbours. */
  void
  OfferAhead(Index pixel, const Offset2 & at, const Offset2 & signs, Index radius)
  {
    const Index a = m_Offsets[pixel][0] * signs[0];
    const Index b = m_Offsets[pixel][1] * signs[1];
    const auto room = [&](std::size_t axis) {
      return std::min(radius, signs[axis] > 0 ? m_Block.axes[axis].size - 1 - at[axis] : at[axis]);
    };
    for (Index x = 1; x <= room(0); ++x)
    {
      const Index last = std::min(room(1), a == 0 ? radius : 1 + x * (b + 1) / a);
      for (Index y = std::max<Index>(1, (x - 1) * b / (a + 1)); y <= last; ++y)
      {
        const std::int32_t offset[] = { static_cast<std::int32_t>((a + x) * signs[0]),
                                        static_cast<std::int32_t>((b + y) * signs[1]) };
        Offer(pixel + x * signs[0] + y * signs[1] * m_Block.axes[1].stride, offset);
      }
    }
  }

  Front & m_Front;
  const Block & m_Block;
  const double * m_Values;
  const Offsets & m_Offsets;
};

/** Turns the offsets into squared distances by the true spacing. */
void
Finish(Front & front)
{
  const Block & block = front.block;
  std::transform(block.axes.begin(), block.axes.end(), front.weights.begin(), [](const Axis & axis) {
    return axis.spacing * axis.spacing;
  });
  block.scheduler.ForEachRange(block.count, thresholds.pixelsPerWorker, [&](Index start, Index count) {
    for (Index pixel = start; pixel < start + count; ++pixel)
    {
      block.values[pixel] =
        block.values[pixel] < Infinity<double> ? front.Squared(front.offsets[pixel]) : Infinity<double>;
    }
  });
}
} // namespace

void
RunOrderedPropagation(const PublishedJob & job, Scheduler scheduler)
{
  const Index radius = job.method.neighborhoodRadius;
  const Weights weights = WeightsOf(job.grid);
  const double limit = job.maximumDistance * job.maximumDistance / weights.unitSquared * (1 + 1e-9);

  std::vector<Axis> axes = job.grid.PassAxes();
  std::vector<LinePass> passes;
  for (; radius > 0 && axes.size() > 2; axes.pop_back())
  {
    passes.push_back(LineByLine(axes.back(), axes.back().spacing * axes.back().spacing, LowerEnvelope));
  }
  const bool corrects = radius > 0 && axes.size() == 2;
  const auto search = [&](double reach) {
    return NeighborhoodLimits({ axes[0].size, axes[1].size },
                              { weights.ofAxis[axes[0].number], weights.ofAxis[axes[1].number] },
                              reach,
                              radius,
                              scheduler);
  };
  // Many planes share one search. A single plane needs the limits only as far as its own distances go.
  std::optional<NeighborhoodLimits> shared;
  if (corrects && job.grid.count > axes[0].size * axes[1].size)
  {
    shared = search(limit);
  }
  RunBlockMethod(
    job,
    axes,
    [&](const Block & block) {
      Front front(block, weights, limit);
      const double largest = PropagateAcrossFaces(front);
      if (corrects)
      {
        // A pixel that the first propagation found too far may yet lie within the limit.
        const double * const end = block.values + block.count;
        const bool isCut = !std::isinf(limit) && std::find<const double *>(block.values, end, Infinity<double>) != end;
        TileBorders(front).Correct(shared ? *shared : search(isCut ? limit : largest));
      }
      Finish(front);
    },
    passes,
    scheduler);
}
} // namespace distancetransform
