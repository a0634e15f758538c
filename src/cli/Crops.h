// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Crops_h
#define distancetransform_Crops_h

#include "cli/files/Volume.h"
#include "distancetransform/Execution.h"

// Slicer may crop a segmentation to its segments, so that the faces of its file are no edge of the scan.
namespace distancetransform::cli
{
/** The part of the grid that exists, if there is an end to it. `header` is as its file has it. */
std::optional<Box>
WorldOf(const Header & header);

/** The box with a pixel more on either side of these axes. */
Box
WithOneLayer(Box box, const std::vector<unsigned int> & axes);

/** The image with the nearest background that a crop has cut off. Nothing farther is ever the nearest. */
Box
UncroppedBox(const Header & header, const std::vector<unsigned int> & axes);

/** Transforms `input` as it lies in `room`, which is `background` elsewhere, and keeps the input's part of the map. */
void
TransformInRoom(const InputView & input,
                const OutputView & output,
                const Box & room,
                const Value & background,
                const Execution & copying,
                const std::function<void(const InputView &, const OutputView &)> & transform);
} // namespace distancetransform::cli

#endif
