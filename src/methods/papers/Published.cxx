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
PositionOver(const std::vector<Axis> & axes, Index n)
{
  Index position = 0;
  for (const Axis & axis : axes)
  {
    position += n % axis.size * axis.stride;
    n /= axis.size;
  }
  return position;
}

/** From the sites if `start` is null. */
void
RunLinePasses(const PublishedJob & job,
              const Source<double> * start,
              const std::vector<LinePass> & linePasses,
              Solver solver,
              const Storage<double> & storage,
              const Scheduler & scheduler)
{
  std::vector<Axis> axes;
  std::vector<Pass<double>> passes;
  for (const LinePass & pass : linePasses)
  {
    axes.push_back(pass.axis);
    passes.push_back(pass.pass);
  }
  const Plan plan = PlanPasses(job.grid, axes, solver, scheduler.Workers());
  const BitSource<double> sites(job.grid, plan, { &job.sites, nullptr, 0 }, std::nullopt, scheduler);
  RunPasses<double>(job.grid, plan, { start ? *start : sites, std::move(passes), storage, job.sink }, scheduler);
}
} // namespace

LinePass
PassOfSquares(const Axis & axis, double weight, std::function<void(const Tile<double> &, Scratch &)> solve)
{
  const Envelope<double> squares{ { {}, axis.size, weight, Infinity<double> } };
  return { axis, { std::move(solve), std::make_shared<const Envelope<double>>(squares) } };
}

LinePass
LineByLine(const Axis & axis, double weight, LineSolver solve)
{
  const auto solveTile = [weight, solve = std::move(solve)](const Tile<double> & tile, Scratch & scratch) {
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
  return PassOfSquares(axis, weight, solveTile);
}

void
RunFromSites(const PublishedJob & job, const std::vector<LinePass> & passes, Solver solver, Scheduler scheduler)
{
  RunLinePasses(
    job, nullptr, passes, solver, ArrayStorage<double>(job.array, passes.size() > 1 ? job.grid.count : 0), scheduler);
}

void
RunLineMethod(const PublishedJob & job,
              const std::vector<Axis> & axes,
              const LineSolver & first,
              const LineSolver & later,
              Scheduler scheduler)
{
  std::vector<LinePass> passes;
  passes.reserve(axes.size());
  for (const Axis & axis : axes)
  {
    passes.push_back(LineByLine(axis, axis.spacing * axis.spacing, passes.empty() ? first : later));
  }
  RunFromSites(job, passes, Solver::Lines, std::move(scheduler));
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
    RunFromSites(job, {}, Solver::Lines, scheduler);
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
  const auto solveBlock = [&](Index block, unsigned int worker, Scheduler own) {
    const Index origin = PositionOver(others, block);
    double * values = contiguous ? storage.Data() + origin : buffers[worker].Reserve(count);
    const auto forEachPixel = [&, width = axes[0].size, stride = axes[0].stride](const Scheduler & share, auto visit) {
      share.ForEachRange(count, thresholds.pixelsPerTask, [&](Index first, Index length) {
        SplitAtMultiples(width, first, length, [&](Index done, Index, Index part) {
          const Index start = origin + PositionOver(axes, first + done);
          for (Index x = 0; x < part; ++x)
          {
            visit(values[first + done + x], start + x * stride);
          }
        });
      });
    };
    forEachPixel(own.Part(0.05), [&](double & value, Index position) {
      constexpr double byBit[] = { Infinity<double>, 0 };
      value = byBit[job.sites[position]];
    });
    solve({ values, count, dense, own.Part(0.95) });
    if (!contiguous)
    {
      forEachPixel(own, [&](double value, Index position) { storage.Data()[position] = value; });
    }
  };
  const Index blocks = job.grid.count / count;
  Scheduler solving = scheduler.Part(0.8);
  // A team gains less than side by side, so it must have at least twice the workers.
  if (2 * blocks > solving.Workers())
  {
    solving.ForEach(blocks, [&](Index block, unsigned int worker) { solveBlock(block, worker, solving.Nested()); });
  }
  else
  {
    for (Index block = 0; block < blocks; ++block)
    {
      solveBlock(block, 0, solving.OneOf(blocks - block));
    }
  }
  RunLinePasses(job, &storage, passes, Solver::Lines, storage, scheduler);
}
} // namespace distancetransform
