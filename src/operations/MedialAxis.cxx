// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Hesselink and Roerdink's integer medial axis: of two neighbours whose sites lie apart, the one nearer to the
// bisector.
#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "driver/Sources.h"
#include "methods/Nearest.h"

namespace distancetransform
{
namespace
{
template <typename TTag>
class Skeleton
{
public:
  Skeleton(const NearestJob & job, double pruning, const Scheduler & scheduler)
    : m_Grid(job.grid)
    , m_Tags(job.tags)
    , m_Found(job.grid.count)
    , m_Pruning(RankLimit(job.tags.Ranking(), pruning))
  {
    FindNearest(job,
                TagReceiver([this](Index start, Index count, const auto * tags) {
                  std::transform(tags, tags + count, m_Found.Data() + start, [](std::uint64_t tag) {
                    return static_cast<TTag>(tag);
                  });
                }),
                scheduler);
  }

  void
  Load(Index start, Index count, double * squares) const
  {
    for (Index pixel = start; pixel < start + count; ++pixel)
    {
      const TTag tag = m_Found[pixel];
      squares[pixel - start] = tag != 0 && tag != m_Tags.Origin() && IsOnAxis(pixel) ? m_Tags.SquaredDistance(tag) : 0;
    }
  }

private:
  [[nodiscard]] bool
  IsOnAxis(Index pixel) const
  {
    for (std::size_t number = 0; number < m_Grid.axes.size(); ++number)
    {
      const Axis & axis = m_Grid.axes[number];
      const Index coordinate = axis.Coordinate(pixel);
      if (axis.measured &&
          ((coordinate > 0 && Claims(pixel, number, -1)) || (coordinate + 1 < axis.size && Claims(pixel, number, 1))))
      {
        return true;
      }
    }
    return false;
  }

  /** Whether the two sites are far enough apart, and this pixel at least as near to their bisector as the neighbour. */
  [[nodiscard]] bool
  Claims(Index pixel, std::size_t across, Index direction) const
  {
    const TTag own = m_Found[pixel];
    const TTag theirs = m_Found[pixel + direction * m_Grid.axes[across].stride];
    Index stepsApart = 0;
    double apart = 0;
    double criterion = 0;
    for (std::size_t axis = 0; axis < m_Grid.axes.size(); ++axis)
    {
      const TagField & field = m_Tags.Field(axis);
      const Index a = SiteTags::Offset(field, own);
      const Index b = SiteTags::Offset(field, theirs);
      const Index between = a - b - (axis == across ? direction : 0);
      stepsApart += std::abs(between);
      apart += static_cast<double>(between) * static_cast<double>(between) * field.weight;
      criterion += static_cast<double>(between) * static_cast<double>(a + b) * field.weight;
    }
    return theirs != 0 && stepsApart > 1 && apart > m_Pruning && criterion >= 0;
  }

  const Grid & m_Grid;
  const SiteTags & m_Tags;
  Buffer<TTag> m_Found;
  double m_Pruning;
};
} // namespace

void
MedialAxis(const InputView & input,
           const OutputView & output,
           const Options & options,
           double pruning,
           const Execution & execution)
{
  const Grid grid(input.size, options);
  RequireNumberOutput(output, input.size);
  RequireDistance(pruning, "pruning distance");
  Scheduler scheduler(execution, grid.count);
  PrepareOutput(grid, output, scheduler.Part(0.01));
  const SiteTags tags(grid);
  const Bits sites = MaskOf(grid, InputLayout(input, grid), options.background, options.to, scheduler.Part(0.02));
  Finishing finishing = FinishingOf(options);
  const NearestJob job{ grid, tags, sites, Infinity<double>, std::exchange(finishing.edgeIsSite, false) };
  const auto run = [&](auto tag) {
    const Skeleton<decltype(tag)> skeleton(job, pruning, scheduler.Part(0.5));
    const FunctionSource<double> source(
      [&](Index start, Index count, Run<double> pixels) { skeleton.Load(start, count, pixels.values); });
    RunPasses<double>(grid,
                      {},
                      { source, {}, ArrayStorage<double>(nullptr, 0), DistanceSink<double>(grid, output, finishing) },
                      scheduler);
  };
  NeedsWideTags(tags.BitCount()) ? run(std::uint64_t{}) : run(std::uint32_t{});
}
} // namespace distancetransform
