// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/papers/Published.h"

#include "driver/Sources.h"

namespace distancetransform
{
namespace
{
/** The flat position of the n-th pixel of a grid over the given axes. */
Index
PositionOver(const std::vector<Axis> & axes, std::size_t first, Index n)
{
  Index position = 0;
  for (std::size_t axis = first; axis < axes.size(); ++axis)
  {
    position += n % axes[axis].size * axes[axis].stride;
    n /= axes[axis].size;
  }
  return position;
}

Pass<double>
AsPass(const LinePass & pass)
{
  const auto solveTile = [weight = pass.weight, &solve = pass.solve](const Tile<double> & tile, Scratch & scratch) {
    if (tile.stride == 1)
    {
      solve({ tile.pixels.values, tile.rows, weight, scratch });
      return;
    }
    // Eight lines share each cache line of the tile, so they are copied together.
    constexpr Index together = 8;
    const Index stride = tile.rows + together;
    const Buffer<double> lines(std::min(together, tile.width) * stride);
    for (Index first = 0; first < tile.width; first += together)
    {
      const Index count = std::min(together, tile.width - first);
      const auto forEachPixel = [&](auto && copy) {
        for (Index row = 0; row < tile.rows; ++row)
        {
          for (Index line = 0; line < count; ++line)
          {
            copy(tile.pixels.values[row * tile.stride + first + line], lines[line * stride + row]);
          }
        }
      };
      forEachPixel([](double inTile, double & inLine) { inLine = inTile; });
      for (Index line = 0; line < count; ++line)
      {
        solve({ lines.Data() + line * stride, tile.rows, weight, scratch });
      }
      forEachPixel([](double & inTile, double inLine) { inTile = inLine; });
      tile.Count(count * tile.rows);
    }
  };
  return { solveTile };
}

/** From the sites if `start` is null. */
void
RunLinePasses(const PublishedJob & job,
              const Source<double> * start,
              const std::vector<LinePass> & linePasses,
              const Storage<double> & storage,
              const Scheduler & scheduler)
{
  std::vector<Axis> axes;
  std::vector<Pass<double>> passes;
  for (const LinePass & pass : linePasses)
  {
    axes.push_back(pass.axis);
    passes.push_back(AsPass(pass));
  }
  const Plan plan = PlanPasses(job.grid, axes, Solver::Lines, scheduler.Workers());
  const BitSource<double> sites(job.grid, plan, { &job.sites, nullptr, 0 }, std::nullopt, scheduler);
  RunPasses<double>(job.grid, plan, { start ? *start : sites, std::move(passes), storage, job.sink }, scheduler);
}
} // namespace

void
RunFromSites(const PublishedJob & job, const std::vector<LinePass> & passes, Scheduler scheduler)
{
  RunLinePasses(
    job, nullptr, passes, ArrayStorage<double>(job.array, passes.size() > 1 ? job.grid.count : 0), scheduler);
}

void
RunLineMethod(const PublishedJob & job, const LineSolver & first, const LineSolver & later, Scheduler scheduler)
{
  std::vector<LinePass> passes;
  for (const Axis & axis : job.grid.PassAxes())
  {
    passes.push_back({ axis, axis.spacing * axis.spacing, passes.empty() ? first : later });
  }
  RunFromSites(job, passes, scheduler);
}

void
RunBlockMethod(const PublishedJob & job,
               const std::vector<Axis> & axes,
               const std::function<void(const Block &)> & solve,
               const std::vector<LinePass> & passes,
               Scheduler scheduler)
{
  if (axes.empty())
  {
    RunFromSites(job, {}, scheduler);
    return;
  }
  std::vector<Axis> others;
  std::copy_if(job.grid.axes.begin(), job.grid.axes.end(), std::back_inserter(others), [&](const Axis & axis) {
    return std::none_of(axes.begin(), axes.end(), [&](const Axis & own) { return own.number == axis.number; });
  });
  std::vector<Axis> dense = axes;
  Index count = 1;
  for (Axis & axis : dense)
  {
    axis.stride = count;
    count *= axis.size;
  }
  const bool contiguous = dense.back().stride == axes.back().stride;

  const ArrayStorage<double> storage(job.array, job.grid.count);
  std::vector<Buffer<double>> buffers(scheduler.Workers());
  scheduler.Part(0.8).ForEach(job.grid.count / count, [&](Index block, unsigned int worker) {
    const Index origin = PositionOver(others, 0, block);
    double * values = contiguous ? storage.Data() + origin : buffers[worker].Reserve(count);
    const auto forEachPixel = [&](auto && visit) {
      for (Index line = 0; line < count / axes[0].size; ++line)
      {
        const Index start = origin + PositionOver(axes, 1, line);
        for (Index x = 0; x < axes[0].size; ++x)
        {
          visit(values[line * axes[0].size + x], start + x * axes[0].stride);
        }
      }
    };
    forEachPixel([&](double & value, Index position) { value = job.sites[position] ? 0 : Infinity<double>; });
    solve({ values, count, dense, scheduler });
    if (!contiguous)
    {
      forEachPixel([&](double value, Index position) { storage.Data()[position] = value; });
    }
  });
  RunLinePasses(job, &storage, passes, storage, scheduler);
}
} // namespace distancetransform
