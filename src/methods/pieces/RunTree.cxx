// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/pieces/RunTree.h"

#include "image/Grouping.h"
#include "methods/surfaces/PointSpace.h"

#include <cmath>

namespace distancetransform
{
namespace
{
constexpr Key Mixed = ~Key{ 0 };
/** A leaf takes its runs from a block of about this many lines, and no more runs than this. */
constexpr Index LinesInBlock = 25;
constexpr std::size_t MostInLeaf = 32;
} // namespace

RunTree::RunTree(const Runs & runs, const Scheduler & scheduler)
  : m_Grid(runs.grid)
  , m_Dimension(m_Grid.axes.size())
{
  for (const Axis & axis : m_Grid.axes)
  {
    m_Steps.push_back(axis.measured ? axis.spacing : std::sqrt(PointSpace::Unreachable));
  }
  MakeLeaves(runs);
  m_Order.resize(m_Leaves.size());
  for (std::size_t leaf = 0; leaf < m_Order.size(); ++leaf)
  {
    m_Order[leaf].second = leaf;
  }
  std::size_t nodes = 2;
  for (; nodes < 2 * m_Leaves.size(); nodes *= 2)
  {
  }
  m_NodeNumbers.resize(nodes);
  m_NodeBoxes.resize(nodes * m_Dimension);
  if (Pacer pacer = scheduler.MakePacer(); !m_Leaves.empty())
  {
    Build(1, 0, m_Leaves.size(), pacer);
  }
}

void
RunTree::MakeLeaves(const Runs & runs)
{
  const auto across = static_cast<double>(std::max<std::size_t>(1, m_Grid.PassAxes(1).size()));
  const Index side = std::max<Index>(2, std::lround(std::pow(LinesInBlock, 1 / across)));
  std::vector<std::size_t> blockOfLine(runs.Lines());
  LineWalker walker(m_Grid, 0);
  for (std::size_t & block : blockOfLine)
  {
    for (std::size_t axis = m_Dimension - 1; axis > 0; --axis)
    {
      const Index own = m_Grid.axes[axis].measured ? side : 1;
      block =
        block * Divide(m_Grid.axes[axis].size + own - 1, own).quotient + Divide(walker.Place()[axis], own).quotient;
    }
    walker.Next();
  }
  const Grouping lines(blockOfLine.size(), blockOfLine.back() + 1, [&](std::size_t line) { return blockOfLine[line]; });

  struct Entry
  {
    /** The number, and then the first coordinate. */
    std::pair<Key, Index> order;
    Index last;
    std::size_t place;
  };
  std::vector<Entry> entries;
  std::vector<double> places;
  m_Runs.reserve(runs.all.size() * m_Dimension);
  for (std::size_t block = 0; block <= blockOfLine.back(); ++block)
  {
    entries.clear();
    places.clear();
    lines.ForEachIn(block, [&](std::size_t number) {
      const auto line = static_cast<Index>(number);
      const Index start = line * m_Grid.axes[0].size;
      for (std::size_t run = runs.FirstOf(line); run < runs.FirstOf(line + 1); ++run)
      {
        entries.push_back(
          { { runs.all[run].key, runs.all[run].start - start }, runs.all[run].end - 1 - start, places.size() });
      }
      for (std::size_t axis = 1; axis < m_Dimension && runs.FirstOf(line) < runs.FirstOf(line + 1); ++axis)
      {
        places.push_back(static_cast<double>(m_Grid.axes[axis].Coordinate(start)));
      }
    });
    std::sort(
      entries.begin(), entries.end(), [](const Entry & one, const Entry & other) { return one.order < other.order; });
    for (const Entry & entry : entries)
    {
      const std::size_t run = m_Runs.size() / m_Dimension;
      m_Runs.push_back({ static_cast<double>(entry.order.second), static_cast<double>(entry.last) });
      for (std::size_t axis = 1; axis < m_Dimension; ++axis)
      {
        m_Runs.push_back({ places[entry.place + axis - 1], places[entry.place + axis - 1] });
      }
      const Span * own = &m_Runs[run * m_Dimension];
      if (&entry == entries.data() || m_Leaves.back().number != entry.order.first ||
          run - m_Leaves.back().first >= MostInLeaf ||
          own[0].low > m_LeafBoxes[m_LeafBoxes.size() - m_Dimension].high +
                         static_cast<double>(m_Grid.axes[0].measured ? side : 0))
      {
        m_Leaves.push_back({ run, run, entry.order.first });
        m_LeafBoxes.insert(m_LeafBoxes.end(), own, own + m_Dimension);
      }
      ++m_Leaves.back().end;
      Span * box = &m_LeafBoxes[m_LeafBoxes.size() - m_Dimension];
      for (std::size_t axis = 0; axis < m_Dimension; ++axis)
      {
        box[axis] = { std::min(box[axis].low, own[axis].low), std::max(box[axis].high, own[axis].high) };
      }
    }
  }
}

void
RunTree::Build(std::size_t node, std::size_t first, std::size_t end, Pacer & pacer)
{
  const auto boxOf = [this](std::size_t place) { return &m_LeafBoxes[m_Order[place].second * m_Dimension]; };
  Span * const box = &m_NodeBoxes[node * m_Dimension];
  std::pair<double, std::size_t> longest{ -1, 0 };
  for (std::size_t axis = 0; axis < m_Dimension; ++axis)
  {
    Span all = boxOf(first)[axis];
    Span middles{ all.low + all.high, all.low + all.high };
    for (std::size_t place = first + 1; place < end; ++place)
    {
      const auto [low, high] = boxOf(place)[axis];
      all = { std::min(all.low, low), std::max(all.high, high) };
      middles = { std::min(middles.low, low + high), std::max(middles.high, low + high) };
    }
    box[axis] = all;
    longest = std::max(longest, { (middles.high - middles.low) * m_Steps[axis], axis });
  }
  if (end - first == 1)
  {
    m_NodeNumbers[node] = m_Leaves[m_Order[first].second].number;
    return;
  }
  for (std::size_t place = first; place < end; ++place)
  {
    m_Order[place].first = boxOf(place)[longest.second].low + boxOf(place)[longest.second].high;
  }
  const std::size_t middle = (first + end) / 2;
  std::nth_element(m_Order.data() + first,
                   m_Order.data() + middle,
                   m_Order.data() + end,
                   [](const auto & one, const auto & other) { return one.first < other.first; });
  pacer.Count(static_cast<Index>(end - first));
  Build(2 * node, first, middle, pacer);
  Build(2 * node + 1, middle, end, pacer);
  m_NodeNumbers[node] = m_NodeNumbers[2 * node] == m_NodeNumbers[2 * node + 1] ? m_NodeNumbers[2 * node] : Mixed;
}

double
RunTree::CostBetween(const Span * one, const Span * other) const
{
  double cost = 0;
  for (std::size_t axis = 0; axis < m_Dimension; ++axis)
  {
    const double apart = std::max(one[axis].low - other[axis].high, other[axis].low - one[axis].high);
    // Compilers make a branch of the greater of this and 0.
    const double length = (apart + std::abs(apart)) / 2 * m_Steps[axis];
    cost += length * length;
  }
  return cost;
}

double
RunTree::CostBeyond(double distance)
{
  return std::min(std::pow(distance * (1 + InclusiveSlack), 2), PointSpace::Unreachable / 2);
}

template <typename TIsOwn, typename TVisit>
void
RunTree::Search(std::size_t node,
                std::size_t first,
                std::size_t end,
                const Span * box,
                const double & bound,
                const TIsOwn & isOwn,
                const TVisit & visit) const
{
  if (m_NodeNumbers[node] != Mixed && isOwn(m_NodeNumbers[node]))
  {
    return;
  }
  if (end - first == 1)
  {
    visit(m_Order[first].second);
    return;
  }
  const std::size_t ends[]{ first, (first + end) / 2, end };
  const double costs[]{ CostBetween(box, &m_NodeBoxes[2 * node * m_Dimension]),
                        CostBetween(box, &m_NodeBoxes[(2 * node + 1) * m_Dimension]) };
  const std::size_t nearer = costs[1] < costs[0] ? 1 : 0;
  for (const std::size_t child : { nearer, 1 - nearer })
  {
    if (costs[child] < bound)
    {
      Search(2 * node + child, ends[child], ends[child + 1], box, bound, isOwn, visit);
    }
  }
}

void
RunTree::Compare(std::size_t leaf, std::size_t other, Pair & best) const
{
  const Leaf & others = m_Leaves[other];
  for (std::size_t own = m_Leaves[leaf].first; own < m_Leaves[leaf].end; ++own)
  {
    const Span * run = &m_Runs[own * m_Dimension];
    if (!(CostBetween(run, &m_LeafBoxes[other * m_Dimension]) < best.cost))
    {
      continue;
    }
    for (std::size_t place = others.first; place < others.end; ++place)
    {
      if (const double cost = CostBetween(run, &m_Runs[place * m_Dimension]); cost < best.cost)
      {
        best = { cost, own, place, others.number };
      }
    }
  }
}

void
RunTree::FindNearest(std::size_t leaf, Pair & best) const
{
  Search(
    1,
    0,
    m_Leaves.size(),
    &m_LeafBoxes[leaf * m_Dimension],
    best.cost,
    [own = NumberOf(leaf)](Key number) { return number == own; },
    [&](std::size_t other) { Compare(leaf, other, best); });
}

void
RunTree::FindNear(std::size_t leaf,
                  double cost,
                  const std::function<bool(Key)> & areJoined,
                  const std::function<void(Key)> & join) const
{
  Search(1, 0, m_Leaves.size(), &m_LeafBoxes[leaf * m_Dimension], cost, areJoined, [&](std::size_t other) {
    Pair best{ cost };
    Compare(leaf, other, best);
    if (best.cost < cost)
    {
      join(best.otherNumber);
    }
  });
}

std::array<std::vector<Index>, 2>
RunTree::PixelsOf(const Pair & pair) const
{
  std::array<std::vector<Index>, 2> pixels{ std::vector<Index>(m_Dimension), std::vector<Index>(m_Dimension) };
  for (std::size_t axis = 0; axis < m_Dimension; ++axis)
  {
    const Span own = m_Runs[pair.own * m_Dimension + axis];
    const Span other = m_Runs[pair.other * m_Dimension + axis];
    const double place = std::clamp(other.low, own.low, own.high);
    pixels[0][m_Grid.axes[axis].number] = static_cast<Index>(place);
    pixels[1][m_Grid.axes[axis].number] = static_cast<Index>(std::clamp(place, other.low, other.high));
  }
  return pixels;
}
} // namespace distancetransform
