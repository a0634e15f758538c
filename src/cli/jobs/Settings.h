// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Settings_h
#define distancetransform_Settings_h

#include "cli/jobs/Request.h"

// Turns the user's request into the core's options for one image.
namespace distancetransform::cli
{
/** A number, kept exactly if it is an integer, or a colour such as "#ff0000". */
std::optional<Value>
ParseValue(const std::string & text);

/** Numbers with commas between them, or with an x as in the report. */
std::vector<double>
ParseSpacing(const std::string & text);

/** The image's geometry with the request's spacing. If that has none, warns of what the reader had to guess. */
Geometry
GeometryFor(const Request & request, const Header & header);

/** The request's options for an image, but for the background. Unless told otherwise, only space is measured,
 * and of that no last axis of length 1 but in a segmentation that is cropped to one slice. */
Options
OptionsFor(const Request & request, const Geometry & geometry, const Header & header);

/** The part of the image's grid that exists: Slicer may have cropped a segmentation. */
Box
WorldOf(const Header & header);

/** A sentence that names the unit of the distances. */
std::string
DescribeUnit(const Request & request, const Geometry & geometry);
} // namespace distancetransform::cli

#endif
