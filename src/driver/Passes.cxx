// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Passes.h"

#include "driver/PassRunner.h"
#include "driver/SkippingSource.h"

namespace distancetransform
{
namespace
{
constexpr Index SmallestSkippedSlab = 4096;
constexpr Index CopyLength = 4096;
constexpr Index SmallImage = 1 << 19;

template <typename TReal>
void
CopyAll(const Grid & grid, const Pipeline<TReal> & pipeline, const Scheduler & scheduler)
{
  scheduler.ForEachRange(grid.count, 32 * CopyLength, [&](Index start, Index count) {
    RunBuffer<TReal> buffer;
    const Run<TReal> run = buffer.Reserve(std::min(count, CopyLength), pipeline.hasTags);
    for (const Index end = start + count; start < end; start += CopyLength)
    {
      pipeline.source.Load(start, std::min(CopyLength, end - start), run);
      pipeline.sink.Store(start, std::min(CopyLength, end - start), run);
    }
  });
}

template <typename TReal>
std::vector<char>
FindEmptySlabs(const Grid & grid, const Source<TReal> & source, const Axis & axis, const Scheduler & scheduler)
{
  const Index slab = axis.stride * axis.size;
  std::vector<char> empty;
  if (slab >= SmallestSkippedSlab && axis.stride >= MaxLanes)
  {
    empty.resize(grid.count / slab);
    scheduler.ForEach(grid.count / slab,
                      [&](Index number, unsigned int) { empty[number] = source.IsEmpty(number * slab, slab) ? 1 : 0; });
  }
  return std::count(empty.begin(), empty.end(), 1) > 0 ? empty : std::vector<char>{};
}
} // namespace

template <typename TReal>
Pass<TReal>
EnvelopePass(const Grid & grid, const Axis & axis, Envelope<TReal> envelope)
{
  if (FitsVectors(grid, axis))
  {
    envelope.cost.Tabulate();
  }
  return { axis,
           [envelope = std::move(envelope), solve = KernelsFor<TReal>().envelope](
             const Tile<TReal> & tile, Scratch & scratch) { solve(envelope, tile, scratch); },
           {} };
}

template <typename TReal>
void
RunPasses(const Grid & grid, const Pipeline<TReal> & pipeline, Scheduler scheduler)
{
  const std::vector<Pass<TReal>> & passes = pipeline.passes;
  if (passes.empty())
  {
    CopyAll(grid, pipeline, scheduler);
    return;
  }
  const Axis & firstAxis = passes[0].axis;
  const std::vector<char> none;
  const std::vector<char> skipped =
    passes.size() > 1 ? FindEmptySlabs(grid, pipeline.source, firstAxis, scheduler.Part(0.01)) : none;
  const SkippingSource<TReal> afterSkipping(pipeline.storage, firstAxis.stride * firstAxis.size, skipped);
  // On a small image, faulting in fresh tiles would take as long as the work, so each thread keeps its last ones.
  thread_local std::vector<Workspace<TReal>> kept;
  std::vector<Workspace<TReal>> workspaces = std::exchange(kept, {});
  workspaces.resize(scheduler.Workers());
  const Source<TReal> * source = &pipeline.source;
  for (std::size_t pass = 0; pass < passes.size(); ++pass)
  {
    const Sink<TReal> & sink = pass + 1 == passes.size() ? pipeline.sink : pipeline.storage;
    PassRunner<TReal>(grid, passes[pass], *source, sink, pipeline.hasTags, workspaces)
      .Run(scheduler.OneOf(passes.size() - pass), pass == 0 ? skipped : none);
    source = &pipeline.storage;
    if (pass == 0 && !skipped.empty())
    {
      source = &afterSkipping;
    }
  }
  if (grid.count <= SmallImage)
  {
    kept = std::move(workspaces);
  }
}

template Pass<float>
EnvelopePass(const Grid &, const Axis &, Envelope<float>);
template Pass<double>
EnvelopePass(const Grid &, const Axis &, Envelope<double>);
template Pass<long double>
EnvelopePass(const Grid &, const Axis &, Envelope<long double>);
template void
RunPasses(const Grid &, const Pipeline<float> &, Scheduler);
template void
RunPasses(const Grid &, const Pipeline<double> &, Scheduler);
template void
RunPasses(const Grid &, const Pipeline<long double> &, Scheduler);
} // namespace distancetransform
