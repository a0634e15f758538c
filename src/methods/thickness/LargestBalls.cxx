// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/thickness/LargestBalls.h"

#include "methods/thickness/Canvas.h"
#include "methods/thickness/Sieve.h"
#include "methods/thickness/ThicknessThresholds.h"

#include <numeric>

namespace distancetransform
{
namespace
{
template <typename TTypes>
class LargestBalls
{
public:
  using Real = typename TTypes::Real;

  explicit LargestBalls(const LargestBallsJob<Real> & job)
    : m_Job(job)
    , m_Tiling(job.space.axes, thicknessThresholds.canvasPixels)
    , m_Reaching(m_Tiling.Count())
  {}

  void
  Run(Scheduler scheduler)
  {
    Sift(scheduler.Part(0.35));
    FindTiles(scheduler);
    Paint(scheduler);
  }

private:
  void
  Sift(const Scheduler & scheduler)
  {
    const Grid & grid = m_Job.space.grid;
    const Index longest = std::min(thicknessThresholds.siftedRun, grid.axes[0].size);
    std::deque<Sieve<TTypes>> sieves;
    for (unsigned int worker = 0; worker < scheduler.Workers(); ++worker)
    {
      sieves.emplace_back(m_Job.space, m_Tiling, m_Job.squares, longest);
      m_Stores.emplace_back(m_Job.space, m_Tiling.Count());
    }
    const Word * inside = m_Job.inside.Words();
    const Index pixels = thresholds.pixelsPerTask / 4;
    scheduler.ForEach(DivideUp(grid.count, pixels), [&](Index task, unsigned int worker) {
      const Index start = task * pixels;
      grid.ForEachLinePart(start, std::min(pixels, grid.count - start), [&](Index done, Index, Index count) {
        const Index end = start + done + count;
        for (Index first = FirstSetBit(inside, start + done, end); first < end;)
        {
          const Index next = std::min(first + longest, end);
          sieves[worker].Sift(first, LastSetBit(inside, first, next) + 1 - first, m_Stores[worker]);
          first = FirstSetBit(inside, next, end);
        }
      });
    });
  }

  void
  FindTiles(const Scheduler & scheduler)
  {
    std::vector<Index> last(m_Job.space.axes.size());
    Pacer pacer = scheduler.MakePacer();
    for (const BallStore<TTypes> & store : m_Stores)
    {
      for (const BallBlock<TTypes> & block : store.Blocks())
      {
        for (std::size_t axis = 0; axis < last.size(); ++axis)
        {
          const auto * ends = block.spans[axis].last;
          last[axis] = std::accumulate(ends, ends + block.count, ends[0], [](auto a, auto b) { return Larger(a, b); });
        }
        m_Tiling.ForEachTile(block.tile, last, [&](Index tile) {
          m_Reaching[tile].push_back(&block);
          pacer.Count(block.count);
        });
      }
    }
  }

  void
  Paint(const Scheduler & scheduler) const
  {
    std::deque<Canvas<TTypes>> canvases(scheduler.Workers(), Canvas<TTypes>(m_Job.space));
    scheduler.ForEach(m_Tiling.Count(), [&](Index tile, unsigned int worker) {
      canvases[worker].Paint(
        m_Tiling.BoxOf(tile), m_Reaching[tile], scheduler, [&](Index start, Index count, Real * largest) {
          // No ball was kept for its own centre.
          std::transform(largest, largest + count, m_Job.squares + start, largest, [](Real painted, Real own) {
            return Larger(painted, own);
          });
          m_Job.take(start, count, largest);
        });
    });
  }

  const LargestBallsJob<Real> & m_Job;
  Tiling m_Tiling;
  std::deque<BallStore<TTypes>> m_Stores;
  /** For each tile, the blocks that may reach it. */
  std::vector<std::vector<const BallBlock<TTypes> *>> m_Reaching;
};
} // namespace

template <typename TReal>
void
FindLargestBalls(const LargestBallsJob<TReal> & job, Scheduler scheduler)
{
  if (job.space.hasLongAxis)
  {
    constexpr bool inFloat = std::is_same_v<TReal, float>;
    Note(inFloat ? Path::LongAxisInFloat : Path::LongAxis);
    LargestBalls<BallTypes<TReal, std::conditional_t<inFloat, std::uint32_t, Index>, false>>(job).Run(scheduler);
    return;
  }
  if (job.space.axes.size() > BallSpace::FewestAxes)
  {
    Note(Path::ManyAxes);
    LargestBalls<BallTypes<TReal, std::uint16_t, false>>(job).Run(scheduler);
    return;
  }
  LargestBalls<BallTypes<TReal, std::uint16_t, true>>(job).Run(scheduler);
}

template void
FindLargestBalls(const LargestBallsJob<float> &, Scheduler);
template void
FindLargestBalls(const LargestBallsJob<double> &, Scheduler);
} // namespace distancetransform
