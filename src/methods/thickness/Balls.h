// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Balls_h
#define distancetransform_Balls_h

#include "image/Buffer.h"
#include "methods/thickness/BallSpace.h"

#include <deque>

namespace distancetransform
{
/** By value, which compilers turn into vector instructions more readily than std::min. */
template <typename T>
constexpr T
Smaller(T a, T b)
{
  return a < b ? a : b;
}

template <typename T>
constexpr T
Larger(T a, T b)
{
  return a > b ? a : b;
}

/** The types that the method works in. With `VFewestAxes` the number of axes is a constant, and their loops unroll. */
template <typename TReal, typename TCoordinate, bool VFewestAxes>
struct BallTypes
{
  using Real = TReal;
  using Coordinate = TCoordinate;

  /** Holds the sum or difference of any two coordinates. */
  using Offset = std::conditional_t<sizeof(TCoordinate) < 4, std::int32_t, Index>;

  static std::size_t
  Axes(const BallSpace & space)
  {
    return VFewestAxes ? BallSpace::FewestAxes : space.axes.size();
  }
};

/** Some balls, each with a box around the pixels over which it may be the largest. All boxes begin in one tile. */
template <typename TTypes>
struct BallBlock
{
  using Coordinate = typename TTypes::Coordinate;

  static constexpr Index Capacity = 64;

  /** The balls along one axis. */
  struct Spans
  {
    Coordinate center[Capacity];
    Coordinate first[Capacity];
    Coordinate last[Capacity];
  };

  Index tile{};
  Index count{};
  /** The squared radii. */
  typename TTypes::Real * squares{};
  /** One for each axis. */
  Spans * spans{};
};

/** The balls that one worker keeps. */
template <typename TTypes>
class alignas(64) BallStore
{
public:
  using Block = BallBlock<TTypes>;

  BallStore(const BallSpace & space, Index tiles)
    : m_Space(space)
    , m_Open(tiles)
  {}

  /** A block of the tile with room for another ball. */
  Block &
  OpenBlock(Index tile)
  {
    Block *& block = m_Open[tile];
    if (block == nullptr || block->count == Block::Capacity)
    {
      block = NewBlock(tile);
    }
    return *block;
  }

  [[nodiscard]] const std::deque<Block> &
  Blocks() const
  {
    return m_Blocks;
  }

private:
  static constexpr Index MostBlocks = 256;

  /** Memory for many blocks at once. Slabs double in size, up to the most. */
  struct Slab
  {
    Buffer<typename TTypes::Real> squares{};
    Buffer<typename Block::Spans> spans{};
  };

  Block *
  NewBlock(Index tile)
  {
    const auto axes = static_cast<Index>(TTypes::Axes(m_Space));
    if (m_Free == 0)
    {
      m_Free = std::min(1 + static_cast<Index>(m_Blocks.size()), MostBlocks);
      m_Used = 0;
      Slab & slab = m_Slabs.emplace_back();
      slab.squares.Reserve(m_Free * Block::Capacity);
      slab.spans.Reserve(m_Free * axes);
    }
    const Slab & slab = m_Slabs.back();
    m_Blocks.push_back({ tile, 0, &slab.squares[m_Used * Block::Capacity], &slab.spans[m_Used * axes] });
    ++m_Used;
    --m_Free;
    return &m_Blocks.back();
  }

  const BallSpace & m_Space;
  /** The block that takes each tile's next ball. */
  std::vector<Block *> m_Open;
  std::deque<Block> m_Blocks;
  std::deque<Slab> m_Slabs;
  /** Blocks of the last slab. */
  Index m_Used{};
  Index m_Free{};
};
} // namespace distancetransform

#endif
