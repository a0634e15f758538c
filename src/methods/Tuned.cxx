// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/Tuned.h"

#include "driver/Bands.h"
#include "driver/Masks.h"
#include "driver/Sources.h"

namespace distancetransform
{
namespace
{
/** Keeps rounding from dropping a source that lies just within the maximum distance. */
constexpr double LimitSlack = 1 + 1e-5;

double
LimitOf(const TunedJob & job)
{
  const double limit = job.maximumDistance * LimitSlack;
  switch (job.metric.norm)
  {
    case Norm::Square:
      return limit * limit;
    case Norm::Power:
      return std::pow(limit / job.metric.unit, job.metric.exponent);
    default:
      return limit;
  }
}

/** Negates the values of pixels that differ from the one before them along the axis. */
template <typename TReal>
void
MarkRunStarts(const TunedJob & job, Index stride, Index start, Index count, TReal * values)
{
  Word differs[ComparedAtOnce / 64 + 2];
  for (Index done = std::max<Index>(0, stride - start); done < count; done += ComparedAtOnce)
  {
    const Index part = std::min(ComparedAtOnce, count - done);
    const Index words = DivideUp(part, 64);
    if (job.labels)
    {
      CompareNeighbors(*job.labels, start + done, part, stride, differs);
    }
    for (Index word = 0; job.sides && word < words; ++word)
    {
      const Index at = start + done + 64 * word;
      differs[word] = WordAt(job.sides->Words(), at) ^ WordAt(job.sides->Words(), at - stride);
    }
    differs[words] = 0;
    KernelsFor<TReal>().mask({ differs, 0, true, MaskAction::Negate }, values + done, part);
  }
}

template <typename TReal>
void
MarkRows(const TunedJob & job, Index stride, const Place & place, const Tile<TReal> & rows)
{
  for (Index row = 0; row < rows.rows; ++row)
  {
    const Index start = place.start + row * place.rowStep;
    if (job.labels)
    {
      job.labels->WillUse(start + place.ahead, rows.width);
    }
    // Zero has no sign, and much of a label map is background.
    if (job.sites && AllSet(job.sites->Words(), start, rows.width))
    {
      Note(Path::UnmarkedRow);
      continue;
    }
    MarkRunStarts(job, stride, start, rows.width, rows.pixels.values + row * rows.stride);
  }
}
} // namespace

Plan
PlanOf(const TunedJob & job, PixelType output, bool squared, const Scheduler & scheduler)
{
  return PlanMap(job.grid,
                 { job.metric,
                   job.labels || job.sides,
                   job.partial ? std::optional(job.partial->Type()) : std::nullopt,
                   output,
                   squared,
                   ActiveKernels().gatherColumns != nullptr },
                 scheduler.Workers());
}

template <typename TReal, typename TStored>
void
RunTuned(const TunedJob & job, const Plan & plan, TStored * array, const Sink<TReal> & sink, Scheduler scheduler)
{
  constexpr Path ofType[] = { Path::Float, Path::FloatIntoDouble, Path::Double, Path::LongDouble };
  Note(ofType[static_cast<int>(plan.working)]);
  const Grid & grid = job.grid;
  const bool betweenRuns = job.labels || job.sides;
  const auto envelopeOf = [&, limit = LimitOf(job)](const Axis & axis) {
    Envelope<TReal> envelope{ { job.metric, axis, limit, scheduler.MakePacer() }, 0, betweenRuns };
    envelope.exactSums = plan.exactSums;
    return envelope;
  };
  if constexpr (!std::is_same_v<TReal, long double>)
  {
    if (plan.bands)
    {
      RunBands<TReal>(plan, *job.sites, envelopeOf, sink, scheduler);
      return;
    }
  }

  std::vector<Pass<TReal>> passes;
  for (const PassPlan & pass : plan.passes)
  {
    passes.push_back(EnvelopePass<TReal>(pass, envelopeOf(pass.axis)));
    if (betweenRuns)
    {
      passes.back().mark = [&job, stride = pass.axis.stride](const Place & place, const Tile<TReal> & rows) {
        MarkRows(job, stride, place, rows);
      };
    }
  }
  const ArrayStorage<TReal, TStored> storage(array, passes.size() > 1 ? grid.count : 0);
  if (job.partial)
  {
    const FunctionSource<TReal> source([&](Index start, Index count, Run<TReal> run) {
      ReadNumbers(*job.partial, start, count, run.values);
      std::transform(run.values, run.values + count, run.values, [](TReal value) { return std::abs(value); });
    });
    RunPasses<TReal>(grid, plan, { source, std::move(passes), storage, sink }, scheduler);
    return;
  }
  const bool ramps = plan.firstAxis != FirstAxis::NoRamps;
  Bits runStarts;
  if (ramps && betweenRuns)
  {
    runStarts = job.labels ? RunStarts(grid, *job.labels, scheduler.Part(0.05))
                           : RunStarts(grid, *job.sides, scheduler.Part(0.01));
  }
  auto cost = ramps ? std::optional(envelopeOf(grid.axes[0]).cost) : std::nullopt;
  const BitSource<TReal> source(
    grid, plan, { job.sites, ramps && betweenRuns ? &runStarts : nullptr, 0 }, std::move(cost), scheduler.Part(0.01));
  RunPasses<TReal>(grid, plan, { source, std::move(passes), storage, sink }, scheduler);
}

template void
RunTuned(const TunedJob &, const Plan &, float *, const Sink<float> &, Scheduler);
template void
RunTuned(const TunedJob &, const Plan &, double *, const Sink<double> &, Scheduler);

void
RunTuned(const TunedJob & job, const OutputView & output, const Finishing & finishing, Scheduler scheduler)
{
  const Plan plan = PlanOf(job, output.type, finishing.squared, scheduler);
  PrepareOutput(job.grid, output, plan.faultsInOutput ? scheduler.Part(0.05) : scheduler.Nested());
  const auto run = [&](auto real) {
    const DistanceSink<decltype(real)> sink(job.grid, output, finishing);
    RunTuned(job, plan, sink.Array(), sink, scheduler);
  };
  switch (plan.working)
  {
    case WorkingType::Float:
      return run(float{});
    case WorkingType::Double:
      return run(double{});
    case WorkingType::LongDouble:
      return run(0.0L);
    case WorkingType::FloatIntoDouble:
      const DistanceSink<double> sink(job.grid, output, finishing);
      return sink.Array() ? RunTuned(job, plan, sink.Array(), WideningSink(sink), scheduler)
                          : RunTuned<float, float>(job, plan, nullptr, WideningSink(sink), scheduler);
  }
}
} // namespace distancetransform
