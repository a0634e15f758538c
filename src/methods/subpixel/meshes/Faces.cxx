// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/meshes/Faces.h"

#include "image/Errors.h"
#include "methods/subpixel/meshes/Vectors.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** Leaves room for the triangles that close holes, and for a bit beside a number. */
constexpr std::size_t MostNumbers = std::size_t{ 1 } << 30;

void
Check(const Mesh & mesh)
{
  if (mesh.points.size() % 3 != 0)
  {
    Refuse("The points need three coordinates each, but there are ", mesh.points.size(), " numbers.");
  }
  const std::size_t points = mesh.points.size() / 3;
  if (std::max(points, mesh.corners.size()) > MostNumbers)
  {
    Refuse("The mesh is too large: it may have ", MostNumbers, " points, and as many corners.");
  }
  for (std::size_t i = 0; i < mesh.points.size(); ++i)
  {
    if (!std::isfinite(mesh.points[i]))
    {
      Refuse("Point ", i / 3, " of the mesh is NaN or infinite.");
    }
  }
  for (const std::int64_t corner : mesh.corners)
  {
    if (static_cast<std::uint64_t>(corner) >= points)
    {
      Refuse("The mesh has the point index ", corner, ", which is out of range for its ", points, " points.");
    }
  }
  auto left = static_cast<std::int64_t>(mesh.corners.size());
  for (const std::int64_t size : mesh.sizes)
  {
    left = size < 0 || size > left ? -1 : left - size;
  }
  if (mesh.sizes.empty() ? left % 3 != 0 : left != 0)
  {
    Refuse("The mesh's ",
           mesh.corners.size(),
           " corners do not add up to its ",
           mesh.sizes.empty() ? "triangles." : "polygons.");
  }
}

/** Cuts off one ear after another: a convex corner whose triangle holds no concave one. */
void
SplitPolygon(const Mesh & mesh, std::vector<std::uint32_t> ring, std::vector<Face> & faces)
{
  const auto pointOf = [&](std::uint32_t number) { return PointOf(mesh, number); };
  const auto areaOf = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
    return Cross(Minus(pointOf(b), pointOf(a)), Minus(pointOf(c), pointOf(a)));
  };
  Point normal{};
  for (std::size_t i = 2; i < ring.size(); ++i)
  {
    normal = Plus(normal, areaOf(ring[0], ring[i - 1], ring[i]));
  }
  const auto turn = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) { return Dot(areaOf(a, b, c), normal); };
  const auto earAt = [&](std::size_t i) {
    return Face{ ring[(i + ring.size() - 1) % ring.size()], ring[i], ring[(i + 1) % ring.size()] };
  };
  std::vector<std::uint32_t> concave;
  for (std::size_t i = 0; i < ring.size(); ++i)
  {
    if (const Face ear = earAt(i); turn(ear[0], ear[1], ear[2]) < 0)
    {
      concave.push_back(ring[i]);
    }
  }
  // A polygon that crosses itself may have no ear left. Then any corner goes.
  for (std::size_t i = 1, tried = 0; ring.size() >= 3; i %= ring.size())
  {
    const Face ear = earAt(i);
    const auto liesInEar = [&](std::uint32_t other) {
      return std::none_of(ear.begin(), ear.end(), [&](std::uint32_t own) { return pointOf(own) == pointOf(other); }) &&
             turn(ear[0], ear[1], other) >= 0 && turn(ear[1], ear[2], other) >= 0 && turn(ear[2], ear[0], other) >= 0;
    };
    if (tried < ring.size() &&
        (turn(ear[0], ear[1], ear[2]) < 0 || std::any_of(concave.begin(), concave.end(), liesInEar)))
    {
      ++tried;
      ++i;
      continue;
    }
    faces.push_back(ear);
    ring.erase(ring.begin() + static_cast<Index>(i));
    tried = tried > ring.size() ? tried : 0;
  }
}
} // namespace

std::vector<Face>
FacesOf(const Mesh & mesh)
{
  Check(mesh);
  std::vector<Face> faces;
  faces.reserve(mesh.corners.size() / 3);
  const std::int64_t * corner = mesh.corners.data();
  for (std::size_t i = 0; i < (mesh.sizes.empty() ? mesh.corners.size() / 3 : mesh.sizes.size()); ++i)
  {
    const std::int64_t size = mesh.sizes.empty() ? 3 : mesh.sizes[i];
    const auto narrow = [](std::int64_t number) { return static_cast<std::uint32_t>(number); };
    if (size == 3)
    {
      faces.push_back({ narrow(corner[0]), narrow(corner[1]), narrow(corner[2]) });
    }
    else if (size > 3)
    {
      std::vector<std::uint32_t> ring(size);
      std::transform(corner, corner + size, ring.begin(), narrow);
      SplitPolygon(mesh, std::move(ring), faces);
    }
    corner += size;
  }
  return faces;
}
} // namespace distancetransform
