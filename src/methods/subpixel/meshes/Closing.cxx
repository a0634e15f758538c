// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/meshes/Closing.h"

#include "image/DisjointSets.h"
#include "methods/subpixel/meshes/Vectors.h"
#include "methods/subpixel/meshes/Welding.h"
#include "plan/Paths.h"

#include <map>

namespace distancetransform
{
namespace
{
using Number = std::uint32_t;

/** Seams that gape by less, in the finest spacing, are taken for rounding. */
constexpr double CrackWidth = 2e-3;

/** Sorts keys by a point's number first, which takes linear time where points have few triangles. */
class KeysByPoint
{
public:
  /** list(add) calls add(point, key) for all. It runs twice. */
  template <typename TList>
  KeysByPoint(std::size_t points, const TList & list)
    : m_Starts(points + 2)
  {
    list([this](Number point, std::uint64_t) { ++m_Starts[point + 2]; });
    std::partial_sum(m_Starts.begin(), m_Starts.end(), m_Starts.begin());
    m_Keys.resize(m_Starts.back());
    list([this](Number point, std::uint64_t key) { m_Keys[m_Starts[point + 1]++] = key; });
    for (std::size_t point = 0; point < points; ++point)
    {
      std::sort(m_Keys.begin() + m_Starts[point], m_Keys.begin() + m_Starts[point + 1]);
    }
  }

  /** Calls visit(point, first key, end) for each run of keys that agree but for their last bits. */
  template <typename TVisit>
  void
  ForEachGroup(int lastBits, const TVisit & visit) const
  {
    for (Number point = 0; point + 2 < m_Starts.size(); ++point)
    {
      const std::uint64_t * const end = m_Keys.data() + m_Starts[point + 1];
      for (const std::uint64_t *first = m_Keys.data() + m_Starts[point], *next = first; first < end; first = next)
      {
        for (; next < end && *next >> lastBits == *first >> lastBits; ++next)
        {
        }
        visit(point, first, next);
      }
    }
  }

private:
  std::vector<Number> m_Starts;
  std::vector<std::uint64_t> m_Keys;
};

/** Each triangle once, with its points in ascending order. */
struct DistinctFaces
{
  std::vector<Face> faces;
  /** How many more copies run in that order than against it. */
  std::vector<int> copies;
};

DistinctFaces
Distinct(const std::vector<Face> & faces, const std::vector<Number> & firsts)
{
  const KeysByPoint keys(firsts.size(), [&](const auto & add) {
    for (const Face & face : faces)
    {
      const Number a = firsts[face[0]];
      const Number b = firsts[face[1]];
      const Number c = firsts[face[2]];
      if (a != b && b != c && a != c)
      {
        const Number low = std::min(a, std::min(b, c));
        const Number high = std::max(a, std::max(b, c));
        const bool isAgainst = ((a > b) != (b > c)) != (a > c);
        add(low, std::uint64_t{ a ^ b ^ c ^ low ^ high } << 32 | high << 1 | Number{ isAgainst });
      }
    }
  });
  DistinctFaces distinct;
  distinct.faces.reserve(faces.size());
  distinct.copies.reserve(faces.size());
  keys.ForEachGroup(1, [&](Number low, const std::uint64_t * key, const std::uint64_t * end) {
    distinct.faces.push_back({ low, static_cast<Number>(*key >> 32), static_cast<Number>(*key) >> 1 });
    int & copies = distinct.copies.emplace_back();
    for (; key < end; ++key)
    {
      copies += (*key & 1) != 0 ? -1 : 1;
    }
  });
  return distinct;
}

/** A key has the edge's higher point, the triangle, and whether that runs down the edge. */
KeysByPoint
EdgesOf(const std::vector<Face> & faces, std::size_t points)
{
  return { points, [&](const auto & add) {
            for (Number number = 0; number < faces.size(); ++number)
            {
              const auto [low, middle, high] = faces[number];
              add(low, std::uint64_t{ middle } << 32 | number << 1);
              add(middle, std::uint64_t{ high } << 32 | number << 1);
              add(low, std::uint64_t{ high } << 32 | number << 1 | 1);
            }
          } };
}

/** 1 or -1 for each triangle, so that those of a sheet agree. A sheet ends where other than two share an edge. A wall
 * that two solids both have gets 0. */
std::vector<int>
Orient(const DistinctFaces & distinct, const KeysByPoint & edges, const std::vector<Point> & points)
{
  const auto & [faces, copies] = distinct;
  // Each triangle is there twice, the second time turned.
  DisjointSets<Number> sides(2 * faces.size());
  std::vector<Number> onForks;
  edges.ForEachGroup(32, [&](Number, const std::uint64_t * key, const std::uint64_t * end) {
    if (end - key == 2)
    {
      sides.Join(static_cast<Number>(key[0]), static_cast<Number>(key[1]) ^ 1);
      sides.Join(static_cast<Number>(key[0]) ^ 1, static_cast<Number>(key[1]));
    }
    for (const bool forks = end - key > 2 && (end - key) % 2 == 1; forks && key < end; ++key)
    {
      onForks.push_back(static_cast<Number>(*key));
    }
  });
  const std::vector<Number> roots = sides.TakeRoots();
  const auto senseOf = [&](std::size_t face) { return (roots[2 * face] & 1) != 0 ? -1 : 1; };
  const auto sheetOf = [&](std::size_t face) { return roots[2 * face] >> 1; };

  std::vector<double> votes(faces.size());
  std::vector<bool> hasSide(faces.size());
  for (std::size_t face = 0; face < faces.size(); ++face)
  {
    votes[sheetOf(face)] += senseOf(face) * std::clamp(copies[face], -1, 1);
    hasSide[sheetOf(face)] = hasSide[sheetOf(face)] || copies[face] != 0;
  }
  std::vector<bool> isWall(faces.size());
  if (std::count(hasSide.begin(), hasSide.end(), true) > 0)
  {
    for (const Number side : onForks)
    {
      isWall[sheetOf(side >> 1)] = !hasSide[sheetOf(side >> 1)];
    }
  }
  // In a tie a sheet faces away from its own volume.
  std::map<Number, double> volumes;
  for (std::size_t face = 0; face < faces.size(); ++face)
  {
    if (const Number sheet = sheetOf(face); votes[sheet] == 0)
    {
      const auto corner = [&, &all = faces](int i) { return Minus(points[all[face][i]], points[all[sheet][0]]); };
      volumes[sheet] += senseOf(face) * Dot(corner(0), Cross(corner(1), corner(2)));
    }
  }
  for (const auto & [sheet, volume] : volumes)
  {
    votes[sheet] = volume;
  }
  std::vector<int> weights(faces.size());
  for (std::size_t face = 0; face < faces.size(); ++face)
  {
    weights[face] = isWall[sheetOf(face)] ? 0 : (votes[sheetOf(face)] < 0 ? -senseOf(face) : senseOf(face));
  }
  return weights;
}

/** Both ends of each edge, as often as the triangles run along it more than against it. */
std::vector<Number>
RimOf(const KeysByPoint & edges, const std::vector<int> & weights)
{
  std::vector<Number> rim;
  edges.ForEachGroup(32, [&](Number low, const std::uint64_t * key, const std::uint64_t * end) {
    const auto high = static_cast<Number>(*key >> 32);
    int upwards = 0;
    for (; key < end; ++key)
    {
      upwards += ((*key & 1) != 0 ? -1 : 1) * weights[static_cast<Number>(*key) >> 1];
    }
    for (int i = 0; i < std::abs(upwards); ++i)
    {
      rim.insert(rim.end(), { upwards > 0 ? low : high, upwards > 0 ? high : low });
    }
  });
  return rim;
}

/** Returns the rim that is left. */
std::vector<Number>
Mend(const std::vector<Point> & points,
     const std::vector<Face> & faces,
     const std::vector<Number> & firsts,
     std::vector<Face> & mended,
     const Scheduler & scheduler)
{
  const DistinctFaces distinct = Distinct(faces, firsts);
  scheduler.Poll();
  const KeysByPoint edges = EdgesOf(distinct.faces, points.size());
  scheduler.Poll();
  std::vector<int> weights = Orient(distinct, edges, points);
  std::vector<Number> rim = RimOf(edges, weights);
  // Overlapping solids may have triangles in common, which then count for each.
  const auto counts = [](int copies) { return copies != 0; };
  if (!rim.empty() && std::any_of(distinct.copies.begin(), distinct.copies.end(), counts) &&
      RimOf(edges, distinct.copies).empty())
  {
    weights = distinct.copies;
    rim.clear();
  }
  mended.clear();
  mended.reserve(weights.size());
  for (std::size_t face = 0; face < weights.size(); ++face)
  {
    const auto [low, middle, high] = distinct.faces[face];
    mended.insert(
      mended.end(), std::abs(weights[face]), weights[face] > 0 ? Face{ low, middle, high } : Face{ low, high, middle });
  }
  return rim;
}

/** Returns how many of the holes are more than seams. */
std::size_t
CloseHoles(const std::vector<Number> & rim, std::vector<Point> & points, std::vector<Face> & faces)
{
  struct Hole
  {
    Point sum{};
    Point area{};
    double length{};
    double edges{};
    Number middle{};
  };
  DisjointSets<Number> loops(points.size());
  for (std::size_t i = 0; i < rim.size(); i += 2)
  {
    loops.Join(rim[i], rim[i + 1]);
  }
  std::map<Number, Hole> holes;
  for (std::size_t i = 0; i < rim.size(); i += 2)
  {
    const Number root = loops.RootOf(rim[i]);
    const Point from = Minus(points[rim[i]], points[root]);
    const Point step = Minus(points[rim[i + 1]], points[rim[i]]);
    Hole & hole = holes[root];
    hole.sum = Plus(hole.sum, from);
    hole.area = Plus(hole.area, Cross(from, step));
    hole.length += std::sqrt(Dot(step, step));
    ++hole.edges;
  }
  std::size_t open = 0;
  for (auto & [root, hole] : holes)
  {
    hole.middle = static_cast<Number>(points.size());
    points.push_back(Plus(points[root], Times(hole.sum, 1 / hole.edges)));
    open += std::size_t{ std::sqrt(Dot(hole.area, hole.area)) > CrackWidth * hole.length };
  }
  for (std::size_t i = 0; i < rim.size(); i += 2)
  {
    faces.push_back({ rim[i + 1], rim[i], holes[loops.RootOf(rim[i])].middle });
  }
  return open;
}
} // namespace

ClosedMesh
Close(const Lattice & lattice,
      const std::vector<Point> & points,
      const std::vector<Face> & faces,
      const Scheduler & scheduler)
{
  ClosedMesh closed;
  std::vector<Number> firsts = FirstOfEquals(points);
  std::vector<Number> rim = Mend(points, faces, firsts, closed.faces, scheduler);
  const double width = CrackWidth * lattice.FinestSpacing();
  if (!rim.empty() &&
      JoinNear(
        points, rim, { width / lattice.spacing[0], width / lattice.spacing[1], width / lattice.spacing[2] }, firsts))
  {
    Note(Path::WeldedCracks);
    rim = Mend(points, faces, firsts, closed.faces, scheduler);
  }
  closed.points = points;
  if (!rim.empty())
  {
    Note(Path::ClosedHoles);
    closed.holes = CloseHoles(rim, closed.points, closed.faces);
  }
  return closed;
}
} // namespace distancetransform
