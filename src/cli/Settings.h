// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Settings_h
#define distancetransform_Settings_h

#include "cli/Commands.h"

// Turns the user's request into the core's options for one image.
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
} // namespace distancetransform::cli

#endif
