// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Extents.h"

#include "driver/Masks.h"
#include "plan/Paths.h"

#include <numeric>

namespace distancetransform
{
namespace
{
/** Makes the box hold the pixels [first, last] of the line at `lineStart`. */
void
IncludeRun(Box & box, const Grid & grid, Index lineStart, Index first, Index last)
{
  const bool empty = box.size.empty();
  box.start.resize(grid.axes.size());
  box.size.resize(grid.axes.size());
  for (const Axis & axis : grid.axes)
  {
    const bool along = &axis == grid.axes.data();
    Index low = along ? first : axis.Coordinate(lineStart);
    Index end = (along ? last : low) + 1;
    if (!empty)
    {
      end = std::max(end, box.start[axis.number] + box.size[axis.number]);
      low = std::min(low, box.start[axis.number]);
    }
    box.start[axis.number] = low;
    box.size[axis.number] = end - low;
  }
}

template <typename TVisit>
void
ForEachLine(const Grid & grid, const Scheduler & scheduler, TVisit && visit)
{
  const Index width = grid.axes[0].size;
  const Index pixels = RoundUp(thresholds.pixelsPerTask, width);
  scheduler.ForEach(DivideUp(grid.count, pixels), [&](Index task, unsigned int worker) {
    for (Index start = task * pixels; start < std::min(grid.count, (task + 1) * pixels); start += width)
    {
      visit(start, start + width, worker);
    }
  });
}
} // namespace

void
Include(Box & box, const Box & other)
{
  if (box.size.empty())
  {
    box = other;
  }
  for (std::size_t axis = 0; axis < other.size.size(); ++axis)
  {
    const Index end = std::max(box.start[axis] + box.size[axis], other.start[axis] + other.size[axis]);
    box.start[axis] = std::min(box.start[axis], other.start[axis]);
    box.size[axis] = end - box.start[axis];
  }
}

Index
PixelsIn(const Box & box)
{
  return std::accumulate(box.size.begin(), box.size.end(), Index{ 1 }, std::multiplies<>());
}

std::map<Key, Box>
LabelExtents(const InputView & labels, const Options & options, Scheduler scheduler)
{
  const Grid grid(labels.size, options, labels.stride);
  const InputLayout image(labels, grid);
  const Key background = BackgroundKey(options.background, labels.type);
  RefuseNaN(grid, image, options.background, scheduler.Part(0.1));
  const Bits runStarts = RunStarts(grid, image, scheduler.Part(0.3));
  std::vector<std::map<Key, Box>> found(scheduler.Workers());
  ForEachLine(grid, scheduler, [&](Index start, Index end, unsigned int worker) {
    for (Index run = start, next = 0; run < end; run = next)
    {
      next = FirstSetBit(runStarts.Words(), run + 1, end);
      alignas(Key) std::byte room[sizeof(Key)];
      const Key key = KeyAt(ReadPixels(image, run, 1, room), 0, labels.type);
      if (key != background)
      {
        IncludeRun(found[worker][key], grid, start, run - start, next - 1 - start);
      }
    }
  });
  for (std::size_t worker = 1; worker < found.size(); ++worker)
  {
    for (const auto & [key, box] : found[worker])
    {
      Include(found[0][key], box);
    }
  }
  return std::move(found[0]);
}

std::optional<Box>
ForegroundExtent(const InputView & image, const Options & options, Scheduler scheduler)
{
  const Grid grid(image.size, options, image.stride);
  const Bits mask =
    MaskOf(grid, InputLayout(image, grid), options.background, DistanceTo::Foreground, scheduler.Part(0.5));
  std::vector<Box> found(scheduler.Workers());
  ForEachLine(grid, scheduler, [&](Index start, Index end, unsigned int worker) {
    const Index first = FirstSetBit(mask.Words(), start, end);
    if (first < end)
    {
      IncludeRun(found[worker], grid, start, first - start, LastSetBit(mask.Words(), first, end) - start);
    }
  });
  Box box;
  for (const Box & part : found)
  {
    Include(box, part);
  }
  return box.size.empty() ? std::nullopt : std::optional(box);
}

void
ForEachBox(const std::vector<Box> & boxes, const std::function<void(std::size_t, Scheduler)> & job, Scheduler scheduler)
{
  double left = 1;
  for (const Box & box : boxes)
  {
    left += static_cast<double>(PixelsIn(box));
  }
  std::vector<std::size_t> small;
  for (std::size_t i = 0; i < boxes.size(); ++i)
  {
    const Index pixels = PixelsIn(boxes[i]);
    Note(pixels < thresholds.largeBox ? Path::SmallBox : Path::LargeBox);
    if (pixels < thresholds.largeBox)
    {
      small.push_back(i);
      continue;
    }
    job(i, scheduler.Part(static_cast<double>(pixels) / left));
    left -= static_cast<double>(pixels);
  }
  scheduler.ForEach(static_cast<Index>(small.size()),
                    [&](Index task, unsigned int) { job(small[task], scheduler.Nested()); });
}
} // namespace distancetransform
