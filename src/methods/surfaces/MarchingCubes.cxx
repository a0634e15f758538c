// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// Two choices are free in marching cubes. Both are made as in DeepMind's surface-distance (Nikolov and others, 2018):
// pixels of the rarer kind that touch only across a face's diagonal stay apart, and a polygon that is not flat is split
// into the triangles that have the most area in a cube.
#include "methods/surfaces/MarchingCubes.h"

#include <algorithm>
#include <bitset>
#include <cmath>

namespace distancetransform
{
namespace
{
using Polygon = std::vector<CellEdge>;

/** The loops through the edges that lead from a pixel of the code to one that is not. */
std::vector<Polygon>
PolygonsOf(std::bitset<8> inside)
{
  std::vector<Polygon> polygons;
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
      polygons.back().push_back({ static_cast<std::uint8_t>(pixel & ~(1U << axis)), static_cast<std::uint8_t>(axis) });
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

/** Splits the polygon's corners from `first` to `last`. */
std::vector<CellTriangle>
LargestSplit(const Polygon & polygon, std::size_t first, std::size_t last)
{
  std::vector<CellTriangle> best;
  for (std::size_t apex = first + 1; apex < last; ++apex)
  {
    std::vector<CellTriangle> triangles = LargestSplit(polygon, first, apex);
    const std::vector<CellTriangle> rest = LargestSplit(polygon, apex, last);
    triangles.insert(triangles.end(), rest.begin(), rest.end());
    triangles.push_back({ polygon[first], polygon[apex], polygon[last] });
    if (AreaOf(triangles, { 1, 1, 1 }) > AreaOf(best, { 1, 1, 1 }) + 1e-9)
    {
      best = triangles;
    }
  }
  return best;
}

CellTable
MakeCubeTriangles()
{
  CellTable table(256);
  for (std::size_t code = 0; code < table.size(); ++code)
  {
    const std::bitset<8> inside(code);
    // One polygon is the same from either side, and so must its triangles be.
    const bool turns = inside.count() > 4 || (inside.count() == 4 && inside[7] && PolygonsOf(inside).size() == 1);
    for (const Polygon & polygon : PolygonsOf(turns ? ~inside : inside))
    {
      const std::vector<CellTriangle> triangles = LargestSplit(polygon, 0, polygon.size() - 1);
      table[code].insert(table[code].end(), triangles.begin(), triangles.end());
    }
  }
  return table;
}

/** A segment is the foot of a wall, one high. */
CellTable
MakeSquareSegments()
{
  CellTable table(16);
  for (std::size_t code = 0; code < table.size(); ++code)
  {
    for (const CellTriangle & wall : CubeTriangles()[code | code << 4])
    {
      Polygon foot;
      std::copy_if(wall.begin(), wall.end(), std::back_inserter(foot), [](CellEdge edge) { return edge.pixel < 4; });
      if (foot.size() == 2)
      {
        table[code].push_back({ foot[0], foot[1], foot[1] });
      }
    }
  }
  return table;
}
} // namespace

const CellTable &
CubeTriangles()
{
  // Never destroyed, as other threads may outlive the exit.
  static const auto & table = *new CellTable(MakeCubeTriangles());
  return table;
}

const CellTable &
SquareSegments()
{
  static const auto & table = *new CellTable(MakeSquareSegments());
  return table;
}

double
AreaOf(const std::vector<CellTriangle> & triangles, const std::array<double, 3> & spacing)
{
  const auto middle = [](CellEdge edge, std::size_t axis) { return axis == edge.axis ? 0.5 : edge.pixel >> axis & 1; };
  double area = 0;
  for (const CellTriangle & triangle : triangles)
  {
    std::array<double, 3> normal{};
    for (std::size_t i = 0; i < 3; ++i)
    {
      const auto side = [&](std::size_t to, std::size_t turn) {
        return middle(triangle[to], (i + turn) % 3) - middle(triangle[0], (i + turn) % 3);
      };
      normal[i] = (side(1, 1) * side(2, 2) - side(1, 2) * side(2, 1)) / 2;
    }
    area += std::hypot(
      normal[0] * spacing[1] * spacing[2], normal[1] * spacing[0] * spacing[2], normal[2] * spacing[0] * spacing[1]);
  }
  return area;
}
} // namespace distancetransform
