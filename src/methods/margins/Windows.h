// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Windows_h
#define distancetransform_Windows_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "methods/margins/Shape.h"

// The nearest sites within a small shape. A site's rank and its offset make one integer key, so each pass is a plain
// minimum over a window, in any order of the axes.
namespace distancetransform
{
/** Takes the wanted pixels among 64 from `start` on, which lie on one line. Workers call it at once. */
using OffsetReceiver = std::function<void(Index start, Word wanted, const Index * offsets)>;

struct WindowJob
{
  const Grid & grid;
  const Shape & shape;
  const Bits & sites;
  /** Each of these pixels must be in the shape around some site. */
  const Bits & wanted;
  /** By the axis's number. A pixel gets the sum of these times its offset to its site, modulo 2^64. */
  std::vector<Index> factors;
};

/** Whether the shape is small enough, and the kernels have windows. */
bool
FitsWindows(const Grid & grid, const Shape & shape);

/** Of equally near sites, the first in the caller's raster order counts. */
void
FindInWindows(const WindowJob & job, const OffsetReceiver & receiver, const Scheduler & scheduler);
} // namespace distancetransform

#endif
