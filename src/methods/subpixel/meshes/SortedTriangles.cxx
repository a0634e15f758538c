// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/meshes/SortedTriangles.h"

#include "methods/subpixel/SubpixelThresholds.h"
#include "plan/Paths.h"

namespace distancetransform
{
namespace
{
Triangle
TriangleOf(const Point & a, const Point & b, const Point & c)
{
  Triangle triangle{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto anchor = static_cast<float>(static_cast<Index>(a[axis]));
    triangle.anchor[axis] = anchor;
    triangle.corners[0][axis] = static_cast<float>(a[axis] - anchor);
    triangle.corners[1][axis] = static_cast<float>(b[axis] - anchor);
    triangle.corners[2][axis] = static_cast<float>(c[axis] - anchor);
  }
  return triangle;
}
} // namespace

template <typename TPolygon>
void
SortedTriangles::Take(const TPolygon & polygon, std::optional<std::size_t> face)
{
  PointBox box;
  for (const Point & point : polygon)
  {
    box.Include(point);
  }
  const bool isWithin = box.LiesWithin(m_Lattice);
  const double gap = isWithin ? 0 : box.GapTo(m_Lattice);
  if (gap > m_Limit)
  {
    return;
  }
  Index3 patch{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const double middle = (box.low[axis] + box.high[axis]) / 2;
    // Far from the image, rounding is small beside the distance.
    const double largest = gap > m_Reach ? 4 * gap / m_Lattice.spacing[axis] : 0;
    if (box.high[axis] - box.low[axis] > std::max(largest, patches.LargestTriangle(axis)))
    {
      return Cut({ polygon.begin(), polygon.end() }, box);
    }
    const double place = (middle + 1) / static_cast<double>(patches.Sides()[axis]);
    patch[axis] = std::clamp<Index>(static_cast<Index>(place), 0, patches.Counts()[axis] - 1);
  }
  for (std::size_t i = 2; i < polygon.size(); ++i)
  {
    const std::size_t number = face.value_or(isLoose.size());
    if (!face)
    {
      if (number >= UINT32_MAX)
      {
        throw std::bad_alloc();
      }
      m_Pieces.push_back(TriangleOf(polygon[0], polygon[i - 1], polygon[i]));
      isLoose.push_back(0);
    }
    isLoose[number] = isWithin ? 0 : 1;
    if (gap <= m_Reach)
    {
      m_Near[patches.NumberOf(patch)].push_back(static_cast<std::uint32_t>(number));
    }
  }
}

void
SortedTriangles::Cut(const std::vector<Point> & polygon, const PointBox & box)
{
  Note(Path::CutTriangle);
  m_Pacer.Count(1);
  const auto sizeOf = [&](int axis) { return (box.high[axis] - box.low[axis]) / patches.LargestTriangle(axis); };
  int axis = sizeOf(1) > sizeOf(0) ? 1 : 0;
  axis = sizeOf(2) > sizeOf(axis) ? 2 : axis;
  const double middle = (box.low[axis] + box.high[axis]) / 2;
  std::vector<Point> halves[2];
  for (std::size_t i = 0; i < polygon.size(); ++i)
  {
    const Point & from = polygon[i];
    const Point & to = polygon[(i + 1) % polygon.size()];
    halves[from[axis] < middle ? 0 : 1].push_back(from);
    if ((from[axis] < middle) != (to[axis] < middle))
    {
      Point between = Plus(from, Times(Minus(to, from), (middle - from[axis]) / (to[axis] - from[axis])));
      between[axis] = middle;
      halves[0].push_back(between);
      halves[1].push_back(between);
    }
  }
  Take(halves[0], std::nullopt);
  Take(halves[1], std::nullopt);
}

SortedTriangles::SortedTriangles(const Lattice & lattice,
                                 const std::vector<Point> & points,
                                 const std::vector<Face> & faces,
                                 double reach,
                                 double limit,
                                 const Scheduler & scheduler)
  : patches(lattice, reach)
  , isLoose(faces.size())
  , m_Lattice(lattice)
  , m_Points(points)
  , m_Faces(faces)
  , m_Reach(reach)
  , m_Limit(limit)
  , m_Pacer(scheduler.MakePacer())
  , m_Near(patches.Counts()[0] * patches.Counts()[1] * patches.Counts()[2])
{
  for (std::size_t face = 0; face < faces.size(); ++face)
  {
    Take(std::array{ points[faces[face][0]], points[faces[face][1]], points[faces[face][2]] }, face);
    m_FaceOfPiece.resize(m_Pieces.size(), static_cast<std::uint32_t>(face));
    m_Pacer.Count(1);
  }
}

Triangle
SortedTriangles::operator[](std::size_t number) const
{
  if (number >= m_Faces.size())
  {
    return m_Pieces[number - m_Faces.size()];
  }
  const Face & face = m_Faces[number];
  return TriangleOf(m_Points[face[0]], m_Points[face[1]], m_Points[face[2]]);
}

std::vector<Triangle>
SortedTriangles::Loose() const
{
  std::vector<std::size_t> numbers;
  std::vector<std::size_t> faces;
  for (std::size_t number = 0; number < isLoose.size(); ++number)
  {
    if (isLoose[number] != 0)
    {
      numbers.push_back(number);
      faces.push_back(number < m_Faces.size() ? number : m_FaceOfPiece[number - m_Faces.size()]);
    }
  }
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  const auto fitsFloat = [this](std::size_t face) {
    constexpr float mostSteps = 512;
    const auto fits = [](const Float3 & corner) { return std::hypot(corner[0], corner[1], corner[2]) < mostSteps; };
    const Triangle whole = (*this)[face];
    return std::all_of(whole.corners.begin(), whole.corners.end(), fits);
  };
  if (faces.size() <= subpixelThresholds.fewLooseFaces && std::all_of(faces.begin(), faces.end(), fitsFloat))
  {
    numbers = faces;
  }
  std::vector<Triangle> loose(numbers.size());
  std::transform(numbers.begin(), numbers.end(), loose.begin(), [this](std::size_t number) { return (*this)[number]; });
  return loose;
}
} // namespace distancetransform
