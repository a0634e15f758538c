// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Pair_h
#define distancetransform_Pair_h

#include "cli/jobs/Selection.h"

namespace distancetransform::cli
{
/** Both on the reference's grid. Segmentations, which may be cropped, come over the union of their extents. */
Pair
ReadPair(const Request & request, const Path & prediction);
} // namespace distancetransform::cli

#endif
