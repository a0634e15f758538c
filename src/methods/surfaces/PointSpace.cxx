// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/surfaces/PointSpace.h"

#include "methods/surfaces/SurfaceThresholds.h"
#include "plan/Metric.h"
#include "plan/Thresholds.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** Both sides, and a mark beyond each, fit one word. */
constexpr Index LongestReach = 30;
} // namespace

PointSpace::PointSpace(Grid ownGrid)
  : grid(std::move(ownGrid))
  , beyond(Infinity<double>)
{
  const auto mostSteps = [&](std::size_t axis) {
    const Index inImage = grid.axes[axis].measured ? grid.axes[axis].size - 1 : 0;
    Index most = 0;
    for (; most < std::min(inImage, LongestReach) && CostAlong(axis, static_cast<double>(most + 1)) < beyond; ++most)
    {
    }
    beyond = most < inImage ? std::min(beyond, CostAlong(axis, static_cast<double>(most + 1))) : beyond;
    return most;
  };
  const auto cheaper = [](const Row & a, const Row & b) { return a.cost < b.cost; };
  // The rows are listed twice: first to learn how far they reach, and then with the strides that follow from that.
  const auto listRows = [&] {
    rows.assign(1, { 0, 0 });
    for (std::size_t axis = 1; axis < steps.size(); ++axis)
    {
      const Index most = mostSteps(axis);
      for (const Row & before : std::exchange(rows, {}))
      {
        for (Index offset = -most; offset <= most; ++offset)
        {
          rows.push_back(
            { before.cost + CostAlong(axis, static_cast<double>(offset)), before.offset + offset * strides[axis] });
        }
      }
      if (static_cast<Index>(rows.size()) > surfaceThresholds.probedRows)
      {
        std::nth_element(rows.begin(), rows.begin() + surfaceThresholds.probedRows, rows.end(), cheaper);
        beyond = std::min(beyond, rows[surfaceThresholds.probedRows].cost);
      }
      rows.erase(std::remove_if(rows.begin(), rows.end(), [&](const Row & row) { return row.cost >= beyond; }),
                 rows.end());
    }
  };
  for (const Axis & axis : grid.axes)
  {
    steps.push_back(axis.measured ? axis.spacing : std::sqrt(Unreachable));
  }
  strides.resize(steps.size());
  mostSteps(0);
  listRows();
  count = 1;
  for (std::size_t axis = 0; axis < steps.size(); ++axis)
  {
    const Index room = mostSteps(axis);
    reach = axis == 0 ? room : reach;
    strides[axis] = count;
    origin += room * count;
    count *= grid.axes[axis].size + room;
  }
  count += origin;
  listRows();
  std::sort(rows.begin(), rows.end(), cheaper);
}

std::vector<double>
PointSpace::CoordinatesOf(const Points & points) const
{
  const std::size_t dimension = steps.size();
  std::vector<double> coordinates(points.size() * dimension);
  double * own = coordinates.data();
  Index line = -grid.axes[0].size;
  for (const Index point : points)
  {
    Index left = point - origin;
    if (left < line + grid.axes[0].size)
    {
      for (std::size_t axis = 1; axis < dimension; ++axis)
      {
        own[axis] = (own - dimension)[axis];
      }
    }
    else
    {
      for (std::size_t axis = dimension - 1; axis > 0; --axis)
      {
        const Division place = Divide(left, strides[axis]);
        own[axis] = static_cast<double>(place.quotient);
        left = place.remainder;
      }
      line = point - origin - left;
    }
    own[0] = static_cast<double>(point - origin - line);
    own += dimension;
  }
  return coordinates;
}
} // namespace distancetransform
