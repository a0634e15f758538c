// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Lattice_h
#define distancetransform_Lattice_h

#include "image/Grid.h"

#include <array>

namespace distancetransform
{
using Index3 = std::array<Index, 3>;
using Point = std::array<double, 3>;

/** From `low` up to, but not including, `high`. */
struct PixelBox
{
  Index3 low;
  Index3 high;
};

/** The measured axes of a grid as three, in the grid's order. Those that it lacks have one pixel. Each position on the
 * other axes is a frame. */
struct Lattice
{
  /** Axes of one pixel count only if the surface can pass beside that. Refuses more than three. */
  Lattice(const Grid & grid, bool countsThinAxes);

  /** The flat position of a frame's first pixel. */
  [[nodiscard]] Index
  StartOf(Index frame) const;

  [[nodiscard]] double
  FinestSpacing() const
  {
    return *std::min_element(spacing.begin(), spacing.end());
  }

  /** Of one frame. */
  [[nodiscard]] Index
  Pixels() const
  {
    return size[0] * size[1] * size[2];
  }

  [[nodiscard]] Index
  Offset(const Index3 & index) const
  {
    return index[0] * stride[0] + index[1] * stride[1] + index[2] * stride[2];
  }

  /** The real axes, with their spacing in the unit. */
  std::vector<Axis> axes;
  std::vector<Axis> frameAxes;
  Index frames{ 1 };
  Index3 size{ 1, 1, 1 };
  Index3 stride{};
  Point spacing{};
  /** The largest spacing, in the unit. */
  double pixel{};
  /** 1, unless squares of lengths would not fit a float. */
  double unit{ 1 };
};
} // namespace distancetransform

#endif
