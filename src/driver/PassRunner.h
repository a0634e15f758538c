// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PassRunner_h
#define distancetransform_PassRunner_h

#include "driver/Workspace.h"

namespace distancetransform
{
/** Cuts one pass into tiles, and moves each from the source through the solver to the sink. */
template <typename TReal>
class PassRunner
{
public:
  PassRunner(const Grid & grid,
             const PassPlan & plan,
             const Pass<TReal> & pass,
             const Source<TReal> & source,
             const Sink<TReal> & sink,
             bool hasTags,
             std::vector<Workspace<TReal>> & workspaces)
    : m_Plan(plan)
    , m_Pass(pass)
    , m_Source(source)
    , m_Sink(sink)
    , m_HasTags(hasTags)
    , m_Workspaces(workspaces)
    , m_Inner(plan.axis.stride)
    , m_Rows(plan.axis.size)
    , m_Slabs(grid.count / (m_Inner * m_Rows))
    , m_InPlace(source.Memory() != nullptr && source.Memory() == sink.Memory())
  {}

  /** `skipped` has a flag for each slab, or is empty. */
  void
  Run(const Scheduler & scheduler, const std::vector<char> & skipped) const
  {
    if (!m_Plan.inVectors)
    {
      Note(Path::ScalarLines);
    }
    m_Plan.cut == Cut::Tiles ? RunTiles(scheduler, skipped) : RunNarrow(scheduler);
  }

private:
  using Pixels = distancetransform::Run<TReal>;

  /** Where a tile lies in the image. */
  struct Part
  {
    Index start;
    Index width;
  };

  void
  RunTiles(const Scheduler & scheduler, const std::vector<char> & skipped) const
  {
    Note(Path::Tiles);
    const Index width = m_Plan.inTile;
    const Index inTask = m_Plan.tilesInTask;
    const Index columns = DivideUp(m_Inner, width);
    const Index tiles = m_Slabs * columns;
    const auto partOf = [&](Index tile) {
      const Index slab = tile / columns;
      const Index first = tile % columns * width;
      const bool absent = !skipped.empty() && skipped[slab] != 0;
      return Part{ slab * m_Inner * m_Rows + first, absent ? 0 : std::min(width, m_Inner - first) };
    };
    const Index stride = PaddedStride(width);
    scheduler.ForEach(DivideUp(tiles, inTask), [&](Index task, unsigned int worker) {
      Workspace<TReal> & workspace = m_Workspaces[worker];
      Pacer pacer = scheduler.MakePacer();
      Tile<TReal> tile{
        workspace.tile.Reserve(m_Rows * stride, m_HasTags), m_Rows, 0, stride, m_Plan.inVectors, &pacer
      };
      Part solved{};
      for (Index number = task * inTask; number < std::min(tiles, (task + 1) * inTask); ++number)
      {
        const Part part = partOf(number);
        if (part.width > 0)
        {
          Exchange(solved, part, tile);
          tile.width = part.width;
          m_Pass.solve(tile, workspace.scratch);
          solved = part;
          continue;
        }
        Note(Path::SkippedSlab);
        if (number % columns == 0 && scheduler.Workers() > 1)
        {
          // In the next pass all workers would wait for the same pages.
          m_Sink.WillStoreLater(part.start, m_Inner * m_Rows);
        }
      }
      Exchange(solved, {}, tile);
    });
  }

  /** Stores one part and loads the next in turns. */
  void
  Exchange(Part stored, Part loaded, const Tile<TReal> & tile) const
  {
    const Index rowBytes = std::max<Index>({ stored.width, loaded.width, 1 }) * Index{ sizeof(TReal) };
    const Index turnBytes = thresholds.exchangedBytes;
    const Index together = DivideUp(turnBytes, rowBytes);
    const Index ahead = rowBytes > 2 * turnBytes ? turnBytes / Index{ sizeof(TReal) } : together * m_Inner;
    // What was loaded from an array is still in the cache when it is stored there, so the store fetches for the load.
    const bool fetchesForLoad = m_InPlace && loaded.width > 0;
    for (Index first = 0; first < m_Rows; first += together)
    {
      Tile<TReal> rows{
        tile.pixels + first * tile.stride, std::min(together, m_Rows - first), stored.width, tile.stride
      };
      if (stored.width > 0)
      {
        m_Sink.StoreRows(
          { stored.start + first * m_Inner, m_Inner, ahead + (fetchesForLoad ? loaded.start - stored.start : 0) },
          rows);
      }
      rows.width = loaded.width;
      if (loaded.width > 0)
      {
        const Place place{ loaded.start + first * m_Inner, m_Inner, ahead };
        m_Source.LoadRows(place, rows);
        if (m_Pass.mark)
        {
          m_Pass.mark(place, rows);
        }
      }
      tile.Count(rows.rows * std::max(stored.width, loaded.width));
    }
  }

  void
  RunNarrow(const Scheduler & scheduler) const
  {
    Note(Path::NarrowLines);
    const Index slab = m_Inner * m_Rows;
    const Index group = m_Plan.inTile;
    // Whole rows and whole vectors, so that what a kernel writes past one piece is not yet, or no longer, in use.
    const Index piece = RoundUp(thresholds.pixelsBetweenPolls, m_Inner * MaxLanes);
    scheduler.ForEach(DivideUp(m_Slabs, group), [&](Index task, unsigned int worker) {
      Workspace<TReal> & workspace = m_Workspaces[worker];
      Pacer pacer = scheduler.MakePacer();
      const Index slabs = std::min(group, m_Slabs - task * group);
      const Pixels staging = workspace.staging.Reserve(slabs * slab, m_HasTags);
      const auto forEachPiece = [&](auto && move) {
        SplitAtMultiples(piece, 0, slabs * slab, [&](Index done, Index, Index count) {
          move(task * group * slab + done, count, staging + done);
          pacer.Count(count);
        });
      };
      forEachPiece([&](Index start, Index count, Pixels run) {
        m_Source.Load(start, count, run);
        if (m_Pass.mark)
        {
          m_Pass.mark({ start, 0, 0 }, { run, 1, count });
        }
      });
      if (m_Plan.inVectors)
      {
        const Index stride = PaddedStride(slabs * m_Inner);
        const Tile<TReal> tile{
          workspace.tile.Reserve(m_Rows * stride, m_HasTags), m_Rows, slabs * m_Inner, stride, true, &pacer
        };
        Interleave<true>(staging, m_Inner, tile);
        m_Pass.solve(tile, workspace.scratch);
        Interleave<false>(staging, m_Inner, tile);
      }
      for (Index own = 0; !m_Plan.inVectors && own < slabs; ++own)
      {
        m_Pass.solve({ staging + own * slab, m_Rows, m_Inner, m_Inner, false, &pacer }, workspace.scratch);
      }
      forEachPiece([&](Index start, Index count, Pixels run) { m_Sink.Store(start, count, run); });
    });
  }

  const PassPlan & m_Plan;
  const Pass<TReal> & m_Pass;
  const Source<TReal> & m_Source;
  const Sink<TReal> & m_Sink;
  bool m_HasTags;
  std::vector<Workspace<TReal>> & m_Workspaces;
  Index m_Inner;
  Index m_Rows;
  Index m_Slabs;
  bool m_InPlace;
};
} // namespace distancetransform

#endif
