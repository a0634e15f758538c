// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Dataset_h
#define distancetransform_Dataset_h

#include "cli/jobs/scores/Compare.h"

namespace distancetransform::cli
{
/** Takes the names, the regions and the ignore label from nnU-Net's dataset.json, of version 1 or 2. */
void
ReadDataset(const Path & path, Comparison & comparison);
} // namespace distancetransform::cli

#endif
