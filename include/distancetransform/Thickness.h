// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Thickness_h
#define distancetransform_Thickness_h

#include "distancetransform/Execution.h"
#include "distancetransform/Options.h"

namespace distancetransform
{
/** Where a ball's radius ends: at the centre of the nearest pixel of another value, or at that pixel's face. */
enum class RadiusTo : std::uint8_t
{
  Centers,
  Faces
};

/** What is measured: each label, or the gaps between them. */
enum class ThicknessOf : std::uint8_t
{
  Foreground,
  Background
};

struct Thickness
{
  RadiusTo radiusTo{ RadiusTo::Centers };
  ThicknessOf of{ ThicknessOf::Foreground };
};

/** The diameter of the largest ball that covers each pixel and fits in its label (Hildebrand and Ruegsegger, 1997).
 * Balls are open and centred on pixels. The maximum distance caps their radius, and `options.to` has no effect. The
 * output has the input's size and shares no memory with it. */
void
LocalThickness(const InputView & labels,
               const OutputView & output,
               const Options & options,
               const Thickness & thickness = {},
               const Execution & execution = {});

/** How many pixels around a piece decide its thickness, on each axis. */
std::vector<Index>
ThicknessHalo(const std::vector<Index> & size, const Options & options);

/** A bound on the bytes for each pixel that it needs beside input and output. Most images take under a fifth. */
Index
ThicknessBytesPerPixel(const std::vector<Index> & size);
} // namespace distancetransform

#endif
