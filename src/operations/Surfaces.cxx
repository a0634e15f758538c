// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Surfaces.h"

#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/Nearest.h"
#include "operations/Extents.h"

#include <mutex>
#include <numeric>

namespace distancetransform
{
namespace
{
double
Interpolate(const std::vector<double> & ascending, double percent)
{
  const double place = percent / 100 * static_cast<double>(ascending.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double next = ascending[std::min(below + 1, ascending.size() - 1)];
  if (place == static_cast<double>(below) || next == ascending[below])
  {
    return ascending[below];
  }
  return ascending[below] + (next - ascending[below]) * (place - static_cast<double>(below));
}

/** The mean of term(distance) over both directions. */
template <typename TTerm>
double
PooledMean(const SurfaceDistances & distances, TTerm && term)
{
  long double sum = 0;
  for (const std::vector<double> * direction : { &distances.fromReference, &distances.fromPrediction })
  {
    sum = std::accumulate(direction->begin(), direction->end(), sum, [&](long double total, double distance) {
      return total + term(distance);
    });
  }
  return static_cast<double>(sum / (distances.fromReference.size() + distances.fromPrediction.size()));
}

/** From each pixel of one surface to the other, ascending. */
std::vector<double>
Directed(const Grid & grid, const Bits & from, const Bits & to, double maximum, const Scheduler & scheduler)
{
  const SiteTags tags(grid);
  std::vector<double> distances;
  std::mutex mutex;
  FindNearest({ grid, tags, to, maximum, false },
              TagReceiver([&](Index start, Index count, const auto * found) {
                const std::lock_guard lock(mutex);
                ForEachSetBit(from.Words(), start, count, [&](Index i) {
                  distances.push_back(std::min(maximum, std::sqrt(tags.SquaredDistance(found[i]))));
                });
              }),
              scheduler);
  std::sort(distances.begin(), distances.end());
  return distances;
}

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

struct Occurrence
{
  std::optional<Key> key[2];
  Box box;
};
} // namespace

double
SurfaceDistances::Percentile(double percent, bool pooled) const
{
  if (!(percent >= 0 && percent <= 100))
  {
    Refuse("The percentile must be from 0 to 100, but is ", percent, '.');
  }
  if (fromReference.empty() || fromPrediction.empty())
  {
    return Infinity<double>;
  }
  if (!pooled)
  {
    return std::max(Interpolate(fromReference, percent), Interpolate(fromPrediction, percent));
  }
  std::vector<double> both(fromReference.size() + fromPrediction.size());
  std::merge(fromReference.begin(), fromReference.end(), fromPrediction.begin(), fromPrediction.end(), both.begin());
  return Interpolate(both, percent);
}

double
SurfaceDistances::Hausdorff() const
{
  return Percentile(100, false);
}

double
SurfaceDistances::Mean() const
{
  return fromReference.empty() ? Infinity<double> : PooledMean(*this, [](double distance) { return distance; });
}

double
SurfaceDistances::RootMeanSquare() const
{
  return fromReference.empty() ? Infinity<double>
                               : std::sqrt(PooledMean(*this, [](double distance) { return distance * distance; }));
}

double
SurfaceDistances::SurfaceDice(double tolerance) const
{
  RequireDistance(tolerance, "tolerance");
  return fromReference.empty() ? 0 : PooledMean(*this, [=](double distance) {
    return distance <= tolerance * (1 + InclusiveSlack) ? 1.0 : 0.0;
  });
}

std::vector<SurfaceDistances>
CompareSurfaces(const InputView & reference,
                const InputView & prediction,
                const Options & options,
                const Execution & execution)
{
  Scheduler scheduler(execution, Grid(reference.size, options).count);
  RequireSameSize(reference.size, prediction.size, "prediction");
  const InputView * images[2] = { &reference, &prediction };
  std::map<Value, Occurrence, ByValue> labels;
  for (int side = 0; side < 2; ++side)
  {
    for (const auto & [key, box] : LabelExtents(*images[side], options, scheduler.Part(0.05)))
    {
      Occurrence & occurrence = labels[ValueOfKey(key, images[side]->type)];
      occurrence.key[side] = key;
      Include(occurrence.box, box);
    }
  }
  std::vector<SurfaceDistances> results;
  std::vector<Box> boxes;
  std::vector<std::pair<std::size_t, const Occurrence *>> inBoth;
  for (const auto & [label, occurrence] : labels)
  {
    if (occurrence.key[0] && occurrence.key[1])
    {
      inBoth.emplace_back(results.size(), &occurrence);
      boxes.push_back(occurrence.box);
    }
    results.push_back({ label, {}, {} });
  }
  ForEachBox(
    boxes,
    [&](std::size_t i, Scheduler part) {
      const Grid grid(boxes[i].size, options, reference.stride);
      Bits surfaces[2];
      for (int side = 0; side < 2; ++side)
      {
        const Bits mask = MaskOfKey(
          grid, InputLayout(images[side]->Crop(boxes[i]), grid), *inBoth[i].second->key[side], part.Part(0.02));
        surfaces[side] = BorderOf(grid, mask, Connectivity::Face, Edge::Background, part.Part(0.02));
      }
      SurfaceDistances & result = results[inBoth[i].first];
      result.fromReference = Directed(grid, surfaces[0], surfaces[1], options.maximumDistance, part.Part(0.5));
      result.fromPrediction = Directed(grid, surfaces[1], surfaces[0], options.maximumDistance, part);
    },
    scheduler);
  return results;
}
} // namespace distancetransform
