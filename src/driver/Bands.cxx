// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Bands.h"

namespace distancetransform
{
namespace
{
/** The tiles of smaller ones stay in the cache. */
constexpr Index SmallestPlane = 1 << 20;
constexpr Index MostBandsInStrip = 8;
constexpr Index TurnedAtOnce = 256;
constexpr Index TurnedStride = TurnedAtOnce + MaxLanes;

/** A strip, several bands of one plane, is one task. Only between strips are the nearest sites kept for all columns. */
class Strips
{
public:
  Strips(const Grid & grid, const Bits & sites, Index workers)
    : m_Sites(sites.Words())
    , m_Width(grid.axes[0].size)
    , m_Height(grid.axes[1].size)
    , m_Planes(grid.count / (m_Width * m_Height))
    , m_Rows(BandRows * std::clamp<Index>(m_Planes * m_Height / (BandRows * 2 * workers), 1, MostBandsInStrip))
    , m_InPlane(DivideUp(m_Height, m_Rows))
    , m_Above(Count() * Padded())
    , m_Below(Count() * Padded())
  {}

  [[nodiscard]] Index
  Count() const
  {
    return m_Planes * m_InPlane;
  }
  /** The width, with room for the kernels. */
  [[nodiscard]] Index
  Padded() const
  {
    return RoundUp(m_Width, 64);
  }

  void
  FindSitesAround(const Scheduler & scheduler) const
  {
    // Each strip's own last site goes to the strip after it, and its first to the one before, all within the plane.
    scheduler.ForEach(Count(), [&](Index strip, unsigned int) {
      const Index own = strip % m_InPlane;
      float * last = Above(strip - own + (own + 1) % m_InPlane);
      float * first = Below(strip - own + (own + m_InPlane - 1) % m_InPlane);
      std::fill_n(last, Padded(), -Infinity<float>);
      std::fill_n(first, Padded(), Infinity<float>);
      const Buffer<std::uint16_t> columns(Padded());
      for (Index band = 0; m_InPlane > 1 && band < Bands(strip); ++band)
      {
        Gather(strip, band, columns.Data());
        if (own + 1 < m_InPlane)
        {
          m_Kernels.locateLast(columns.Data(), m_Width, FirstRow(strip, band), last, last);
        }
        if (own > 0)
        {
          m_Kernels.locateFirst(columns.Data(), m_Width, FirstRow(strip, band), first, first);
        }
      }
    });
    constexpr Index together = 1024;
    const Index parts = DivideUp(m_Width, together);
    scheduler.ForEach(m_Planes * parts, [&](Index task, unsigned int) {
      const Index x = task % parts * together;
      const Index count = std::min(together, m_Width - x);
      const Index first = task / parts * m_InPlane;
      for (Index step = 1; step < m_InPlane; ++step)
      {
        float * above = Above(first + step) + x;
        float * below = Below(first + m_InPlane - 1 - step) + x;
        std::transform(above, above + count, above - Padded(), above, [](float a, float b) { return std::max(a, b); });
        std::transform(below, below + count, below + Padded(), below, [](float a, float b) { return std::min(a, b); });
      }
    });
  }

  /** Calls visit(band, its first position, its rows) for the bands of a strip in order. Only once for each strip. */
  template <typename TVisit>
  void
  ForEachBand(Index strip, Scratch & scratch, TVisit && visit) const
  {
    const Index bands = Bands(strip);
    Arena arena(scratch, bands * Padded() * Index{ sizeof(float) + sizeof(std::uint16_t) }, 2);
    auto * columns = arena.Take<std::uint16_t>(bands * Padded());
    auto * belows = arena.Take<float>(bands * Padded());
    const auto below = [&](Index band) { return band + 1 < bands ? belows + band * Padded() : Below(strip); };
    for (Index band = bands - 1; band >= 0; --band)
    {
      Gather(strip, band, columns + band * Padded());
      if (band > 0)
      {
        m_Kernels.locateFirst(columns + band * Padded(), m_Width, FirstRow(strip, band), below(band), below(band - 1));
      }
    }
    for (Index band = 0; band < bands; ++band)
    {
      const Band sites{ FirstRow(strip, band), m_Width, columns + band * Padded(), Above(strip), below(band) };
      visit(sites, Start(strip, band), Rows(strip, band));
      m_Kernels.locateLast(sites.columns, m_Width, sites.firstRow, Above(strip), Above(strip));
    }
  }

private:
  [[nodiscard]] Index
  FirstRow(Index strip, Index band) const
  {
    return strip % m_InPlane * m_Rows + band * BandRows;
  }
  [[nodiscard]] Index
  Rows(Index strip, Index band) const
  {
    return std::min(BandRows, m_Height - FirstRow(strip, band));
  }
  [[nodiscard]] Index
  Bands(Index strip) const
  {
    return DivideUp(std::min(m_Rows, m_Height - FirstRow(strip, 0)), BandRows);
  }
  [[nodiscard]] Index
  Start(Index strip, Index band) const
  {
    return (strip / m_InPlane * m_Height + FirstRow(strip, band)) * m_Width;
  }
  [[nodiscard]] float *
  Above(Index strip) const
  {
    return m_Above.Data() + strip * Padded();
  }
  [[nodiscard]] float *
  Below(Index strip) const
  {
    return m_Below.Data() + strip * Padded();
  }

  void
  Gather(Index strip, Index band, std::uint16_t * columns) const
  {
    m_Kernels.gatherColumns(m_Sites, Start(strip, band), m_Width, Rows(strip, band), columns);
  }

  const Word * m_Sites;
  Index m_Width;
  Index m_Height;
  Index m_Planes;
  /** In a strip. */
  Index m_Rows;
  Index m_InPlane;
  /** For each strip and column, the rows of the nearest sites before and after the strip. */
  Buffer<float> m_Above;
  Buffer<float> m_Below;
  const Kernels & m_Kernels{ ActiveKernels() };
};

struct Workspace
{
  Scratch sites;
  Scratch values;
  Scratch envelope;
};
} // namespace

template <typename TReal>
bool
SuitsBands(const Grid & grid)
{
  const std::vector<Axis> axes = grid.PassAxes();
  if (KernelsFor<TReal>().fillBand == nullptr || axes.size() != 2 || axes[1].number != grid.axes[1].number)
  {
    return false;
  }
  // Float must count the pixels exactly, and a band be small beside the plane or the cache.
  const Index width = axes[0].size;
  const Index height = axes[1].size;
  return width >= 64 && height >= 64 && width * height >= SmallestPlane && std::max(width, height) < (1 << 23) &&
         (width <= 4096 || height >= 2048);
}

template <typename TReal>
void
RunBands(const Grid & grid,
         const Bits & sites,
         const AxisCost<TReal> & alongColumns,
         Envelope<TReal> alongRows,
         const Sink<TReal> & sink,
         Scheduler scheduler)
{
  const RealKernels<TReal> & kernels = KernelsFor<TReal>();
  const Index width = grid.axes[0].size;
  alongRows.cost.Tabulate();
  const Strips strips(grid, sites, scheduler.Workers());
  strips.FindSitesAround(scheduler.Part(0.05));
  std::vector<Workspace> workspaces(scheduler.Workers());
  scheduler.ForEach(strips.Count(), [&](Index strip, unsigned int worker) {
    Workspace & workspace = workspaces[worker];
    Arena arena(workspace.values, (strips.Padded() + TurnedStride) * BandRows * Index{ sizeof(TReal) }, 2);
    auto * values = arena.Take<TReal>(strips.Padded() * BandRows);
    auto * turned = arena.Take<TReal>(TurnedStride * BandRows);
    strips.ForEachBand(strip, workspace.sites, [&](const Band & band, Index start, Index rows) {
      kernels.fillBand(band, alongColumns, values);
      kernels.envelope(alongRows, { { values, nullptr }, width, BandRows, BandRows, true }, workspace.envelope);
      for (Index x = 0; x < width; x += TurnedAtOnce)
      {
        const Index count = std::min(TurnedAtOnce, width - x);
        kernels.turnBand(values + x * BandRows, count, turned, TurnedStride);
        const Index ahead = x + count < width ? count : BandRows * width - x;
        sink.StoreRows({ start + x, width, ahead }, { { turned, nullptr }, rows, count, TurnedStride });
      }
      scheduler.Poll();
    });
  });
}

#define INSTANTIATE(Real)                                                                                              \
  template bool SuitsBands<Real>(const Grid &);                                                                        \
  template void RunBands(                                                                                              \
    const Grid &, const Bits &, const AxisCost<Real> &, Envelope<Real>, const Sink<Real> &, Scheduler)
INSTANTIATE(float);
INSTANTIATE(double);
INSTANTIATE(long double);
} // namespace distancetransform
