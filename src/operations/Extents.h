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
/** The bounding box of each label, in one scan whose cost does not depend on the labels' values. */
std::map<Key, Box>
LabelExtents(const InputView & labels, const Options & options, Scheduler scheduler);

/** By the number of a cell, where the image is cut into cubes. */
using CellBoxes = std::map<Index, Box>;

/** The bounding box of each label within each cube of this side that it occurs in. */
std::map<Key, CellBoxes>
LabelExtentsByCell(const InputView & labels, const Options & options, Index side, Scheduler scheduler);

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
