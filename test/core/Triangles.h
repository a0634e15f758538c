// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_test_Triangles_h
#define distancetransform_test_Triangles_h

#include "core/Reference.h"
#include "distancetransform/Subpixel.h"

#include <array>

// Triangles by brute force, and some solids.
namespace distancetransform::test
{
using Spot = std::array<double, 3>;
using Corners = std::array<Spot, 3>;
constexpr double Pi = 3.141592653589793;

inline Spot
operator-(const Spot & a, const Spot & b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

inline double
Inner(const Spot & a, const Spot & b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Spot
Outer(const Spot & a, const Spot & b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

/** To the three sides, and to the plane if the foot lies within them. */
inline double
DistanceBetween(const Spot & spot, const std::vector<Corners> & triangles)
{
  double least = Inf;
  for (const Corners & own : triangles)
  {
    const Spot normal = Outer(own[1] - own[0], own[2] - own[0]);
    bool isWithin = Inner(normal, normal) > 1e-20 * std::pow(Inner(own[1] - own[0], own[1] - own[0]), 2);
    for (int i = 0; i < 3; ++i)
    {
      const Spot side = own[(i + 1) % 3] - own[i];
      const Spot way = spot - own[i];
      const double part = Inner(side, side) > 0 ? std::clamp(Inner(way, side) / Inner(side, side), 0.0, 1.0) : 0;
      const Spot rest = way - Spot{ part * side[0], part * side[1], part * side[2] };
      least = std::min(least, Inner(rest, rest));
      isWithin = isWithin && Inner(Outer(side, way), normal) > 0;
    }
    least = isWithin ? std::min(least, std::pow(Inner(spot - own[0], normal), 2) / Inner(normal, normal)) : least;
  }
  return std::sqrt(least);
}

/** The sum of the solid angles (Van Oosterom and Strackee, 1983), in whole spheres. */
inline double
WindingRound(const Spot & spot, const std::vector<Corners> & triangles)
{
  double sum = 0;
  for (const Corners & own : triangles)
  {
    const Corners ways{ own[0] - spot, own[1] - spot, own[2] - spot };
    const auto length = [&](int i) { return std::sqrt(Inner(ways[i], ways[i])); };
    sum += std::atan2(Inner(ways[0], Outer(ways[1], ways[2])),
                      length(0) * length(1) * length(2) + Inner(ways[0], ways[1]) * length(2) +
                        Inner(ways[1], ways[2]) * length(0) + Inner(ways[2], ways[0]) * length(1));
  }
  return sum / (2 * Pi);
}

/** Whether a value keeps the bound, where `pixel` is the largest spacing. */
inline testing::AssertionResult
KeepsBound(double value, double exact, double pixel, double maximum = Inf)
{
  const double rounding = std::isinf(exact) ? 0 : 2e-5 * pixel + 2e-6 * exact;
  const double most = exact + (exact > 2 * pixel ? pixel / 6 : 0) + rounding;
  if (value >= std::min(exact - rounding, maximum * (1 - 1e-6)) && value <= std::min(most, maximum * (1 + 1e-6)))
  {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << value << " is " << (value - exact) / pixel << " pixels off " << exact;
}

/** Each triangle has its own points, as in an STL file. */
inline Mesh
SoupOf(const std::vector<Corners> & triangles)
{
  Mesh mesh;
  for (const Corners & own : triangles)
  {
    for (const Spot & spot : own)
    {
      mesh.corners.push_back(static_cast<std::int64_t>(mesh.corners.size()));
      mesh.points.insert(mesh.points.end(), spot.begin(), spot.end());
    }
  }
  return mesh;
}

/** A box whose faces have `parts` squares a side and face outwards. `place` moves its points, from -1 to 1. */
template <typename TPlace>
std::vector<Corners>
BentBox(int parts, const TPlace & place)
{
  std::vector<Corners> triangles;
  for (int face = 0; face < 6; ++face)
  {
    const auto at = [&](int i, int j) {
      Spot spot{};
      spot[face / 2] = face % 2 == 0 ? -1 : 1;
      spot[(face / 2 + 2 - face % 2) % 3] = (2.0 * i - parts) / parts;
      spot[(face / 2 + 1 + face % 2) % 3] = (2.0 * j - parts) / parts;
      return place(spot);
    };
    for (int i = 0; i < parts * parts; ++i)
    {
      const int row = i / parts;
      const int column = i % parts;
      triangles.push_back({ at(row, column), at(row + 1, column), at(row + 1, column + 1) });
      triangles.push_back({ at(row, column), at(row + 1, column + 1), at(row, column + 1) });
    }
  }
  return triangles;
}

inline std::vector<Corners>
CubeAt(const Spot & middle, double half, int parts = 1)
{
  return BentBox(parts, [&](const Spot & own) {
    return Spot{ middle[0] + half * own[0], middle[1] + half * own[1], middle[2] + half * own[2] };
  });
}

inline Placement
PlainGrid(const Point & size,
          const std::vector<double> & spacing = { 1, 1, 1 },
          const std::vector<double> & origin = { 0, 0, 0 })
{
  return { size, spacing, origin, { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
}
} // namespace distancetransform::test

#endif
