// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SegmentMargins_h
#define distancetransform_SegmentMargins_h

#include "distancetransform/Margins.h"
#include "distancetransform/Warnings.h"
#include "model/Segmentation.h"

namespace distancetransform
{
/** Whether grown segments may overlap, or share the background between them by nearness. */
enum class Overlap : std::uint8_t
{
  Allow,
  Share
};

struct SegmentMargins
{
  MarginOperation operation{};
  /** For each segment. One with none stays as it is. */
  std::vector<std::optional<MarginDistances>> distances{};
  /** If given, only pixels change where this is not 0. */
  std::optional<LabelLayer> within{};
  /** Growing and closing go beyond the faces of the world. */
  bool pad{ false };
  Overlap overlap{};
  /** If given, growing goes round the pixels where this is not 0. Its faces go on beyond it. */
  std::optional<LabelLayer> avoiding{};
};

/** Segments in as few layers of bytes as their overlaps allow. They keep their values where those fit. */
struct PackedSegments
{
  /** Each is cropped to what it holds. There is at least one. */
  std::vector<NumberedMap> layers{};
  std::vector<Segment> segments{};
  /** For each segment, a box that holds what it was and is. It has no axes if the segment had no pixel. */
  std::vector<Box> boxes{};
};

/** Each segment is done in its own box, whatever its layer, so the memory follows the segments and not the scan. */
PackedSegments
ApplySegmentMargins(const Segmentation & segmentation,
                    const Options & options,
                    const SegmentMargins & margins,
                    const Execution & execution);

/** For a margin that is done layer by layer: whether segments meet, so that their packing decides a pixel. */
Warnings
WarningsOfPacking(const Segmentation & segmentation,
                  const Options & options,
                  const SegmentMargins & margins,
                  const Execution & execution);
} // namespace distancetransform

#endif
