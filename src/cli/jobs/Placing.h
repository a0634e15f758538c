// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Placing_h
#define distancetransform_Placing_h

#include "cli/jobs/Request.h"

// A second image on the grid of a first.
namespace distancetransform::cli
{
/** How `second` lies on `first`, both as their files have them. A segmentation may cover any part of the grid. */
Alignment
AlignmentOf(const Request & request,
            const Header & first,
            const Header & second,
            const char * firstName,
            const char * secondName);

/** Whether that leaves all pixels where they are. */
bool
IsUnmoved(const Alignment & alignment, const std::vector<Index> & size);

/** The image over a box of the grid, with `fill` where it has no pixels. */
Volume
PlacedOver(Volume image, const Alignment & alignment, const Geometry & grid, const Box & box, const Value & fill);
} // namespace distancetransform::cli

#endif
