// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Danielsson's raster propagation of offsets, after Strutz, section 2.3. Each hyperplane takes from the one before it
// and is then swept within itself; then the same backwards.
#include "driver/Team.h"
#include "methods/papers/Hop.h"
#include "methods/papers/PaperThresholds.h"

#include <numeric>

namespace distancetransform
{
namespace
{
template <std::size_t VDimension>
class Propagation
{
public:
  Propagation(const Block & block, const Offsets & offsets, bool fullyConnected, Team & team)
    : m_Block(block)
    , m_Team(team)
    , m_Width(block.axes[0].size)
    , m_Pieces(std::clamp<Index>(m_Width / paperThresholds.shortestSharedRow, 1, team.Size()))
    , m_Changes(m_Pieces)
    , m_Pacer(block.scheduler.MakePacer())
  {
    const auto across = [&](std::size_t axis, int direction) {
      Neighbors neighbors;
      for (const Step & step : StepsAcross(block.axes, axis, direction, fullyConnected))
      {
        neighbors.emplace_back(step, Hop<VDimension>(block, offsets, step));
      }
      return neighbors;
    };
    for (std::size_t axis = 0; axis < block.axes.size(); ++axis)
    {
      m_FromBefore.push_back(across(axis, -1));
      m_FromAfter.push_back(across(axis, 1));
    }
  }

  /** Sweeps the part of the block at `start` that spans the axes up to `top`, once it has taken from `neighbors`. */
  void
  Sweep(std::size_t top, Index start, const std::vector<std::pair<Step, Hop<VDimension>>> & neighbors)
  {
    if (top == 0)
    {
      SweepLine<1>(start, neighbors);
      SweepLine<-1>(start, {});
      m_Pacer.Count(m_Width);
      return;
    }
    const Axis & axis = m_Block.axes[top];
    ForEachPiece([&](Index, Index first, Index end) {
      for (Index line = start; !neighbors.empty() && line < start + axis.size * axis.stride; line += m_Width)
      {
        TakeFrom(neighbors, line, first, end);
      }
    });
    for (Index plane = 0; plane < axis.size; ++plane)
    {
      Sweep(top - 1, start + plane * axis.stride, m_FromBefore[top]);
    }
    for (Index plane = axis.size - 2; plane >= 0; --plane)
    {
      Sweep(top - 1, start + plane * axis.stride, m_FromAfter[top]);
    }
  }

private:
  using LocalHop = typename Hop<VDimension>::Local;
  using State = typename Hop<VDimension>::State;
  using Neighbors = std::vector<std::pair<Step, Hop<VDimension>>>;

  /** What a piece's pixels held before the sweep changed them. */
  struct alignas(64) Changes
  {
    std::vector<State> before;
  };

  [[nodiscard]] Index
  Seam(Index piece) const
  {
    return m_Width * piece / m_Pieces;
  }

  /** Calls visit(piece, first x, end), on the team if lines have several pieces. */
  template <typename TVisit>
  void
  ForEachPiece(TVisit visit)
  {
    if (m_Pieces == 1)
    {
      visit(0, 0, m_Width);
      return;
    }
    m_Team.Run([this, visit](Index piece) {
      if (piece < m_Pieces)
      {
        visit(piece, Seam(piece), Seam(piece + 1));
      }
    });
  }

  void
  TakeFrom(const Neighbors & neighbors, Index line, Index first, Index end) const
  {
    for (const auto & neighbor : neighbors)
    {
      LocalHop hop = neighbor.second;
      ForEachWithNeighbor(m_Block.axes, line, first, end, neighbor.first, [&hop](Index pixel) { hop.Take(pixel); });
    }
  }

  /** Each sweep starts where the last one ended, so there is no wavefront. Instead all pieces of a line are swept at
   * once, as if nothing came across their seams. Mostly nothing does. */
  template <int VHeading>
  void
  SweepLine(Index start, const Neighbors & neighbors)
  {
    ForEachPiece([this, start, &neighbors](Index piece, Index first, Index end) {
      TakeFrom(neighbors, start, first, end);
      LocalHop hop = Along<VHeading>();
      const bool guesses = VHeading > 0 ? first > 0 : end < m_Width;
      std::vector<State> & before = m_Changes[piece].before;
      before.clear();
      Index pixel = start + (VHeading > 0 ? first : end - 1);
      for (Index left = end - first - 1; left > 0; --left)
      {
        pixel += VHeading;
        hop.Take(pixel, [&] {
          if (guesses)
          {
            before.push_back(hop.StateOf(pixel));
          }
        });
      }
    });
    for (Index done = 1; done < m_Pieces; ++done)
    {
      Mend<VHeading>(start, VHeading > 0 ? done : m_Pieces - 1 - done);
    }
  }

  /** Sweeps a piece again from its seam, until a pixel comes out as it was guessed: the rest then does too. */
  template <int VHeading>
  void
  Mend(Index start, Index piece) const
  {
    LocalHop hop = Along<VHeading>();
    Index pixel = start + (VHeading > 0 ? Seam(piece) : Seam(piece + 1) - 1);
    bool differs = false;
    hop.Take(pixel, [&differs] { differs = true; });
    if (!differs)
    {
      return;
    }
    Note(Path::MendedSeam);
    const std::vector<State> & before = m_Changes[piece].before;
    auto change = before.begin();
    for (Index left = Seam(piece + 1) - Seam(piece) - 1; left > 0 && differs; --left)
    {
      pixel += VHeading;
      const State guessed = hop.StateOf(pixel);
      if (change != before.end() && change->pixel == pixel)
      {
        hop.Restore(*change++);
      }
      hop.Take(pixel);
      const State right = hop.StateOf(pixel);
      differs = right.value != guessed.value || right.offset != guessed.offset;
    }
  }

  template <int VHeading>
  [[nodiscard]] const Hop<VDimension> &
  Along() const
  {
    return (VHeading > 0 ? m_FromBefore : m_FromAfter)[0][0].second;
  }

  const Block & m_Block;
  Team & m_Team;
  Index m_Width;
  Index m_Pieces;
  std::vector<Changes> m_Changes;
  std::vector<Neighbors> m_FromBefore;
  std::vector<Neighbors> m_FromAfter;
  /** The leader alone writes it, so it keeps apart from what the team reads. */
  alignas(64) Pacer m_Pacer;
};

template <std::size_t VDimension>
void
PropagateIn(const Block & block, const Offsets & offsets, bool fullyConnected, Team & team)
{
  Propagation<VDimension>(block, offsets, fullyConnected, team).Sweep(block.axes.size() - 1, 0, {});
}

Offsets
Propagate(const Block & block, bool fullyConnected)
{
  Offsets offsets(block);
  const std::size_t dimension = block.axes.size();
  const auto propagate = dimension == 2 ? PropagateIn<2> : (dimension == 3 ? PropagateIn<3> : PropagateIn<0>);
  Team::Gather(block.scheduler, block.axes[0].size / paperThresholds.shortestSharedRow, [&](Team & team) {
    propagate(block, offsets, fullyConnected, team);
  });
  return offsets;
}

/** Replaces each finite value by how much the pixel's tag exceeds that of a site. */
void
PackOffsets(const Block & block, const Offsets & offsets, const SiteTags & tags)
{
  std::vector<double> factors;
  factors.reserve(block.axes.size());
  for (const Axis & axis : block.axes)
  {
    // These offsets lead from the site, and a tag's to it.
    factors.push_back(-std::ldexp(1.0, static_cast<int>(tags.FieldOf(axis).shift)));
  }
  block.scheduler.ForEachRange(block.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    for (Index pixel = start; pixel < start + count; ++pixel)
    {
      double & value = block.values[pixel];
      value =
        value < Infinity<double> ? std::inner_product(factors.begin(), factors.end(), offsets[pixel], 0.0) : value;
    }
  });
}
} // namespace

void
RunVectorPropagation(const PublishedJob & job, Scheduler scheduler)
{
  const auto solve = [&](const Block & block) { Propagate(block, job.method.fullyConnected); };
  RunBlockMethod(job, job.grid.PassAxes(), solve, {}, std::move(scheduler));
}

void
PropagateSites(const NearestJob & job, const Method & method, const TagReceiver & receiver, Scheduler scheduler)
{
  if (job.tags.BitCount() > std::numeric_limits<double>::digits)
  {
    Refuse("Vector propagation cannot report sites along this many axes: their offsets need more than 53 bits.");
  }
  const FunctionSink<double> sink([&](Index start, Index count, Run<double> run) {
    constexpr Index chunk = 512;
    std::uint64_t tags[chunk + MaxLanes]{};
    double ranks[chunk + MaxLanes];
    SplitAtMultiples(chunk, 0, count, [&](Index done, Index, Index part) {
      std::transform(run.values + done, run.values + done + part, tags, [&](double value) {
        return value < Infinity<double> ? job.tags.Origin() + static_cast<std::uint64_t>(static_cast<Index>(value)) : 0;
      });
      FinishTags(job, start + done, part, { ranks, tags });
      receiver(start + done, part, tags);
    });
  });
  const auto solve = [&](const Block & block) {
    PackOffsets(block, Propagate(block, method.fullyConnected), job.tags);
  };
  RunBlockMethod({ job.grid, job.sites, method, job.maximumDistance, sink, nullptr },
                 job.grid.PassAxes(),
                 solve,
                 {},
                 std::move(scheduler));
}
} // namespace distancetransform
