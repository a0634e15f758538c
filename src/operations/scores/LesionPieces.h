// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LesionPieces_h
#define distancetransform_LesionPieces_h

#include "distancetransform/Lesions.h"
#include "methods/pieces/Runs.h"

#include <unordered_map>

namespace distancetransform
{
/** The labels or regions that are scored together count from 1. */
using GroupsByKey = std::unordered_map<Key, std::uint32_t>;

/** The pieces of one image, in the raster order of their first pixels. */
struct Pieces
{
  struct Entry
  {
    Piece piece;
    Index pixels;
    /** From 0. */
    std::uint32_t group;
  };

  /** Their keys are the pieces' places. */
  Runs runs;
  std::vector<Entry> all;
};

/** From the runs of an image's labels. Their volumes are left to the caller. */
Pieces
PiecesOf(const Runs & labels,
         PixelType type,
         const GroupsByKey & groups,
         const LesionRule & rule,
         double join,
         Scheduler scheduler);

/** The predicted runs, cut where their nearest lesion changes. Their keys are those lesions. Runs with none are left
 * out.
 */
std::vector<PixelRun>
CutByNearest(const Pieces & lesions,
             const Pieces & predicted,
             std::size_t groups,
             const Execution & execution,
             Scheduler scheduler);
} // namespace distancetransform

#endif
