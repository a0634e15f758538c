// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Hesselink and Roerdink's integer medial axis: of two neighbours whose sites lie apart, the one nearer to the
// bisector.
#include "distancetransform/Pieces.h"
#include "distancetransform/Transforms.h"
#include "driver/Jobs.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/Nearest.h"
#include "operations/Copies.h"
#include "operations/Extents.h"

namespace distancetransform
{
namespace
{
constexpr Index RunPixels = 256;
constexpr Index PaddedRun = RunPixels + MaxLanes;

/** By spacing. Those of length 1 count too, as the edge lies along them. */
std::vector<Axis>
MeasuredAxes(const Grid & grid)
{
  std::vector<Axis> axes;
  std::copy_if(
    grid.axes.begin(), grid.axes.end(), std::back_inserter(axes), [](const Axis & axis) { return axis.measured; });
  std::stable_sort(
    axes.begin(), axes.end(), [](const Axis & one, const Axis & other) { return one.spacing < other.spacing; });
  return axes;
}

template <typename TTag>
class Skeleton
{
public:
  Skeleton(NearestJob job, double pruning, const Scheduler & scheduler)
    : m_Axes(MeasuredAxes(job.grid))
    , m_Found(job.grid.count)
    , m_Beyond(job.edgeIsSite ? job.tags.Origin() : 0)
  {
    for (const Axis & axis : m_Axes)
    {
      m_Rule.fields.push_back(job.tags.FieldOf(axis));
      m_Rule.squaredSpacings.push_back(axis.spacing * axis.spacing);
    }
    m_Rule.pruning = RankLimit(job.tags.Ranking(), pruning);
    if constexpr (sizeof(TTag) == 4)
    {
      job.room = m_Found.Data();
    }
    FindNearest(job,
                TagReceiver([this](Index start, Index count, const auto * tags) {
                  std::transform(tags, tags + count, m_Found.Data() + start, [](std::uint64_t tag) {
                    return static_cast<TTag>(tag);
                  });
                }),
                scheduler);
  }

  [[nodiscard]] Index
  RoomNeeded() const
  {
    return (2 * static_cast<Index>(m_Axes.size()) + 1) * PaddedRun;
  }

  /** For up to RunPixels pixels. */
  void
  Load(Index start, Index count, std::uint64_t * room, double * squares) const
  {
    std::copy_n(m_Found.Data() + start, count, room);
    const std::uint64_t * neighbors[2 * SkeletonRule::MostAxes];
    for (std::size_t side = 0; side < 2 * m_Axes.size(); ++side)
    {
      std::uint64_t * tags = room + (side + 1) * PaddedRun;
      CopyNeighbors(m_Axes[side / 2], side % 2 != 0, start, count, tags);
      neighbors[side] = tags;
    }
    ActiveKernels().findSkeleton(m_Rule, { room, neighbors, count, squares });
  }

private:
  void
  CopyNeighbors(const Axis & axis, bool ahead, Index start, Index count, std::uint64_t * tags) const
  {
    const Index slab = axis.stride * axis.size;
    SplitAtMultiples(slab, start, count, [&](Index done, Index place, Index part) {
      // Those of the first or the last layer of a slab lie beyond the image.
      const Index first = ahead ? 0 : std::clamp<Index>(axis.stride - place, 0, part);
      const Index end = ahead ? std::clamp<Index>(slab - axis.stride - place, 0, part) : part;
      std::fill_n(tags + done, first, m_Beyond);
      std::fill_n(tags + done + end, part - end, m_Beyond);
      if (first < end)
      {
        std::copy_n(m_Found.Data() + (start + done + first + (ahead ? axis.stride : -axis.stride)),
                    end - first,
                    tags + done + first);
      }
    });
  }

  std::vector<Axis> m_Axes;
  Buffer<TTag> m_Found;
  /** Background beyond the edge is its own site. */
  std::uint64_t m_Beyond;
  SkeletonRule m_Rule{};
};

/** Writes the skeleton of what lies between the sites. With `skipSites`, the output at the sites stays as it is. */
void
WriteSkeleton(const Grid & grid,
              const Bits & sites,
              bool skipSites,
              const OutputView & output,
              const Options & options,
              double pruning,
              Scheduler scheduler)
{
  const SiteTags tags(grid);
  Finishing finishing = FinishingOf(options);
  const NearestJob job{ grid, tags, sites, Infinity<double>, std::exchange(finishing.edgeIsSite, false) };
  const DistanceSink<double> sink(grid, output, finishing);
  const OutputLayout pixels(output, grid);
  const auto run = [&](auto tag) {
    const Skeleton<decltype(tag)> skeleton(job, pruning, scheduler.Part(0.5));
    scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask / 8, [&](Index start, Index count) {
      std::vector<std::uint64_t> room(skeleton.RoomNeeded());
      double squares[PaddedRun]{};
      for (const Index end = start + count; start < end;)
      {
        const Index limit = std::min(end, start + RunPixels);
        const Index first = FirstClearBit(sites.Words(), start, limit);
        if (!skipSites && first > start)
        {
          static constexpr float zeros[RunPixels]{};
          WriteNumbers(pixels, start, first - start, zeros);
        }
        // Up to the next site; or, where sites are written anyway, to the next word of them.
        Index next = FirstSetBit(sites.Words(), first, limit);
        while (!skipSites && next < limit && WordAt(sites.Words(), next) != ~Word{ 0 })
        {
          next = FirstSetBit(sites.Words(), std::min(limit, next + 16), limit);
        }
        if (next > first)
        {
          skeleton.Load(first, next - first, room.data(), squares);
          sink.Store(first, next - first, { squares, nullptr });
        }
        start = next;
      }
    });
  };
  NeedsWideTags(tags.BitCount()) ? run(std::uint64_t{}) : run(std::uint32_t{});
}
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
  const Bits sites = MaskOf(grid, InputLayout(input, grid), options.background, options.to, scheduler.Part(0.02));
  WriteSkeleton(grid, sites, false, output, options, pruning, scheduler);
}

void
LabelMedialAxis(const InputView & labels,
                const OutputView & output,
                const Options & options,
                double pruning,
                const Execution & execution)
{
  const Grid grid(labels.size, options);
  RequireNumberOutput(output, labels.size);
  RequireDistance(pruning, "pruning distance");
  if (options.to != DistanceTo::Background)
  {
    Refuse("A skeleton for each label measures to the background: the space between the objects has no labels.");
  }
  Scheduler scheduler(execution, grid.count);
  FillPixels(output, {}, scheduler.Part(0.05));
  const auto writeBatch = [&](const LabelBatch &, const Scheduler & share, const std::map<Key, Box> & extents) {
    std::vector<Key> keys;
    std::vector<Box> boxes;
    for (const auto & [key, box] : extents)
    {
      // A label's nearest sites all lie in one layer around its box, and so nearer than the cut.
      keys.push_back(key);
      boxes.push_back(Pad(box, std::vector<Index>(labels.size.size(), 1), labels.size));
    }
    ForEachJob(
      PixelsIn(boxes),
      [&](std::size_t i, Scheduler part) {
        const Grid around(boxes[i].size, options);
        const Bits sites = MaskOfKey(around, InputLayout(labels.Crop(boxes[i]), around), keys[i], part.Part(0.02));
        Invert(sites, sites);
        WriteSkeleton(around, sites, true, output.Crop(boxes[i]), options, pruning, part);
      },
      share);
  };
  ForEachLabelBatch(labels, options, scheduler, writeBatch);
}
} // namespace distancetransform
