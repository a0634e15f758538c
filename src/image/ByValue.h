// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ByValue_h
#define distancetransform_ByValue_h

#include "distancetransform/View.h"

#include <utility>

namespace distancetransform
{
/** Orders labels. Exact for every pair of pixel types, as no label is converted unless it survives that. */
struct ByValue
{
  bool
  operator()(const Value & a, const Value & b) const
  {
    return Place(a) < Place(b);
  }

  /** The nearest double, then what that misses of an integer. */
  static std::pair<double, double>
  Place(const Value & value)
  {
    return std::visit(
      [](auto number) {
        const auto near = static_cast<double>(number);
        if constexpr (std::is_integral_v<decltype(number)>)
        {
          const auto low = number & 0xFFFF;
          return std::pair(near, static_cast<double>(number - low) - near + static_cast<double>(low));
        }
        else
        {
          return std::pair(near, 0.0);
        }
      },
      value);
  }
};
} // namespace distancetransform

#endif
