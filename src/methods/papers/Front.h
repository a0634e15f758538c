// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Front_h
#define distancetransform_Front_h

#include "methods/papers/Buckets.h"
#include "methods/papers/Offsets.h"
#include "plan/Weights.h"

namespace distancetransform
{
/** What both of Cuisenaire and Macq's propagations work on. Squared distances are in the units of the weights. */
struct Front
{
  /** Pixels beyond `squaredLimit` stay infinite. */
  Front(const Block & own, const Weights & ofGrid, double squaredLimit)
    : block(own)
    , values(own.values)
    , offsets(own)
    , limit(squaredLimit)
    , weights(WeightsAlong(own, ofGrid))
    , buckets(*std::min_element(weights.begin(), weights.end()), own.count)
  {}

  [[nodiscard]] double
  Squared(const std::int32_t * offset) const
  {
    double sum = 0;
    for (std::size_t axis = 0; axis < weights.size(); ++axis)
    {
      sum += static_cast<double>(offset[axis]) * offset[axis] * weights[axis];
    }
    return sum;
  }

  /** Gives a pixel the offset, if that is nearer, and calls willTake(distance) before. */
  template <typename TWillTake>
  void
  Offer(Index pixel, const std::int32_t * offset, TWillTake && willTake) const
  {
    const double distance = Squared(offset);
    if (distance < values[pixel] && distance <= limit)
    {
      willTake(distance);
      values[pixel] = distance;
      for (std::size_t axis = 0; axis < weights.size(); ++axis)
      {
        offsets[pixel][axis] = offset[axis];
      }
    }
  }

  /** Calls visit(neighbour, its offset) for the face neighbours that lead away from the site (figure 3) and pass
   * `counts`. */
  template <typename TCounts, typename TVisit>
  void
  ForEachAcrossFaces(Index pixel, TCounts && counts, TVisit && visit) const
  {
    std::int32_t offset[MostLongAxes];
    for (std::size_t axis = 0; axis < weights.size(); ++axis)
    {
      offset[axis] = offsets[pixel][axis];
    }
    Division place{ pixel, 0 };
    for (std::size_t number = 0; number < weights.size(); ++number)
    {
      const Axis & axis = block.axes[number];
      place = Divide(place.quotient, axis.size);
      const std::int32_t own = offset[number];
      for (const std::int32_t sign : { 1, -1 })
      {
        const Index neighbor = pixel + sign * axis.stride;
        if (own * sign >= 0 && place.remainder != (sign > 0 ? axis.size - 1 : 0) && counts(neighbor))
        {
          offset[number] = own + sign;
          visit(neighbor, offset);
        }
      }
      offset[number] = own;
    }
  }

  const Block & block;
  double * values;
  Offsets offsets;
  double limit;
  std::vector<double> weights;
  /** One worker alone writes it, so it keeps apart from what all read. */
  alignas(64) Buckets buckets;

private:
  static std::vector<double>
  WeightsAlong(const Block & own, const Weights & ofGrid)
  {
    std::vector<double> along;
    along.reserve(own.axes.size());
    for (const Axis & axis : own.axes)
    {
      along.push_back(ofGrid.ofAxis[axis.number]);
    }
    return along;
  }
};

/** Section 3: PSN. Returns the largest squared distance reached. */
double
PropagateAcrossFaces(Front & front);
} // namespace distancetransform

#endif
