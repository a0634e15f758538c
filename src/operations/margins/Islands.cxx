// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/margins/Islands.h"

#include "methods/margins/MarginThresholds.h"
#include "plan/Paths.h"

#include <cmath>
#include <unordered_map>

namespace distancetransform
{
namespace
{
Index
CellSide(const std::vector<Index> & size)
{
  const auto axes = std::count_if(size.begin(), size.end(), [](Index length) { return length > 1; });
  return std::lround(std::pow(marginThresholds.cellPixels, 1 / std::max(1.0, static_cast<double>(axes))));
}

bool
Overlap(const Box & one, const Box & other)
{
  for (std::size_t axis = 0; axis < one.size.size(); ++axis)
  {
    if (one.start[axis] >= other.start[axis] + other.size[axis] ||
        other.start[axis] >= one.start[axis] + one.size[axis])
    {
      return false;
    }
  }
  return true;
}
} // namespace

Islands::Islands(const InputView & labels, const Options & options, LabelBatch & batch, Scheduler scheduler)
  : m_Size(labels.size)
  , m_Side(CellSide(labels.size))
  , m_Strides(CellStrides(labels.size, m_Side))
  , m_Cells(LabelExtentsByCell(labels, options, m_Side, batch, std::move(scheduler)))
{}

template <typename TVisit>
void
Islands::ForEachCell(const Box & box, TVisit && visit) const
{
  std::vector<Index> cells{ 0 };
  for (std::size_t axis = 0; axis < box.size.size(); ++axis)
  {
    std::vector<Index> more;
    for (Index step = box.start[axis] / m_Side; step * m_Side < box.start[axis] + box.size[axis]; ++step)
    {
      for (const Index cell : cells)
      {
        more.push_back(cell + step * m_Strides[axis]);
      }
    }
    cells = std::move(more);
  }
  std::for_each(cells.begin(), cells.end(), visit);
}

std::vector<Box>
Islands::Of(Key label, const Box & whole, const std::vector<Index> & halo) const
{
  const CellBoxes & cells = m_Cells.at(label);
  std::vector<Index> gap(halo.size());
  std::transform(halo.begin(), halo.end(), gap.begin(), [](Index steps) { return 2 * steps + 1; });
  const auto work = [&](const Box & extent) {
    return PixelsIn(Pad(extent, halo, m_Size)) + marginThresholds.pixelsPerIsland;
  };

  // An island takes in whatever comes near its box, earlier islands too, until nothing does. They are left empty.
  std::vector<Box> islands;
  std::unordered_map<Index, std::size_t> islandOf;
  Index left = work(whole);
  for (const auto & [first, seed] : cells)
  {
    if (islandOf.count(first) > 0)
    {
      continue;
    }
    Box island = seed;
    for (Index pixels = 0; std::exchange(pixels, PixelsIn(island)) < PixelsIn(island) && work(island) < left;)
    {
      const Box near = Pad(island, gap, m_Size);
      ForEachCell(near, [&](Index cell) {
        if (const auto own = cells.find(cell); own != cells.end() && Overlap(own->second, near))
        {
          std::size_t & owner = islandOf.try_emplace(cell, islands.size()).first->second;
          Include(island, own->second);
          if (owner < islands.size())
          {
            Include(island, std::exchange(islands[owner], {}));
          }
          owner = islands.size();
        }
      });
    }
    left -= work(island);
    if (left <= 0)
    {
      return { whole };
    }
    islands.push_back(island);
  }
  Note(Path::Islands);
  islands.erase(std::remove_if(islands.begin(), islands.end(), [](const Box & box) { return box.size.empty(); }),
                islands.end());
  return islands;
}
} // namespace distancetransform
