// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Slices_h
#define distancetransform_Slices_h

#include "cli/io/Volume.h"
#include "cli/reports/Canvas.h"

namespace distancetransform::cli
{
/** One slice, sampled to the picture's pixels. */
struct Panel
{
  Index width;
  Index height;
  /** For each pixel, the value of each layer. */
  std::vector<double> values;
  /** The pixel that shows the point. */
  Index x{};
  Index y{};
  /** The image's axes along x and y, and whether y runs against its own. */
  std::size_t across{};
  std::size_t down{};
  bool isFlipped{};
  /** The patient's sides at its left and right, as "RL" or "LR"; empty if they are not known, or do not lie so. */
  std::string sides{};
};

/** Writes the patient's sides under a panel, at the height `top`. */
void
MarkSides(Canvas & canvas, const Panel & panel, Index left, Index top);

/** The one or three slices through a point, in true proportions. */
std::vector<Panel>
SlicesThrough(const Volume & volume, const std::vector<Index> & point);

/** A pixel of the foreground, in the slice and the row that have the most of it; the middle if there is none. */
std::vector<Index>
PointInObjects(const Volume & volume, const Value & background);
} // namespace distancetransform::cli

#endif
