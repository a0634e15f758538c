// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The lower envelope of one line at a time, on a stack, in linear time.
#include "kernels/Scalar.h"

namespace distancetransform::scalar
{
namespace
{
template <typename TReal, Norm VNorm>
class LineSolver
{
public:
  LineSolver(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
    : m_Envelope(envelope)
    , m_Cost(envelope.cost)
    , m_Tile(tile)
    , m_Rows(tile.rows)
    , m_Stride(tile.stride)
  {
    Arena arena(scratch, m_Rows * Index{ sizeof(Source) + sizeof(bool) }, 2);
    m_Stack = arena.Take<Source>(m_Rows);
    m_StartsRun = arena.Take<bool>(m_Rows);
  }

  void
  Solve(Run<TReal> line)
  {
    for (Index row = 0; m_Envelope.betweenRuns && row < m_Rows; ++row)
    {
      TReal & value = line.values[row * m_Stride];
      m_StartsRun[row] = value < 0;
      value = std::abs(value);
    }
    if constexpr (VNorm == Norm::Sum)
    {
      Sweep(line.values, m_Stride);
      Sweep(line.values + (m_Rows - 1) * m_Stride, -m_Stride);
    }
    else
    {
      Evaluate(line, Build(line));
    }
    if (m_Envelope.betweenRuns)
    {
      ReachOtherRuns(line.values);
    }
  }

private:
  using Real = Wide<TReal>;

  struct Source
  {
    Index row;
    /** The first row at which this source is the best. */
    Index first;
    TReal value;
    Tag<TReal> tag;
  };

  [[nodiscard]] Real
  At(const Source & source, Index row) const
  {
    const Real cost = m_Cost(std::abs(row - source.row));
    const Real larger = std::max<Real>(source.value, cost);
    if constexpr (VNorm == Norm::Maximum)
    {
      return larger;
    }
    else if constexpr (VNorm == Norm::Scaled)
    {
      const Real exponent = m_Cost.GetMetric().exponent;
      return larger == 0
               ? 0
               : larger * std::pow(1 + std::pow(std::min<Real>(source.value, cost) / larger, exponent), 1 / exponent);
    }
    else
    {
      return source.value + cost;
    }
  }

  /** About where `later` overtakes `earlier`: exact but for rounding, except for Minkowski powers and pixel faces. */
  [[nodiscard]] Real
  GuessCrossing(const Source & earlier, const Source & later) const
  {
    const auto from = static_cast<Real>(earlier.row);
    const auto to = static_cast<Real>(later.row);
    const Real middle = (from + to) / 2;
    if constexpr (VNorm == Norm::Square)
    {
      return middle + (Real{ later.value } - earlier.value) / (2 * m_Cost.Weight() * (to - from));
    }
    else if constexpr (VNorm == Norm::Power)
    {
      return middle;
    }
    else
    {
      return earlier.value <= later.value ? std::max(middle, from + later.value / m_Cost.Weight())
                                          : std::min(middle, to - earlier.value / m_Cost.Weight());
    }
  }

  /** The first row at which `later` is strictly better; the line's length if none. It is not at earlier.first. */
  [[nodiscard]] Index
  Crossing(const Source & earlier, const Source & later) const
  {
    Index loses = earlier.first;
    Index wins = m_Rows;
    auto row = static_cast<Index>(std::clamp(GuessCrossing(earlier, later) + 1, Real{ 0 }, static_cast<Real>(m_Rows)));
    row = std::min(std::max(row, loses + 1), wins - 1);
    // Gallops away from the guess, then bisects.
    for (Index step = 1; wins - loses > 1; step = std::min(2 * step, m_Rows))
    {
      const bool better = At(later, row) < At(earlier, row);
      (better ? wins : loses) = row;
      row += better ? -step : step;
      if (row <= loses || row >= wins)
      {
        row = loses + (wins - loses) / 2;
      }
    }
    return wins;
  }

  Index
  Build(Run<TReal> line)
  {
    Index size = 0;
    for (Index row = 0; row < m_Rows; ++row)
    {
      Source source{ row, 0, line.values[row * m_Stride], line.tags ? line.tags[row * m_Stride] : 0 };
      if (source.value > m_Cost.Limit())
      {
        continue;
      }
      m_Tile.Count(1);
      while (size > 0 && At(source, m_Stack[size - 1].first) < At(m_Stack[size - 1], m_Stack[size - 1].first))
      {
        --size;
      }
      source.first = size == 0 ? 0 : Crossing(m_Stack[size - 1], source);
      if (source.first < m_Rows)
      {
        m_Stack[size++] = source;
      }
    }
    return size;
  }

  void
  Evaluate(Run<TReal> line, Index size) const
  {
    for (Index row = m_Rows - 1; size > 0; --size)
    {
      const Source source = m_Stack[size - 1];
      for (; row >= source.first; --row)
      {
        if constexpr (VNorm == Norm::Scaled)
        {
          m_Tile.Count(1);
        }
        line.values[row * m_Stride] = static_cast<TReal>(At(source, row));
        if (line.tags)
        {
          line.tags[row * m_Stride] = source.tag + (static_cast<Tag<TReal>>(source.row - row) << m_Envelope.tagShift);
        }
      }
    }
  }

  /** City block, one direction. Counting steps from the source keeps rounding errors from adding up. */
  void
  Sweep(TReal * values, Index stride) const
  {
    Source source{ 0, 0, *values, 0 };
    for (Index row = 1; row < m_Rows; ++row)
    {
      TReal & value = values[row * stride];
      const auto reached = static_cast<TReal>(At(source, row));
      if (value < reached)
      {
        source = { row, 0, value, 0 };
      }
      value = std::min(value, reached);
    }
  }

  void
  ReachOtherRuns(TReal * values) const
  {
    for (Index begin = 0, end = 1; begin < m_Rows; begin = end++)
    {
      end = std::find(m_StartsRun + end, m_StartsRun + m_Rows, true) - m_StartsRun;
      for (Index row = begin; row < end && end - begin < m_Rows; ++row)
      {
        const Index steps = std::min(begin > 0 ? row - begin + 1 : m_Rows, end < m_Rows ? end - row : m_Rows);
        values[row * m_Stride] = std::min(values[row * m_Stride], static_cast<TReal>(m_Cost(steps)));
      }
    }
  }

  const Envelope<TReal> & m_Envelope;
  const AxisCost<TReal> & m_Cost;
  const Tile<TReal> & m_Tile;
  Index m_Rows;
  Index m_Stride;
  Source * m_Stack;
  bool * m_StartsRun;
};

template <typename TReal, Norm VNorm>
void
SolveLines(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  LineSolver<TReal, VNorm> solver(envelope, tile, scratch);
  for (Index line = 0; line < tile.width; ++line)
  {
    solver.Solve(tile.pixels + line);
    tile.Count(tile.rows);
  }
}
} // namespace

template <typename TReal>
void
SolveTile(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  switch (envelope.cost.GetMetric().norm)
  {
    case Norm::Square:
      return SolveLines<TReal, Norm::Square>(envelope, tile, scratch);
    case Norm::Sum:
      return SolveLines<TReal, Norm::Sum>(envelope, tile, scratch);
    case Norm::Maximum:
      return SolveLines<TReal, Norm::Maximum>(envelope, tile, scratch);
    case Norm::Power:
      return SolveLines<TReal, Norm::Power>(envelope, tile, scratch);
    case Norm::Scaled:
      return SolveLines<TReal, Norm::Scaled>(envelope, tile, scratch);
  }
}

template void
SolveTile(const Envelope<float> &, const Tile<float> &, Scratch &);
template void
SolveTile(const Envelope<double> &, const Tile<double> &, Scratch &);
template void
SolveTile(const Envelope<long double> &, const Tile<long double> &, Scratch &);
} // namespace distancetransform::scalar
