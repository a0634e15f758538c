// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "plan/Footprint.h"

#include "plan/Plan.h"

namespace distancetransform
{
Index
BytesPerWorker(const Grid & grid)
{
  // A value and a tag for each of 64 lines: the narrowest tile with its padding, and a bundle's copy.
  constexpr Index bytesPerRow = 64 * 2 * sizeof(double);
  // A band's values, and a bundle's copy.
  constexpr Index bytesPerColumn = 2 * BandRows * sizeof(double);
  Index bytes = 0;
  for (const PassPlan & pass : PlanPasses(grid, grid.PassAxes(), Solver::Bundles, 1).passes)
  {
    bytes = std::max(bytes, bytesPerRow * (pass.cut == Cut::Segments ? pass.segmentRows : pass.axis.size));
  }
  const Plan map = PlanMap(grid, { {}, false, {}, PixelType::Float64, false, true }, 1);
  return std::max(bytes, map.bands ? bytesPerColumn * map.bands->Columns() : 0);
}
} // namespace distancetransform
