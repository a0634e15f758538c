// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Outlines_h
#define distancetransform_Outlines_h

#include "cli/io/Volume.h"
#include "model/Pairing.h"

namespace distancetransform::cli
{
/** Writes a PNG of the slices through the point with the largest distance, with both outlines of its label. It marks
 * the lesions too, if they were scored. */
void
DrawOutlines(const Pair & volumes, const std::vector<Scored> & rows, const Value & background, const Path & path);
} // namespace distancetransform::cli

#endif
