// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Metric_h
#define distancetransform_Metric_h

#include <cstdint>
#include <limits>

namespace distancetransform
{
template <typename TReal>
inline constexpr TReal Infinity = std::numeric_limits<TReal>::infinity();
/** For whole ranks. Costs are lower, so no sum overflows. */
template <>
inline constexpr std::int32_t Infinity<std::int32_t> = 1 << 30;
/** For packed bundles, whose sums saturate. */
template <>
inline constexpr std::int16_t Infinity<std::int16_t> = std::numeric_limits<std::int16_t>::max();

template <typename TReal>
constexpr TReal LargestFinite =
  std::numeric_limits<TReal>::has_infinity ? std::numeric_limits<TReal>::max() : Infinity<TReal> - 1;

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
