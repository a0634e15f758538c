// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Hop_h
#define distancetransform_Hop_h

#include "methods/papers/Neighbors.h"
#include "methods/papers/Offsets.h"

#include <array>

namespace distancetransform
{
/** Vector propagation's step to a neighbour, with all that taking it needs. VDimension is the number of axes, or 0 for
 * any. */
template <std::size_t VDimension>
class Hop
{
public:
  template <typename T>
  using PerAxis = std::conditional_t<VDimension == 0, std::vector<T>, std::array<T, VDimension>>;
  /** A copy stays in registers. */
  using Local = std::conditional_t<VDimension == 0, const Hop &, const Hop>;

  /** What a pixel holds. */
  struct State
  {
    Index pixel;
    double value;
    PerAxis<std::int32_t> offset;
  };

  Hop(const Block & block, const Offsets & offsets, const Step & step)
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

  /** Takes over the neighbour's site if it is nearer, and calls `willChange` before. */
  template <typename TWillChange>
  void
  Take(Index pixel, TWillChange && willChange) const
  {
    std::int32_t * own = m_Offsets + pixel * Dimension();
    const std::int32_t * theirs = own + m_Flat * Dimension();
    double squared = 0;
    for (Index axis = 0; axis < Dimension(); ++axis)
    {
      const double offset = theirs[axis] - m_Axes[axis].step;
      squared += offset * offset * m_Axes[axis].weight;
    }
    if (squared < m_Values[pixel] && m_Values[pixel + m_Flat] < Infinity<double>)
    {
      willChange();
      m_Values[pixel] = squared;
      for (Index axis = 0; axis < Dimension(); ++axis)
      {
        own[axis] = theirs[axis] - m_Axes[axis].step;
      }
    }
  }

  void
  Take(Index pixel) const
  {
    Take(pixel, [] {});
  }

  [[nodiscard]] State
  StateOf(Index pixel) const
  {
    State state{ pixel, m_Values[pixel], {} };
    if constexpr (VDimension == 0)
    {
      state.offset.resize(m_Axes.size());
    }
    std::copy_n(m_Offsets + pixel * Dimension(), Dimension(), state.offset.begin());
    return state;
  }

  void
  Restore(const State & state) const
  {
    m_Values[state.pixel] = state.value;
    std::copy(state.offset.begin(), state.offset.end(), m_Offsets + state.pixel * Dimension());
  }

private:
  struct Along
  {
    int step;
    double weight;
  };

  [[nodiscard]] Index
  Dimension() const
  {
    return static_cast<Index>(m_Axes.size());
  }

  double * m_Values;
  std::int32_t * m_Offsets;
  Index m_Flat;
  PerAxis<Along> m_Axes{};
};
} // namespace distancetransform

#endif
