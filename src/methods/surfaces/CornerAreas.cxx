// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/surfaces/CornerAreas.h"

#include "methods/surfaces/MarchingCubes.h"

namespace distancetransform
{
std::vector<double>
CornerAreas(const std::vector<double> & spacing)
{
  const CellTable & table = CubeTriangles();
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
