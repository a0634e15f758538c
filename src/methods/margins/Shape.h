// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Shape_h
#define distancetransform_Shape_h

#include "image/Grid.h"

namespace distancetransform
{
/** The offsets that lie in a margin. Its ellipsoid becomes a ball by giving each step a length of its own. */
class Shape
{
public:
  /** Checks the distances. Only the grid's spacing and measured axes count. */
  Shape(const Grid & grid, const MarginDistances & distances);

  [[nodiscard]] double
  Radius() const
  {
    return m_Radius;
  }

  /** The greatest cost within the shape. */
  [[nodiscard]] double
  Limit() const;

  /** The squared length of an offset along an axis; infinite on a side that the shape does not reach. */
  [[nodiscard]] double
  Cost(const Axis & axis, Index offset) const;

  /** The most steps to a side, -1 or 1, but at most `most`. */
  [[nodiscard]] Index
  Steps(const Axis & axis, int side, Index most) const;

  /** The same within the axis's length. */
  [[nodiscard]] Index
  Steps(const Axis & axis, int side) const
  {
    return Steps(axis, side, axis.size - 1);
  }

  /** How many pixels around a piece decide what one growing or shrinking makes of it. */
  [[nodiscard]] std::vector<Index>
  Halo(const Grid & grid) const;

  /** It holds no offset but 0. */
  [[nodiscard]] bool
  IsPoint() const;

  /** Both sides of every axis are alike. */
  [[nodiscard]] bool
  IsEven() const;

  [[nodiscard]] Shape
  Reflected() const;

  /** The grid in which a pixel lies within the radius of a site just if the shape around the site holds it. */
  [[nodiscard]] Grid
  AsBall(Grid grid) const;

  bool
  operator==(const Shape & other) const
  {
    return m_Radius == other.m_Radius && m_Steps == other.m_Steps;
  }

private:
  struct Sides
  {
    double lower;
    double higher;

    bool
    operator==(const Sides & other) const
    {
      return lower == other.lower && higher == other.higher;
    }
  };

  [[nodiscard]] double
  Step(const Axis & axis, Index side) const
  {
    return side < 0 ? m_Steps[axis.number].lower : m_Steps[axis.number].higher;
  }

  double m_Radius{ 0 };
  /** By the axis's number. */
  std::vector<Sides> m_Steps;
};

/** The distance on one side of an axis. */
double
DistanceOn(const MarginDistances & distances, unsigned int axis, int side);
} // namespace distancetransform

#endif
