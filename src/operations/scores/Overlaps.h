// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Overlaps_h
#define distancetransform_Overlaps_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/ByValue.h"
#include "image/Pixels.h"

#include <array>
#include <map>

// Which labels two images have, and how they overlap.
namespace distancetransform
{
/** Of the reference, and of the prediction. */
template <typename T>
using Both = std::array<T, 2>;

/** The count of pixels for each pair of keys that occurs, but for that of the two backgrounds. Ignored pixels do not
 * count. */
using Overlaps = std::map<Both<Key>, Index>;

Overlaps
CountOverlaps(const Grid & grid,
              const Both<InputLayout> & images,
              const Both<Key> & backgrounds,
              const Bits * ignored,
              const Scheduler & scheduler);

/** Each label of either image, with its key in those that have it. */
using LabelKeys = std::map<Value, Both<std::optional<Key>>, ByValue>;

/** Refuses labels that are not whole numbers, where that shows that they are probabilities or were saved scaled. */
void
RequireLabels(const LabelKeys & labels, const std::vector<std::vector<Value>> & regions);

/** None if there is no region, or one of all labels. */
std::vector<Value>
LabelsInNoRegion(const LabelKeys & labels, const std::vector<std::vector<Value>> & regions);
} // namespace distancetransform

#endif
