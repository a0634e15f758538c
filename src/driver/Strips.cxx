// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Strips.h"

namespace distancetransform
{
namespace
{
constexpr Index CarriedAtOnce = 1024;
} // namespace

Strips::Strips(const BandPlan & shape, const Bits & sites, const Scheduler & scheduler)
  : m_Sites(sites.Words())
  , m_Shape(shape)
  , m_Rows(BandRows * shape.bandsInStrip)
  , m_InStack(DivideUp(shape.height, m_Rows))
  , m_Above(Count() * shape.Columns())
  , m_Below(Count() * shape.Columns())
{
  scheduler.ForEach(Count(), [&](Index strip, unsigned int) { LocateOwnSites(strip); });
  const Index parts = DivideUp(shape.Columns(), CarriedAtOnce);
  scheduler.ForEach(shape.stacks * parts, [&](Index task, unsigned int) {
    const Index first = task % parts * CarriedAtOnce;
    CarrySites(task / parts, first, std::min(CarriedAtOnce, shape.Columns() - first));
  });
}

/** A strip's own last site goes to the strip after it, and its first to the one before, all within the stack. */
void
Strips::LocateOwnSites(Index strip) const
{
  const Index count = m_Shape.Columns();
  const Index own = strip % m_InStack;
  float * last = Above(strip - own + (own + 1) % m_InStack);
  float * first = Below(strip - own + (own + m_InStack - 1) % m_InStack);
  std::fill_n(last, count, -Infinity<float>);
  std::fill_n(first, count, Infinity<float>);
  const Buffer<std::uint16_t> columns(count);
  for (Index band = 0; m_InStack > 1 && band < Bands(strip); ++band)
  {
    Gather(strip, band, columns.Data());
    if (own + 1 < m_InStack)
    {
      m_Kernels.locateLast(columns.Data(), count, FirstRow(strip, band), last, last);
    }
    if (own > 0)
    {
      m_Kernels.locateFirst(columns.Data(), count, FirstRow(strip, band), first, first);
    }
  }
}

/** Hands sites on past the strips that have none in their column. */
void
Strips::CarrySites(Index stack, Index firstColumn, Index columns) const
{
  const Index count = m_Shape.Columns();
  for (Index step = 1; step < m_InStack; ++step)
  {
    float * above = Above(stack * m_InStack + step) + firstColumn;
    float * below = Below((stack + 1) * m_InStack - 1 - step) + firstColumn;
    std::transform(above, above + columns, above - count, above, [](float a, float b) { return std::max(a, b); });
    std::transform(below, below + columns, below + count, below, [](float a, float b) { return std::min(a, b); });
  }
}

void
Strips::ForEachBand(Index strip, Scratch & scratch, const Visit & visit) const
{
  const Index bands = Bands(strip);
  const Index count = m_Shape.Columns();
  Arena arena(scratch, bands * count * Index{ sizeof(float) + sizeof(std::uint16_t) }, 2);
  auto * columns = arena.Take<std::uint16_t>(bands * count);
  auto * belows = arena.Take<float>(bands * count);
  const auto below = [&](Index band) { return band + 1 < bands ? belows + band * count : Below(strip); };
  for (Index band = bands - 1; band >= 0; --band)
  {
    Gather(strip, band, columns + band * count);
    if (band > 0)
    {
      m_Kernels.locateFirst(columns + band * count, count, FirstRow(strip, band), below(band), below(band - 1));
    }
  }
  for (Index band = 0; band < bands; ++band)
  {
    const Band sites{ FirstRow(strip, band), count, columns + band * count, Above(strip), below(band) };
    visit(sites, Start(strip, band), Rows(strip, band));
    m_Kernels.locateLast(sites.columns, count, sites.firstRow, Above(strip), Above(strip));
  }
}

void
Strips::Gather(Index strip, Index band, std::uint16_t * columns) const
{
  for (Index layer = 0; layer < m_Shape.layers; ++layer)
  {
    m_Kernels.gatherColumns(m_Sites,
                            Start(strip, band) + layer * m_Shape.width * m_Shape.height,
                            m_Shape.width,
                            Rows(strip, band),
                            columns + layer * m_Shape.pitch);
  }
}
} // namespace distancetransform
