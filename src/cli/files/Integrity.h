// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Integrity_h
#define distancetransform_Integrity_h

#include "cli/files/Formats.h"

// What ITK's readers let pass. These read only as much of a format as tells where its pixels lie.
namespace distancetransform::cli
{
/** Refuses a file that holds less than its header promises: `bytes` of pixels. Allocates next to nothing. */
void
RequireWhole(const Path & path, Format format, double bytes);

/** ITK reads some TIFF files as they would be displayed. Undoes that where it can, and refuses the rest. */
void
RestoreStoredValues(const Path & tiff, const Volume & volume);

/** ITK's NIfTI reader turns NaN and infinity into 0. Puts them back, in pixels that start at the file's `first`. */
void
RestoreNonFinite(const Path & nifti, Index first, const Volume & volume);
} // namespace distancetransform::cli

#endif
