// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Danielsson's raster propagation of offsets, after Strutz, section 2.3. Each hyperplane takes from the one before it
// and is then swept within itself; then the same backwards.
#include "methods/Neighbors.h"
#include "methods/Offsets.h"

namespace distancetransform
{
namespace
{
class Propagation
{
public:
  Propagation(const Block & block, bool fullyConnected)
    : m_Block(block)
    , m_Offsets(block)
  {
    for (std::size_t axis = 0; axis < block.axes.size(); ++axis)
    {
      m_Weights.push_back(block.axes[axis].spacing * block.axes[axis].spacing);
      m_FromBefore.push_back(StepsAcross(block.axes, axis, -1, fullyConnected));
      m_FromAfter.push_back(StepsAcross(block.axes, axis, 1, fullyConnected));
    }
  }

  /** Sweeps the part of the block at `start` that spans the axes up to `top`. */
  void
  Sweep(std::size_t top, Index start)
  {
    const Axis & axis = m_Block.axes[top];
    if (top == 0)
    {
      for (Index x = 1; x < axis.size; ++x)
      {
        Take(start + x, m_FromBefore[0][0]);
      }
      for (Index x = axis.size - 2; x >= 0; --x)
      {
        Take(start + x, m_FromAfter[0][0]);
      }
      if (++m_LinesSwept % 64 == 0)
      {
        m_Block.scheduler.Poll();
      }
      return;
    }
    for (Index plane = 0; plane < axis.size; ++plane)
    {
      SweepPlane(top, start + plane * axis.stride, m_FromBefore[top]);
    }
    for (Index plane = axis.size - 2; plane >= 0; --plane)
    {
      SweepPlane(top, start + plane * axis.stride, m_FromAfter[top]);
    }
  }

private:
  void
  SweepPlane(std::size_t top, Index start, const std::vector<Step> & steps)
  {
    for (Index line = start; line < start + m_Block.axes[top].stride; line += m_Block.axes[0].size)
    {
      for (const Step & step : steps)
      {
        ForEachWithNeighbor(m_Block.axes, line, step, [&](Index pixel) { Take(pixel, step); });
      }
    }
    Sweep(top - 1, start);
  }

  /** Takes over the neighbour's site if it is nearer. */
  void
  Take(Index pixel, const Step & step) const
  {
    double * values = m_Block.values;
    if (values[pixel] == 0 || values[pixel + step.flat] == Infinity<double>)
    {
      return;
    }
    const std::int32_t * theirs = m_Offsets[pixel + step.flat];
    double squared = 0;
    for (std::size_t axis = 0; axis < m_Weights.size(); ++axis)
    {
      const double offset = theirs[axis] - step.along[axis];
      squared += offset * offset * m_Weights[axis];
    }
    if (squared < values[pixel])
    {
      values[pixel] = squared;
      std::transform(theirs, theirs + m_Weights.size(), step.along.begin(), m_Offsets[pixel], std::minus<>());
    }
  }

  const Block & m_Block;
  Offsets m_Offsets;
  std::vector<double> m_Weights;
  std::vector<std::vector<Step>> m_FromBefore;
  std::vector<std::vector<Step>> m_FromAfter;
  Index m_LinesSwept{ 0 };
};
} // namespace

void
RunVectorPropagation(const PublishedJob & job, Scheduler scheduler)
{
  RunBlockMethod(
    job,
    job.grid.PassAxes(),
    [&](const Block & block) { Propagation(block, job.method.fullyConnected).Sweep(block.axes.size() - 1, 0); },
    {},
    std::move(scheduler));
}
} // namespace distancetransform
