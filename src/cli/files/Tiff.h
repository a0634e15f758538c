// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Tiff_h
#define distancetransform_Tiff_h

#include "cli/files/Volume.h"

// Reads only a TIFF file's chain of pages, and a few tags.
namespace distancetransform::cli
{
/** A stack whose chain of pages is cut would read as a shorter stack. */
void
RequireAllPages(const Path & tiff);

/** ITK reads some TIFF files as they would be displayed. Undoes that where it can, and refuses the rest. */
void
RestoreStoredValues(const Path & tiff, const Volume & volume);
} // namespace distancetransform::cli

#endif
