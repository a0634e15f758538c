// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Footprint_h
#define distancetransform_Footprint_h

#include "image/Grid.h"

namespace distancetransform
{
/** A bound on the bytes of one worker's tile or band, with the kernels' copies, for any job on this grid. */
Index
BytesPerWorker(const Grid & grid);
} // namespace distancetransform

#endif
