// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_PassRunner_h
#define distancetransform_PassRunner_h

#include "driver/Passes.h"

#include <cstring>

namespace distancetransform
{
/** There are lines enough to fill some lanes, and float counts their rows exactly. */
inline bool
FitsVectors(const Grid & grid, const Axis & axis)
{
  return grid.count / axis.size >= 4 && axis.size < (1 << 23);
}

/** A worker's values and tags. */
template <typename TReal>
class RunBuffer
{
public:
  Run<TReal>
  Reserve(Index count, bool hasTags)
  {
    return { m_Values.Reserve(count + MaxLanes), hasTags ? m_Tags.Reserve(count + MaxLanes) : nullptr };
  }

private:
  Buffer<TReal> m_Values;
  Buffer<Tag<TReal>> m_Tags;
};

template <typename TReal>
struct Workspace
{
  RunBuffer<TReal> tile;
  RunBuffer<TReal> staging;
  Scratch scratch;
};

/** An odd number of cache lines, so that a column of the tile spreads over the whole cache. */
constexpr Index
PaddedStride(Index width)
{
  return (DivideUp(width + MaxLanes, MaxLanes) | 1) * MaxLanes;
}

/** Cuts one pass into tiles, and moves each from the source through the solver to the sink. */
template <typename TReal>
class PassRunner
{
public:
  PassRunner(const Grid & grid,
             const Pass<TReal> & pass,
             const Source<TReal> & source,
             const Sink<TReal> & sink,
             bool hasTags,
             std::vector<Workspace<TReal>> & workspaces)
    : m_Pass(pass)
    , m_Source(source)
    , m_Sink(sink)
    , m_HasTags(hasTags)
    , m_Workspaces(workspaces)
    , m_Inner(pass.axis.stride)
    , m_Rows(pass.axis.size)
    , m_Slabs(grid.count / (m_Inner * m_Rows))
    , m_PixelBytes(Index{ sizeof(TReal) } * (hasTags ? 2 : 1))
    , m_FitsVectors(!pass.linesApart && FitsVectors(grid, pass.axis))
    , m_InPlace(source.Memory() != nullptr && source.Memory() == sink.Memory())
  {}

  /** `skipped` has a flag for each slab, or is empty. */
  void
  Run(const Scheduler & scheduler, const std::vector<char> & skipped) const
  {
    if (m_Inner < MaxLanes)
    {
      RunNarrow(scheduler);
      return;
    }
    // Tiles start at multiples of MaxLanes, so the same lines share a vector however many workers there are.
    Index width = std::max(TileBytes / m_Rows, std::min(LeastRowBytes, LargestTileBytes / m_Rows)) / m_PixelBytes;
    if (scheduler.Workers() > 1)
    {
      width = std::min(width, m_Inner / DivideUp(LeastTilesPerWorker * scheduler.Workers(), m_Slabs));
    }
    width = std::max(width, MaxLanes);
    width = RoundUp(DivideUp(m_Inner, std::max<Index>(1, (m_Inner + width / 2) / width)), MaxLanes);
    const Index columns = DivideUp(m_Inner, width);
    // A task has several tiles, so that a worker knows which it loads next.
    const Index tiles = m_Slabs * columns;
    const Index inTask = scheduler.Workers() > 1
                           ? std::clamp<Index>(tiles / (TasksPerWorker * scheduler.Workers()), 1, MostTilesInTask)
                           : MostTilesInTask;
    const auto partOf = [&](Index tile) {
      const Index slab = tile / columns;
      const Index first = tile % columns * width;
      const bool absent = !skipped.empty() && skipped[slab] != 0;
      return Part{ slab * m_Inner * m_Rows + first, absent ? 0 : std::min(width, m_Inner - first) };
    };
    const Index stride = PaddedStride(width);
    scheduler.ForEach(DivideUp(tiles, inTask), [&](Index task, unsigned int worker) {
      Workspace<TReal> & workspace = m_Workspaces[worker];
      Tile<TReal> tile{ workspace.tile.Reserve(m_Rows * stride, m_HasTags), m_Rows, 0, stride, m_FitsVectors };

      Part solved{};
      for (Index number = task * inTask; number < std::min(tiles, (task + 1) * inTask); ++number)
      {
        if (const Part part = partOf(number); part.width > 0)
        {
          Exchange(solved, part, tile);
          tile.width = part.width;

          m_Pass.solve(tile, workspace.scratch);
          solved = part;
          scheduler.Poll();
        }
        else if (number % columns == 0 && scheduler.Workers() > 1)
        {
          // In the next pass all workers would wait for the same pages.
          m_Sink.WillStoreLater(part.start, m_Inner * m_Rows);
        }
      }
      Exchange(solved, {}, tile);
    });
  }

private:
  using Pixels = distancetransform::Run<TReal>;

  // A tile should stay in the second-level cache, yet its rows be long enough to stream from memory.
  static constexpr Index TileBytes = 384 << 10;
  static constexpr Index LeastRowBytes = 256;
  static constexpr Index LargestTileBytes = 16 << 20;
  static constexpr Index ExchangedBytes = 4096;
  static constexpr Index MostTilesInTask = 16;
  static constexpr Index TasksPerWorker = 32;
  static constexpr Index LeastTilesPerWorker = 4;

  /** Where a tile lies in the image. */
  struct Part
  {
    Index start;
    Index width;
  };

  /** Stores one part and loads the next in turns, so that one's arithmetic hides the other's waits. */
  void
  Exchange(Part stored, Part loaded, const Tile<TReal> & tile) const
  {
    const Index rowBytes = std::max<Index>({ stored.width, loaded.width, 1 }) * Index{ sizeof(TReal) };
    const Index together = DivideUp(ExchangedBytes, rowBytes);
    const Index ahead = rowBytes > 2 * ExchangedBytes ? ExchangedBytes / Index{ sizeof(TReal) } : together * m_Inner;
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
    }
  }

  /** Too few lines lie side by side to fill a vector, so a tile takes them from several slabs. */
  void
  RunNarrow(const Scheduler & scheduler) const
  {
    const Index slab = m_Inner * m_Rows;
    const Index group =
      RoundUp(std::max<Index>(1, TileBytes / 8 / (slab * m_PixelBytes)), m_FitsVectors ? MaxLanes : 1);
    scheduler.ForEach(DivideUp(m_Slabs, group), [&](Index task, unsigned int worker) {
      Workspace<TReal> & workspace = m_Workspaces[worker];
      const Index slabs = std::min(group, m_Slabs - task * group);
      const Pixels staging = workspace.staging.Reserve(slabs * slab, m_HasTags);
      m_Source.Load(task * group * slab, slabs * slab, staging);
      if (m_Pass.mark)
      {
        m_Pass.mark({ task * group * slab, 0, 0 }, { staging, 1, slabs * slab, 0 });
      }

      if (m_FitsVectors)
      {
        const Index stride = PaddedStride(slabs * m_Inner);
        const Tile<TReal> tile{
          workspace.tile.Reserve(m_Rows * stride, m_HasTags), m_Rows, slabs * m_Inner, stride, true
        };
        Interleave<true>(staging, tile);
        m_Pass.solve(tile, workspace.scratch);
        Interleave<false>(staging, tile);
      }
      for (Index own = 0; !m_FitsVectors && own < slabs; ++own)
      {
        m_Pass.solve({ staging + own * slab, m_Rows, m_Inner, m_Inner }, workspace.scratch);
      }
      m_Sink.Store(task * group * slab, slabs * slab, staging);
    });
  }

  template <bool VIntoTile>
  void
  Interleave(Pixels staging, const Tile<TReal> & tile) const
  {
    Interleave<VIntoTile>(staging.values, tile.pixels.values, tile);
    if (m_HasTags)
    {
      Interleave<VIntoTile>(staging.tags, tile.pixels.tags, tile);
    }
  }

  template <bool VIntoTile, typename T>
  void
  Interleave(T * flat, T * tiled, const Tile<TReal> & tile) const
  {
    // Copies of a fixed size are the fastest. What they write too much is overwritten by the next, or is padding.
    const auto copy = [=, inner = m_Inner, rows = m_Rows, width = tile.width, stride = tile.stride](auto count) {
      const Index block = VIntoTile || count == 1 ? 64 : rows;
      for (Index first = 0; first < rows; first += block)
      {
        for (Index line = 0; line < width; line += inner)
        {
          T * inFlat = flat + line * rows + first * inner;
          T * inTile = tiled + first * stride + line;
          for (Index left = std::min(block, rows - first); left > 0; --left, inFlat += inner, inTile += stride)
          {
            std::memcpy(VIntoTile ? inTile : inFlat, VIntoTile ? inFlat : inTile, count * sizeof(T));
          }
        }
      }
    };
    if (m_Inner <= 4)
    {
      m_Inner == 1 ? copy(std::integral_constant<Index, 1>{}) : copy(std::integral_constant<Index, 4>{});
    }
    else
    {
      m_Inner <= 8 ? copy(std::integral_constant<Index, 8>{}) : copy(std::integral_constant<Index, MaxLanes>{});
    }
  }

  const Pass<TReal> & m_Pass;
  const Source<TReal> & m_Source;
  const Sink<TReal> & m_Sink;
  bool m_HasTags;
  std::vector<Workspace<TReal>> & m_Workspaces;
  Index m_Inner;
  Index m_Rows;
  Index m_Slabs;
  Index m_PixelBytes;
  bool m_FitsVectors;
  bool m_InPlace;
};
} // namespace distancetransform

#endif
