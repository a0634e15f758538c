// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Extents_h
#define distancetransform_Extents_h

#include "distancetransform/Pieces.h"
#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Pixels.h"

#include <map>

namespace distancetransform
{
/** The labels whose keys lie from `first` to `last`. A scan lowers `last` until their boxes take little memory. */
struct LabelBatch
{
  static constexpr Key LastKey = std::numeric_limits<Key>::max();

  Key first{ 0 };
  Key last{ LastKey };

  [[nodiscard]] bool
  IsLast() const
  {
    return last == LastKey;
  }
};

/** Calls work(batch, its share of the scheduler, the bounding box of each of its labels) until all labels are done. The
 * work may end its batch earlier. */
void
ForEachLabelBatch(const InputView & labels,
                  const Options & options,
                  Scheduler scheduler,
                  const std::function<void(LabelBatch &, Scheduler, std::map<Key, Box> &)> & work);

/** The bounding box of each label, in one scan whose cost does not depend on the labels' values. */
std::map<Key, Box>
LabelExtents(const InputView & labels, const Options & options, Scheduler scheduler);

/** By the number of a cell, where the image is cut into cubes. */
using CellBoxes = std::map<Index, Box>;

/** The bounding box of each label of a batch within each cube of this side that it occurs in. */
std::map<Key, CellBoxes>
LabelExtentsByCell(const InputView & labels,
                   const Options & options,
                   Index side,
                   LabelBatch & batch,
                   Scheduler scheduler);

/** What a step along each axis adds to a cell's number, and last the count of cells. */
std::vector<Index>
CellStrides(const std::vector<Index> & size, Index side);

/** The bounding box of the set bits, if there are any. */
std::optional<Box>
ExtentOf(const Grid & grid, const Bits & mask, const Scheduler & scheduler);

Index
PixelsIn(const Box & box);

std::vector<Index>
PixelsIn(const std::vector<Box> & boxes);
} // namespace distancetransform

#endif
