// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Vectors_h
#define distancetransform_Vectors_h

#include "methods/subpixel/Lattice.h"

#include <cmath>

namespace distancetransform
{
inline Point
Plus(const Point & one, const Point & other)
{
  return { one[0] + other[0], one[1] + other[1], one[2] + other[2] };
}

inline Point
Minus(const Point & one, const Point & other)
{
  return { one[0] - other[0], one[1] - other[1], one[2] - other[2] };
}

inline Point
Times(const Point & vector, double factor)
{
  return { vector[0] * factor, vector[1] * factor, vector[2] * factor };
}

inline double
Dot(const Point & one, const Point & other)
{
  return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
}

inline Point
Cross(const Point & one, const Point & other)
{
  return { one[1] * other[2] - one[2] * other[1],
           one[2] * other[0] - one[0] * other[2],
           one[0] * other[1] - one[1] * other[0] };
}

/** The box around some points. */
struct PointBox
{
  static constexpr double None = std::numeric_limits<double>::infinity();

  void
  Include(const Point & point)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }

  /** For a box in steps: the length of the way from it to the lattice's pixels. */
  [[nodiscard]] double
  GapTo(const Lattice & lattice) const
  {
    Point gap{};
    for (int axis = 0; axis < 3; ++axis)
    {
      gap[axis] =
        lattice.spacing[axis] * std::max({ 0.0, -high[axis], low[axis] - static_cast<double>(lattice.size[axis] - 1) });
    }
    return std::sqrt(Dot(gap, gap));
  }

  [[nodiscard]] bool
  LiesWithin(const Lattice & lattice) const
  {
    const auto fits = [&](int axis) {
      return low[axis] >= 0 && high[axis] <= static_cast<double>(lattice.size[axis] - 1);
    };
    return fits(0) && fits(1) && fits(2);
  }

  Point low{ None, None, None };
  Point high{ -None, -None, -None };
};
} // namespace distancetransform

#endif
