// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Nifti_h
#define distancetransform_Nifti_h

#include "cli/files/Volume.h"

// Reads only as much of NIfTI as tells where its pixels lie.
namespace distancetransform::cli
{
/** The bytes that the header promises, itself included, before any compression. */
double
NiftiBytes(const Path & nifti);

/** ITK's NIfTI reader turns NaN and infinity into 0. Puts them back, in pixels that start at the file's `first`. */
void
RestoreNonFinite(const Path & nifti, Index first, const Volume & volume);
} // namespace distancetransform::cli

#endif
