// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The lower envelope of one line at a time, on a stack, in linear time.
#include "kernels/Scalar.h"

namespace distancetransform::scalar
{
namespace
{
/** VIsPlain is for squares between centres, the usual case, whose cost needs no branch. */
template <typename TReal, Norm VNorm, bool VIsPlain>
class LineSolver
{
public:
  LineSolver(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
    : m_Envelope(envelope)
    , m_Cost(envelope.cost)
    , m_Tile(tile)
    , m_Rows(tile.rows)
    , m_Stride(tile.stride)
    , m_Weight(envelope.cost.Weight())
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
      SolveBetweenZeros(line);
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
    /** The first row at which this source is the best, and its result there. */
    Index first;
    Real atFirst;
    TReal value;
    Tag<TReal> tag;
  };

  [[nodiscard]] Real
  At(const Source & source, Index row) const
  {
    if constexpr (VIsPlain)
    {
      const auto steps = static_cast<Real>(row - source.row);
      return source.value + steps * steps * m_Weight;
    }
    const Real cost = m_Cost.Toward(source.row - row);
    const Real larger = std::max<Real>(source.value, cost);
    if constexpr (VNorm == Norm::Maximum)
    {
      return larger;
    }
    else if constexpr (VNorm == Norm::Scaled)
    {
      m_Tile.Count(1);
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

  /** About where `later` overtakes `earlier`: exact but for rounding, except for powers, pixel faces and uneven costs.
   */
  [[nodiscard]] Real
  GuessCrossing(const Source & earlier, const Source & later) const
  {
    const auto from = static_cast<Real>(earlier.row);
    const auto to = static_cast<Real>(later.row);
    const Real middle = (from + to) / 2;
    if constexpr (VNorm == Norm::Square)
    {
      return middle + (static_cast<Real>(later.value) - earlier.value) / (2 * m_Weight * (to - from));
    }
    else if constexpr (VNorm == Norm::Power)
    {
      return middle;
    }
    else
    {
      return earlier.value <= later.value ? std::max(middle, from + later.value / m_Weight)
                                          : std::min(middle, to - earlier.value / m_Weight);
    }
  }

  /** Finds the first row before `end` at which `later` is strictly better, if any. It is not at earlier.first. */
  bool
  FindFirst(const Source & earlier, Source & later, Index end) const
  {
    const auto winsAt = [&](Index row) { return At(later, row) < At(earlier, row); };
    Index loses = earlier.first;
    Index wins = end - 1;
    if (!winsAt(wins))
    {
      return false;
    }
    const Real guess =
      std::min(std::max(GuessCrossing(earlier, later), static_cast<Real>(loses)), static_cast<Real>(wins - 1));
    Index row = static_cast<Index>(guess) + 1;
    later.atFirst = At(later, row);
    if (later.atFirst < At(earlier, row) && !winsAt(row - 1))
    {
      later.first = row;
      return true;
    }
    // Gallops away from the guess, then bisects.
    for (Index step = 1; wins - loses > 1; step = std::min(2 * step, m_Rows))
    {
      row = row <= loses || row >= wins ? loses + (wins - loses) / 2 : row;
      const bool better = winsAt(row);
      (better ? wins : loses) = row;
      row += better ? -step : step;
    }
    later.first = wins;
    later.atFirst = At(later, wins);
    return true;
  }

  /** No source beyond a zero beats that zero, so each stretch between zeros is a line of its own. */
  void
  SolveBetweenZeros(Run<TReal> line)
  {
    const Index rows = m_Rows;
    const Index stride = m_Stride;
    if (m_Envelope.anyValues)
    {
      Evaluate(line, rows, Build(line, 0, rows));
      return;
    }
    for (Index begin = 0, end = 0; end < rows; begin = end)
    {
      for (; begin < rows && line.values[begin * stride] == 0; ++begin)
      {
      }
      for (end = begin; end < rows && line.values[end * stride] != 0; ++end)
      {
      }
      if (begin < end)
      {
        Evaluate(line, end, Build(line, begin, end));
      }
    }
  }

  /** Stacks the sources that are the best somewhere from `begin` up to `end`. Returns the stack's end. */
  Source *
  Build(Run<TReal> line, Index begin, Index end) const
  {
    const TReal limit = m_Cost.Limit();
    const Index stride = m_Stride;
    Source * const bottom = m_Stack;
    Source * top = bottom;
    const Index last = std::min(end, m_Rows - 1);
    for (Index row = std::max<Index>(begin - 1, 0); row <= last; ++row)
    {
      Source source{ row, begin, 0, line.values[row * stride], line.tags ? line.tags[row * stride] : 0 };
      if (source.value > limit)
      {
        continue;
      }
      if constexpr (!VIsPlain)
      {
        m_Tile.Count(1);
      }
      while (top > bottom && At(source, top[-1].first) < top[-1].atFirst)
      {
        --top;
      }
      if (top == bottom)
      {
        source.atFirst = At(source, begin);
        *top++ = source;
      }
      else if (FindFirst(top[-1], source, end))
      {
        *top++ = source;
      }
    }
    return top;
  }

  void
  Evaluate(Run<TReal> line, Index end, const Source * top) const
  {
    const Index stride = m_Stride;
    for (Index row = end - 1; top > m_Stack && row >= m_Stack->first; --row)
    {
      // Every source on the stack has a row of its own.
      top -= Index{ row < top[-1].first };
      const Source & source = top[-1];
      line.values[row * stride] = static_cast<TReal>(At(source, row));
      if (line.tags)
      {
        line.tags[row * stride] = source.tag + (static_cast<Tag<TReal>>(source.row - row) << m_Envelope.tagShift);
      }
    }
  }

  /** City block, one direction. Counting steps from the source keeps rounding errors from adding up. */
  void
  Sweep(TReal * values, Index stride) const
  {
    Source source{ 0, 0, 0, *values, 0 };
    for (Index row = 1; row < m_Rows; ++row)
    {
      TReal & value = values[row * stride];
      const auto reached = static_cast<TReal>(At(source, row));
      if (value < reached)
      {
        source = { row, 0, 0, value, 0 };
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
  Real m_Weight;
  Source * m_Stack;
  bool * m_StartsRun;
};

template <typename TReal, Norm VNorm, bool VIsPlain = false>
void
SolveLines(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  LineSolver<TReal, VNorm, VIsPlain> solver(envelope, tile, scratch);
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
      return envelope.cost.IsSquare() && !envelope.cost.IsUneven()
               ? SolveLines<TReal, Norm::Square, true>(envelope, tile, scratch)
               : SolveLines<TReal, Norm::Square>(envelope, tile, scratch);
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
SolveTile(const Envelope<std::int32_t> &, const Tile<std::int32_t> &, Scratch &);
template void
SolveTile(const Envelope<double> &, const Tile<double> &, Scratch &);
template void
SolveTile(const Envelope<long double> &, const Tile<long double> &, Scratch &);
} // namespace distancetransform::scalar
