// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Extents.h"

#include "driver/Lines.h"
#include "driver/Masks.h"
#include "operations/LabelThresholds.h"
#include "operations/PairHash.h"
#include "plan/Paths.h"

#include <mutex>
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

Index
MostBoxes(Index pixels)
{
  return std::max(labelThresholds.fewestListedBoxes, pixels / labelThresholds.pixelsPerListedBox);
}

/** The bounds of a batch's labels by cell, as each worker finds them. If they get too many, the batch ends earlier. */
class BatchBounds
{
public:
  BatchBounds(const Grid & grid, const LabelBatch & batch, Index most, unsigned int workers)
    : m_Grid(grid)
    , m_First(batch.first)
    , m_Last(batch.last)
    , m_Most(most)
    , m_Fewest(std::max<Index>(2, labelThresholds.fewestListedBoxes / 8))
    , m_Shares(workers)
  {}

  [[nodiscard]] bool
  Holds(Key key) const
  {
    return key >= m_First && key <= m_Last.load(std::memory_order_relaxed);
  }

  void
  Add(Key key, Index cell, const LineWalker & line, Index first, Index last, unsigned int worker)
  {
    Share & share = m_Shares[worker];
    const auto [entry, isNew] = share.found.try_emplace({ key, cell });
    entry->second.Add(line, first, last);
    const auto own = static_cast<Index>(share.found.size());
    if (isNew && ++m_Count > m_Most && own >= std::max(m_Fewest, share.nextHalving))
    {
      Halve(share);
    }
  }

  /** Ends the batch, and calls visit(label, cell, box) for all that any worker found of it. */
  template <typename TVisit>
  void
  Finish(LabelBatch & batch, TVisit && visit)
  {
    batch.last = m_Last;
    for (Share & share : m_Shares)
    {
      for (const auto & [place, bounds] : std::exchange(share.found, {}))
      {
        if (Holds(place.first))
        {
          visit(place.first, place.second, bounds.AsBox(m_Grid));
        }
      }
    }
  }

private:
  struct alignas(64) Share
  {
    std::unordered_map<std::pair<Key, Index>, Bounds, PairHash> found;
    Index nextHalving{ 0 };
  };

  void
  Halve(Share & share)
  {
    Note(Path::LabelBatches);
    std::vector<Key> keys;
    keys.reserve(share.found.size());
    for (const auto & entry : share.found)
    {
      keys.push_back(entry.first.first);
    }
    const auto middle = keys.begin() + static_cast<Index>(keys.size() - 1) / 2;
    std::nth_element(keys.begin(), middle, keys.end());
    {
      const std::lock_guard<std::mutex> lock(m_Mutex);
      m_Last = std::min<Key>(m_Last, *middle);
    }
    for (auto entry = share.found.begin(); entry != share.found.end();)
    {
      entry = Holds(entry->first.first) ? std::next(entry) : share.found.erase(entry);
    }
    m_Count -= static_cast<Index>(keys.size() - share.found.size());
    // One label may have most of the cells, and then halving frees little.
    share.nextHalving = static_cast<Index>(share.found.size()) * 3 / 2;
  }

  const Grid & m_Grid;
  Key m_First;
  std::atomic<Key> m_Last;
  Index m_Most;
  /** A worker with fewer leaves the halving to the others. */
  Index m_Fewest;
  std::vector<Share> m_Shares;
  std::mutex m_Mutex;
  /** Apart from what every run reads. */
  alignas(64) std::atomic<Index> m_Count{ 0 };
};

std::map<Key, Box>
ExtentsOf(LabelBatch & batch, Index most, const InputView & labels, const Options & options, Scheduler scheduler)
{
  const Grid grid(labels.size, options, labels.stride);
  BatchBounds found(grid, batch, most, scheduler.Workers());
  ForEachLabelRun(grid,
                  labels,
                  options,
                  scheduler,
                  [&](Key key, const LineWalker & line, Index first, Index count, unsigned int worker) {
                    if (found.Holds(key))
                    {
                      found.Add(key, 0, line, first, first + count - 1, worker);
                    }
                  });
  std::map<Key, Box> boxes;
  found.Finish(batch, [&](Key key, Index, const Box & box) { Include(boxes[key], box); });
  return boxes;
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

void
ForEachLabelBatch(const InputView & labels,
                  const Options & options,
                  Scheduler scheduler,
                  const std::function<void(LabelBatch &, Scheduler, std::map<Key, Box> &)> & work)
{
  const Index most = MostBoxes(Grid(labels.size, options).count);
  for (LabelBatch batch;; batch = { batch.last + 1 })
  {
    std::map<Key, Box> extents = ExtentsOf(batch, most, labels, options, scheduler.Part(0.05));
    // How many batches follow is not known.
    work(batch, scheduler.Part(batch.IsLast() ? 1 : 0.1), extents);
    if (batch.IsLast())
    {
      return;
    }
  }
}

std::map<Key, Box>
LabelExtents(const InputView & labels, const Options & options, Scheduler scheduler)
{
  LabelBatch all;
  return ExtentsOf(all, PTRDIFF_MAX, labels, options, std::move(scheduler));
}

std::map<Key, CellBoxes>
LabelExtentsByCell(const InputView & labels,
                   const Options & options,
                   Index side,
                   LabelBatch & batch,
                   Scheduler scheduler)
{
  const Grid grid(labels.size, options, labels.stride);
  const std::vector<Index> strides = CellStrides(labels.size, side);
  BatchBounds found(grid, batch, MostBoxes(grid.count), scheduler.Workers());
  ForEachLabelRun(grid,
                  labels,
                  options,
                  scheduler,
                  [&](Key key, const LineWalker & line, Index first, Index count, unsigned int worker) {
                    if (!found.Holds(key))
                    {
                      return;
                    }
                    Index row = 0;
                    for (std::size_t axis = 1; axis < grid.axes.size(); ++axis)
                    {
                      row += Divide(line.Place()[axis], side).quotient * strides[grid.axes[axis].number];
                    }
                    SplitAtMultiples(side, first, count, [&](Index done, Index, Index part) {
                      const Index x = first + done;
                      const Index cell = row + Divide(x, side).quotient * strides[grid.axes[0].number];
                      found.Add(key, cell, line, x, x + part - 1, worker);
                    });
                  });
  std::map<Key, CellBoxes> boxes;
  found.Finish(batch, [&](Key key, Index cell, const Box & box) { Include(boxes[key][cell], box); });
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
