// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/papers/NeighborhoodLimits.h"

#include <algorithm>
#include <cmath>

namespace distancetransform
{
namespace
{
double
Dot(const Offset2 & a, const Offset2 & b, const Weights2 & weights)
{
  return static_cast<double>(a[0] * b[0]) * weights[0] + static_cast<double>(a[1] * b[1]) * weights[1];
}

Index
RadiusOf(const Offset2 & step)
{
  return step[0] + step[1] == 1 ? 0 : std::max(step[0], step[1]);
}
} // namespace

bool
CanBeHidden(const Offset2 & p, const Offset2 & n, const Weights2 & weights)
{
  // Such a site lies in the circle around q through the origin, and outside that around p: a thin crescent from the
  // origin to its mirror image in the line through p and q. Walk along it, on the axis where it is shorter in pixels.
  const Offset2 q{ p[0] - n[0], p[1] - n[1] };
  const double share = Dot(p, n, weights) / Dot(n, n, weights);
  const std::array<double, 2> mirror{ 2 * (static_cast<double>(p[0]) - share * static_cast<double>(n[0])),
                                      2 * (static_cast<double>(p[1]) - share * static_cast<double>(n[1])) };
  if (p[0] * n[1] == p[1] * n[0])
  {
    return false;
  }
  const double radiusSquared = Dot(q, q, weights);
  const auto endsAlong = [&](std::size_t axis) {
    // The crescent's arc may bulge past its ends, as far as the circle's own extreme.
    const double extreme = static_cast<double>(q[axis]) - std::sqrt(radiusSquared / weights[axis]);
    const bool bulges = static_cast<double>(q[1 - axis]) <= std::max(0.0, mirror[1 - axis]);
    return std::pair(std::floor(std::min({ 0.0, mirror[axis], bulges ? extreme : 0.0 })),
                     std::ceil(std::max(0.0, mirror[axis])));
  };
  const std::array ends{ endsAlong(0), endsAlong(1) };
  const std::size_t u = ends[0].second - ends[0].first < ends[1].second - ends[1].first ? 0 : 1;
  const std::size_t v = 1 - u;
  const auto first = static_cast<Index>(ends[u].first);
  const auto last = static_cast<Index>(ends[u].second);
  for (Index along = first; along <= last; ++along)
  {
    const double rest = radiusSquared - static_cast<double>((along - q[u]) * (along - q[u])) * weights[u];
    const double half = std::sqrt(std::max(rest, 0.0) / weights[v]) * (1 + 1e-12);
    // Of the pixels of this column within q's circle, the one farthest from p is the lowest: n points upwards.
    Offset2 site{};
    site[u] = along;
    const auto lowest = q[v] - static_cast<Index>(std::min(half, 0x1p30));
    for (site[v] = lowest; site[v] <= lowest + 1; ++site[v])
    {
      const double own = Dot(site, site, weights);
      if (own <= 2 * Dot(q, site, weights) && own > 2 * Dot(p, site, weights))
      {
        return true;
      }
    }
  }
  return false;
}

NeighborhoodLimits::NeighborhoodLimits(const Offset2 & size,
                                       const Weights2 & weights,
                                       double reach,
                                       Index largestRadius,
                                       const Scheduler & scheduler)
  : m_Weights(weights)
{
  for (Index y = 1; y < size[1]; ++y)
  {
    // With square pixels, the offsets above the diagonal mirror those below.
    const bool mirrored = weights[0] == weights[1] && y < size[0];
    for (Offset2 p{ mirrored ? y : 1, y }; p[0] < size[0] && Dot(p, p, weights) <= reach; ++p[0])
    {
      Cover(p, largestRadius);
    }
    scheduler.Poll();
  }
}

Index
NeighborhoodLimits::RadiusAt(double squaredDistance) const
{
  return std::upper_bound(m_From.begin(), m_From.end(), squaredDistance) - m_From.begin();
}

void
NeighborhoodLimits::Cover(const Offset2 & p, Index largestRadius)
{
  // The steps nearest to p's direction are the two Farey neighbours around it, which close in as the radius grows.
  const double length = std::sqrt(Dot(p, p, m_Weights));
  const auto from = [&](const Offset2 & step) {
    const double rest = (length - std::sqrt(Dot(step, step, m_Weights))) * (1 - 1e-9) - length * 1e-15;
    return rest > 0 ? rest * rest : 0;
  };
  std::array<Offset2, 2> around{ Offset2{ 1, 0 }, Offset2{ 0, 1 } };
  Index tested = -1;
  for (;;)
  {
    const Offset2 next{ around[0][0] + around[1][0], around[0][1] + around[1][1] };
    const Index radius = RadiusOf(next);
    const bool granted = radius <= static_cast<Index>(m_From.size()) && m_From[radius - 1] <= from(next);
    if (!granted && tested < 0)
    {
      tested = 0;
      if (!CanBeHidden(p, around[0], m_Weights) || !CanBeHidden(p, around[1], m_Weights))
      {
        return;
      }
    }
    if (radius > largestRadius)
    {
      return;
    }
    const Index side = next[0] * p[1] - next[1] * p[0];
    if (side == 0 || (tested == 0 && !CanBeHidden(p, next, m_Weights)))
    {
      m_From.resize(std::max<std::size_t>(m_From.size(), radius), from(next));
      std::for_each(
        m_From.begin(), m_From.begin() + radius, [&](double & limit) { limit = std::min(limit, from(next)); });
      return;
    }
    around[side > 0 ? 0 : 1] = next;
  }
}
} // namespace distancetransform
