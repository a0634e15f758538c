// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/geodesic/CostImage.h"

#include "image/Errors.h"
#include "plan/Metric.h"

#include <cmath>
#include <mutex>

namespace distancetransform
{
namespace
{
/** With the largest spacing, its square is still a double. */
constexpr double LargestCost = 1e60;
constexpr int FractionBits = 52;
constexpr Index ExponentOfOne = 1023;
} // namespace

CostRange::CostRange(const Grid & grid, const InputLayout & cost, const Bits * open, const Scheduler & scheduler)
{
  std::mutex mutex;
  Index allExponents = 0;
  Index allCounted = 0;
  scheduler.ForEachRange(grid.count, RoundUp(thresholds.pixelsPerTask, 64), [&](Index start, Index count) {
    // Costs that are not negative sort as their bits do.
    constexpr std::uint64_t infinite = InfinityBits<std::uint64_t>;
    std::uint64_t lowest = infinite;
    std::uint64_t highest = 0;
    Index exponents = 0;
    Index counted = 0;
    constexpr Index chunk = 512;
    double values[chunk];
    for (Index first = start; first < start + count; first += chunk)
    {
      const Index part = std::min(chunk, start + count - first);
      ReadNumbers(cost, first, part, values);
      for (Index i = 0; i < part; ++i)
      {
        const auto bits = LoadUnaligned<std::uint64_t>(reinterpret_cast<const std::byte *>(values + i));
        if (bits - 1 < infinite - 1)
        {
          lowest = std::min(lowest, bits);
          highest = std::max(highest, bits);
          exponents += static_cast<Index>(bits >> FractionBits) - ExponentOfOne;
          ++counted;
        }
        else if (values[i] == 0)
        {
          lowest = 0;
        }
        else if (bits != infinite)
        {
          Refuse("The cost must not be negative or NaN, but holds ", values[i], ". Use infinity for a wall.");
        }
        else if (open != nullptr)
        {
          open->Words()[(first + i) >> 6] &= ~(Word{ 1 } << ((first + i) & 63));
        }
      }
    }
    const std::lock_guard<std::mutex> lock(mutex);
    least = std::min(least, LoadUnaligned<double>(reinterpret_cast<const std::byte *>(&lowest)));
    greatest = std::max(greatest, LoadUnaligned<double>(reinterpret_cast<const std::byte *>(&highest)));
    allExponents += exponents;
    allCounted += counted;
  });
  if (greatest > LargestCost)
  {
    Refuse("The cost must be at most ", LargestCost, ", but holds ", greatest, ". Use infinity for a wall.");
  }
  typical = allCounted == 0 ? 1 : std::exp2(0.5 + static_cast<double>(allExponents) / static_cast<double>(allCounted));
}

Costs
PlainCosts(const Grid & grid,
           const InputLayout & cost,
           double typical,
           Buffer<std::byte> & room,
           const Scheduler & scheduler)
{
  const auto plain = [&](auto zero) {
    using Real = decltype(zero);
    if (cost.Type() == PixelTypeOf<Real>() && cost.Array() != nullptr)
    {
      return reinterpret_cast<const Real *>(cost.Array());
    }
    auto * const copy = reinterpret_cast<Real *>(room.Reserve(grid.count * Index{ sizeof(Real) }));
    scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      ReadNumbers(cost, start, count, copy + start);
    });
    return static_cast<const Real *>(copy);
  };
  return cost.Type() == PixelType::Float32 || SizeOf(cost.Type()) <= 2 ? Costs{ plain(0.0F), nullptr, typical }
                                                                       : Costs{ nullptr, plain(0.0), typical };
}
} // namespace distancetransform
