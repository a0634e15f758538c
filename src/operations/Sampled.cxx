// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Transforms.h"
#include "driver/Sinks.h"
#include "driver/Sources.h"
#include "image/Errors.h"
#include "methods/Tuned.h"

namespace distancetransform
{
namespace
{
/** Whether any cost has a sign, or is NaN. */
bool
HasSigns(const Grid & grid, const InputLayout & costs, const Scheduler & scheduler)
{
  std::atomic<bool> found{ false };
  scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    constexpr Index chunk = 1024;
    constexpr std::uint32_t bitsOfInfinity = 0x7F800000;
    float values[chunk];
    for (Index done = 0; done < count && !found.load(std::memory_order_relaxed); done += chunk)
    {
      const Index part = std::min(chunk, count - done);
      ReadNumbers(costs, start + done, part, values);
      std::uint32_t above = 0;
      for (Index i = 0; i < part; ++i)
      {
        above |=
          std::uint32_t{ LoadUnaligned<std::uint32_t>(reinterpret_cast<std::byte *>(values + i)) > bitsOfInfinity };
      }
      if (above != 0)
      {
        found = true;
      }
    }
  });
  return found;
}
} // namespace

void
SampledDistance(const InputView & costs,
                const OutputView & output,
                const Options & options,
                const Execution & execution)
{
  const Grid grid(costs.size, options, output.stride);
  RequireNumberOutput(output, costs.size);
  Scheduler scheduler(execution, grid.count);
  const InputLayout input(costs, grid);
  const Finishing finishing{ {}, true, options.maximumDistance, options.edge == Edge::Background };
  if (!HasSigns(grid, input, scheduler.Part(0.05)))
  {
    // Such costs are like the squares of a map that is half done.
    Note(Path::CostsAsSquares);
    RunTuned({ grid, {}, options.maximumDistance, nullptr, nullptr, nullptr, &input }, output, finishing, scheduler);
    return;
  }
  PrepareOutput(grid, output, scheduler.Part(0.05));
  const FunctionSource<double> source([&](Index start, Index count, Run<double> run) {
    ReadNumbers(input, start, count, run.values);
    if (std::count_if(run.values, run.values + count, [](double cost) { return cost > -Infinity<double>; }) < count)
    {
      Refuse("The costs hold NaN or minus infinity. Use infinity for pixels that are no source.");
    }
  });
  // Costs of either sign may cancel the squares, so the passes work in double whatever the output.
  const Plan plan = PlanPasses(grid, grid.PassAxes(), Solver::Values, scheduler.Workers());
  std::vector<Pass<double>> passes;
  passes.reserve(plan.passes.size());
  for (const PassPlan & pass : plan.passes)
  {
    passes.push_back(EnvelopePass<double>(
      pass, { { {}, pass.axis, options.maximumDistance * options.maximumDistance }, 0, false, true }));
  }
  const DistanceSink<double> sink(grid, output, finishing);
  const ArrayStorage<double> storage(sink.Array(), passes.size() > 1 ? grid.count : 0);
  RunPasses<double>(grid, plan, { source, std::move(passes), storage, sink }, scheduler);
}
} // namespace distancetransform
