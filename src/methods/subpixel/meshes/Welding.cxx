// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/meshes/Welding.h"

#include "image/DisjointSets.h"

#include <cmath>
#include <cstring>

namespace distancetransform
{
std::vector<std::uint32_t>
FirstOfEquals(const std::vector<Point> & points)
{
  constexpr std::uint32_t none = UINT32_MAX;
  int bits = 1;
  for (; std::size_t{ 1 } << bits < 2 * points.size(); ++bits)
  {
  }
  std::vector<std::uint32_t> table(std::size_t{ 1 } << bits, none);
  std::vector<std::uint32_t> firsts(points.size());
  for (std::uint32_t number = 0; number < points.size(); ++number)
  {
    std::uint64_t hash = 0;
    for (const double coordinate : points[number])
    {
      // Both zeros are one.
      const double value = coordinate + 0.0;
      std::uint64_t word = 0;
      std::memcpy(&word, &value, sizeof(word));
      hash = (hash ^ word) * 0x9E3779B97F4A7C15;
      hash ^= hash >> 32;
    }
    std::size_t slot = hash * 0x9E3779B97F4A7C15 >> (64 - bits);
    for (; table[slot] != none && points[table[slot]] != points[number]; slot = (slot + 1) & (table.size() - 1))
    {
    }
    table[slot] = firsts[number] = std::min(table[slot], number);
  }
  return firsts;
}

bool
JoinNear(const std::vector<Point> & points,
         const std::vector<std::uint32_t> & loose,
         const Point & tolerance,
         std::vector<std::uint32_t> & firsts)
{
  DisjointSets<std::uint32_t> sets(points.size());
  bool joins = false;
  std::vector<Point> cells(loose.size());
  // Two near points share a cell in at least one of four grids, as each axis can part them in one only.
  for (int shift = 0; shift < 4; ++shift)
  {
    for (std::size_t i = 0; i < loose.size(); ++i)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        cells[i][axis] = std::floor((points[loose[i]][axis] / tolerance[axis] + shift) / 4);
      }
    }
    const std::vector<std::uint32_t> equals = FirstOfEquals(cells);
    for (std::size_t i = 0; i < loose.size(); ++i)
    {
      joins = joins || loose[equals[i]] != loose[i];
      sets.Join(loose[equals[i]], loose[i]);
    }
  }
  for (std::uint32_t & first : firsts)
  {
    first = sets.RootOf(first);
  }
  return joins;
}
} // namespace distancetransform
