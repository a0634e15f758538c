// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ConnectedPieces_h
#define distancetransform_ConnectedPieces_h

#include "methods/pieces/Runs.h"

namespace distancetransform
{
/** For each run, the first of its piece: of the runs with its key that it is connected to. */
std::vector<std::uint32_t>
ConnectedPieces(const Runs & runs, Connectivity connectivity, const Scheduler & scheduler);
} // namespace distancetransform

#endif
