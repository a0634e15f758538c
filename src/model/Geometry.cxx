// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "model/Geometry.h"

#include "image/Grid.h"

#include <cmath>
#include <map>
#include <numeric>
#include <stdexcept>

namespace distancetransform
{
Geometry
Geometry::OfSize(const std::vector<Index> & size)
{
  [[maybe_unused]] const Grid checked(size, {});
  const std::size_t axes = size.size();
  Geometry geometry{ { size, std::vector<double>(axes, 1), std::vector<double>(axes), {} }, NoUnit };
  for (std::size_t axis = 0; axis < axes; ++axis)
  {
    geometry.direction.emplace_back(axes)[axis] = 1;
  }
  return geometry;
}

void
Geometry::SetStep(std::size_t axis, std::vector<double> step)
{
  step.resize(size.size());
  const double length = std::sqrt(std::inner_product(step.begin(), step.end(), step.begin(), 0.0));
  spacing[axis] = length;
  if (length > 0 && std::isfinite(length))
  {
    std::transform(step.begin(), step.end(), direction[axis].begin(), [=](double part) { return part / length; });
  }
}

Index
Geometry::Count() const
{
  return std::accumulate(size.begin(), size.end(), Index{ 1 }, std::multiplies<>());
}

std::size_t
Geometry::Rank(std::size_t most) const
{
  std::size_t rank = std::min(size.size(), most);
  while (rank > 1 && size[rank - 1] == 1)
  {
    --rank;
  }
  return rank;
}

Geometry
Geometry::WithThreeSpaceAxes() const
{
  if (spaceAxes >= std::min(size.size(), SpatialAxes))
  {
    return *this;
  }
  const std::size_t added = SpatialAxes - spaceAxes;
  std::vector<Index> sizes = size;
  sizes.insert(sizes.begin() + static_cast<Index>(spaceAxes), added, 1);
  Geometry wide = OfSize(sizes);
  wide.unit = unit;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    wide.spacing[axis < spaceAxes ? axis : axis + added] = spacing[axis];
    if (axis < SpatialAxes)
    {
      wide.origin[axis] = origin[axis];
      std::copy_n(direction[axis].begin(), std::min(size.size(), SpatialAxes), wide.direction[axis].begin());
    }
  }
  return wide;
}

void
Geometry::ConvertTo(const std::string & other)
{
  if (const std::optional<double> ratio = UnitRatio(unit, other))
  {
    for (std::size_t axis = 0; axis < std::min(size.size(), spaceAxes); ++axis)
    {
      spacing[axis] *= *ratio;
      origin[axis] *= *ratio;
    }
    unit = other;
  }
}

bool
Geometry::Matches(const Geometry & other) const
{
  const std::size_t shared = std::min(size.size(), other.size.size());
  bool same = Rank() == other.Rank();
  const double finest = *std::min_element(spacing.begin(), spacing.end());
  for (std::size_t axis = 0; same && axis < shared; ++axis)
  {
    same = axis >= SpatialAxes ||
           std::abs(origin[axis] - other.origin[axis]) <= 1e-3 * finest + 1e-6 * std::abs(origin[axis]);
    if (axis < Rank())
    {
      same = same && size[axis] == other.size[axis] &&
             std::abs(spacing[axis] - other.spacing[axis]) <= 1e-5 * spacing[axis] &&
             std::equal(direction[axis].begin(),
                        direction[axis].begin() + static_cast<Index>(shared),
                        other.direction[axis].begin(),
                        [](double a, double b) { return std::abs(a - b) <= 1e-4; });
    }
  }
  return same;
}

Geometry
Geometry::Over(const Box & box) const
{
  return { { OfSize(box.size).size, spacing, PositionOf({ box.start.begin(), box.start.end() }), direction },
           unit,
           spaceAxes };
}

Alignment
AlignGrids(const Geometry & first,
           Geometry second,
           const std::string & firstName,
           const std::string & secondName,
           bool anyExtent)
{
  second.ConvertTo(first.unit);
  return Align(first, second, firstName, secondName, anyExtent);
}

Box
WorldAround(const Geometry & crop, const std::optional<Placement> & reference)
{
  Box world = WholeOf(crop);
  try
  {
    Include(world, reference ? Align(crop, *reference, "", "", true).box : EndlessWorld(crop.size.size()));
    return world;
  }
  catch (const std::invalid_argument &)
  {
    // The segments lie on another grid than their volume's, so its faces tell nothing here.
    return EndlessWorld(crop.size.size());
  }
}

Box
EndlessWorld(std::size_t dimension)
{
  constexpr Index far = Index{ 1 } << 50;
  return { std::vector<Index>(dimension, -far), std::vector<Index>(dimension, 2 * far) };
}

std::vector<unsigned int>
MeasuredAxes(const Geometry & geometry, const Box & world)
{
  Geometry whole = geometry;
  whole.size = world.size;
  std::vector<unsigned int> axes(whole.SpaceRank());
  std::iota(axes.begin(), axes.end(), 0);
  return axes;
}

std::vector<double>
Cross(const std::vector<double> & a, const std::vector<double> & b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

std::optional<double>
UnitRatio(const std::string & from, const std::string & to)
{
  static const std::map<std::string, double> picometres{ { "pm", 1 },   { "angstrom", 1e2 }, { "nm", 1e3 },
                                                         { "um", 1e6 }, { "mm", 1e9 },       { "cm", 1e10 },
                                                         { "m", 1e12 }, { "inch", 2.54e10 } };
  const bool known = picometres.count(from) > 0 && picometres.count(to) > 0;
  return known ? std::optional(picometres.at(from) / picometres.at(to)) : std::nullopt;
}
} // namespace distancetransform
