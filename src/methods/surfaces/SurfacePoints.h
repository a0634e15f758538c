// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SurfacePoints_h
#define distancetransform_SurfacePoints_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Pixels.h"
#include "methods/surfaces/PointSpace.h"

#include <unordered_map>

// The surfaces of all labels of an image, in one scan.
namespace distancetransform
{
/** The labels of an image, sorted into groups that do not overlap. */
struct LabelGroups
{
  const Grid & grid;
  /** Null if the lines are painted. */
  const InputLayout * image;
  Key background;
  /** Groups count from 1. Other labels are in none. */
  std::unordered_map<Key, std::uint32_t> ofLabel;
  std::size_t count;
  /** Some group may have several labels. */
  bool hasUnions;
  /** If given, these pixels are in no group, and nothing that touches them is a surface. */
  const Bits * ignored;
  /** Writes the groups of the line from a position on. False, with nothing written, if it has none. */
  std::function<bool(Index start, std::uint32_t * line)> paint{};
};

struct SurfacePoints
{
  Points points;
  /** Of corners: which of the pixels around each are in the group, as CornerAreas takes it. */
  std::vector<std::uint8_t> codes;
};

/** For each group, its pixels with a face neighbour outside it or the image. The space is that of the image's grid. */
std::vector<SurfacePoints>
SurfacePixels(const LabelGroups & groups, const PointSpace & space, const Scheduler & scheduler);

/** The grid of the pixels' corners: one longer on each measured axis, of which there must be two or three. */
Grid
CornersOf(Grid grid);

/** For each group, the corners with pixels inside and outside it. The space is that of the corners. */
std::vector<SurfacePoints>
SurfaceCorners(const LabelGroups & groups, const PointSpace & space, const Scheduler & scheduler);
} // namespace distancetransform

#endif
