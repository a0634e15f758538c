// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Danielsson's raster propagation of offsets, after Strutz, section 2.3. Each hyperplane takes from the one before it
// and is then swept within itself; then the same backwards.
#include "methods/papers/Neighbors.h"
#include "methods/papers/Offsets.h"

#include <array>

namespace distancetransform
{
namespace
{
/** A step to a neighbour, with all that taking it needs. VDimension is the number of axes, or 0 for any. */
template <std::size_t VDimension>
class HopOf
{
public:
  HopOf(const Block & block, const Offsets & offsets, const Step & step)
    : m_Values(block.values)
    , m_Offsets(offsets[0])
    , m_Flat(step.flat)
  {
    if constexpr (VDimension == 0)
    {
      m_Axes.resize(block.axes.size());
    }
    for (std::size_t axis = 0; axis < m_Axes.size(); ++axis)
    {
      m_Axes[axis] = { step.along[axis], block.axes[axis].spacing * block.axes[axis].spacing };
    }
  }

  /** Takes over the neighbour's site if it is nearer. */
  void
  Take(Index pixel) const
  {
    const auto dimension = static_cast<Index>(m_Axes.size());
    std::int32_t * own = m_Offsets + pixel * dimension;
    const std::int32_t * theirs = own + m_Flat * dimension;
    double squared = 0;
    for (Index axis = 0; axis < dimension; ++axis)
    {
      const double offset = theirs[axis] - m_Axes[axis].step;
      squared += offset * offset * m_Axes[axis].weight;
    }
    if (squared < m_Values[pixel] && m_Values[pixel + m_Flat] < Infinity<double>)
    {
      m_Values[pixel] = squared;
      for (Index axis = 0; axis < dimension; ++axis)
      {
        own[axis] = theirs[axis] - m_Axes[axis].step;
      }
    }
  }

private:
  struct Along
  {
    int step;
    double weight;
  };

  double * m_Values;
  std::int32_t * m_Offsets;
  Index m_Flat;
  std::conditional_t<VDimension == 0, std::vector<Along>, std::array<Along, VDimension>> m_Axes{};
};

template <std::size_t VDimension>
class Propagation
{
public:
  Propagation(const Block & block, bool fullyConnected)
    : m_Block(block)
    , m_Offsets(block)
  {
    const auto across = [&](std::size_t axis, int direction) {
      Neighbors neighbors;
      for (const Step & step : StepsAcross(block.axes, axis, direction, fullyConnected))
      {
        neighbors.emplace_back(step, Hop(block, m_Offsets, step));
      }
      return neighbors;
    };
    for (std::size_t axis = 0; axis < block.axes.size(); ++axis)
    {
      m_FromBefore.push_back(across(axis, -1));
      m_FromAfter.push_back(across(axis, 1));
    }
  }

  /** Sweeps the part of the block at `start` that spans the axes up to `top`. */
  void
  Sweep(std::size_t top, Index start)
  {
    const Axis & axis = m_Block.axes[top];
    if (top == 0)
    {
      LocalHop forward = m_FromBefore[0][0].second;
      LocalHop backward = m_FromAfter[0][0].second;
      for (Index x = 1; x < axis.size; ++x)
      {
        forward.Take(start + x);
      }
      for (Index x = axis.size - 2; x >= 0; --x)
      {
        backward.Take(start + x);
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
  using Hop = HopOf<VDimension>;
  /** A copy stays in registers. */
  using LocalHop = std::conditional_t<VDimension == 0, const Hop &, const Hop>;
  using Neighbors = std::vector<std::pair<Step, Hop>>;

  void
  SweepPlane(std::size_t top, Index start, const Neighbors & neighbors)
  {
    for (Index line = start; line < start + m_Block.axes[top].stride; line += m_Block.axes[0].size)
    {
      for (const auto & neighbor : neighbors)
      {
        LocalHop hop = neighbor.second;
        ForEachWithNeighbor(m_Block.axes, line, neighbor.first, [&hop](Index pixel) { hop.Take(pixel); });
      }
    }
    Sweep(top - 1, start);
  }

  const Block & m_Block;
  Offsets m_Offsets;

  std::vector<Neighbors> m_FromBefore;
  std::vector<Neighbors> m_FromAfter;
  Index m_LinesSwept{ 0 };
};

template <std::size_t VDimension>
void
Propagate(const Block & block, bool fullyConnected)
{
  Propagation<VDimension>(block, fullyConnected).Sweep(block.axes.size() - 1, 0);
}
} // namespace

void
RunVectorPropagation(const PublishedJob & job, Scheduler scheduler)
{
  RunBlockMethod(
    job,
    job.grid.PassAxes(),
    [&](const Block & block) {
      const std::size_t dimension = block.axes.size();
      (dimension == 2 ? Propagate<2> : (dimension == 3 ? Propagate<3> : Propagate<0>))(block,
                                                                                       job.method.fullyConnected);
    },
    {},
    std::move(scheduler));
}
} // namespace distancetransform
