// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Bands.h"

#include "driver/Strips.h"

namespace distancetransform
{
namespace
{
/** The tiles of smaller ones stay in the cache. */
constexpr Index SmallestStack = 1 << 20;
/** A band of more columns outgrows the cache. */
constexpr Index MostColumns = 1 << 14;
constexpr Index TurnedAtOnce = 256;
constexpr Index TurnedStride = TurnedAtOnce + MaxLanes;

struct Workspace
{
  Scratch sites;
  Scratch values;
  Scratch envelope;
};

template <typename TReal>
class BandRunner
{
public:
  BandRunner(const Grid & grid, const Axis & columnAxis, const EnvelopeOf<TReal> & envelopeOf, const Sink<TReal> & sink)
    : m_Shape(grid, columnAxis)
    , m_AlongColumns(envelopeOf(columnAxis).cost)
    , m_Sink(sink)
  {
    // Short axes cost little whatever the values, and leave the long ones nearer sources.
    std::vector<Axis> axes = grid.PassAxes();
    std::stable_sort(
      axes.begin(), axes.end(), [](const Axis & one, const Axis & other) { return one.size < other.size; });
    for (const Axis & axis : axes)
    {
      if (axis.number != columnAxis.number)
      {
        m_Passes.emplace_back(axis, envelopeOf(axis)).second.cost.Tabulate();
      }
    }
  }

  void
  Run(const Bits & sites, Scheduler scheduler) const
  {
    const Strips strips(m_Shape, sites, scheduler.Part(0.05));
    std::vector<Workspace> workspaces(scheduler.Workers());
    scheduler.ForEach(strips.Count(), [&](Index strip, unsigned int worker) {
      Workspace & workspace = workspaces[worker];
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
        m_Kernels.turnBand(values + (layer * m_Shape.pitch + x) * BandRows, count, turned, TurnedStride);
        const Index ahead = x + count < width ? count : next - first - x;
        m_Sink.StoreRows({ first + x, width, ahead }, { { turned, nullptr }, rows, count, TurnedStride });
      }
    }
  }

  BandShape m_Shape;
  AxisCost<TReal> m_AlongColumns;
  std::vector<std::pair<Axis, Envelope<TReal>>> m_Passes;
  const Sink<TReal> & m_Sink;
  const RealKernels<TReal> & m_Kernels{ KernelsFor<TReal>() };
};
} // namespace

template <typename TReal>
std::optional<Axis>
ColumnAxisOf(const Grid & grid)
{
  if (grid.count < SmallestStack || KernelsFor<TReal>().fillBand == nullptr)
  {
    return {};
  }
  const std::vector<Axis> axes = grid.PassAxes();
  std::optional<Axis> longest;
  for (const Axis & axis : axes)
  {
    // Float must count the pixels exactly.
    if (axis.size >= (1 << 23))
    {
      return {};
    }
    if (axis.stride >= 64 && axis.size >= (longest ? longest->size : 64))
    {
      longest = axis;
    }
  }
  if (!longest || axes.size() < 2)
  {
    return {};
  }
  const BandShape shape(grid, *longest);
  // Each worker holds a band, which must be small in itself or beside the stack.
  const bool small = shape.Columns() <= 4096 || shape.height >= (shape.Columns() <= MostColumns ? 1024 : 2048);
  // The tiles of a plane would be as tall as a band is wide.
  const bool cached = shape.Columns() <= MostColumns || axes.size() == 2;
  return small && cached && grid.count / shape.stacks >= SmallestStack ? longest : std::nullopt;
}

template <typename TReal>
void
RunBands(const Grid & grid,
         const Axis & columnAxis,
         const Bits & sites,
         const EnvelopeOf<TReal> & envelopeOf,
         const Sink<TReal> & sink,
         Scheduler scheduler)
{
  BandRunner<TReal>(grid, columnAxis, envelopeOf, sink).Run(sites, scheduler);
}

#define INSTANTIATE(Real)                                                                                              \
  template std::optional<Axis> ColumnAxisOf<Real>(const Grid &);                                                       \
  template void RunBands(                                                                                              \
    const Grid &, const Axis &, const Bits &, const EnvelopeOf<Real> &, const Sink<Real> &, Scheduler)
INSTANTIATE(float);
INSTANTIATE(double);
INSTANTIATE(long double);
} // namespace distancetransform
