// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Passes.h"

#include "driver/PassRunner.h"
#include "driver/SegmentRunner.h"
#include "driver/SkippingSource.h"

#include <mutex>

namespace distancetransform
{
namespace
{
constexpr Index CopyLength = 4096;

/** Memory for the next run, on any thread: MinGW frees a thread's own variables before it destroys them. It never waits
 * for its lock, which a forked process may find taken. */
template <typename TReal>
class KeptWorkspaces
{
public:
  using Workspaces = std::vector<Workspace<TReal>>;

  Workspaces
  Take()
  {
    Workspaces taken;
    if (const std::unique_lock<std::mutex> lock(m_Mutex, std::try_to_lock); lock && !m_Kept.empty())
    {
      taken = std::move(m_Kept.back());
      m_Kept.pop_back();
    }
    return taken;
  }

  void
  Keep(Workspaces workspaces)
  {
    if (const std::unique_lock<std::mutex> lock(m_Mutex, std::try_to_lock); lock)
    {
      m_Kept.push_back(std::move(workspaces));
    }
  }

private:
  std::mutex m_Mutex;
  std::vector<Workspaces> m_Kept;
};

template <typename TReal>
void
CopyAll(const Grid & grid, const Pipeline<TReal> & pipeline, const Scheduler & scheduler)
{
  scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask / 2, [&](Index start, Index count) {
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
  std::vector<char> empty(grid.count / slab);
  scheduler.ForEach(grid.count / slab,
                    [&](Index number, unsigned int) { empty[number] = source.HasNoSite(number * slab, slab) ? 1 : 0; });
  return std::count(empty.begin(), empty.end(), 1) > 0 ? empty : std::vector<char>{};
}
} // namespace

template <typename TReal>
Pass<TReal>
EnvelopePass(const PassPlan & plan, Envelope<TReal> envelope)
{
  if (plan.inVectors)
  {
    envelope.Tabulate(plan);
  }
  const auto shared = std::make_shared<const Envelope<TReal>>(std::move(envelope));
  return { [shared, solve = KernelsFor<TReal>().envelope](const Tile<TReal> & tile, Scratch & scratch) {
            solve(*shared, tile, scratch);
          },
           shared };
}

template <typename TReal>
void
RunPasses(const Grid & grid, const Plan & plan, const Pipeline<TReal> & pipeline, Scheduler scheduler)
{
  const std::vector<Pass<TReal>> & passes = pipeline.passes;
  if (passes.empty())
  {
    CopyAll(grid, pipeline, scheduler);
    return;
  }
  const Axis & firstAxis = plan.passes[0].axis;
  const std::vector<char> none;
  const std::vector<char> skipped =
    plan.skipsEmptySlabs ? FindEmptySlabs(grid, pipeline.source, firstAxis, scheduler.Part(0.01)) : none;
  const SkippingSource<TReal> afterSkipping(pipeline.storage, firstAxis.stride * firstAxis.size, skipped);
  // Never destroyed, as other threads may outlive the exit.
  static KeptWorkspaces<TReal> & kept = *new KeptWorkspaces<TReal>;
  std::vector<Workspace<TReal>> workspaces = kept.Take();
  workspaces.resize(scheduler.Workers());
  const Source<TReal> * source = &pipeline.source;
  for (std::size_t pass = 0; pass < passes.size(); ++pass)
  {
    const Sink<TReal> & sink = pass + 1 == passes.size() ? pipeline.sink : pipeline.storage;
    const Scheduler share = scheduler.OneOf(passes.size() - pass);
    if (plan.passes[pass].cut == Cut::Segments)
    {
      SegmentRunner<TReal>(grid, plan.passes[pass], passes[pass], *source, sink, pipeline.hasTags, workspaces)
        .Run(share);
    }
    else
    {
      PassRunner<TReal>(grid, plan.passes[pass], passes[pass], *source, sink, pipeline.hasTags, workspaces)
        .Run(share, pass == 0 ? skipped : none);
    }
    source = &pipeline.storage;
    if (pass == 0 && !skipped.empty())
    {
      source = &afterSkipping;
    }
  }
  if (plan.keepsTiles)
  {
    Note(Path::KeptTiles);
    kept.Keep(std::move(workspaces));
  }
}

template Pass<float>
EnvelopePass(const PassPlan &, Envelope<float>);
template Pass<std::int32_t>
EnvelopePass(const PassPlan &, Envelope<std::int32_t>);
template Pass<double>
EnvelopePass(const PassPlan &, Envelope<double>);
template Pass<long double>
EnvelopePass(const PassPlan &, Envelope<long double>);
template void
RunPasses(const Grid &, const Plan &, const Pipeline<float> &, Scheduler);
template void
RunPasses(const Grid &, const Plan &, const Pipeline<std::int32_t> &, Scheduler);
template void
RunPasses(const Grid &, const Plan &, const Pipeline<double> &, Scheduler);
template void
RunPasses(const Grid &, const Plan &, const Pipeline<long double> &, Scheduler);
} // namespace distancetransform
