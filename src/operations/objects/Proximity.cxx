// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Objects.h"

#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "image/Grouping.h"
#include "methods/pieces/Runs.h"
#include "operations/Census.h"
#include "operations/Copies.h"
#include "operations/Spans.h"
#include "plan/Metric.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** In four strands, so that no step waits for the one before. */
void
SumUp(LabelProximity & own)
{
  constexpr Index strands = 4;
  const auto [values, count] = own.distances;
  double sums[strands]{};
  float least[strands];
  float greatest[strands];
  std::fill_n(least, strands, values[0]);
  std::fill_n(greatest, strands, values[0]);
  const auto take = [&](Index strand, float value) {
    sums[strand] += value;
    least[strand] = std::min(least[strand], value);
    greatest[strand] = std::max(greatest[strand], value);
  };
  Index done = 0;
  for (; done + strands <= count; done += strands)
  {
    for (Index strand = 0; strand < strands; ++strand)
    {
      take(strand, values[done + strand]);
    }
  }
  for (; done < count; ++done)
  {
    take(0, values[done]);
  }
  own.least = *std::min_element(least, least + strands);
  own.greatest = *std::max_element(greatest, greatest + strands);
  // Slices that are measured apart may be infinite with either sign.
  const double sum = std::accumulate(sums, sums + strands, 0.0);
  own.mean = std::isnan(sum) ? own.greatest : sum / static_cast<double>(count);
}

/** Takes the pixel if it comes before `first` in raster order. */
void
KeepFirst(const Grid & grid, Index position, std::vector<Index> & first)
{
  std::vector<Index> index = grid.IndexOf(position);
  if (first.empty() || std::lexicographical_compare(index.rbegin(), index.rend(), first.rbegin(), first.rend()))
  {
    first = std::move(index);
  }
}
} // namespace

double
PixelDistances::Percentile(double percent) const
{
  RequirePercent(percent);
  std::vector<float> own(values, values + count);
  const double place = percent / 100 * static_cast<double>(count - 1);
  const auto below = own.begin() + static_cast<Index>(place);
  std::nth_element(own.begin(), below, own.end());
  const double part = place - std::floor(place);
  const double low = *below;
  const double high = part > 0 ? *std::min_element(below + 1, own.end()) : low;
  return low == high || std::isinf(low) ? low : low + (high - low) * part;
}

double
PixelDistances::Within(double distance) const
{
  if (std::isnan(distance))
  {
    Refuse("The distance to be within must be a number, not NaN.");
  }
  const double limit = distance * (1 + std::copysign(InclusiveSlack, distance));
  return static_cast<double>(std::count_if(values, values + count, [limit](float value) { return value <= limit; })) /
         static_cast<double>(count);
}

Proximities
Proximity(const InputView & labels,
          const InputView & to,
          const Options & options,
          ZeroAt zeroAt,
          const Execution & execution)
{
  const Grid grid(labels.size, options, labels.stride);
  RequireSameSize(labels.size, to.size, "image to be near");
  const InputLayout image(labels, grid);
  Scheduler scheduler(execution, grid.count);
  RefuseNaN(grid, image, options.background, scheduler.Part(0.02));

  const DenseImage map({ nullptr, PixelType::Float32, {}, {} }, labels.size, labels.stride);
  const Options ofMask{ options.spacing, options.axes, {}, {}, options.edge, false, options.maximumDistance };
  SignedDistance(to, map.view, ofMask, { zeroAt }, {}, ExecutionOver(scheduler.Part(0.7), execution));
  const auto * const signedDistances = reinterpret_cast<const float *>(map.view.data);
  Census census;
  census.Add(to, {});

  Runs runs(grid, image, BackgroundKey(options.background, labels.type), nullptr, scheduler.Part(0.3));
  const std::vector<Value> values = runs.NumberLabels(labels.type);
  std::vector<Index> starts(values.size() + 1);
  for (const PixelRun & run : runs.all)
  {
    starts[run.key + 1] += run.end - run.start;
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Proximities result{ std::vector<LabelProximity>(values.size()),
                      std::shared_ptr<float[]>(new float[starts.back()]),
                      WarningsOfMask(to, "The image to be near") };
  float * const gathered = result.distances.get();
  AdviseHugePages(gathered, starts.back() * Index{ sizeof(float) });
  // In the order of the map, which is far larger than the cache.
  std::vector<Index> ends = starts;
  for (const PixelRun & run : runs.all)
  {
    std::copy(signedDistances + run.start, signedDistances + run.end, gathered + ends[run.key]);
    ends[run.key] += run.end - run.start;
  }

  const Grouping byLabel(runs.all.size(), values.size(), [&](std::size_t run) { return runs.all[run].key; });
  const auto count = static_cast<Index>(values.size());
  scheduler.ForEachRange(count,
                         1 + count / (64 * Index{ scheduler.Workers() }),
                         [&, inOrder = grid.IsInRasterOrder()](Index first, Index part) {
                           for (Index label = first; label < first + part; ++label)
                           {
                             LabelProximity & own = result.labels[label];
                             own.label = values[label];
                             own.distances = { gathered + starts[label], starts[label + 1] - starts[label] };
                             SumUp(own);
                             const float * next = own.distances.values;
                             const float * least = census.HasForeground() && own.least < Infinity<double>
                                                     ? std::find(next, next + own.distances.count, own.least)
                                                     : nullptr;
                             byLabel.ForEachIn(label, [&](std::size_t place) {
                               const PixelRun & run = runs.all[place];
                               const float * const start = std::exchange(next, next + (run.end - run.start));
                               if (least != nullptr && least < next)
                               {
                                 KeepFirst(grid, run.start + (least - start), own.nearestIndex);
                                 least = inOrder
                                           ? nullptr
                                           : std::find<const float *>(next, gathered + starts[label + 1], own.least);
                               }
                             });
                           }
                         });
  if (!census.HasForeground())
  {
    result.warnings.push_back({ "The image to be near is empty, so there is nothing to measure to." });
  }
  return result;
}
} // namespace distancetransform
