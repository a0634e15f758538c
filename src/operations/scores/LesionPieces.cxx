// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/scores/LesionPieces.h"

#include "distancetransform/Transforms.h"
#include "image/DisjointSets.h"
#include "image/Grouping.h"
#include "methods/pieces/ConnectedPieces.h"
#include "methods/pieces/RunTree.h"
#include "operations/Spans.h"

namespace distancetransform
{
namespace
{
/** The runs that are in a group, and that of each. Unless they are instances, those of one group have one key. */
std::vector<PixelRun>
Regrouped(const Runs & labels, const GroupsByKey & groups, bool instances, std::vector<std::uint32_t> & groupOfRun)
{
  std::vector<PixelRun> runs;
  runs.reserve(labels.all.size());
  groupOfRun.reserve(labels.all.size());
  auto entry = groups.end();
  for (Index line = 0; line < labels.Lines(); ++line)
  {
    const std::size_t first = runs.size();
    for (std::size_t run = labels.FirstOf(line); run < labels.FirstOf(line + 1); ++run)
    {
      const PixelRun & own = labels.all[run];
      entry = entry != groups.end() && entry->first == own.key ? entry : groups.find(own.key);
      if (entry == groups.end())
      {
        continue;
      }
      const Key key = instances ? own.key : entry->second;
      if (runs.size() > first && runs.back().end == own.start && runs.back().key == key && labels.grid.axes[0].measured)
      {
        runs.back().end = own.end;
        continue;
      }
      runs.push_back({ own.start, own.end, key });
      groupOfRun.push_back(entry->second - 1);
    }
  }
  return runs;
}

/** Gives the pieces of one group that lie within a distance one key. The keys are below the number of runs. */
void
JoinNear(Runs & runs, const std::vector<std::uint32_t> & groupOfRun, double distance, const Scheduler & scheduler)
{
  std::vector<std::uint32_t> groups(runs.all.size());
  for (std::size_t run = 0; run < groups.size(); ++run)
  {
    groups[runs.all[run].key] = groupOfRun[run];
  }
  const RunTree tree(runs, scheduler);
  DisjointSets<Key> sets(runs.all.size());
  for (std::size_t leaf = 0; leaf < tree.LeafCount(); ++leaf)
  {
    const Key own = tree.NumberOf(leaf);
    tree.FindNear(
      leaf,
      RunTree::CostBeyond(distance),
      [&](Key other) { return groups[own] != groups[other] || sets.RootOf(own) == sets.RootOf(other); },
      [&](Key other) { sets.Join(own, other); });
    if (leaf % 256 == 0)
    {
      scheduler.Poll();
    }
  }
  for (PixelRun & run : runs.all)
  {
    run.key = sets.RootOf(run.key);
  }
}

/** What a step along each of the grid's axes adds to a position in a box that lies in raster order. */
std::vector<Index>
RasterStrides(const Grid & grid, const std::vector<Index> & size)
{
  std::vector<Index> strides(size.size());
  std::transform(grid.axes.begin(), grid.axes.end(), strides.begin(), [&](const Axis & axis) {
    return std::accumulate(size.begin(), size.begin() + axis.number, Index{ 1 }, std::multiplies<>());
  });
  return strides;
}

/** Numbers the keys of the runs in raster order, and returns how many there are. */
std::size_t
NumberInRasterOrder(Runs & runs)
{
  std::vector<Index> size(runs.grid.axes.size());
  for (const Axis & axis : runs.grid.axes)
  {
    size[axis.number] = axis.size;
  }
  const std::vector<Index> strides = RasterStrides(runs.grid, size);
  std::vector<Index> firsts(runs.all.size(), PTRDIFF_MAX);
  std::vector<Key> keys;
  runs.ForEach([&](const PixelRun & run, const std::vector<Index> & place) {
    keys.insert(keys.end(), firsts[run.key] == PTRDIFF_MAX ? 1 : 0, run.key);
    firsts[run.key] =
      std::min(firsts[run.key], std::inner_product(place.begin(), place.end(), strides.begin(), Index{ 0 }));
  });
  if (!runs.grid.IsInRasterOrder())
  {
    std::sort(keys.begin(), keys.end(), [&](Key one, Key other) { return firsts[one] < firsts[other]; });
  }
  for (std::size_t number = 0; number < keys.size(); ++number)
  {
    firsts[keys[number]] = static_cast<Index>(number);
  }
  for (PixelRun & run : runs.all)
  {
    run.key = firsts[run.key];
  }
  return keys.size();
}
} // namespace

Pieces
PiecesOf(const Runs & labels,
         PixelType type,
         const GroupsByKey & groups,
         const LesionRule & rule,
         double join,
         Scheduler scheduler)
{
  const Grid & grid = labels.grid;
  std::vector<std::uint32_t> groupOfRun;
  Pieces pieces{ Runs(grid, Regrouped(labels, groups, rule.instances, groupOfRun)), {} };
  std::vector<PixelRun> & runs = pieces.runs.all;
  std::vector<Value> instances;
  std::vector<std::uint32_t> keys(rule.instances ? runs.size() : 0);
  if (rule.instances)
  {
    instances = pieces.runs.NumberLabels(type);
    std::transform(
      runs.begin(), runs.end(), keys.begin(), [](const PixelRun & run) { return static_cast<std::uint32_t>(run.key); });
  }
  else
  {
    keys = ConnectedPieces(pieces.runs, rule.connectivity, scheduler.Part(0.5));
    for (std::size_t run = 0; run < runs.size(); ++run)
    {
      runs[run].key = keys[run];
    }
  }
  if (join > 0)
  {
    JoinNear(pieces.runs, groupOfRun, join, scheduler);
  }
  pieces.all.resize(NumberInRasterOrder(pieces.runs));
  pieces.runs.ForEach([&](const PixelRun & run, const std::vector<Index> & place) {
    Pieces::Entry & own = pieces.all[run.key];
    if (const Index number = &run - runs.data(); own.pixels == 0)
    {
      own = { { 0, std::vector<double>(place.size()), rule.instances ? instances[keys[number]] : Value{} },
              0,
              groupOfRun[number] };
    }
    const Index length = run.end - run.start;
    own.pixels += length;
    for (std::size_t axis = 0; axis < place.size(); ++axis)
    {
      own.piece.center[grid.axes[axis].number] +=
        static_cast<double>(length) * static_cast<double>(2 * place[axis] + (axis == 0 ? length - 1 : 0));
    }
  });
  for (Pieces::Entry & own : pieces.all)
  {
    for (double & coordinate : own.piece.center)
    {
      coordinate /= 2 * static_cast<double>(own.pixels);
    }
  }
  return pieces;
}

std::vector<PixelRun>
CutByNearest(const Pieces & lesions,
             const Pieces & predicted,
             std::size_t groups,
             const Execution & execution,
             Scheduler scheduler)
{
  const Grid & grid = lesions.runs.grid;
  const auto byGroup = [groups](const Pieces & pieces) {
    return Grouping(
      pieces.runs.all.size(), groups, [&](std::size_t run) { return pieces.all[pieces.runs.all[run].key].group; });
  };
  const Pieces * const sides[]{ &lesions, &predicted };
  const Grouping groupings[]{ byGroup(lesions), byGroup(predicted) };
  Options options{ std::vector<double>(grid.axes.size()) };
  for (const Axis & axis : grid.axes)
  {
    options.spacing[axis.number] = axis.spacing;
    options.axes.insert(options.axes.end(), axis.measured ? 1 : 0, axis.number);
  }
  std::vector<PixelRun> cut;
  for (std::size_t group = 0; group < groups; ++group)
  {
    const auto forEachRun = [&](std::size_t side, const auto & visit) {
      groupings[side].ForEachIn(group, [&](std::size_t run) { visit(sides[side]->runs.all[run]); });
    };
    std::vector<Index> low(grid.axes.size(), PTRDIFF_MAX);
    std::vector<Index> size(grid.axes.size());
    bool isInBoth = true;
    for (std::size_t side = 0; side < 2; ++side)
    {
      bool isThere = false;
      forEachRun(side, [&](const PixelRun & run) {
        isThere = true;
        for (const Axis & axis : grid.axes)
        {
          low[axis.number] = std::min(low[axis.number], axis.Coordinate(run.start));
          size[axis.number] = std::max(size[axis.number], axis.Coordinate(run.end - 1) + 1);
        }
      });
      isInBoth = isInBoth && isThere;
    }
    if (!isInBoth)
    {
      continue;
    }
    std::transform(size.begin(), size.end(), low.begin(), size.begin(), std::minus<>());
    // In raster order, which settles the ties.
    const std::vector<Index> strides = RasterStrides(grid, size);
    const auto placeOf = [&](Index position) {
      Index place = 0;
      for (std::size_t axis = 0; axis < strides.size(); ++axis)
      {
        place += (grid.axes[axis].Coordinate(position) - low[grid.axes[axis].number]) * strides[axis];
      }
      return place;
    };
    const Index pixels = Grid(size, {}).count;
    const Buffer<std::uint32_t> sites(pixels);
    const Buffer<std::uint32_t> nearest(pixels);
    std::fill_n(sites.Data(), pixels, 0);
    forEachRun(0, [&](const PixelRun & run) {
      for (Index at = run.start, place = placeOf(at); at < run.end; ++at, place += strides[0])
      {
        sites[place] = static_cast<std::uint32_t>(run.key + 1);
      }
    });
    NearestSite(InputView::Dense(sites.Data(), size),
                { OutputView::Dense(nearest.Data(), size) },
                options,
                ExecutionOver(scheduler.OneOf(groups - group), execution));
    forEachRun(1, [&](const PixelRun & run) {
      for (Index at = run.start, place = placeOf(at); at < run.end; ++at, place += strides[0])
      {
        if (at > run.start && nearest[place] == nearest[place - strides[0]] && nearest[place] != 0)
        {
          ++cut.back().end;
        }
        else if (nearest[place] != 0)
        {
          cut.push_back({ at, at + 1, nearest[place] - Key{ 1 } });
        }
      }
    });
  }
  if (groups > 1)
  {
    std::sort(
      cut.begin(), cut.end(), [](const PixelRun & one, const PixelRun & other) { return one.start < other.start; });
  }
  return cut;
}
} // namespace distancetransform
