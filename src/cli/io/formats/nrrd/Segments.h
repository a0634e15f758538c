// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Segments_h
#define distancetransform_Segments_h

#include "cli/io/Volume.h"

// The fields that make a NRRD file a segmentation of 3D Slicer.
namespace distancetransform::cli
{
/** Whether a key starts with "Segmentation_", or with "Segment", a number and "_". */
bool
IsSegmentationKey(const std::string & key);

/** Fills in the header's segments from its fields. */
void
ReadSegments(Header & header);

/** Where the volume lies that a segmentation belongs to, if it names one. */
std::optional<Placement>
ReferenceVolumeOf(const Header & header);

/** Tells the fields that the image now starts at this index of what it was. */
void
MoveSegments(Header & header, const std::vector<Index> & start);

/** Numbers the segments anew, and gives each the whole image as its extent, as it may have grown. */
std::map<std::string, std::string>
SegmentFields(const Header & header);
} // namespace distancetransform::cli

#endif
