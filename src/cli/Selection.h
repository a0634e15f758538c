// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Selection_h
#define distancetransform_Selection_h

#include "cli/Commands.h"

// What of a file the user means: which labels, which axes, which spacing.
namespace distancetransform::cli
{
/** A number, kept exactly if it is an integer, or a colour such as "#ff0000". */
std::optional<Value>
ParseValue(const std::string & text);

/** Gives the geometry the request's spacing, if any. */
void
ApplySpacing(const Request & request, Geometry & geometry);

/** The request's options for an image. Unless told otherwise, only the first three axes are measured. */
Options
OptionsFor(const Request & request, const Geometry & geometry);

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
