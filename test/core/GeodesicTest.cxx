// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "distancetransform/Geodesic.h"

#include <queue>

namespace distancetransform::test
{
namespace
{
/** Seeds, walls and costs, with fast marching as the textbooks have it. */
struct Landscape
{
  Landscape(Random & random, Index dimension, Index pixels, bool hasCost)
    : seeds(random.Size(dimension, pixels))
    , within(random.Below(2) == 0 ? random.Noise(seeds.size, random.Pick({ 0.3, 0.7, 0.9, 0.99, 1.0 }))
                                  : random.Blobs(seeds.size))
    , options(random.AnyOptions(dimension, false))
  {
    options = { options.spacing, options.axes, {}, {}, {}, false, random.Pick({ Inf, Inf, 1.0, 7.3 }) };
    for (Index count = random.Pick({ 0, 1, 1, 1, 2, 5, 40 }); count > 0; --count)
    {
      seeds.pixels[random.Below(seeds.Count())] = random.Pick<std::int16_t>({ 1, 2, -3 });
    }
    if (hasCost)
    {
      const double special = random.Pick({ 1.0, 0.0, Inf });
      for (float & value : cost.emplace(seeds.size).pixels)
      {
        value = static_cast<float>(random.Below(4) == 0 ? special : 0.2 + 3 * random.Unit());
      }
    }
  }

  [[nodiscard]] Geodesic
  Request(GeodesicStart start) const
  {
    return { within.In(),
             {},
             cost ? std::optional(cost->In()) : std::nullopt,
             start,
             isFull ? Connectivity::Full : Connectivity::Faces };
  }

  [[nodiscard]] double
  CostAt(Index position) const
  {
    return cost ? cost->pixels[position] : 1;
  }

  [[nodiscard]] bool
  IsPassable(Index position) const
  {
    return seeds.pixels[position] != 0 || (within.pixels[position] != 0 && CostAt(position) < Inf);
  }

  /** Calls visit(other pixel, length, its only axis or -1). */
  template <typename TVisit>
  void
  ForEachNeighbor(const Definition & definition, Index position, TVisit && visit) const
  {
    const Labels cube(Point(seeds.size.size(), 3));
    for (Index step = 0; step < cube.Count(); ++step)
    {
      Point other = cube.PointOf(step);
      const auto moved = std::count_if(other.begin(), other.end(), [](Index part) { return part != 1; });
      const auto axis = std::find_if(other.begin(), other.end(), [](Index part) { return part != 1; }) - other.begin();
      std::transform(
        other.begin(), other.end(), definition.At(position).begin(), other.begin(), [](Index part, Index at) {
          return at + part - 1;
        });
      if ((moved == 1 || (moved > 1 && isFull)) && seeds.PositionOf(other) >= 0)
      {
        if (const auto length = static_cast<double>(definition.Between(definition.At(position), other)); length < Inf)
        {
          visit(seeds.PositionOf(other), length, moved == 1 ? axis : -1);
        }
      }
    }
  }

  /** The upwind equation on the accepted neighbours, by halving. */
  [[nodiscard]] double
  Update(const Definition & definition, const std::vector<double> & accepted, Index position) const
  {
    std::vector<std::pair<double, double>> lowest(seeds.size.size(), { Inf, 1 });
    double high = Inf;
    ForEachNeighbor(definition, position, [&](Index other, double length, Index axis) {
      high = std::min(high, accepted[other] + length * CostAt(position));
      if (axis >= 0)
      {
        lowest[axis] = std::min(lowest[axis], { accepted[other], length });
      }
    });
    double low = 0;
    for (int round = 0; round < 60; ++round)
    {
      const double middle = (low + high) / 2;
      double sum = 0;
      for (const auto & [value, length] : lowest)
      {
        sum += std::pow(std::max(0.0, middle - value) / length, 2);
      }
      (sum > std::pow(CostAt(position), 2) ? high : low) = middle;
    }
    return high;
  }

  [[nodiscard]] std::vector<double>
  Marched() const
  {
    const Definition definition(seeds, options);
    std::vector<double> accepted(seeds.Count(), Inf);
    std::priority_queue<std::pair<double, Index>> trial;
    for (Index position = 0; position < seeds.Count(); ++position)
    {
      if (seeds.pixels[position] != 0)
      {
        trial.emplace(0, position);
      }
    }
    while (!trial.empty())
    {
      const auto [negated, position] = trial.top();
      trial.pop();
      if (accepted[position] == Inf)
      {
        accepted[position] = -negated;
        ForEachNeighbor(definition, position, [&](Index other, double, Index) {
          if (accepted[other] == Inf && IsPassable(other))
          {
            trial.emplace(-Update(definition, accepted, other), other);
          }
        });
      }
    }
    return accepted;
  }

  Labels seeds;
  Labels within;
  Options options;
  std::optional<Image<float>> cost;
  bool isFull{ false };
};

template <typename T>
std::pair<Image<T>, Labels>
Solved(const Landscape & land, GeodesicStart start, const Execution & execution = {})
{
  std::pair results{ Image<T>(land.seeds.size), Labels(land.seeds.size) };
  GeodesicDistance(
    land.seeds.In(), { results.first.Out(), results.second.Out() }, land.options, land.Request(start), execution);
  return results;
}

template <typename T>
void
ExpectMarched(const Landscape & land,
              const std::vector<double> & expected,
              double tolerance,
              const Execution & execution)
{
  const auto [map, labels] = Solved<T>(land, GeodesicStart::Seeds, execution);
  const double most = land.options.maximumDistance;
  for (Index at = 0; at < map.Count(); ++at)
  {
    const double wanted = std::min(expected[at], most);
    ASSERT_TRUE(map.pixels[at] == wanted || std::abs(map.pixels[at] - wanted) <= tolerance * wanted)
      << at << ": " << map.pixels[at] << " for " << wanted;
    if (!(std::abs(expected[at] / most - 1) < 1e-5))
    {
      ASSERT_EQ(labels.pixels[at] != 0, expected[at] < most) << at;
    }
    ASSERT_TRUE(land.seeds.pixels[at] == 0 || labels.pixels[at] == land.seeds.pixels[at]) << at;
  }
}

/** Whether all pixels are passable that lie within `clearance` pixels of the line on every axis; or all in its box. */
bool
IsFree(const Landscape & land, const Definition & definition, Index from, Index to, double clearance)
{
  for (Index other = 0; other < land.seeds.Count(); ++other)
  {
    double first = 0;
    double last = 1;
    bool inBox = true;
    for (std::size_t axis = 0; axis < land.seeds.size.size() && !land.IsPassable(other); ++axis)
    {
      const auto length = static_cast<double>(definition.At(to)[axis] - definition.At(from)[axis]);
      const auto offset = static_cast<double>(definition.At(other)[axis] - definition.At(from)[axis]);
      inBox = inBox && offset >= std::min(0.0, length) && offset <= std::max(0.0, length);
      if (length != 0)
      {
        first = std::max(first, std::min((offset - clearance) / length, (offset + clearance) / length));
        last = std::min(last, std::max((offset - clearance) / length, (offset + clearance) / length));
      }
    }
    if (!land.IsPassable(other) && inBox && first <= last)
    {
      return false;
    }
  }
  return true;
}
} // namespace

TEST(Geodesic, FromTheSeedsEqualsFastMarching)
{
  const ExpectedPaths paths({ Path::Waves, Path::WavesOverBudget, Path::Marching, Path::GeodesicInDouble, Path::Flat });
  for (unsigned int seed = 0; seed < ImageCount(240); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    Landscape land(random, 1 + seed % 4, seed % 20 < 3 ? 12000 : 600, seed % 3 == 0);
    land.isFull = seed % 7 == 0 && land.seeds.Count() < 2000;
    const std::vector<double> expected = land.Marched();
    OnEveryPath(random, [&](const Execution & execution) {
      ExpectMarched<float>(
        land, expected, 3e-7 * std::max(30.0, static_cast<double>(land.seeds.Count()) / 10), execution);
      ExpectMarched<double>(land, expected, 1e-11, execution);
    });
    ASSERT_FALSE(HasFailure());
  }
}

TEST(Geodesic, IsExactWhereTheWayIsClearAndNeverBelowTheStraightLine)
{
  const ExpectedPaths paths({ Path::NoWalls, Path::Ray, Path::PartedSweeps, Path::ClearNearSeeds });
  for (unsigned int seed = 0; seed < ImageCount(300); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Landscape land(random, 1 + seed % 4, 900, false);
    Options unbounded = land.options;
    unbounded.maximumDistance = Inf;
    const Definition definition(land.seeds, unbounded);
    const std::vector<double> marched = land.Marched();
    const Exact straight = definition.Map();
    std::vector<Index> clearTo(marched.size(), -1);
    for (Index at = 0; at < land.seeds.Count(); ++at)
    {
      const Index nearest =
        definition.FirstNearest(at, [&](Index other) { return definition.IsForeground(other); }, Inf);
      clearTo[at] = nearest >= 0 && IsFree(land, definition, at, nearest, 1.5) ? nearest : -1;
    }
    OnEveryPath(random, [&](const Execution & execution) {
      const auto [map, labels] = Solved<float>(land, GeodesicStart::Exact, execution);
      const double most = land.options.maximumDistance;
      for (Index at = 0; at < map.Count(); ++at)
      {
        const double line = std::min(static_cast<double>(straight[at]), most);
        ASSERT_EQ(std::isinf(map.pixels[at]), std::isinf(std::min(marched[at], most))) << at;
        ASSERT_GE(map.pixels[at], line * (1 - 2e-6)) << at;
        if (clearTo[at] >= 0)
        {
          ASSERT_LE(map.pixels[at], line * (1 + 2e-6)) << at;
          ASSERT_TRUE(line == most || labels.pixels[at] == land.seeds.pixels[clearTo[at]]) << at;
        }
        // Marching overestimates a way by the root of the number of axes at most, so this finds any through a wall.
        ASSERT_GE(map.pixels[at], std::min(marched[at] / std::sqrt(land.seeds.size.size()), most) * (1 - 1e-5)) << at;
      }
    });
    ASSERT_FALSE(HasFailure());
  }
}

TEST(Geodesic, APathLeadsFromASeedToTheEndThroughPassablePixels)
{
  for (unsigned int seed = 0; seed < ImageCount(400); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    Landscape land(random, 1 + seed % 4, 600, seed % 3 == 0);
    land.isFull = seed % 5 == 0;
    const GeodesicStart start = random.Pick({ GeodesicStart::Exact, GeodesicStart::Seeds });
    const Index end = random.Below(land.seeds.Count());
    std::vector<std::vector<double>> points;
    const auto trace = [&] {
      GeodesicPath(land.seeds.In(), land.seeds.PointOf(end), points, land.options, land.Request(start));
    };
    if (Solved<float>(land, start).second.pixels[end] == 0)
    {
      ASSERT_THROW(trace(), std::invalid_argument);
      continue;
    }
    trace();
    std::vector<Point> pixels;
    for (const std::vector<double> & point : points)
    {
      Point & pixel = pixels.emplace_back(point.size());
      std::transform(point.begin(), point.end(), pixel.begin(), [](double part) { return std::lround(part); });
      ASSERT_TRUE(land.IsPassable(land.seeds.PositionOf(pixel)));
      const Point & last = pixels[std::max<std::size_t>(2, pixels.size()) - 2];
      const Index moved =
        std::inner_product(pixel.begin(), pixel.end(), last.begin(), Index{ 0 }, std::plus<>(), [](Index a, Index b) {
          return std::abs(a - b);
        });
      ASSERT_LE(moved, land.isFull ? static_cast<Index>(pixel.size()) : 1);
    }
    ASSERT_NE(land.seeds.pixels[land.seeds.PositionOf(pixels.front())], 0);
    ASSERT_EQ(land.seeds.PositionOf(pixels.back()), end);
  }
}

TEST(Threads, LeaveTheBitsOfAGeodesicDistanceAlone)
{
  for (unsigned int seed = 0; seed < 8; ++seed)
  {
    Random random(seed);
    Landscape land(random, 1, 1, false);
    const Point size = seed % 2 == 0 ? Point{ 70, 64, 60 } : Point{ 530, 500 };
    land.seeds = random.Noise(size, 2e-5);
    land.within = random.Noise(size, 0.9);
    land.options = { { 0.7, 1.1, 0.9 } };
    land.options.spacing.resize(size.size());
    const LowThresholds low(random);
    const GeodesicStart start = seed % 4 < 2 ? GeodesicStart::Exact : GeodesicStart::Seeds;
    const auto [map, labels] = Solved<float>(land, start);
    for (const unsigned int workers : { 2U, 5U })
    {
      const auto [other, otherLabels] = Solved<float>(land, start, StandardThreads(workers));
      ASSERT_TRUE(other.pixels == map.pixels && otherLabels.pixels == labels.pixels) << seed;
    }
  }
}

TEST(Geodesic, ALongWayDoesNotDriftInFloat)
{
  const Labels seeds = WithSites({ 200000, 2 }, { { 0, 0 } });
  Image<float> map(seeds.size);
  GeodesicDistance(seeds.In(), { map.Out() }, { { 0.7, 0.7 } }, { {}, {}, {}, GeodesicStart::Seeds });
  EXPECT_FLOAT_EQ(map.pixels[199999], 0.7F * 199999);
}
} // namespace distancetransform::test
