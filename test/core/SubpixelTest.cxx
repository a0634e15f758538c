// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "core/EveryPath.h"
#include "core/Triangles.h"
#include "methods/surfaces/MarchingCubes.h"

namespace distancetransform::test
{
namespace
{
/** Has the result written with its axes in a random order in memory, and returns it in raster order. */
template <typename TReal, typename TWork>
std::vector<double>
InAnyLayout(const Point & size, Index order, const TWork & work)
{
  std::vector<std::size_t> axes(size.size());
  std::iota(axes.begin(), axes.end(), 0);
  for (; order > 0; --order)
  {
    std::next_permutation(axes.begin(), axes.end());
  }
  Image<TReal> map(size);
  OutputView view = map.Out();
  Index step = sizeof(TReal);
  for (const std::size_t axis : axes)
  {
    view.stride[axis] = std::exchange(step, step * size[axis]);
  }
  work(view);
  std::vector<double> values;
  for (Index position = 0; position < map.Count(); ++position)
  {
    const Point point = map.PointOf(position);
    values.push_back(map.pixels[std::inner_product(point.begin(), point.end(), view.stride.begin(), Index{}) /
                                Index{ sizeof(TReal) }]);
  }
  return values;
}

/** Marching cubes, one cell at a time, in the frame of a pixel. */
std::vector<Corners>
LevelTriangles(const Image<float> & image,
               const Options & options,
               const Level & level,
               const std::vector<unsigned int> & axes,
               const Point & frame)
{
  const bool isClosed = options.edge == Edge::Background;
  Point cellCounts;
  for (const unsigned int axis : axes)
  {
    cellCounts.push_back(image.size[axis] + (isClosed ? 1 : -1));
  }
  const Image<char> cells(cellCounts);
  std::vector<Corners> triangles;
  for (Index cell = 0; !axes.empty() && cell < cells.Count(); ++cell)
  {
    std::array<Index, 8> positions{};
    std::array<Spot, 8> spots{};
    std::size_t code = 0;
    for (int pixel = 0; pixel < 1 << axes.size(); ++pixel)
    {
      Point point = frame;
      for (std::size_t i = 0; i < axes.size(); ++i)
      {
        point[axes[i]] = cells.PointOf(cell)[i] - Index{ isClosed } + (pixel >> i & 1);
        spots[pixel][i] = static_cast<double>(point[axes[i]]) * options.spacing[axes[i]];
      }
      const Index at = positions[pixel] = image.PositionOf(point);
      code |= std::size_t{ at < 0 ? level.inside == Inside::Below : image.pixels[at] >= level.value } << pixel;
    }
    const CellTable onLine{ {}, { CellTriangle{} }, { CellTriangle{} }, {} };
    for (const CellTriangle & edges :
         (axes.size() == 3 ? CubeTriangles() : (axes.size() == 2 ? SquareSegments() : onLine))[code])
    {
      Corners & corners = triangles.emplace_back();
      for (int i = 0; i < 3; ++i)
      {
        const Index from = positions[edges[i].pixel];
        const Index to = positions[edges[i].pixel | 1 << edges[i].axis];
        const double part = from < 0 || to < 0 ? 0.5
                                               : (level.value - image.pixels[from]) /
                                                   (static_cast<double>(image.pixels[to]) - image.pixels[from]);
        corners[i] = spots[edges[i].pixel];
        corners[i][edges[i].axis] += part * options.spacing[axes[edges[i].axis]];
      }
    }
  }
  return triangles;
}

/** Noise, or a few waves; with whole values, many pixels lie on the level. */
Image<float>
GreyImage(Random & random, const Point & size)
{
  Image<float> image(size);
  const double noise = random.Pick({ 0.0, 0.0, 0.3, 5.0 });
  const bool rounds = random.Below(3) == 0;
  std::vector<double> waves(4 * size.size());
  std::generate(waves.begin(), waves.end(), [&] { return random.Unit() - 0.5; });
  for (Index position = 0; position < image.Count(); ++position)
  {
    const Point point = image.PointOf(position);
    double value = noise * (random.Unit() - 0.5);
    for (std::size_t wave = 0; wave < 4; ++wave)
    {
      value += std::sin(std::inner_product(point.begin(), point.end(), &waves[wave * size.size()], 40 * waves[wave]));
    }
    image.pixels[position] = static_cast<float>(rounds ? std::round(value) : value);
  }
  return image;
}

std::vector<double>
AnySpacing(Random & random, std::size_t dimension)
{
  const double unit = random.Pick({ 1.0, 1.0, 1.0, 1e-9, 1e20 });
  const double spread = random.Pick({ 0.0, 0.5, 2.0, 5.0 });
  std::vector<double> spacing(dimension);
  std::generate(spacing.begin(), spacing.end(), [&] { return unit * std::exp(spread * (random.Unit() - 0.5)); });
  return spacing;
}

/** A box or a ball of any size and turn, in the image's box or beside it. Some lie on the grid's lines. */
std::vector<Corners>
AnySolid(Random & random, const Placement & grid)
{
  const bool isAligned = random.Below(4) == 0;
  const bool isRound = !isAligned && random.Below(2) == 0;
  const double turns[] = { isAligned ? 0 : 7 * random.Unit(), isAligned ? 0 : 7 * random.Unit() };
  Spot middle{};
  Spot half{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto size = static_cast<double>(grid.size[axis]);
    middle[axis] = size * (0.5 + random.Pick({ 0.5, 0.5, 1.0, 4.0 }) * (random.Unit() - 0.5));
    half[axis] = random.Pick({ 0.2, 2.0, size / 3, size / 3, size / 2, 5 * size }) * (0.3 + random.Unit());
    middle[axis] = isAligned ? std::round(middle[axis]) : middle[axis];
    half[axis] = isAligned ? std::ceil(half[axis]) : half[axis];
  }
  return BentBox(isRound ? 4 : random.Pick({ 1, 2 }), [&](Spot own) {
    const double length = isRound ? std::sqrt(Inner(own, own)) : 1;
    std::transform(
      own.begin(), own.end(), half.begin(), own.begin(), [&](double a, double b) { return a * b / length; });
    for (int i = 0; i < 2; ++i)
    {
      const double first = own[i];
      own[i] = std::cos(turns[i]) * first - std::sin(turns[i]) * own[i + 1];
      own[i + 1] = std::sin(turns[i]) * first + std::cos(turns[i]) * own[i + 1];
    }
    const std::vector<double> spot = grid.PositionOf({ middle[0] + own[0], middle[1] + own[1], middle[2] + own[2] });
    return Spot{ spot[0], spot[1], spot[2] };
  });
}

Spot
SpotOf(const Placement & grid, const Point & index)
{
  const std::vector<double> spot = grid.PositionOf({ index.begin(), index.end() });
  return { spot[0], spot[1], spot[2] };
}

/** Expects the map of `given` to be that of the sound triangles, and returns its warnings. */
Warnings
ExpectMapOf(const std::vector<Corners> & sound, const Mesh & given, double beyond = 0)
{
  const Placement grid = PlainGrid({ 14, 13, 12 });
  Image<float> map(grid.size);
  Warnings warnings = MeshDistance(given, grid, map.Out(), {}, {});
  for (Index position = 0; position < map.Count() && !testing::Test::HasFailure(); ++position)
  {
    const Spot spot = SpotOf(grid, map.PointOf(position));
    const double exact = DistanceBetween(spot, sound);
    EXPECT_TRUE(beyond > 0 || KeepsBound(std::abs(map.pixels[position]), exact, 1)) << position;
    EXPECT_TRUE(exact < beyond + 1e-4 || (map.pixels[position] < 0) == (std::abs(WindingRound(spot, sound)) > 0.5))
      << position;
  }
  return warnings;
}

std::vector<Corners>
Joined(std::vector<Corners> some, const std::vector<Corners> & more)
{
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

std::vector<Corners>
Turned(std::vector<Corners> triangles, std::size_t every = 1)
{
  for (std::size_t i = 0; i < triangles.size(); i += every)
  {
    std::swap(triangles[i][0], triangles[i][1]);
  }
  return triangles;
}
} // namespace

TEST(LevelDistance, KeepsItsBoundOnRandomImages)
{
  const ExpectedPaths paths({ Path::SweptCrossings,
                              Path::CrossingsByLine,
                              Path::FullBatch,
                              Path::HalvedBox,
                              Path::CrowdedCell,
                              Path::Tiles,
                              Path::NarrowLines });
  for (unsigned int seed = 0; seed < ImageCount(120) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Image<float> image = GreyImage(random, random.Size(random.Pick({ 1, 2, 3, 3, 3, 4 }), 1200));
    Options options{ AnySpacing(random, image.size.size()) };
    options.edge = random.Pick({ Edge::Open, Edge::Background });
    const bool takesAll = image.size.size() < 4 && random.Below(3) > 0;
    const auto skipped = static_cast<unsigned int>(
      takesAll || image.size.size() == 1 ? 9 : random.Below(static_cast<Index>(image.size.size())));
    std::vector<unsigned int> crossed;
    double pixel = 0;
    for (unsigned int axis = 0; axis < image.size.size(); ++axis)
    {
      options.axes.insert(options.axes.end(), axis != skipped ? 1 : 0, axis);
      crossed.insert(
        crossed.end(), axis != skipped && (image.size[axis] > 1 || options.edge == Edge::Background) ? 1 : 0, axis);
      pixel = std::max(pixel, axis != skipped ? options.spacing[axis] : 0);
    }
    options.maximumDistance = pixel * random.Pick({ Inf, Inf, 1.3, 3.5 });
    const Level level{ random.Pick({ 0.0, 1.0, 0.375, 2.25 }),
                       random.Pick({ Inside::Above, Inside::Below }),
                       random.Below(2) == 0 };

    std::vector<double> exact;
    std::map<Point, std::vector<Corners>> frames;
    for (Index position = 0; position < image.Count(); ++position)
    {
      Point frame = image.PointOf(position);
      Spot spot{};
      for (std::size_t i = 0; i < crossed.size(); ++i)
      {
        spot[i] = static_cast<double>(std::exchange(frame[crossed[i]], 0)) * options.spacing[crossed[i]];
      }
      if (frames.count(frame) == 0)
      {
        frames[frame] = LevelTriangles(image, options, level, crossed, frame);
      }
      exact.push_back(DistanceBetween(spot, frames[frame]));
    }
    const Index order = random.Below(24);
    OnEveryPath(random, [&](const Execution & execution) {
      const auto work = [&](const OutputView & view) { LevelDistance(image.In(), view, options, level, execution); };
      const std::vector<double> map =
        seed % 2 == 0 ? InAnyLayout<float>(image.size, order, work) : InAnyLayout<double>(image.size, order, work);
      for (std::size_t i = 0; i < map.size(); ++i)
      {
        ASSERT_TRUE(KeepsBound(std::abs(map[i]), exact[i], pixel, options.maximumDistance)) << i;
        const bool isInside = (image.pixels[i] >= level.value) == (level.inside == Inside::Above);
        ASSERT_TRUE(map[i] == 0 || (map[i] < 0) == (isInside != level.insideIsPositive)) << i;
      }
    });
  }
}

TEST(LevelDistance, TakesInfinitiesAndRefusesNaN)
{
  Image<double> line({ 6 }, { -Inf, 1, Inf, -Inf, -1e308, 1e308 });
  Image<float> map(line.size);
  LevelDistance(line.In(), map.Out(), {}, { 0 });
  EXPECT_EQ(map.pixels, (std::vector<float>{ 1, 0, -0.5, 0.5, 0.5, -0.5 }));
  EXPECT_TRUE(Refuses([&] { LevelDistance(line.In(), map.Out(), {}, { Inf }); }, "finite"));
  line.pixels[2] = std::nan("");
  EXPECT_TRUE(Refuses([&] { LevelDistance(line.In(), map.Out(), {}, {}); }, "NaN"));
  Image<float> series({ 2, 2, 2, 2 });
  EXPECT_TRUE(Refuses([&] { LevelDistance(Labels(series.size).In(), series.Out(), {}, {}); }, "three axes"));
}

TEST(MeshDistance, KeepsItsBoundOnRandomMeshes)
{
  const ExpectedPaths paths({ Path::CutTriangle, Path::LooseTriangles, Path::HalvedBox, Path::CrowdedCell });
  for (unsigned int seed = 0; seed < ImageCount(60) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    Placement grid = PlainGrid(seed % 3 == 0 ? random.Size(3, 2000) : Point{ 17, 14, 12 }, AnySpacing(random, 3));
    const double pixel = *std::max_element(grid.spacing.begin(), grid.spacing.end());
    if (seed % 2 == 0)
    {
      grid.origin = { 70 * pixel, -3 * pixel, 0 };
      grid.direction = { { 0.6, 0.8, 0 }, { 0, 0, 1 }, { -0.8, 0.6, 0 } };
    }
    std::vector<Corners> triangles;
    for (Index solids = 1 + random.Below(3); solids > 0; --solids)
    {
      triangles = Joined(triangles, AnySolid(random, grid));
    }
    const Mesh mesh = SoupOf(triangles);
    Options options{ grid.spacing };
    options.maximumDistance = pixel * random.Pick({ Inf, Inf, Inf, 1.3, 4.5 });
    const Image<char> pixels(grid.size);
    std::vector<double> exact;
    for (Index position = 0; position < pixels.Count(); ++position)
    {
      const Spot spot = SpotOf(grid, pixels.PointOf(position));
      exact.push_back(DistanceBetween(spot, triangles) * (std::abs(WindingRound(spot, triangles)) > 0.5 ? -1 : 1));
    }
    const Index order = random.Below(6);
    OnEveryPath(random, [&](const Execution & execution) {
      const std::vector<double> map = InAnyLayout<float>(
        grid.size, order, [&](const OutputView & view) { MeshDistance(mesh, grid, view, options, {}, execution); });
      for (std::size_t i = 0; i < map.size(); ++i)
      {
        ASSERT_TRUE(KeepsBound(std::abs(map[i]), std::abs(exact[i]), pixel, options.maximumDistance)) << i;
        ASSERT_TRUE(std::abs(exact[i]) < 1e-6 * pixel || (map[i] < 0) == (exact[i] < 0)) << i;
      }
    });
  }
}

TEST(MeshDistance, MendsMeshesAsTheyCome)
{
  const std::vector<Corners> cube = CubeAt({ 6, 6, 6 }, 4, 4);
  const std::vector<Corners> hollow = Joined(cube, Turned(CubeAt({ 6, 6, 6 }, 2.5)));
  const std::vector<Corners> overlapping = Joined(CubeAt({ 5, 6, 6 }, 4, 4), CubeAt({ 7, 6, 6 }, 4, 4));
  const std::vector<Corners> touching = Joined(CubeAt({ 3.5, 6, 6 }, 3), CubeAt({ 9.5, 6, 6 }, 3));
  const std::vector<Corners> onAnEdge = Joined(CubeAt({ 3, 3, 6 }, 3, 2), CubeAt({ 9, 9, 6 }, 3, 2));
  for (const auto & sound : { cube, hollow, overlapping, touching, onAnEdge })
  {
    EXPECT_TRUE(ExpectMapOf(sound, SoupOf(sound)).empty());
    EXPECT_TRUE(ExpectMapOf(sound, SoupOf(Turned(sound))).empty());
    EXPECT_TRUE(ExpectMapOf(sound, SoupOf(Joined(sound, sound))).empty());
  }
  for (const auto & sound : { cube, hollow, onAnEdge })
  {
    EXPECT_TRUE(ExpectMapOf(sound, SoupOf(Turned(sound, 5))).empty());
    EXPECT_TRUE(
      ExpectMapOf(sound, SoupOf(Joined(sound, cube.size() == sound.size() ? Turned(sound) : std::vector{ sound[3] })))
        .empty());
  }
  const auto [a, b, c] = cube[7];
  EXPECT_TRUE(ExpectMapOf(cube, SoupOf(Joined(cube, { { a, a, b }, { c, c, c } }))).empty());
}

TEST(MeshDistance, ClosesCracksAndHoles)
{
  const ExpectedPaths paths({ Path::WeldedCracks, Path::ClosedHoles });
  const std::vector<Corners> cube = CubeAt({ 6, 6, 6 }, 4, 4);
  Mesh cracked = SoupOf(Turned(cube, 7));
  Random random(1);
  for (double & coordinate : cracked.points)
  {
    coordinate += 1e-5 * (random.Unit() - 0.5);
  }
  EXPECT_TRUE(ExpectMapOf(cube, cracked).empty());

  // One face is finer than those that it meets.
  std::vector<Corners> seamed = CubeAt({ 6, 6, 6 }, 4, 1);
  seamed.resize(10);
  EXPECT_TRUE(ExpectMapOf(cube, SoupOf(Joined(seamed, { cube.end() - 32, cube.end() }))).empty());

  std::vector<Corners> holed = cube;
  for (const Index lost : { 170, 140, 100, 75, 42, 11, 10 })
  {
    holed.erase(holed.begin() + lost);
  }
  const Warnings warnings = ExpectMapOf(cube, SoupOf(holed), 0.5);
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_NE(warnings[0].cause.find("holes"), std::string::npos);
}

TEST(MeshDistance, SplitsConcavePolygons)
{
  // A U, from each of its corners on.
  const std::vector<double> points{ 1, 1, 3, 12, 1, 3, 12, 11, 3, 9, 11, 3, 9, 4, 3, 4, 4, 3, 4, 11, 3, 1, 11, 3 };
  const auto spot = [&](std::size_t i) { return Spot{ points[3 * i], points[3 * i + 1], 3 }; };
  std::vector<Corners> triangles;
  for (const auto [a, b, c] :
       { std::array{ 0, 1, 4 }, { 1, 2, 3 }, { 1, 3, 4 }, { 0, 4, 5 }, { 0, 5, 6 }, { 0, 6, 7 } })
  {
    triangles.push_back({ spot(a), spot(b), spot(c) });
  }
  const Placement grid = PlainGrid({ 14, 13, 5 });
  Mesh mesh{ points, { 0, 1, 2, 3, 4, 5, 6, 7 }, { 8 } };
  for (int turn = 0; turn < 8; ++turn)
  {
    std::rotate(mesh.corners.begin(), mesh.corners.begin() + 1, mesh.corners.end());
    Image<float> map(grid.size);
    EXPECT_TRUE(MeshDistance(mesh, grid, map.Out(), {}, { false }).empty());
    for (Index position = 0; position < map.Count(); ++position)
    {
      ASSERT_TRUE(KeepsBound(map.pixels[position], DistanceBetween(SpotOf(grid, map.PointOf(position)), triangles), 1));
    }
  }
}

TEST(MeshDistance, StaysExactBesideAHugeTriangle)
{
  const std::vector<Corners> ground{
    { Spot{ -1e8, -1e8, 3.3 - 2e7 }, Spot{ 1e8, -1e8, 3.3 }, Spot{ 0, 1e8, 3.3 + 1e7 } }
  };
  const Placement grid = PlainGrid({ 20, 20, 20 });
  Image<float> map(grid.size);
  MeshDistance(SoupOf(ground), grid, map.Out(), {}, { false });
  for (Index position = 0; position < map.Count(); ++position)
  {
    ASSERT_TRUE(KeepsBound(map.pixels[position], DistanceBetween(SpotOf(grid, map.PointOf(position)), ground), 1));
  }
}

TEST(MeshDistance, RefusesBadMeshesByName)
{
  const auto refuses =
    [](const Mesh & mesh, const std::string & cause, const Placement & grid = PlainGrid({ 2, 2, 2 })) {
      return Refuses([&] { MeshDistance(mesh, grid, Image<float>(grid.size).Out(), {}, {}); }, cause);
    };
  const std::vector<double> points{ 0, 0, 0, 1, 0, 0, 0, 1, 0 };
  EXPECT_TRUE(refuses({ points, { 0, 1, 3 } }, "out of range"));
  EXPECT_TRUE(refuses({ points, { 0, 1, -1 } }, "out of range"));
  EXPECT_TRUE(refuses({ points, { 0, 1 } }, "add up"));
  EXPECT_TRUE(refuses({ points, { 0, 1, 2 }, { -3, 6 } }, "add up"));
  EXPECT_TRUE(refuses({ { 0, 0 } }, "three coordinates"));
  EXPECT_TRUE(refuses({ { 0, 0, std::nan("") } }, "NaN"));
  EXPECT_TRUE(refuses({ { 0, 0, 1e300 }, { 0, 0, 0 } }, "units"));
  EXPECT_TRUE(refuses({}, "3-D", PlainGrid({ 2, 2 })));
  EXPECT_TRUE(refuses({}, "origin", PlainGrid({ 2, 2, 2 }, { 1, 1, 1 }, { 0, Inf, 0 })));
}
} // namespace distancetransform::test
