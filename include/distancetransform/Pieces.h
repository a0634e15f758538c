// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Pieces_h
#define distancetransform_Pieces_h

#include "distancetransform/Execution.h"
#include "distancetransform/Options.h"

// For callers that work on an image piece by piece.
namespace distancetransform
{
/** How many pixels around a piece decide its result, on each axis. With no maximum distance: the whole measured axes.
 */
std::vector<Index>
Halo(const std::vector<Index> & size, const Options & options);

/** The same for a margin. */
std::vector<Index>
Halo(const std::vector<Index> & size, const Options & options, const Margin & margin);

/** Whether the method's result depends only on pixels within the halo. The errors of propagation come from afar. */
bool
IsLocal(const Method & method);

/** The box with a halo around it, cut to the image. */
Box
Pad(const Box & box, const std::vector<Index> & halo, const std::vector<Index> & size);

/** Copies pixels between views of one type and size. */
void
Copy(const InputView & from, const OutputView & to, const Execution & execution = {});

/** The same for an image whose first pixel lies at `start` in the output. It is cut there, or surrounded by `fill`. */
void
Paste(const InputView & from,
      const OutputView & to,
      const std::vector<Index> & start,
      const Value & fill,
      const Execution & execution = {});

inline Box
WholeOf(const std::vector<Index> & size)
{
  return { std::vector<Index>(size.size()), size };
}

/** The box in the indices of an image that covers `around`. */
Box
Within(const Box & around, Box box);

/** The box with a pixel more on either side of these axes. None stands for all. */
Box
WithOneLayer(Box box, const std::vector<unsigned int> & axes);

/** The pixels that are in both boxes. Its size is 0 on an axis along which they lie apart. */
Box
Intersection(const Box & one, const Box & other);

/** Makes `box` hold `other` too. An empty one has no axes. */
void
Include(Box & box, const Box & other);

/** What a Euclidean map measures the distance to. */
enum class Target : std::uint8_t
{
  Sites,
  OtherSideCenters,
  OtherSideFaces,
  OtherLabel
};

/** Extends `partial`, the squared map of `input` along some axes, by the axes of the options. */
void
ContinueDistance(const InputView & input,
                 const InputView & partial,
                 const OutputView & output,
                 const Options & options,
                 Target target,
                 bool insideIsPositive,
                 const Execution & execution = {});

/** One axis of the nearest label. `ranks` (double) start as 0 on sites and infinity elsewhere, and are updated in
 * place. Taking the measured axes in ascending order gives NearestSite's labels, ties included. */
void
ContinueNearestLabel(const InputView & labels,
                     const OutputView & ranks,
                     const OutputView & output,
                     const Options & options,
                     unsigned int axis,
                     const Execution & execution = {});
} // namespace distancetransform

#endif
