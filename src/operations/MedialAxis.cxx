// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Hesselink and Roerdink's integer medial axis: of two neighbours whose sites lie apart, the one nearer to the
// bisector.
#include "distancetransform/Pieces.h"
#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/Nearest.h"
#include "operations/Extents.h"

namespace distancetransform
{
namespace
{
constexpr Index RunPixels = 512;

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
  const auto run = [&](auto tag) {
    const Skeleton<decltype(tag)> skeleton(job, pruning, scheduler.Part(0.5));
    scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask / 8, [&](Index start, Index count) {
      double squares[RunPixels + MaxLanes]{};
      for (const Index end = start + count; start < end;)
      {
        const Index limit = std::min(end, start + RunPixels);
        const Index next = skipSites ? FirstSetBit(sites.Words(), start, limit) : limit;
        if (next > start)
        {
          skeleton.Load(start, next - start, squares);
          sink.Store(start, next - start, { squares, nullptr });
        }
        start = std::max(next, start + 1);
      }
    });
  };
  NeedsWideTags(tags.BitCount()) ? run(std::uint64_t{}) : run(std::uint32_t{});
}

Bits
AllBut(Key label, const Grid & grid, const InputView & labels, const Scheduler & scheduler)
{
  Bits bits = MaskOfKey(grid, InputLayout(labels, grid), label, scheduler);
  std::transform(bits.Words(), bits.Words() + bits.WordCount(), bits.Words(), std::bit_not<>());
  return bits;
}

void
Clear(const OutputView & output, const Scheduler & scheduler)
{
  const Grid grid(output.size, {}, output.stride);
  const OutputLayout pixels(output, grid);
  const std::vector<float> zeros(std::min(grid.count, thresholds.pixelsPerTask));
  scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    WriteNumbers(pixels, start, count, zeros.data());
  });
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
  std::vector<Key> keys;
  std::vector<Box> boxes;
  for (const auto & [key, box] : LabelExtents(labels, options, scheduler.Part(0.05)))
  {
    // A label's nearest sites all lie in one layer around its box, and so nearer than the cut.
    keys.push_back(key);
    boxes.push_back(Pad(box, std::vector<Index>(labels.size.size(), 1), labels.size));
  }
  Clear(output, scheduler.Part(0.05));
  ForEachBox(
    boxes,
    [&](std::size_t i, Scheduler part) {
      const Grid around(boxes[i].size, options);
      const Bits sites = AllBut(keys[i], around, labels.Crop(boxes[i]), part.Part(0.02));
      WriteSkeleton(around, sites, true, output.Crop(boxes[i]), options, pruning, part);
    },
    scheduler);
}
} // namespace distancetransform
