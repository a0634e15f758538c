// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The lower envelope of one line at a time, on a stack, in linear time.
#include "kernels/Scalar.h"
#include "kernels/scalar/Contest.h"

namespace distancetransform::scalar
{
namespace
{
template <typename TReal, typename TContest>
class LineSolver
{
public:
  LineSolver(const Envelope<TReal> & envelope, const TContest & contest, const Tile<TReal> & tile, Scratch & scratch)
    : m_Envelope(envelope)
    , m_Cost(envelope.cost)
    , m_Contest(contest)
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
    if constexpr (TContest::OwnNorm == Norm::Sum)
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
  using Source = LineSource<TReal>;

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
      const Source source{ row, begin, 0, line.values[row * stride], line.tags ? line.tags[row * stride] : 0 };
      if (source.value <= limit)
      {
        top = m_Contest.Push(source, bottom, top, begin, end);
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
      line.values[row * stride] = static_cast<TReal>(m_Contest.At(source, row));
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
      const auto reached = static_cast<TReal>(m_Contest.At(source, row));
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
  TContest m_Contest;
  Index m_Rows;
  Index m_Stride;
  Source * m_Stack;
  bool * m_StartsRun;
};
} // namespace

template <typename TReal>
void
SolveTile(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch)
{
  WithContest(envelope.cost, tile, [&](const auto & contest) {
    LineSolver<TReal, std::decay_t<decltype(contest)>> solver(envelope, contest, tile, scratch);
    for (Index line = 0; line < tile.width; ++line)
    {
      solver.Solve(tile.pixels + line);
      tile.Count(tile.rows);
    }
  });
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
