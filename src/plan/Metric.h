// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Metric_h
#define distancetransform_Metric_h

#include <cstdint>
#include <limits>

namespace distancetransform
{
template <typename TReal>
constexpr TReal Infinity = std::numeric_limits<TReal>::infinity();

/** How the passes represent and combine distances. */
enum class Norm : std::uint8_t
{
  /** Euclidean: squares, added. */
  Square,
  /** City block: distances, added. */
  Sum,
  /** Chessboard: distances, the larger kept. */
  Maximum,
  /** Minkowski: powers, added. */
  Power,
  /** Minkowski where the powers would overflow: distances, combined by the p-norm. */
  Scaled
};

struct Metric
{
  Norm norm{ Norm::Square };
  double exponent{ 2 };
  /** 0.5 measures to pixel faces. */
  double inset{ 0 };
  /** Power: the length whose power is 1. */
  double unit{ 1 };
};
} // namespace distancetransform

#endif
