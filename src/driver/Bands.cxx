// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Bands.h"

#include "driver/Strips.h"

namespace distancetransform
{
namespace
{
constexpr Index TurnedAtOnce = 256;
constexpr Index TurnedStride = TurnedAtOnce + MaxLanes;

struct BandWorkspace
{
  Scratch sites;
  Scratch values;
  Scratch envelope;
};

template <typename TReal>
class BandRunner
{
public:
  BandRunner(const Plan & plan, const EnvelopeOf<TReal> & envelopeOf, const Sink<TReal> & sink)
    : m_Shape(*plan.bands)
    , m_AlongColumns(envelopeOf(m_Shape.columnAxis).cost)
    , m_Sink(sink)
  {
    Note(m_Shape.width < thresholds.narrowestBand ? Path::NarrowBands : Path::Bands);
    for (const PassPlan & pass : plan.passes)
    {
      m_Passes.emplace_back(pass.axis, envelopeOf(pass.axis)).second.Tabulate(pass);
    }
  }

  void
  Run(const Bits & sites, Scheduler scheduler) const
  {
    const Strips strips(m_Shape, sites, scheduler.Part(0.05));
    std::vector<BandWorkspace> workspaces(scheduler.Workers());
    scheduler.ForEach(strips.Count(), [&](Index strip, unsigned int worker) {
      BandWorkspace & workspace = workspaces[worker];
      Arena arena(workspace.values, (m_Shape.Columns() + TurnedStride) * BandRows * Index{ sizeof(TReal) }, 2);
      auto * values = arena.Take<TReal>(m_Shape.Columns() * BandRows);
      auto * turned = arena.Take<TReal>(TurnedStride * BandRows);
      strips.ForEachBand(strip, workspace.sites, [&](const Band & band, Index start, Index rows) {
        m_Kernels.fillBand(band, m_AlongColumns, values);
        for (const auto & [axis, envelope] : m_Passes)
        {
          Solve(axis, envelope, values, workspace.envelope);
        }
        Store(values, turned, start, rows);
        scheduler.Poll();
      });
    });
  }

private:
  void
  Solve(const Axis & axis, const Envelope<TReal> & envelope, TReal * values, Scratch & scratch) const
  {
    const auto solve = [&](Index first, Index columns, Index step) {
      m_Kernels.envelope(
        envelope,
        { { values + first * BandRows, nullptr }, axis.size, columns * BandRows, step * BandRows, true },
        scratch);
    };
    const Index layerStep = axis.stride / (m_Shape.width * m_Shape.height);
    for (Index layer = 0; layer < m_Shape.layers; ++layer)
    {
      for (Index x = 0; layerStep == 0 && x < m_Shape.width; x += axis.stride * axis.size)
      {
        solve(layer * m_Shape.pitch + x, axis.stride, axis.stride);
      }
      if (layerStep > 0 && layer / layerStep % axis.size == 0)
      {
        solve(layer * m_Shape.pitch, m_Shape.width, layerStep * m_Shape.pitch);
      }
    }
  }

  void
  Store(const TReal * values, TReal * turned, Index start, Index rows) const
  {
    const Index width = m_Shape.width;
    const Index layerPixels = width * m_Shape.height;
    for (Index layer = 0; layer < m_Shape.layers; ++layer)
    {
      const Index first = start + layer * layerPixels;
      const Index next = layer + 1 < m_Shape.layers ? first + layerPixels : start + BandRows * width;
      for (Index x = 0; x < width; x += TurnedAtOnce)
      {
        const Index count = std::min(TurnedAtOnce, width - x);
        const TReal * columns = values + (layer * m_Shape.pitch + x) * BandRows;
        m_Kernels.turn({ columns, BandRows, turned, TurnedStride, BandRows, RoundUp(count, MaxLanes), nullptr, 0 });
        const Index ahead = x + count < width ? count : next - first - x;
        m_Sink.StoreRows({ first + x, width, ahead }, { { turned, nullptr }, rows, count, TurnedStride });
      }
    }
  }

  BandPlan m_Shape;
  AxisCost<TReal> m_AlongColumns;
  std::vector<std::pair<Axis, Envelope<TReal>>> m_Passes;
  const Sink<TReal> & m_Sink;
  const RealKernels<TReal> & m_Kernels{ KernelsFor<TReal>() };
};
} // namespace

template <typename TReal>
void
RunBands(const Plan & plan,
         const Bits & sites,
         const EnvelopeOf<TReal> & envelopeOf,
         const Sink<TReal> & sink,
         Scheduler scheduler)
{
  BandRunner<TReal>(plan, envelopeOf, sink).Run(sites, scheduler);
}

template void
RunBands(const Plan &, const Bits &, const EnvelopeOf<float> &, const Sink<float> &, Scheduler);
template void
RunBands(const Plan &, const Bits &, const EnvelopeOf<double> &, const Sink<double> &, Scheduler);
} // namespace distancetransform
