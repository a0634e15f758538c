// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Transforms.h"
#include "driver/Sinks.h"
#include "driver/Sources.h"
#include "image/Errors.h"

namespace distancetransform
{
void
SampledDistance(const InputView & costs,
                const OutputView & output,
                const Options & options,
                const Execution & execution)
{
  const Grid grid(costs.size, options, output.stride);
  RequireNumberOutput(output, costs.size);
  Scheduler scheduler(execution, grid.count);
  PrepareOutput(grid, output, scheduler.Part(0.05));

  const InputLayout input(costs, grid);
  const FunctionSource<double> source([&](Index start, Index count, Run<double> run) {
    ReadNumbers(input, start, count, run.values);
    if (!std::all_of(run.values, run.values + count, [](double cost) { return cost > -Infinity<double>; }))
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
  const DistanceSink<double> sink(
    grid, output, { {}, true, options.maximumDistance, options.edge == Edge::Background });
  const ArrayStorage<double> storage(sink.Array(), passes.size() > 1 ? grid.count : 0);
  RunPasses<double>(grid, plan, { source, std::move(passes), storage, sink }, scheduler);
}
} // namespace distancetransform
