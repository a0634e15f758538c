// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MarchingCubes_h
#define distancetransform_MarchingCubes_h

#include <array>
#include <cstdint>
#include <vector>

// The one table of marching cubes.
namespace distancetransform
{
/** A vertex: it lies between a pixel of the cell and the next one along an axis. Bit i of a pixel's number says whether
 * it lies ahead along axis i. */
struct CellEdge
{
  std::uint8_t pixel;
  std::uint8_t axis;
};

using CellTriangle = std::array<CellEdge, 3>;
using CellTable = std::vector<std::vector<CellTriangle>>;

/** The triangles for each code, which has a bit for each pixel. */
const CellTable &
CubeTriangles();

/** The same in a plane, where a segment is a triangle with one vertex twice. */
const CellTable &
SquareSegments();

/** With the vertices in the middles of the edges. */
double
AreaOf(const std::vector<CellTriangle> & triangles, const std::array<double, 3> & spacing);
} // namespace distancetransform

#endif
