// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Cuisenaire and Macq: propagation in order of distance across faces (PSN), then larger neighbourhoods at the borders
// of the Voronoi tiles (PMN). PMN holds in the plane only, so further axes get line passes.
#include "plan/Weights.h"
#include "methods/papers/Buckets.h"
#include "methods/papers/NeighborhoodLimits.h"
#include "methods/papers/Offsets.h"

namespace distancetransform
{
namespace
{
class Propagation
{
public:
  /** Squared distances are in the units of `weights` until Finish. Pixels beyond `limit` stay infinite. */
  Propagation(const Block & block, const Weights & weights, double limit)
    : m_Block(block)
    , m_Values(block.values)
    , m_Offsets(block)
    , m_Limit(limit)
    , m_Weights(WeightsAlong(block, weights))
    , m_Buckets(*std::min_element(m_Weights.begin(), m_Weights.end()), block.count)
    , m_Offered(block.axes.size())
  {}

  /** Section 3. Returns the largest squared distance reached. */
  double
  AcrossFaces()
  {
    for (Index pixel = 0; pixel < m_Block.count; ++pixel)
    {
      if (m_Values[pixel] == 0)
      {
        OfferAcrossFaces(pixel);
        Tick();
      }
    }
    double largest = 0;
    Drain([&](Index pixel) {
      largest = std::max(largest, m_Values[pixel]);
      OfferAcrossFaces(pixel);
    });
    return largest;
  }

  /** Section 4, for a plane. */
  void
  AtTileBorders(const NeighborhoodLimits & limits)
  {
    m_Correcting = true;
    const Index width = m_Block.axes[0].size;
    for (Index pixel = 0, y = 0; y < m_Block.axes[1].size; ++y)
    {
      for (Index x = 0; x < width; ++x, ++pixel)
      {
        if (m_Values[pixel] < Infinity<double> && (m_Values[pixel] > 0 || limits.RadiusAt(0) > 0))
        {
          ForEachBlockedQuadrant(pixel, { x, y }, [&](Offset2) { m_Buckets.Push({ m_Values[pixel], pixel }); });
        }
      }
      m_Block.scheduler.Poll();
    }
    Drain([&](Index pixel) {
      OfferAcrossFaces(pixel);
      const Offset2 at{ pixel % width, pixel / width };
      ForEachBlockedQuadrant(
        pixel, at, [&](Offset2 signs) { OfferAhead(pixel, at, signs, limits.RadiusAt(m_Values[pixel])); });
    });
  }

  /** Turns the offsets into squared distances by the true spacing. */
  void
  Finish()
  {
    std::transform(m_Block.axes.begin(), m_Block.axes.end(), m_Weights.begin(), [](const Axis & axis) {
      return axis.spacing * axis.spacing;
    });
    for (Index pixel = 0; pixel < m_Block.count; ++pixel)
    {
      m_Values[pixel] = m_Values[pixel] < Infinity<double> ? Squared(m_Offsets[pixel]) : Infinity<double>;
    }
  }

  static std::vector<double>
  WeightsAlong(const Block & block, const Weights & weights)
  {
    std::vector<double> along;
    along.reserve(block.axes.size());
    for (const Axis & axis : block.axes)
    {
      along.push_back(weights.ofAxis[axis.number]);
    }
    return along;
  }

private:
  void
  Tick()
  {
    if (++m_Ticks % 16384 == 0)
    {
      m_Block.scheduler.Poll();
    }
  }

  template <typename TPropagate>
  void
  Drain(TPropagate && propagate)
  {
    for (Buckets::Entry entry{}; m_Buckets.Pop(entry); Tick())
    {
      if (m_Values[entry.pixel] == entry.distance)
      {
        propagate(entry.pixel);
      }
    }
  }

  [[nodiscard]] double
  Squared(const std::int32_t * offset) const
  {
    double sum = 0;
    for (std::size_t axis = 0; axis < m_Weights.size(); ++axis)
    {
      sum += static_cast<double>(offset[axis]) * offset[axis] * m_Weights[axis];
    }
    return sum;
  }

  /** Gives a pixel the offset in m_Offered, if that is nearer. */
  void
  Offer(Index pixel)
  {
    const double distance = Squared(m_Offered.data());
    if (distance >= m_Values[pixel] || distance > m_Limit)
    {
      return;
    }
    // The pixels behind this one counted on it to carry their site onwards, and are now at their tile's border.
    for (std::size_t axis = 0; m_Correcting && m_Values[pixel] < Infinity<double> && axis < 2; ++axis)
    {
      const std::int32_t old = m_Offsets[pixel][axis];
      const Index behind = pixel - (Index{ old > 0 } - Index{ old < 0 }) * m_Block.axes[axis].stride;
      if (old != 0 && m_Values[behind] < Infinity<double>)
      {
        m_Buckets.Push({ m_Values[behind], behind });
      }
    }
    m_Values[pixel] = distance;
    std::copy(m_Offered.begin(), m_Offered.end(), m_Offsets[pixel]);
    m_Buckets.Push({ distance, pixel });
  }

  /** Only neighbours that lead away from the site count (figure 3). */
  void
  OfferAcrossFaces(Index pixel)
  {
    std::copy_n(m_Offsets[pixel], m_Offered.size(), m_Offered.begin());
    Index rest = pixel;
    for (std::size_t number = 0; number < m_Offered.size(); ++number)
    {
      const Axis & axis = m_Block.axes[number];
      const Index coordinate = rest % axis.size;
      rest /= axis.size;
      const std::int32_t own = m_Offered[number];
      for (const std::int32_t sign : { 1, -1 })
      {
        if (own * sign >= 0 && coordinate + sign >= 0 && coordinate + sign < axis.size &&
            m_Values[pixel + sign * axis.stride] > m_Values[pixel])
        {
          m_Offered[number] = own + sign;
          Offer(pixel + sign * axis.stride);
        }
      }
      m_Offered[number] = own;
    }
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
        m_Offered[0] = static_cast<std::int32_t>((a + x) * signs[0]);
        m_Offered[1] = static_cast<std::int32_t>((b + y) * signs[1]);
        Offer(pixel + x * signs[0] + y * signs[1] * m_Block.axes[1].stride);
      }
    }
  }

  const Block & m_Block;
  double * m_Values;
  Offsets m_Offsets;
  double m_Limit;
  std::vector<double> m_Weights;
  Buckets m_Buckets;
  std::vector<std::int32_t> m_Offered;
  bool m_Correcting{ false };
  Index m_Ticks{ 0 };
};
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
    passes.push_back({ axes.back(), axes.back().spacing * axes.back().spacing, LowerEnvelope });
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
      Propagation propagation(block, weights, limit);
      const double largest = propagation.AcrossFaces();
      if (corrects)
      {
        propagation.AtTileBorders(shared ? *shared : search(std::isinf(limit) ? largest : limit));
      }
      propagation.Finish();
    },
    passes,
    scheduler);
}
} // namespace distancetransform
