// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PairHash_h
#define distancetransform_PairHash_h

#include <cstdint>
#include <functional>
#include <utility>

namespace distancetransform
{
/** For tables by a label and something else. */
struct PairHash
{
  template <typename TSecond>
  std::size_t
  operator()(const std::pair<std::uint64_t, TSecond> & pair) const noexcept
  {
    constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    return static_cast<std::size_t>(pair.first + std::hash<TSecond>()(pair.second) * goldenRatio);
  }
};
} // namespace distancetransform

#endif
