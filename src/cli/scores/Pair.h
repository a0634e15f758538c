// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Pair_h
#define distancetransform_Pair_h

#include "cli/Selection.h"

namespace distancetransform::cli
{
/** The reference and the prediction. */
using Pair = std::array<Volume, 2>;

/** What one row scores: the values that make it up in each image. */
using Members = std::array<std::vector<Member>, 2>;

/** Both on the reference's grid. Segmentations, which may be cropped, come over the union of their extents. */
Pair
ReadPair(const Request & request, const Path & prediction);
} // namespace distancetransform::cli

#endif
