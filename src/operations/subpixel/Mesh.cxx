// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Subpixel.h"

#include "image/Errors.h"
#include "image/Pixels.h"
#include "methods/subpixel/Crossings.h"
#include "methods/subpixel/meshes/Vectors.h"
#include "methods/subpixel/meshes/Closing.h"
#include "methods/subpixel/meshes/GridLines.h"
#include "methods/subpixel/meshes/MeshSearch.h"
#include "operations/subpixel/SquareMap.h"

#include <iomanip>

namespace distancetransform
{
namespace
{
/** Floats count the pixels of no longer axis, and doubles tell no farther place to a small part of one. */
constexpr Index LongestAxis = 1 << 24;
constexpr double FarthestSteps = 1e12;

/** From physical space to the steps of a lattice. */
class StepsOf
{
public:
  StepsOf(const Placement & grid, const Lattice & lattice)
  {
    const auto hasThree = [](const auto & parts) { return parts.size() == 3; };
    if (!hasThree(grid.origin) || !hasThree(grid.spacing) || !hasThree(grid.direction) ||
        !std::all_of(grid.direction.begin(), grid.direction.end(), hasThree))
    {
      Refuse("The grid of a mesh needs three coordinates for its origin, its spacing and each direction.");
    }
    Point steps[3];
    for (int axis = 0; axis < 3; ++axis)
    {
      const unsigned int number = lattice.axes[axis].number;
      std::copy_n(grid.direction[number].begin(), 3, steps[axis].begin());
      m_Origin[axis] = grid.origin[axis];
      m_Spacing[axis] = grid.spacing[number];
    }
    const double volume = Dot(steps[0], Cross(steps[1], steps[2]));
    if (!(std::abs(volume) > 1e-9) || !std::isfinite(volume + Dot(m_Origin, { 1, 1, 1 })))
    {
      Refuse(
        "The grid's origin and directions must be finite, and not NaN, and the directions must not lie in a plane.");
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      m_Inverse[axis] = Times(Cross(steps[(axis + 1) % 3], steps[(axis + 2) % 3]), 1 / volume);
    }
  }

  Point
  operator()(const Point & point) const
  {
    const Point offset = Minus(point, m_Origin);
    return { Dot(m_Inverse[0], offset) / m_Spacing[0],
             Dot(m_Inverse[1], offset) / m_Spacing[1],
             Dot(m_Inverse[2], offset) / m_Spacing[2] };
  }

private:
  Point m_Origin{};
  Point m_Spacing{};
  Point m_Inverse[3]{};
};

Warnings
WarningsOfPlace(const Mesh & mesh,
                const std::vector<Face> & faces,
                const std::vector<Point> & points,
                const StepsOf & stepsOf,
                const Lattice & lattice)
{
  if (faces.empty())
  {
    return { { "The mesh is empty: it has no triangles, so there is no surface to measure to." } };
  }
  PointBox box;
  for (const Face & face : faces)
  {
    for (const std::uint32_t corner : face)
    {
      box.Include(points[corner]);
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    if (!(box.low[axis] > -FarthestSteps && box.high[axis] < FarthestSteps))
    {
      Refuse("The mesh reaches over ", FarthestSteps, " pixels from the image. Check the units of both.");
    }
  }
  const double gap = box.GapTo(lattice);
  if (gap <= lattice.pixel)
  {
    return {};
  }
  PointBox mirrored;
  for (std::size_t number = 0; number < points.size(); ++number)
  {
    const Point point = PointOf(mesh, number);
    mirrored.Include(stepsOf({ -point[0], -point[1], point[2] }));
  }
  Point sides{};
  for (int axis = 0; axis < 3; ++axis)
  {
    sides[axis] = lattice.spacing[axis] * static_cast<double>(lattice.size[axis]);
  }
  if (gap * gap <= Dot(sides, sides) && !mirrored.LiesWithin(lattice))
  {
    return {};
  }
  std::ostringstream text;
  text << "The mesh lies far from the image, at least " << std::setprecision(3) << gap * lattice.unit
       << " away. Check that both have the same units, and that one is not in RAS and the other in LPS coordinates.";
  return { { text.str() +
             (mirrored.LiesWithin(lattice) ? " With its x and y negated, it would lie within the image." : "") } };
}
} // namespace

Warnings
MeshDistance(const Mesh & mesh,
             const Placement & placement,
             const OutputView & output,
             const Options & options,
             const MeshSign & sign,
             const Execution & execution)
{
  const Grid grid(placement.size, options, output.stride);
  RequireNumberOutput(output, placement.size);
  if (grid.axes.size() != 3 ||
      !std::all_of(grid.axes.begin(), grid.axes.end(), [](const Axis & axis) { return axis.measured; }))
  {
    Refuse("A mesh is measured along the three axes of a 3-D image, but this has ",
           grid.axes.size(),
           grid.axes.size() == 3 ? ", of which some are left out." : " axes.");
  }
  if (*std::max_element(placement.size.begin(), placement.size.end()) > LongestAxis)
  {
    Refuse("The grid of a mesh may have at most ", LongestAxis, " pixels along an axis.");
  }
  const Lattice lattice(grid, true);
  const StepsOf stepsOf(placement, lattice);
  const std::vector<Face> faces = FacesOf(mesh);
  std::vector<Point> points(mesh.points.size() / 3);
  for (std::size_t number = 0; number < points.size(); ++number)
  {
    points[number] = stepsOf(PointOf(mesh, number));
  }
  Warnings warnings = WarningsOfPlace(mesh, faces, points, stepsOf, lattice);

  // A triangle takes as long as a few dozen pixels.
  Scheduler scheduler(execution, grid.count + 32 * static_cast<Index>(faces.size()));
  const double limit = LimitOf(lattice, options);
  ClosedMesh closed;
  std::optional<SortedTriangles> sorted;
  scheduler.Part(0.1).ForEach(sign.isSigned ? 2 : 1, [&](Index task, unsigned int) {
    if (task == 0)
    {
      sorted.emplace(lattice, points, faces, MeshReach(lattice, limit), limit, scheduler.Nested());
    }
    else
    {
      closed = Close(lattice, points, faces, scheduler.Nested());
    }
  });
  if (closed.holes > 0)
  {
    warnings.push_back({ "The mesh is not closed: it has " + std::to_string(closed.holes) +
                           (closed.holes == 1 ? " hole" : " holes") +
                           ", near which the sign is a guess. An open sheet has no inside.",
                         "signed" });
  }
  const SquareMap map(grid, lattice, output, options, scheduler.Part(0.02));
  const Bits inside =
    sign.isSigned ? WoundRound(lattice, closed.points, closed.faces, map.Spare(), scheduler.Part(0.05)) : Bits{};
  closed = {};
  const auto mark = [&](std::size_t axis, float * steps, const Scheduler & share) {
    MarkMeshCrossings(lattice, points, faces, axis, steps, share);
  };
  SquaresToCrossings(grid, lattice, mark, limit, map.Squares(), map.Spare(), scheduler.Part(0.4));
  LowerByMesh(lattice, *sorted, limit, map.Squares(), map.Spare(), scheduler.Part(0.95));
  map.Finish(sign.isSigned ? &inside : nullptr, !sign.insideIsPositive, scheduler);
  return warnings;
}
} // namespace distancetransform
