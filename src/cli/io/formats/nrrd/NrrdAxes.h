// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_NrrdAxes_h
#define distancetransform_NrrdAxes_h

#include "cli/io/formats/nrrd/Teem.h"

namespace distancetransform::cli
{
/** Fills in all that the file's axes tell: geometry, layers, orientation and layout. Returns the axis of the layers. */
std::optional<unsigned int>
ReadAxes(const ::Nrrd & nrrd, Header & header);
} // namespace distancetransform::cli

#endif
