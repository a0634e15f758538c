// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/Tuned.h"

#include "driver/Bands.h"
#include "driver/Masks.h"
#include "driver/Sources.h"
#include "image/Errors.h"

namespace distancetransform
{
namespace
{
/** Keeps rounding from dropping a source that lies just within the maximum distance. */
constexpr double LimitSlack = 1 + 1e-5;

struct Extent
{
  double finest{ Infinity<double> };
  double diagonalSquared{ 0 };
  double cityBlock{ 0 };
  bool wholeSpacing{ true };
};

Extent
ExtentOf(const Grid & grid)
{
  Extent extent;
  for (const Axis & axis : grid.axes)
  {
    if (axis.measured)
    {
      const double length = axis.spacing * static_cast<double>(axis.size);
      extent.finest = std::min(extent.finest, axis.spacing);
      extent.diagonalSquared += length * length;
      extent.cityBlock += length;
      extent.wholeSpacing = extent.wholeSpacing && axis.spacing == std::floor(axis.spacing);
    }
  }
  return extent;
}

bool
TakesPowers(const Metric & metric)
{
  return metric.norm == Norm::Power || metric.norm == Norm::Scaled;
}

/** A bound on the values in the passes if all are whole numbers, or quarters with an inset; else infinity. */
double
LargestWholeValue(const TunedJob & job)
{
  const Extent extent = ExtentOf(job.grid);
  if (!extent.wholeSpacing || TakesPowers(job.metric) || job.partial)
  {
    return Infinity<double>;
  }
  return job.metric.norm == Norm::Square ? extent.diagonalSquared : extent.cityBlock;
}

bool
FloatIsExact(const TunedJob & job)
{
  return LargestWholeValue(job) < (job.metric.inset > 0 ? 0x1p22 : 0x1p24);
}

template <typename TReal>
std::optional<Axis>
BandsAlong(const TunedJob & job)
{
  return job.partial || job.labels || job.sides || TakesPowers(job.metric) ? std::nullopt
                                                                           : ColumnAxisOf<TReal>(job.grid);
}

/** Whether each worker is the first to write a stretch of the output. It then finds the pages that it has faulted in
 * still in its cache. */
bool
WritesStretches(const TunedJob & job, PixelType output, Index workers)
{
  if (workers == 1)
  {
    return true;
  }
  const std::vector<Axis> axes = job.grid.PassAxes(job.partial ? 0 : 1);
  return BandsAlong<float>(job) || (IsReal(output) && axes.size() > 1 && axes.back().size >= workers);
}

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
} // namespace

Metric
MinkowskiMetric(const Grid & grid, double exponent)
{
  if (!(exponent >= 1))
  {
    Refuse("The Minkowski exponent must be from 1 to infinity, but is ", exponent, '.');
  }
  if (exponent == 1 || exponent == 2 || std::isinf(exponent))
  {
    return { exponent == 1 ? Norm::Sum : (exponent == 2 ? Norm::Square : Norm::Maximum), exponent };
  }
  const Extent extent = ExtentOf(grid);
  const bool fits = exponent * std::log10(extent.cityBlock / extent.finest) < 300;
  return { fits ? Norm::Power : Norm::Scaled, exponent, 0, extent.finest };
}

bool
FloatSuffices(const TunedJob & job, PixelType output, bool squared)
{
  if (IsReal(output))
  {
    const Extent extent = ExtentOf(job.grid);
    return output == PixelType::Float32 && !TakesPowers(job.metric) && extent.finest > 1e-18 &&
           extent.diagonalSquared < 1e38 && (!job.partial || job.partial->Type() == PixelType::Float32);
  }
  // Integers must round as the true distance does: so all values must be exact, and roots far enough from halves.
  const double cap = job.maximumDistance;
  const bool exactCap = std::isinf(cap) || cap == std::floor(cap);
  const bool squaresAtTheEnd = squared && job.metric.norm != Norm::Square;
  return exactCap && LargestWholeValue(job) < (squaresAtTheEnd ? 0x1p10 : 0x1p20);
}

template <typename TReal, typename TStored>
void
RunTuned(const TunedJob & job, TStored * array, const Sink<TReal> & sink, Scheduler scheduler)
{
  const Grid & grid = job.grid;
  const double limit = LimitOf(job);
  const bool betweenRuns = job.labels || job.sides;
  const bool ramps = grid.axes[0].measured && !job.partial;

  const auto envelopeOf = [&, exactSums = FloatIsExact(job)](const Axis & axis) {
    Envelope<TReal> envelope{ { job.metric, axis, limit }, 0, betweenRuns };
    envelope.exactSums = exactSums;
    return envelope;
  };
  if (const std::optional<Axis> columnAxis = BandsAlong<TReal>(job))
  {
    RunBands<TReal>(grid, *columnAxis, *job.sites, envelopeOf, sink, scheduler);
    return;
  }

  std::vector<Pass<TReal>> passes;
  for (const Axis & axis : grid.PassAxes(ramps ? 1 : 0))
  {
    passes.push_back(EnvelopePass<TReal>(grid, axis, envelopeOf(axis)));
    if (betweenRuns)
    {
      passes.back().mark = [&job, stride = axis.stride](const Place & place, const Tile<TReal> & rows) {
        for (Index row = 0; row < rows.rows; ++row)
        {
          const Index start = place.start + row * place.rowStep;
          if (job.labels)
          {
            job.labels->WillUse(start + place.ahead, rows.width);
          }
          // Zero has no sign, and much of a label map is background.
          if (!job.sites || !AllSet(job.sites->Words(), start, rows.width))
          {
            MarkRunStarts(job, stride, start, rows.width, rows.pixels.values + row * rows.stride);
          }
        }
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
    RunPasses<TReal>(grid, { source, std::move(passes), storage, sink }, scheduler);
    return;
  }
  Bits runStarts;
  if (ramps && betweenRuns)
  {
    runStarts = job.labels ? RunStarts(grid, *job.labels, scheduler.Part(0.05))
                           : RunStarts(grid, *job.sides, scheduler.Part(0.01));
  }
  const BitSource<TReal> source(grid,
                                { job.sites, ramps && betweenRuns ? &runStarts : nullptr, 0, betweenRuns },
                                ramps ? std::optional(AxisCost<TReal>(job.metric, grid.axes[0], limit)) : std::nullopt,
                                scheduler.Part(0.01));
  RunPasses<TReal>(grid, { source, std::move(passes), storage, sink }, scheduler);
}

template void
RunTuned(const TunedJob &, float *, const Sink<float> &, Scheduler);
template void
RunTuned(const TunedJob &, double *, const Sink<double> &, Scheduler);

void
RunTuned(const TunedJob & job, const OutputView & output, const Finishing & finishing, Scheduler scheduler)
{
  PrepareOutput(job.grid,
                output,
                WritesStretches(job, output.type, scheduler.Workers()) ? scheduler.Nested() : scheduler.Part(0.05));
  const auto run = [&](auto real) {
    const DistanceSink<decltype(real)> sink(job.grid, output, finishing);
    RunTuned(job, sink.Array(), sink, scheduler);
  };
  const bool longInteger = output.type == PixelType::Int64 || output.type == PixelType::UInt64;
  if (FloatSuffices(job, output.type, finishing.squared))
  {
    run(float{});
  }
  else if (output.type != PixelType::LongDouble && FloatIsExact(job))
  {
    const DistanceSink<double> sink(job.grid, output, finishing);
    sink.Array() ? RunTuned(job, sink.Array(), WideningSink(sink), scheduler)
                 : RunTuned<float, float>(job, nullptr, WideningSink(sink), scheduler);
  }
  else if (output.type == PixelType::LongDouble ||
           (longInteger && finishing.squared && ExtentOf(job.grid).diagonalSquared > 0x1p53))
  {
    run(0.0L);
  }
  else
  {
    run(double{});
  }
}
} // namespace distancetransform
