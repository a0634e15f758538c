// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Geodesic_h
#define distancetransform_Geodesic_h

#include "distancetransform/Execution.h"
#include "distancetransform/Warnings.h"

// Distances along ways that go round obstacles. docs/geodesic.md defines them.
namespace distancetransform
{
enum class GeodesicStart : std::uint8_t
{
  /** Pixels with a clear way to their nearest seed get the Euclidean distance, and the rest go on from those. */
  Exact,
  /** The first-order upwind solution of the eikonal equation, as fast marching gives it. */
  Seeds
};

/** Where ways may go. The images have the seeds' size. */
struct Geodesic
{
  /** Ways stay where this is not 0... */
  std::optional<InputView> within{};
  /** ...and where this is 0. */
  std::optional<InputView> avoiding{};
  /** The weight of a unit of length: 0 or more. Infinity is a wall. */
  std::optional<InputView> cost{};
  GeodesicStart start{ GeodesicStart::Exact };
  Connectivity connectivity{ Connectivity::Faces };
  /** Off for a piece of an image, in which it means nothing that there is no seed. */
  bool isWhole{ true };
};

struct GeodesicOutputs
{
  /** Infinity, or the maximum distance, where no way leads. */
  std::optional<OutputView> distance{};
  /** The value of the seed that gets there first, in the seeds' type; else the background. */
  std::optional<OutputView> label{};
};

/** The length of the shortest way from the foreground. The options' side, edge and `squared` have no effect. */
Warnings
GeodesicDistance(const InputView & seeds,
                 const GeodesicOutputs & outputs,
                 const Options & options,
                 const Geodesic & geodesic,
                 const Execution & execution = {});

/** Sets `points` to the real indices of a shortest way from a seed to `end`. Refuses an end that no way reaches. */
Warnings
GeodesicPath(const InputView & seeds,
             const std::vector<Index> & end,
             std::vector<std::vector<double>> & points,
             const Options & options,
             const Geodesic & geodesic,
             const Execution & execution = {});

/** Refuses a cost that is negative or NaN. */
double
LeastCost(const InputView & cost, const Execution & execution = {});

/** How many pixels around a piece decide its result, to about 1e-6 of it, if no cost is lower. */
std::vector<Index>
GeodesicHalo(const std::vector<Index> & size, Options options, double leastCost = 1);
} // namespace distancetransform

#endif
