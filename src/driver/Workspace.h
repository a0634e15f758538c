// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Workspace_h
#define distancetransform_Workspace_h

#include "driver/Passes.h"

#include <cstring>

// A worker's tile, and how narrow lines get into it.
namespace distancetransform
{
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

template <bool VIntoTile, typename T, typename TReal>
void
InterleaveArray(T * flat, T * tiled, Index inner, const Tile<TReal> & tile)
{
  // Copies of a fixed size are the fastest. What they write too much is overwritten by the next, or is padding.
  const auto copy = [=, &tile, rows = tile.rows, width = tile.width, stride = tile.stride](auto count) {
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
      tile.Count(block * width);
    }
  };
  if (inner <= 4)
  {
    inner == 1 ? copy(std::integral_constant<Index, 1>{}) : copy(std::integral_constant<Index, 4>{});
  }
  else
  {
    inner <= 8 ? copy(std::integral_constant<Index, 8>{}) : copy(std::integral_constant<Index, MaxLanes>{});
  }
}

/** Moves slabs of `inner` lines between `staging`, where they lie as in the image, and the tile. */
template <bool VIntoTile, typename TReal>
void
Interleave(Run<TReal> staging, Index inner, const Tile<TReal> & tile)
{
  const auto turn = KernelsFor<TReal>().turn;
  if (turn != nullptr && inner == 1 && std::min(tile.rows, tile.width) >= MaxLanes)
  {
    Note(Path::TurnedLines);
    TReal * const tiled = tile.pixels.values;
    VIntoTile ? turn({ staging.values, tile.rows, tiled, tile.stride, tile.rows, tile.width, nullptr, 0 })
              : turn({ tiled, tile.stride, staging.values, tile.rows, tile.width, tile.rows, nullptr, 0 });
  }
  else
  {
    InterleaveArray<VIntoTile>(staging.values, tile.pixels.values, inner, tile);
  }
  if (tile.pixels.tags)
  {
    InterleaveArray<VIntoTile>(staging.tags, tile.pixels.tags, inner, tile);
  }
}
} // namespace distancetransform

#endif
