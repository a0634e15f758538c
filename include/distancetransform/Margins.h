// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Margins_h
#define distancetransform_Margins_h

#include "distancetransform/Transforms.h"

#include <array>

// What goes with ApplyMargin: the patient's directions, what a grid achieves, and room beyond the image.
namespace distancetransform
{
/** Distances to the patient's left, right, anterior, posterior, superior and inferior. */
using Directions = std::array<double, 6>;

/** For axes that run along these vectors, with x to the left, y to the back and z to the head. Axes beyond the vectors
 * get 0. Refuses oblique axes, unless all distances are equal. */
MarginDistances
DistancesOf(const Directions & directions, const std::vector<std::vector<double>> & axes, std::size_t dimension);

/** As the command line takes them: by the patient's directions if the axes are given, else as "5,2/3" by axis. */
std::string
Describe(const MarginDistances & distances, const std::vector<std::vector<double>> & axes = {});

/** The distances cut to whole pixels, for both sides of each axis. */
MarginDistances
AchievedDistances(const std::vector<Index> & size, const Options & options, const MarginDistances & distances);

/** A warning if some distance above 0 reaches no pixel at all; else empty. */
std::string
IdleMarginWarning(const std::vector<Index> & size, const Options & options, const Margin & margin);

/** An image within a larger one, which is background elsewhere. The boxes are in the indices of the smaller. */
struct Padding
{
  /** The larger image. It holds the smaller one and the result. */
  Box room;
  /** The part of it that is written. */
  Box result;
};

/** Room for the margin of any image of this size. */
Padding
PaddingOf(const std::vector<Index> & size, const Options & options, const Margin & margin);

/** The least room for the margin of these pixels. */
Padding
PaddingOf(const InputView & labels, const Options & options, const Margin & margin, const Execution & execution = {});

/** That padding for an image that was cropped from a `world`, which is background elsewhere and ends at its faces. */
Padding
PaddingInWorld(Padding padding,
               const std::vector<Index> & size,
               const Box & world,
               const Options & options,
               MarginOperation operation);

/** An image to avoid has the size of the room, or that of the labels: its faces then go on beyond them. */
void
ApplyPaddedMargin(const InputView & labels,
                  const OutputView & output,
                  const Padding & padding,
                  const Options & options,
                  const Margin & margin,
                  const Execution & execution = {});
} // namespace distancetransform

#endif
