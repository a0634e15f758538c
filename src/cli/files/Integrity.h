// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Integrity_h
#define distancetransform_Integrity_h

#include "cli/files/Formats.h"

// ITK's readers let truncated files pass.
namespace distancetransform::cli
{
/** Refuses a file that holds less than its header promises: `bytes` of pixels. Allocates next to nothing. */
void
RequireWhole(const Path & path, Format format, double bytes);
} // namespace distancetransform::cli

#endif
