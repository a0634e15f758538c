// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SegmentRunner_h
#define distancetransform_SegmentRunner_h

#include "driver/Workspace.h"
#include "kernels/Seams.h"

namespace distancetransform
{
/** Runs a pass along long lines segment by segment: first to survey their seams, and then to solve and mend them. */
template <typename TReal>
class SegmentRunner
{
public:
  SegmentRunner(const Grid & grid,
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
    , m_Lines(grid.count / plan.axis.size)
    , m_IsNarrow(m_Inner < MaxLanes)
  {}

  void
  Run(Scheduler scheduler) const
  {
    Note(m_IsNarrow ? Path::NarrowSegments : Path::Segments);
    const std::vector<Part> parts = Parts();
    const auto count = static_cast<Index>(parts.size());
    std::vector<Seams<TReal>> seams(m_Lines, Seams<TReal>(*m_Pass.envelope, m_Plan.axis.size, m_Plan.segmentRows));
    scheduler.Part(0.3).ForEach(count, [&](Index task, unsigned int worker) {
      Pacer pacer = scheduler.MakePacer();
      const Tile<TReal> tile = Load(parts[task], m_Workspaces[worker], pacer);
      ForEachLine(parts[task], tile, [&](Index line, Index segment, const Tile<TReal> & own) {
        seams[line].Survey(segment, own);
      });
    });
    scheduler.Part(0.01).ForEach(m_Lines, [&](Index line, unsigned int) {
      Pacer pacer = scheduler.MakePacer();
      seams[line].Join(pacer);
    });
    scheduler.ForEach(count, [&](Index task, unsigned int worker) {
      Pacer pacer = scheduler.MakePacer();
      const Tile<TReal> tile = Load(parts[task], m_Workspaces[worker], pacer);
      m_Pass.solve(tile, m_Workspaces[worker].scratch);
      ForEachLine(
        parts[task], tile, [&](Index line, Index segment, const Tile<TReal> & own) { seams[line].Mend(segment, own); });
      Store(parts[task], tile, m_Workspaces[worker]);
    });
  }

private:
  using Pixels = distancetransform::Run<TReal>;

  /** What one tile holds: one segment of some adjacent lines, or several segments of all narrow lines of a slab. */
  struct Part
  {
    Index start;
    Index rows;
    Index firstLine;
    Index lines;
    Index firstSegment;
    Index segments;
  };

  [[nodiscard]] std::vector<Part>
  Parts() const
  {
    const Index length = m_Plan.axis.size;
    const Index width = m_IsNarrow ? m_Inner : m_Plan.inTile;
    const Index together = m_IsNarrow ? m_Plan.inTile : 1;
    std::vector<Part> parts;
    for (Index slab = 0; slab < m_Lines / m_Inner; ++slab)
    {
      for (Index row = 0; row < length;)
      {
        const Index rows = std::min(m_Plan.segmentRows, length - row);
        const Index segments = std::min(together, (length - row) / rows);
        for (Index x = 0; x < m_Inner; x += width)
        {
          parts.push_back({ (slab * length + row) * m_Inner + x,
                            rows,
                            slab * m_Inner + x,
                            std::min(width, m_Inner - x),
                            row / m_Plan.segmentRows,
                            segments });
        }
        row += segments * rows;
      }
    }
    return parts;
  }

  /** Calls visit(line, segment, a tile whose first line that is). */
  template <typename TVisit>
  static void
  ForEachLine(const Part & part, Tile<TReal> tile, TVisit && visit)
  {
    for (Index segment = 0; segment < part.segments; ++segment)
    {
      for (Index line = 0; line < part.lines; ++line)
      {
        visit(part.firstLine + line, part.firstSegment + segment, tile);
        tile.pixels = tile.pixels + 1;
      }
    }
  }

  Tile<TReal>
  Load(const Part & part, Workspace<TReal> & workspace, Pacer & pacer) const
  {
    const Index width = part.segments * part.lines;
    const Index stride = PaddedStride(width);
    const Pixels pixels = workspace.tile.Reserve(part.rows * stride, m_HasTags);
    const Tile<TReal> tile{ pixels, part.rows, width, stride, m_Plan.inVectors, &pacer };
    const Index count = part.rows * width;
    const Tile<TReal> loaded = m_IsNarrow ? Tile<TReal>{ workspace.staging.Reserve(count, m_HasTags), 1, count } : tile;
    if (m_IsNarrow)
    {
      m_Source.Load(part.start, count, loaded.pixels);
    }
    else
    {
      m_Source.LoadRows(PlaceOf(part), tile);
    }
    if (m_Pass.mark)
    {
      m_Pass.mark(PlaceOf(part), loaded);
    }
    if (m_IsNarrow)
    {
      Interleave<true>(loaded.pixels, m_Inner, tile);
    }
    return tile;
  }

  void
  Store(const Part & part, const Tile<TReal> & tile, Workspace<TReal> & workspace) const
  {
    if (!m_IsNarrow)
    {
      m_Sink.StoreRows(PlaceOf(part), tile);
      return;
    }
    const Index count = tile.rows * tile.width;
    const Pixels staging = workspace.staging.Reserve(count, m_HasTags);
    Interleave<false>(staging, m_Inner, tile);
    m_Sink.Store(part.start, count, staging);
  }

  [[nodiscard]] Place
  PlaceOf(const Part & part) const
  {
    constexpr Index rowsAhead = 16;
    return { part.start, m_Inner, m_IsNarrow ? 0 : rowsAhead * m_Inner };
  }

  const PassPlan & m_Plan;
  const Pass<TReal> & m_Pass;
  const Source<TReal> & m_Source;
  const Sink<TReal> & m_Sink;
  bool m_HasTags;
  std::vector<Workspace<TReal>> & m_Workspaces;
  Index m_Inner;
  Index m_Lines;
  bool m_IsNarrow;
};
} // namespace distancetransform

#endif
