// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Frame_h
#define distancetransform_Frame_h

#include "distancetransform/Geodesic.h"
#include "driver/Scheduler.h"

namespace distancetransform
{
/** One image of which every axis that is longer than a pixel is measured, and what is wanted of it. */
struct Frame
{
  InputView seeds;
  Geodesic geodesic;
  GeodesicOutputs outputs;
  /** If `path` is given, it gets the points from this index down to a seed; none if no way leads there. */
  std::vector<Index> end{};
  std::vector<std::vector<double>> * path{};
};

struct FrameFindings
{
  bool hasSeed{ false };
  bool diagonalsReachMore{ false };
};

/** The scheduler stands for a span of the execution. */
FrameFindings
SolveFrame(const Frame & frame, const Options & options, const Execution & execution, Scheduler scheduler);
} // namespace distancetransform

#endif
