// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_CostImage_h
#define distancetransform_CostImage_h

#include "image/Pixels.h"
#include "methods/geodesic/Terrain.h"

namespace distancetransform
{
/** What one scan tells of the costs. It refuses any that is negative or NaN. */
struct CostRange
{
  /** `open`, if given, loses the pixels whose cost is infinite. */
  CostRange(const Grid & grid, const InputLayout & cost, const Bits * open, const Scheduler & scheduler);

  double least{ std::numeric_limits<double>::infinity() };
  /** Of the finite ones. */
  double greatest{ 0 };
  double typical{ 1 };
};

/** The costs as a plain array: their own memory if they lie so, else `room`. */
Costs
PlainCosts(const Grid & grid,
           const InputLayout & cost,
           double typical,
           Buffer<std::byte> & room,
           const Scheduler & scheduler);
} // namespace distancetransform

#endif
