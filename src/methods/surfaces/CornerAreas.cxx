// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Two choices are free in marching cubes. Both are made as in DeepMind's surface-distance (Nikolov and others, 2018):
// pixels of the rarer kind that touch only across a face's diagonal stay apart, and a polygon that is not flat is split
// into the triangles that have the most area in a cube.
#include "methods/surfaces/CornerAreas.h"

#include <array>
#include <bitset>
#include <cmath>

namespace distancetransform
{
namespace
{
using Point = std::array<double, 3>;
/** Of a triangle, with its area as the length. */
using Normal = Point;

/** The loops through the middles of the edges that lead from a pixel of the code to one that is not. */
std::vector<std::vector<Point>>
PolygonsOf(std::bitset<8> inside)
{
  std::vector<std::vector<Point>> polygons;
  std::bitset<24> seen;
  for (unsigned int edge = 0; edge < 24; ++edge)
  {
    unsigned int pixel = edge / 3;
    unsigned int axis = edge % 3;
    if (seen[edge] || !inside[pixel] || inside[pixel ^ 1U << axis])
    {
      continue;
    }
    for (polygons.emplace_back(); !seen[3 * pixel + axis];)
    {
      seen[3 * pixel + axis] = true;
      Point middle{};
      for (unsigned int i = 0; i < 3; ++i)
      {
        middle[i] = i == axis ? 0.5 : pixel >> i & 1;
      }
      polygons.back().push_back(middle);
      // Of the edge's two faces, the one that keeps the inside on the same hand; then on around that face.
      const unsigned int across = (axis + 1 + std::bitset<3>(pixel).count() % 2) % 3;
      unsigned int step = across;
      for (; inside[pixel ^ 1U << step]; std::swap(step, axis))
      {
        pixel ^= 1U << step;
      }
      axis = step;
    }
  }
  return polygons;
}

double
AreaOf(const std::vector<Normal> & triangles, const Point & spacing)
{
  double area = 0;
  for (const Normal & normal : triangles)
  {
    area += std::hypot(
      normal[0] * spacing[1] * spacing[2], normal[1] * spacing[0] * spacing[2], normal[2] * spacing[0] * spacing[1]);
  }
  return area;
}

/** Splits the polygon's corners from `first` to `last`. */
std::vector<Normal>
LargestSplit(const std::vector<Point> & polygon, std::size_t first, std::size_t last)
{
  std::vector<Normal> best;
  for (std::size_t apex = first + 1; apex < last; ++apex)
  {
    std::vector<Normal> triangles = LargestSplit(polygon, first, apex);
    const std::vector<Normal> rest = LargestSplit(polygon, apex, last);
    triangles.insert(triangles.end(), rest.begin(), rest.end());
    Normal & normal = triangles.emplace_back();
    for (std::size_t i = 0; i < 3; ++i)
    {
      const auto side = [&](std::size_t to, std::size_t turn) {
        return polygon[to][(i + turn) % 3] - polygon[first][(i + turn) % 3];
      };
      normal[i] = (side(apex, 1) * side(last, 2) - side(apex, 2) * side(last, 1)) / 2;
    }
    if (AreaOf(triangles, { 1, 1, 1 }) > AreaOf(best, { 1, 1, 1 }) + 1e-9)
    {
      best = triangles;
    }
  }
  return best;
}

std::vector<std::vector<Normal>>
TrianglesByCode()
{
  std::vector<std::vector<Normal>> table(256);
  for (std::size_t code = 0; code < table.size(); ++code)
  {
    const std::bitset<8> inside(code);
    for (const std::vector<Point> & polygon : PolygonsOf(inside.count() > 4 ? ~inside : inside))
    {
      const std::vector<Normal> triangles = LargestSplit(polygon, 0, polygon.size() - 1);
      table[code].insert(table[code].end(), triangles.begin(), triangles.end());
    }
  }
  return table;
}
} // namespace

std::vector<double>
CornerAreas(const std::vector<double> & spacing)
{
  // Never destroyed, as other threads may outlive the exit.
  static const auto & table = *new std::vector<std::vector<Normal>>(TrianglesByCode());
  // A line in the plane is as long as the area of its wall, one high.
  const bool flat = spacing.size() == 2;
  std::vector<double> areas(flat ? 16 : 256);
  for (std::size_t code = 0; code < areas.size(); ++code)
  {
    areas[code] = AreaOf(table[flat ? code | code << 4 : code], { spacing[0], spacing[1], flat ? 1 : spacing[2] });
  }
  return areas;
}
} // namespace distancetransform
