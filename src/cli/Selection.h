// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Selection_h
#define distancetransform_Selection_h

#include "cli/Commands.h"

// Picks the labels and segments that the user means.
namespace distancetransform::cli
{
/** Turns all but the named labels into background. `found` gets a flag for each name that picks something. */
void
KeepLabels(Volume & volume,
           const std::vector<std::string> & names,
           const Value & background,
           std::vector<bool> & found);

/** Refuses a name that picked nothing. */
void
RequireFound(const std::vector<std::string> & names, const std::vector<bool> & found);

/** One layer of a segmentation, with the values that `renamed` gives its labels, and 0 for all others. */
void
Relabel(const Volume & volume,
        Index layer,
        const std::map<std::int64_t, std::uint32_t> & renamed,
        const std::function<void(Index pixel, std::uint32_t value)> & take);

/** The segments of all layers in one. They keep their values if those differ. Refuses overlap unless it may. */
Volume
Flatten(const Volume & segmentation, bool mayOverlap);
} // namespace distancetransform::cli

#endif
