// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Extents.h"

#include "driver/Lines.h"
#include "driver/Masks.h"

#include <numeric>
#include <unordered_map>

namespace distancetransform
{
namespace
{
/** The least and the greatest coordinates so far, by the grid's order of axes. */
class Bounds
{
public:
  /** Takes the pixels [first, last] of a line. */
  void
  Add(const LineWalker & line, Index first, Index last)
  {
    const std::vector<Index> & place = line.Place();
    if (m_Ends.empty())
    {
      m_Ends.assign(place.size(), { PTRDIFF_MAX, 0 });
    }
    for (std::size_t axis = 0; axis < place.size(); ++axis)
    {
      m_Ends[axis].first = std::min(m_Ends[axis].first, axis == 0 ? first : place[axis]);
      m_Ends[axis].second = std::max(m_Ends[axis].second, axis == 0 ? last : place[axis]);
    }
  }

  [[nodiscard]] Box
  AsBox(const Grid & grid) const
  {
    Box box{ std::vector<Index>(m_Ends.size()), std::vector<Index>(m_Ends.size()) };
    for (std::size_t axis = 0; axis < m_Ends.size(); ++axis)
    {
      box.start[grid.axes[axis].number] = m_Ends[axis].first;
      box.size[grid.axes[axis].number] = m_Ends[axis].second + 1 - m_Ends[axis].first;
    }
    return box;
  }

private:
  std::vector<std::pair<Index, Index>> m_Ends;
};

/** Calls visit(label, line, first x, count, worker) for each run of one label. */
template <typename TVisit>
void
ForEachLabelRun(const Grid & grid,
                const InputView & labels,
                const Options & options,
                Scheduler & scheduler,
                TVisit visit)
{
  const InputLayout image(labels, grid);
  const Key background = BackgroundKey(options.background, labels.type);
  RefuseNaN(grid, image, options.background, scheduler.Part(0.1));
  const Bits runStarts = RunStarts(grid, image, scheduler.Part(0.3));
  ForEachLine(grid, scheduler, [&](const LineWalker & line, Index start, unsigned int worker) {
    const Index end = start + grid.axes[0].size;
    for (Index run = start, next = 0; run < end; run = next)
    {
      next = FirstSetBit(runStarts.Words(), run + 1, end);
      const Key key = KeyAt(image, run);
      if (key != background)
      {
        visit(key, line, run - start, next - run, worker);
      }
    }
  });
}
} // namespace

Index
PixelsIn(const Box & box)
{
  return std::accumulate(box.size.begin(), box.size.end(), Index{ 1 }, std::multiplies<>());
}

std::vector<Index>
PixelsIn(const std::vector<Box> & boxes)
{
  std::vector<Index> pixels(boxes.size());
  std::transform(boxes.begin(), boxes.end(), pixels.begin(), [](const Box & box) { return PixelsIn(box); });
  return pixels;
}

std::map<Key, Box>
LabelExtents(const InputView & labels, const Options & options, Scheduler scheduler)
{
  const Grid grid(labels.size, options, labels.stride);
  std::vector<std::unordered_map<Key, Bounds>> found(scheduler.Workers());
  ForEachLabelRun(grid,
                  labels,
                  options,
                  scheduler,
                  [&](Key key, const LineWalker & line, Index first, Index count, unsigned int worker) {
                    found[worker][key].Add(line, first, first + count - 1);
                  });
  std::map<Key, Box> boxes;
  for (const auto & part : found)
  {
    for (const auto & [key, bounds] : part)
    {
      Include(boxes[key], bounds.AsBox(grid));
    }
  }
  return boxes;
}

std::map<Key, CellBoxes>
LabelExtentsByCell(const InputView & labels, const Options & options, Index side, Scheduler scheduler)
{
  const Grid grid(labels.size, options, labels.stride);
  const std::vector<Index> strides = CellStrides(labels.size, side);
  std::vector<std::unordered_map<Key, std::unordered_map<Index, Bounds>>> found(scheduler.Workers());
  ForEachLabelRun(grid,
                  labels,
                  options,
                  scheduler,
                  [&](Key key, const LineWalker & line, Index first, Index count, unsigned int worker) {
                    Index row = 0;
                    for (std::size_t axis = 1; axis < grid.axes.size(); ++axis)
                    {
                      row += Divide(line.Place()[axis], side).quotient * strides[grid.axes[axis].number];
                    }
                    auto & cells = found[worker][key];
                    SplitAtMultiples(side, first, count, [&](Index done, Index, Index part) {
                      const Index x = first + done;
                      cells[row + Divide(x, side).quotient * strides[grid.axes[0].number]].Add(line, x, x + part - 1);
                    });
                  });
  std::map<Key, CellBoxes> boxes;
  for (auto & part : found)
  {
    for (auto & [key, cells] : part)
    {
      for (const auto & [cell, bounds] : std::exchange(cells, {}))
      {
        Include(boxes[key][cell], bounds.AsBox(grid));
      }
    }
  }
  return boxes;
}

std::vector<Index>
CellStrides(const std::vector<Index> & size, Index side)
{
  std::vector<Index> strides{ 1 };
  for (const Index length : size)
  {
    strides.push_back(strides.back() * DivideUp(length, side));
  }
  return strides;
}

std::optional<Box>
ExtentOf(const Grid & grid, const Bits & mask, const Scheduler & scheduler)
{
  std::vector<Bounds> found(scheduler.Workers());
  ForEachLine(grid, scheduler, [&](const LineWalker & line, Index start, unsigned int worker) {
    const Index end = start + grid.axes[0].size;
    if (const Index first = FirstSetBit(mask.Words(), start, end); first < end)
    {
      found[worker].Add(line, first - start, LastSetBit(mask.Words(), first, end) - start);
    }
  });
  Box box;
  for (const Bounds & bounds : found)
  {
    Include(box, bounds.AsBox(grid));
  }
  return box.size.empty() ? std::nullopt : std::optional(box);
}
} // namespace distancetransform
