// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Basins_h
#define distancetransform_Basins_h

#include "driver/Scheduler.h"
#include "image/Pixels.h"
#include "methods/pieces/Steps.h"

namespace distancetransform
{
/** What is flooded. The grid is in raster order, which settles all ties. */
struct Relief
{
  const Grid & grid;
  const Bits & objects;
  /** 0 on the background. Infinite on markers, and only there. */
  const float * depths;
  /** If the objects have several labels. */
  const InputLayout * labels;
  const InputLayout * markers;
  Connectivity connectivity;
};

/** The highest way between two basins. */
struct Saddle
{
  float depth;
  std::uint32_t one;
  std::uint32_t other;
};

/** A basin is all that climbs to one peak. They count from 1. */
struct Basins
{
  std::vector<float> peaks{ 0 };
  /** With markers: the label on each peak, or 0. */
  std::vector<std::uint32_t> markers{ 0 };
  /** By their first pixels. */
  std::vector<std::uint32_t> order{};
  /** From the highest down. Two basins may have lower ones too. */
  std::vector<Saddle> saddles{};
};

/** Each pixel climbs to its deepest neighbour, or on a plateau towards the nearest way up. `numbers` gets its basin. */
Basins
FindBasins(const Relief & relief, std::uint32_t * numbers, Scheduler scheduler);
} // namespace distancetransform

#endif
