// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Sinks.h"

#include "driver/Edges.h"

namespace distancetransform
{
Finishing
FinishingOf(const Options & options, const Metric & metric)
{
  return { metric,
           options.squared,
           options.maximumDistance,
           options.edge == Edge::Background && options.to == DistanceTo::Background };
}

template <typename TReal>
DistanceSink<TReal>::DistanceSink(const Grid & grid, const OutputView & output, const Finishing & finishing)
  : m_Grid(grid)
  , m_Output(output, grid)
  , m_Finishing(finishing)
  , m_Array(output.type == PixelTypeOf<TReal>() ? reinterpret_cast<TReal *>(m_Output.Array()) : nullptr)
{
  if (finishing.metric.norm == Norm::Power)
  {
    m_Roots.emplace(
      finishing.metric, LargestPower(grid, finishing.metric), grid.count, output.type != PixelType::Float32);
  }
  const bool holdsSquares = finishing.metric.norm == Norm::Square;
  m_Conversion =
    holdsSquares == finishing.squared ? Conversion::None : (holdsSquares ? Conversion::Root : Conversion::Square);
  const long double maximum = finishing.maximumDistance;
  const long double cap = finishing.squared ? maximum * maximum : maximum;
  if (IsReal(output.type))
  {
    m_Cap = static_cast<TReal>(cap);
    return;
  }
  // An integer is rounded once, from the cap itself.
  const long double whole = std::round(cap);
  const bool holdsCap = whole < 0x1p64L && static_cast<TReal>(whole) == whole;
  m_Cap = holdsCap ? static_cast<TReal>(whole) : Infinity<TReal>;
  m_WideCap = !holdsCap && whole < 0x1p64L ? std::optional(whole) : std::nullopt;
}

template <typename TReal>
void
DistanceSink<TReal>::StoreSigned(Index start, Index count, TReal * values, const Word * inside, Index firstBit) const
{
  const Metric & metric = m_Finishing.metric;
  if (m_Roots)
  {
    m_Roots->Take(values, count);
  }
  if (m_Finishing.edgeIsSite)
  {
    ReachEdges(m_Grid, metric, m_Finishing.edgeReachesInsideOnly ? inside : nullptr, firstBit, start, count, values);
  }
  const Masking signs{ inside, firstBit, m_Finishing.insideIsNegative, MaskAction::Negate };
  TReal * results = m_Array ? m_Array + start : values;
  m_Kernels.finish({ values, 0, results, 0, count, 1, results, 0 }, m_Conversion, m_Cap, inside ? &signs : nullptr);
  if (m_WideCap)
  {
    WriteCapped(start, count, values, inside != nullptr);
  }
  else if (!m_Array)
  {
    WriteNumbers(m_Output, start, count, values);
  }
}

template <typename TReal>
void
DistanceSink<TReal>::WriteCapped(Index start, Index count, const TReal * values, bool isSigned) const
{
  constexpr Index chunk = 256;
  long double capped[chunk];
  SplitAtMultiples(chunk, 0, count, [&](Index done, Index, Index part) {
    std::transform(values + done, values + done + part, capped, [&](long double value) {
      return std::clamp(value, isSigned ? -*m_WideCap : -Infinity<long double>, *m_WideCap);
    });
    WriteNumbers(m_Output, start + done, part, capped);
  });
}

template <typename TReal>
void
DistanceSink<TReal>::StoreRows(const Place & place, const Tile<TReal> & rows) const
{
  if (!FinishDirectly(m_Kernels.finish, place, rows))
  {
    Sink<TReal>::StoreRows(place, rows);
  }
}

template class DistanceSink<float>;
template class DistanceSink<double>;
template class DistanceSink<long double>;

void
WideningSink::StoreRows(const Place & place, const Tile<float> & rows) const
{
  if (m_Sink.FinishDirectly(ActiveKernels().widen, place, rows))
  {
    return;
  }
  constexpr Index chunk = 512;
  double values[chunk];
  for (Index row = 0; row < rows.rows; ++row)
  {
    for (Index done = 0; done < rows.width; done += chunk)
    {
      const Index start = place.start + row * place.rowStep + done;
      const Index count = std::min(chunk, rows.width - done);
      std::copy_n(rows.pixels.values + row * rows.stride + done, count, values);
      m_Sink.WillStore(start + place.ahead, count);
      m_Sink.Store(start, count, { values, nullptr });
    }
  }
}

void
PrepareOutput(const Grid & grid, const OutputView & output, const Scheduler & scheduler)
{
  const Index bytesPerTask = thresholds.largeOutputBytes;
  const Index bytes = grid.count * SizeOf(output.type);
  std::byte * array = bytes >= bytesPerTask ? OutputLayout(output, grid).Array() : nullptr;
  if (array == nullptr)
  {
    return;
  }
  AdviseHugePages(array, bytes);
  // Each tile touches pages all over the image, so the first tile would take all the faults while the others wait.
  scheduler.ForEachRange(scheduler.Workers() > 1 ? bytes : 0, bytesPerTask, [array](Index start, Index count) {
    Note(Path::FaultedInTogether);
    FaultIn(array + start, count);
  });
}
} // namespace distancetransform
