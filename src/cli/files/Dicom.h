// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Dicom_h
#define distancetransform_Dicom_h

#include "cli/files/Volume.h"

namespace distancetransform::cli
{
/** The slices of the one series in a folder, in order. Refuses a folder with several, or with an unreadable slice. */
std::vector<Path>
SlicesIn(const Path & folder);

/** Stacks the slices' geometries. Refuses slices that are not evenly spaced, as when one is missing. */
Geometry
StackOf(const std::vector<Geometry> & slices);
} // namespace distancetransform::cli

#endif
