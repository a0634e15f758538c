// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Most points have the other surface within a few pixels, and find it in the bits of the rows around them. The far
// points go to a tree, or to a map where they are many for their box.
#include "methods/surfaces/PointDistances.h"

#include "methods/Nearest.h"
#include "methods/surfaces/PointTree.h"
#include "methods/surfaces/SurfaceThresholds.h"

namespace distancetransform
{
namespace
{
constexpr double Far = -1;
/** Far points come in patches, so after each up to this many more are taken for far without a look. */
constexpr Index MostSkipped = 15;

/** Gives each point its cost, or Far. Costs from `enough` on need not be exact. */
void
Probe(const PointSpace & space, const Word * board, const Index * points, Index count, double enough, double * costs)
{
  const Index reach = space.reach;
  double along[64];
  for (Index steps = 0; steps <= reach + 1; ++steps)
  {
    along[steps] = steps <= reach ? space.CostAlong(0, static_cast<double>(steps)) : Infinity<double>;
  }
  const Word marks = Word{ 1 } | Word{ 1 } << (2 * reach + 2);
  const Word behind = LowBits(reach + 1);
  for (Index i = 0, misses = 0; i < count; ++i)
  {
    double best = Infinity<double>;
    for (auto row = space.rows.begin(); row != space.rows.end() && row->cost < best; ++row)
    {
      const Word bits = WordAt(board, points[i] + row->offset - reach) << 1 | marks;
      best = std::min(
        best, row->cost + along[std::min(LowestBit(bits >> (reach + 1)), reach + 1 - HighestBit(bits & behind))]);
    }
    if (std::min(best, enough) <= space.beyond)
    {
      costs[i] = best;
      misses = 0;
      continue;
    }
    const Index skipped = std::min({ misses++, MostSkipped, count - 1 - i });
    std::fill_n(costs + i, skipped + 1, Far);
    i += skipped;
  }
}

/** The far points and the other surface, by their coordinates. */
struct FarJob
{
  const PointSpace & space;
  std::vector<double> from;
  std::vector<double> to;
  double maximum;
  std::vector<double> costs;

  [[nodiscard]] Box
  Bounds() const
  {
    const std::size_t dimension = space.steps.size();
    Box box{ std::vector<Index>(dimension), std::vector<Index>(dimension) };
    for (std::size_t axis = 0; axis < dimension; ++axis)
    {
      double least = from[axis];
      double greatest = least;
      for (const std::vector<double> * points : { &from, &to })
      {
        for (std::size_t at = axis; at < points->size(); at += dimension)
        {
          least = std::min(least, (*points)[at]);
          greatest = std::max(greatest, (*points)[at]);
        }
      }
      box.start[space.grid.axes[axis].number] = static_cast<Index>(least);
      box.size[space.grid.axes[axis].number] = static_cast<Index>(greatest - least) + 1;
    }
    return box;
  }

  /** False if a point takes more than `stepsEach` in the mean, as it does near the centre of a sphere. */
  bool
  ByTree(std::vector<double> targets, bool sorts, double stepsEach, const Scheduler & scheduler)
  {
    const PointTree tree(space, std::move(targets), sorts);
    std::atomic<bool> overBudget{ false };
    scheduler.ForEachRange(
      static_cast<Index>(costs.size()), DivideUp(surfaceThresholds.pointsPerTask, 16), [&](Index first, Index count) {
        auto budget = static_cast<Index>(std::min(1e18, stepsEach * static_cast<double>(count)));
        Pacer pacer = scheduler.MakePacer();
        for (Index i = first; i < first + count && !overBudget; ++i)
        {
          const Index before = budget;
          costs[i] = tree.Nearest(
            &from[i * space.steps.size()], std::min(4 * maximum * maximum, PointSpace::Unreachable), budget);
          pacer.Count(before - budget);
          if (budget < 0)
          {
            overBudget = true;
          }
        }
      });
    return !overBudget;
  }

  void
  ByMap(const Box & box, const Scheduler & scheduler)
  {
    const std::size_t dimension = space.steps.size();
    Options options{ std::vector<double>(dimension) };
    std::vector<Index> order(dimension);
    for (std::size_t place = 0; place < dimension; ++place)
    {
      const Axis & axis = space.grid.axes[place];
      options.spacing[axis.number] = axis.spacing;
      if (axis.measured)
      {
        options.axes.push_back(axis.number);
      }
      order[axis.number] = static_cast<Index>(place);
    }
    const Grid grid(box.size, options, order);
    const auto positionsOf = [&](const std::vector<double> & coordinates) {
      std::vector<Index> positions(coordinates.size() / dimension);
      for (const Axis & axis : grid.axes)
      {
        for (std::size_t i = 0; i < positions.size(); ++i)
        {
          positions[i] +=
            (static_cast<Index>(coordinates[i * dimension + order[axis.number]]) - box.start[axis.number]) *
            axis.stride;
        }
      }
      return positions;
    };
    const Bits sites(grid.count);
    std::fill_n(sites.Words(), sites.WordCount(), 0);
    for (const Index site : positionsOf(to))
    {
      sites.Words()[site / 64] |= Word{ 1 } << site % 64;
    }
    const std::vector<Index> wanted = positionsOf(from);
    const SiteTags tags(grid);
    std::vector<TagField> fields;
    fields.reserve(dimension);
    for (const Axis & axis : space.grid.axes)
    {
      fields.push_back(tags.FieldOf(axis));
    }
    FindNearest({ grid, tags, sites, maximum, false },
                TagReceiver([&](Index start, Index count, const auto * found) {
                  for (auto at = std::lower_bound(wanted.begin(), wanted.end(), start);
                       at != wanted.end() && *at < start + count;
                       ++at)
                  {
                    const std::uint64_t tag = found[*at - start];
                    const auto offset = [&](std::size_t axis) {
                      return static_cast<double>(SiteTags::Offset(fields[axis], tag));
                    };
                    costs[at - wanted.begin()] = tag == 0 ? Infinity<double> : space.Cost(offset);
                  }
                }),
                scheduler);
  }

  void
  Run(Scheduler scheduler)
  {
    const auto count = static_cast<Index>(costs.size());
    const auto targets = static_cast<Index>(to.size() / space.steps.size());
    if (count <= surfaceThresholds.fewFarPoints)
    {
      Note(Path::FewFarPoints);
      ByTree(std::move(to), false, Infinity<double>, scheduler);
      return;
    }
    const Box box = Bounds();
    const Index pixels = Grid(box.size, {}).count;
    if (pixels >= surfaceThresholds.pixelsPerTreePoint * (count + targets))
    {
      Note(Path::PointTree);
      const double steps = static_cast<double>(surfaceThresholds.treeStepsPerPixel) * static_cast<double>(pixels);
      if (ByTree(to, true, steps / static_cast<double>(count), scheduler.Part(0.5)))
      {
        return;
      }
      Note(Path::TreeOverBudget);
    }
    Note(Path::FarPointsByMap);
    ByMap(box, scheduler);
  }
};
} // namespace

PointDistances::Board
PointDistances::TakeBoard()
{
  const std::lock_guard<std::mutex> lock(m_Mutex);
  if (m_Spare.empty())
  {
    // Pages that no point touches take no memory.
    m_Spare.emplace_back(static_cast<Word *>(std::calloc(m_Space.count / 64 + 2, sizeof(Word))), &std::free);
  }
  Board board = std::move(m_Spare.back());
  m_Spare.pop_back();
  if (!board)
  {
    throw std::bad_alloc();
  }
  return board;
}

std::vector<double>
PointDistances::Measure(const Points & from, const Points & to, Scheduler scheduler)
{
  std::vector<double> distances(from.size());
  Board board = TakeBoard();
  for (const Index point : to)
  {
    board[point >> 6] |= Word{ 1 } << (point & 63);
  }
  scheduler.Part(0.5).ForEachRange(
    static_cast<Index>(from.size()), surfaceThresholds.pointsPerTask, [&](Index first, Index count) {
      Probe(m_Space, board.get(), &from[first], count, m_Maximum * m_Maximum, &distances[first]);
    });
  for (const Index point : to)
  {
    board[point >> 6] = 0;
  }
  {
    const std::lock_guard<std::mutex> lock(m_Mutex);
    m_Spare.push_back(std::move(board));
  }

  Points far;
  for (std::size_t i = 0; i < from.size(); ++i)
  {
    if (distances[i] == Far)
    {
      far.push_back(from[i]);
    }
  }
  if (far.size() < from.size())
  {
    Note(Path::Probed);
  }
  FarJob job{ m_Space, m_Space.CoordinatesOf(far), {}, m_Maximum, std::vector<double>(far.size()) };
  if (!far.empty())
  {
    job.to = m_Space.CoordinatesOf(to);
    job.Run(scheduler);
  }
  auto farCost = job.costs.begin();
  for (double & distance : distances)
  {
    const double cost = distance == Far ? *farCost++ : distance;
    distance = std::min(m_Maximum, cost < PointSpace::Unreachable / 2 ? std::sqrt(cost) : Infinity<double>);
  }
  return distances;
}
} // namespace distancetransform
