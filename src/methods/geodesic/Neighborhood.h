// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Neighborhood_h
#define distancetransform_Neighborhood_h

#include "image/Bits.h"
#include "image/Grid.h"

#include <cmath>

#include <cmath>

namespace distancetransform
{
/** The steps from a pixel to its neighbours, along the axes that are longer than one pixel. */
class Neighborhood
{
public:
  /** With more axes, there are too many diagonals to list. */
  static constexpr std::size_t MostDiagonalAxes = 8;

  struct Step
  {
    Index offset;
    double length;
    /** A bit for each axis along which it goes down, and up. */
    Word down;
    Word up;
  };

  /** A bit for each axis on whose first, and last, pixel it lies. */
  struct Place
  {
    Word first;
    Word last;

    [[nodiscard]] bool
    Allows(const Step & step) const
    {
      return ((first & step.down) | (last & step.up)) == 0;
    }
  };

  Neighborhood(const Grid & grid, bool hasDiagonals)
    : axes(grid.PassAxes())
  {
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
    {
      steps.push_back({ -axes[axis].stride, axes[axis].spacing, Word{ 1 } << axis, 0 });
      steps.push_back({ axes[axis].stride, axes[axis].spacing, 0, Word{ 1 } << axis });
    }
    // Each step so far is extended along every later axis, so each diagonal comes once.
    for (std::size_t known = 0; hasDiagonals && known < steps.size(); ++known)
    {
      const Step step = steps[known];
      for (auto face = static_cast<std::size_t>(2 * HighestBit(step.down | step.up) + 2); face < Faces(); ++face)
      {
        const Step more = steps[face];
        steps.push_back({ step.offset + more.offset,
                          std::hypot(step.length, more.length),
                          step.down | more.down,
                          step.up | more.up });
      }
    }
  }

  [[nodiscard]] std::size_t
  Faces() const
  {
    return 2 * axes.size();
  }

  [[nodiscard]] Place
  PlaceOf(Index position) const
  {
    Place place{};
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
    {
      const Division part = axis + 1 < axes.size() ? Divide(position, axes[axis].size) : Division{ 0, position };
      place.first |= Word{ part.remainder == 0 } << axis;
      place.last |= Word{ part.remainder == axes[axis].size - 1 } << axis;
      position = part.quotient;
    }
    return place;
  }

  /** The lower of a pixel's two neighbours along an axis: its value, and the number of the step to it. */
  template <typename TReal>
  [[nodiscard]] std::pair<TReal, std::size_t>
  LowestAlong(std::size_t axis, const TReal * pixel, const Place & place) const
  {
    constexpr TReal none = std::numeric_limits<TReal>::infinity();
    const TReal below = (place.first >> axis & 1) != 0 ? none : pixel[-axes[axis].stride];
    const TReal above = (place.last >> axis & 1) != 0 ? none : pixel[axes[axis].stride];
    return { std::min(below, above), 2 * axis + (above < below ? 1 : 0) };
  }

  std::vector<Axis> axes;
  /** First those across faces: down and up each axis. */
  std::vector<Step> steps;
};
} // namespace distancetransform

#endif
