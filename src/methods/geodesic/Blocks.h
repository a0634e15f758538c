// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Blocks_h
#define distancetransform_Blocks_h

#include "kernels/Eikonal.h"
#include "methods/geodesic/Terrain.h"

#include <array>

namespace distancetransform
{
/** Holds a geodesic map in tiles of 64 pixels, and those in blocks of 64 tiles of the same shape. A block gets its
 * tiles when a way first reaches it, and only those that are not all wall. */
template <typename TReal>
class Blocks
{
public:
  static constexpr Index None = -1;

  /** A value at the face of a block's tile. */
  struct Offer
  {
    Index block;
    int tile;
    TReal value;
  };

  /** What one worker holds, and what it has done in a wave. */
  struct alignas(64) Turn
  {
    std::vector<Offer> offers{};
    Index sweeps{ 0 };
    Index openPixels{ 0 };
    TReal highest{ 0 };
  };

  Blocks(const Terrain<TReal> & terrain, const Scheduler & scheduler);

  /** The blocks from whose fixed pixels the ways start. */
  [[nodiscard]] std::vector<Index>
  Sources() const;

  [[nodiscard]] int
  Faces() const
  {
    return 2 * m_Axes;
  }

  [[nodiscard]] Index
  Beside(Index block, int face) const
  {
    const Index step = m_BlockStrides[face / 2];
    return (m_Blocks[block].innerFaces >> face & 1) == 0 ? None : (face % 2 == 0 ? block - step : block + step);
  }

  /** The least value that waits in a block; or infinity. */
  [[nodiscard]] TReal
  KeyOf(Index block) const
  {
    return m_Blocks[block].key;
  }

  /** Makes a block's tiles, of which those with fixed pixels then wait. */
  void
  Prepare(Index number, Turn & turn);

  void
  Receive(const Offer & offer);

  /** Relaxes a block's waiting tiles, the lowest first, up to a value. No block beside it may be in work meanwhile. */
  void
  Relax(Index number, TReal ceiling, Turn & turn);

  /** Writes the map, and tells whether all open pixels were reached. */
  [[nodiscard]] bool
  WriteMap(const Scheduler & scheduler) const;

private:
  struct Tile
  {
    Word open;
    Word unreached;
    Word fresh;
    TReal key;
  };

  struct Block
  {
    /** Bits for its tiles. */
    Word present{ 0 };
    Word waiting{ 0 };
    /** The place of its first tile in the pools. */
    Index first{ None };
    TReal key{ std::numeric_limits<TReal>::infinity() };
    /** Bits for the faces that have a block beyond them. */
    std::uint8_t innerFaces{ 0 };
    bool hasOpen{ false };
    bool hasFixed{ false };
    /** For each tile, how many of those before it are present. */
    std::uint8_t before[64]{};
    std::vector<Offer> received{};
  };

  using Point = std::array<Index, MostTileAxes>;

  [[nodiscard]] Point
  CornerOf(Index block) const;
  /** The offsets of a tile's pixel from its first; in units of tiles, those of a block's tile. */
  [[nodiscard]] Point
  PlaceOf(int number) const
  {
    return { number & (m_Side - 1), number >> m_SideBits & (m_Side - 1), number >> 2 * m_SideBits };
  }
  [[nodiscard]] Index
  PositionOf(const Point & point) const
  {
    return point[0] + m_Size[0] * (point[1] + m_Size[1] * point[2]);
  }
  [[nodiscard]] static Index
  SlotOf(const Block & block, int tile)
  {
    return block.first + block.before[tile];
  }

  template <typename TVisit>
  void
  ForEachRow(const Point & corner, TVisit && visit) const;
  void
  Survey(Index firstBlock);
  void
  Wake(Block & block, int tile, TReal value);
  void
  ReadCosts(const Point & corner, int tile, Word open, TReal * squaredSteps) const;
  void
  WriteRow(const Block & block, const Point & start, Index width) const;

  const Terrain<TReal> & m_Terrain;
  int m_Axes;
  int m_Side;
  int m_SideBits;
  Index m_BlockSide;
  Point m_Size{ 1, 1, 1 };
  Point m_BlockCounts{};
  Point m_BlockStrides{};
  /** PositionOf(PlaceOf(number)). */
  Index m_Offsets[TilePixels]{};
  std::vector<Block> m_Blocks;
  Buffer<TReal> m_Values;
  Buffer<Tile> m_Tiles;
  std::atomic<Index> m_Used{ 0 };
  EikonalTile<TReal> m_Rule{};
  TReal m_Step;
  alignas(64) TReal m_Infinite[TilePixels];
  alignas(64) TReal m_EvenSteps[TilePixels];
};
} // namespace distancetransform

#endif
