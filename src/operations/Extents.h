// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Extents_h
#define distancetransform_Extents_h

#include "driver/Scheduler.h"
#include "image/Pixels.h"

#include <map>

namespace distancetransform
{
/** The bounding box of each label, in one scan whose cost does not depend on the labels' values. */
std::map<Key, Box>
LabelExtents(const InputView & labels, const Options & options, Scheduler scheduler);

/** The bounding box of all foreground, if there is any. */
std::optional<Box>
ForegroundExtent(const InputView & image, const Options & options, Scheduler scheduler);

/** Makes `box` hold `other` too. An empty one has no axes. */
void
Include(Box & box, const Box & other);

Index
PixelsIn(const Box & box);

/** Runs job(i, scheduler) for each box: small ones side by side, a large one at a time on all workers. */
void
ForEachBox(const std::vector<Box> & boxes,
           const std::function<void(std::size_t, Scheduler)> & job,
           Scheduler scheduler);
} // namespace distancetransform

#endif
