// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Overlaps_h
#define distancetransform_Overlaps_h

#include "driver/Scheduler.h"
#include "image/Pixels.h"

#include <array>
#include <map>

// Which labels two images have, and how they overlap.
namespace distancetransform
{
/** Exact for every pair of pixel types, as no label is converted unless it survives that. */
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

/** Of the reference, and of the prediction. */
template <typename T>
using Both = std::array<T, 2>;

/** The count of pixels for each pair of keys that occurs, but for that of the two backgrounds. */
using Overlaps = std::map<Both<Key>, Index>;

Overlaps
CountOverlaps(const Grid & grid,
              const Both<InputLayout> & images,
              const Both<Key> & backgrounds,
              const Scheduler & scheduler);

/** Each label of either image, with its key in those that have it. */
using LabelKeys = std::map<Value, Both<std::optional<Key>>, ByValue>;

/** Refuses labels that are not whole numbers, where that shows that they are probabilities or were saved scaled. */
void
RequireLabels(const LabelKeys & labels, const std::vector<std::vector<Value>> & regions);

/** None if there is no region, or one of all labels. */
std::vector<Value>
LabelsInNoRegion(const LabelKeys & labels, const std::vector<std::vector<Value>> & regions);
} // namespace distancetransform

#endif
