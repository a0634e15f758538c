// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Terrain_h
#define distancetransform_Terrain_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Grid.h"

namespace distancetransform
{
/** A plain array of floats or of doubles; or none, which stands for 1. */
struct Costs
{
  const float * floats{};
  const double * doubles{};
  /** About the geometric mean of those that are neither 0 nor infinite. */
  double typical{ 1 };

  [[nodiscard]] bool
  AreGiven() const
  {
    return floats != nullptr || doubles != nullptr;
  }

  double
  operator[](Index position) const
  {
    return floats != nullptr ? floats[position] : (doubles != nullptr ? doubles[position] : 1);
  }
};

/** A geodesic map that is to be completed. All axes of the grid that are longer than one pixel are measured. */
template <typename TReal>
struct Terrain
{
  const Grid & grid;
  /** Pixels whose values the map already has. */
  const Bits & fixed;
  /** Pixels to be solved. All others are walls. Walls, and pixels that no way reaches, become infinite. */
  const Bits & open;
  const Costs & costs;
  /** No way is longer. */
  double limit;
  /** A solver gives up when it gets to a larger value. */
  double trusted;
  TReal * map;
};

enum class Outcome : std::uint8_t
{
  AllReached,
  /** Some open pixel may be infinite. */
  SomeMissed,
  /** The rest leave the map unfinished. */
  BeyondTrusted,
  OverBudget
};

/** The tuned method, for two or three axes and steps across faces. Tiles are relaxed in vectors, in waves. */
template <typename TReal>
Outcome
SolveInWaves(const Terrain<TReal> & terrain, Scheduler scheduler);

class Neighborhood;

/** Fast marching (Sethian, 1996), with a heap of pixels: n log n on any image. */
template <typename TReal>
Outcome
SolveByMarching(const Terrain<TReal> & terrain, const Neighborhood & neighborhood, Scheduler scheduler);
} // namespace distancetransform

#endif
