// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Strutz, section 2.2: one raster scan forwards and one backwards, each over its half of the full neighbourhood.
#include "image/Errors.h"
#include "methods/papers/Neighbors.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
/** The weights of steps along 1 to `count` axes. */
std::vector<double>
WeightsOf(const Method & method, std::size_t count)
{
  std::vector<double> weights = method.chamferWeights;
  if (weights.empty())
  {
    for (std::size_t axes = 1; axes <= count; ++axes)
    {
      const auto number = static_cast<double>(axes);
      const double optimal = axes == 1 ? 1 : 1.351 * std::sqrt(number / 2);
      const ChamferWeightSet set = method.chamferWeightSet;
      weights.push_back(set == ChamferWeightSet::ThreeFour
                          ? number + 2
                          : (set == ChamferWeightSet::RootTwo ? std::sqrt(number) : optimal));
    }
    return weights;
  }
  if (weights.size() < count)
  {
    Refuse("The chamfer weights need a value for steps along 1 to ", count, " axes, but have ", weights.size(), '.');
  }
  if (!std::all_of(weights.begin(), weights.end(), [](double weight) { return weight > 0 && std::isfinite(weight); }) ||
      !std::is_sorted(weights.begin(), weights.end()))
  {
    Refuse("The chamfer weights must be positive, finite and in ascending order.");
  }
  return weights;
}

/** The step's true length, off by the same factor as its weight is on square pixels. It is never less than that of a
 * part of the step, or zigzags on long pixels would beat the straight path. */
double
CostOf(std::vector<int> along, const std::vector<Axis> & axes, const std::vector<double> & weights)
{
  std::vector<double> spacings;
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    spacings.insert(spacings.end(), std::abs(along[axis]), axes[axis].spacing);
  }
  std::sort(spacings.rbegin(), spacings.rend());
  double cost = 0;
  double squares = 0;
  for (std::size_t i = 0; i < spacings.size(); ++i)
  {
    squares += spacings[i] * spacings[i];
    cost = std::max(cost, std::sqrt(squares / static_cast<double>(i + 1)) * weights[i] / weights[0]);
  }
  return cost;
}

void
Scan(const Block & block, const std::vector<double> & weights, int direction)
{
  std::vector<std::pair<Step, double>> mask;
  for (std::size_t top = 1; top < block.axes.size(); ++top)
  {
    for (const Step & step : StepsAcross(block.axes, top, -direction, true))
    {
      mask.emplace_back(step, CostOf(step.along, block.axes, weights));
    }
  }
  const Index width = block.axes[0].size;
  const double spacing = block.axes[0].spacing;
  double * values = block.values;
  for (Index done = 0; done < block.count; done += width)
  {
    const Index start = direction > 0 ? done : block.count - width - done;
    for (const auto & [step, cost] : mask)
    {
      ForEachWithNeighbor(block.axes, start, step, [values, flat = step.flat, cost = cost](Index pixel) {
        values[pixel] = std::min(values[pixel], values[pixel + flat] + cost);
      });
    }
    for (Index x = 1, pixel = direction > 0 ? start + 1 : start + width - 2; x < width; ++x, pixel += direction)
    {
      values[pixel] = std::min(values[pixel], values[pixel - direction] + spacing);
    }
    if (done / width % 64 == 63)
    {
      block.scheduler.Poll();
    }
  }
}
} // namespace

void
RunChamfer(const PublishedJob & job, Scheduler scheduler)
{
  const std::vector<Axis> axes = job.grid.PassAxes();
  const std::vector<double> weights = WeightsOf(job.method, axes.size());
  RunBlockMethod(
    job,
    axes,
    [&](const Block & block) {
      Scan(block, weights, 1);
      Scan(block, weights, -1);
    },
    {},
    std::move(scheduler));
}
} // namespace distancetransform
