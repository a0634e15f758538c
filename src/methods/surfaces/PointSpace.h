// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PointSpace_h
#define distancetransform_PointSpace_h

#include "image/Grid.h"

namespace distancetransform
{
/** The positions of points in a PointSpace, ascending. */
using Points = std::vector<Index>;

/** A grid with so much room around each line that the neighbourhood of any point is a list of offsets. */
class PointSpace
{
public:
  /** The cost of a step along an axis that is not measured. No true distance comes near it. */
  static constexpr double Unreachable = 1e200;

  explicit PointSpace(Grid ownGrid);

  /** For each point in turn, its coordinates by the grid's order of axes. */
  [[nodiscard]] std::vector<double>
  CoordinatesOf(const Points & points) const;

  /** The squared length of offset(axis), summed as for a row and then along it. */
  template <typename TOffset>
  [[nodiscard]] double
  Cost(TOffset && offset) const
  {
    double sum = 0;
    for (std::size_t axis = 1; axis < steps.size(); ++axis)
    {
      sum += CostAlong(axis, offset(axis));
    }
    return sum + CostAlong(0, offset(0));
  }

  [[nodiscard]] double
  CostAlong(std::size_t axis, double offset) const
  {
    const double length = offset * steps[axis];
    return length * length;
  }

  struct Row
  {
    double cost;
    Index offset;
  };

  Grid grid;
  std::vector<double> steps;
  std::vector<Index> strides;
  /** The position of the grid's first point, and the end of all positions. */
  Index origin{ 0 };
  Index count{ 0 };
  /** The nearest lines around a point's own, in ascending order of cost... */
  std::vector<Row> rows;
  /** ...and the pixels to either side within those, which one word of bits can hold. */
  Index reach{ 0 };
  /** No point outside that neighbourhood costs less. */
  double beyond;
};
} // namespace distancetransform

#endif
