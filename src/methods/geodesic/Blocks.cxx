// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/Blocks.h"

#include "kernels/Kernels.h"
#include "methods/geodesic/GeodesicThresholds.h"

#include <cmath>
#include <cstring>
#include <numeric>

namespace distancetransform
{
namespace
{
/** This many pixels of a tile are adjacent in the image. */
constexpr int RunLength = 4;

/** Reads those whose bits are set. The others may lie beyond the image. */
template <typename TFrom, typename TReal>
void
ReadRun(const TFrom * from, Word wanted, TReal otherwise, TReal * to)
{
  TReal run[RunLength];
  if ((wanted & LowBits(RunLength)) == LowBits(RunLength))
  {
    std::transform(from, from + RunLength, run, [](TFrom value) { return static_cast<TReal>(value); });
  }
  else
  {
    for (int i = 0; i < RunLength; ++i)
    {
      run[i] = (wanted >> i & 1) != 0 ? static_cast<TReal>(from[i]) : otherwise;
    }
  }
  std::memcpy(to, run, sizeof(run));
}
} // namespace

template <typename TReal>
Blocks<TReal>::Blocks(const Terrain<TReal> & terrain, const Scheduler & scheduler)
  : m_Terrain(terrain)
  , m_Axes(static_cast<int>(terrain.grid.PassAxes().size()))
  , m_Side(TileSide(m_Axes))
  , m_SideBits(static_cast<int>(LowestBit(m_Side)))
  , m_BlockSide(m_Side * m_Side)
{
  const std::vector<Axis> axes = terrain.grid.PassAxes();
  const double finest = std::min_element(axes.begin(), axes.end(), [](const Axis & a, const Axis & b) {
                          return a.spacing < b.spacing;
                        })->spacing;
  for (int axis = 0; axis < m_Axes; ++axis)
  {
    m_Size[axis] = axes[axis].size;
    m_Rule.weights[axis] = static_cast<TReal>(std::pow(finest / axes[axis].spacing, 2));
  }
  // The kernel takes any value above this for infinity.
  const double far = sizeof(TReal) == 4 ? 1e17 : 1e149;
  m_Rule.bound = std::nextafter(static_cast<TReal>(std::min(terrain.limit, far)), Infinity<TReal>);
  m_Step = static_cast<TReal>(finest);
  std::fill_n(m_Infinite, TilePixels, Infinity<TReal>);
  std::fill_n(m_EvenSteps, TilePixels, m_Step * m_Step);

  for (int number = 0; number < TilePixels; ++number)
  {
    m_Offsets[number] = PositionOf(PlaceOf(number));
  }

  Index count = 1;
  for (int axis = 0; axis < MostTileAxes; ++axis)
  {
    m_BlockCounts[axis] = DivideUp(m_Size[axis], m_BlockSide);
    m_BlockStrides[axis] = std::exchange(count, count * m_BlockCounts[axis]);
  }
  m_Blocks.resize(count);
  scheduler.ForEach(count / m_BlockCounts[0], [&](Index row, unsigned int) { Survey(row * m_BlockCounts[0]); });

  // Only the part that gets used is ever touched.
  Index tiles = 0;
  for (Index number = 0; number < count; ++number)
  {
    Index own = m_Blocks[number].hasOpen || m_Blocks[number].hasFixed ? 1 : 0;
    const Point corner = CornerOf(number);
    for (int axis = 0; axis < m_Axes; ++axis)
    {
      own *= DivideUp(std::min(m_BlockSide, m_Size[axis] - corner[axis]), m_Side);
    }
    tiles += own;
  }
  m_Values.Reserve(tiles * TilePixels);
  m_Tiles.Reserve(tiles);
}

template <typename TReal>
auto
Blocks<TReal>::CornerOf(Index block) const -> Point
{
  const Division row = Divide(block, m_BlockCounts[0]);
  const Division slab = Divide(row.quotient, m_BlockCounts[1]);
  return { row.remainder * m_BlockSide, slab.remainder * m_BlockSide, slab.quotient * m_BlockSide };
}

/** Calls visit(first pixel) for each row of the block at that corner. */
template <typename TReal>
template <typename TVisit>
void
Blocks<TReal>::ForEachRow(const Point & corner, TVisit && visit) const
{
  for (Index z = corner[2]; z < std::min(corner[2] + m_BlockSide, m_Size[2]); ++z)
  {
    for (Index y = corner[1]; y < std::min(corner[1] + m_BlockSide, m_Size[1]); ++y)
    {
      visit(Point{ corner[0], y, z });
    }
  }
}

/** Notes what the blocks of one row hold. */
template <typename TReal>
void
Blocks<TReal>::Survey(Index firstBlock)
{
  Block * const blocks = &m_Blocks[firstBlock];
  Point corner = CornerOf(firstBlock);
  for (Index x = 0; x < m_Size[0]; x += 64)
  {
    Word open = 0;
    Word fixed = 0;
    corner[0] = x;
    ForEachRow(corner, [&](const Point & start) {
      open |= WordAt(m_Terrain.open.Words(), PositionOf(start));
      fixed |= WordAt(m_Terrain.fixed.Words(), PositionOf(start));
    });
    for (; corner[0] < std::min(x + 64, m_Size[0]); corner[0] += m_BlockSide)
    {
      Block & block = blocks[corner[0] / m_BlockSide];
      const Word own = LowBits(std::min(m_BlockSide, m_Size[0] - corner[0])) << (corner[0] - x);
      block.hasOpen = (open & own) != 0;
      block.hasFixed = (fixed & own) != 0;
      for (int axis = 0; axis < m_Axes; ++axis)
      {
        block.innerFaces |= ((corner[axis] > 0 ? 1 : 0) | (corner[axis] + m_BlockSide < m_Size[axis] ? 2 : 0))
                            << 2 * axis;
      }
    }
  }
}

template <typename TReal>
std::vector<Index>
Blocks<TReal>::Sources() const
{
  std::vector<Index> sources;
  for (Index number = 0; number < static_cast<Index>(m_Blocks.size()); ++number)
  {
    if (!m_Blocks[number].hasFixed)
    {
      continue;
    }
    bool meetsOpen = m_Blocks[number].hasOpen;
    for (int face = 0; face < Faces(); ++face)
    {
      meetsOpen = meetsOpen || (Beside(number, face) != None && m_Blocks[Beside(number, face)].hasOpen);
    }
    if (meetsOpen)
    {
      sources.push_back(number);
    }
  }
  return sources;
}

template <typename TReal>
void
Blocks<TReal>::Prepare(Index number, Turn & turn)
{
  Block & block = m_Blocks[number];
  const Point corner = CornerOf(number);
  const Word width = LowBits(std::min(m_BlockSide, m_Size[0] - corner[0]));
  const auto gather = [&](const Bits & bits, Word * words) {
    ForEachRow(corner, [&, side = m_Side, sideBits = m_SideBits](const Point & start) {
      const Index y = start[1] - corner[1];
      const Index z = start[2] - corner[2];
      Word * tile = words + (((y >> sideBits) + (z >> sideBits << sideBits)) << sideBits);
      const Index shift = ((y & (side - 1)) + ((z & (side - 1)) << sideBits)) << sideBits;
      for (Word row = WordAt(bits.Words(), PositionOf(start)) & width; row != 0; row >>= side)
      {
        *tile++ |= (row & ((Word{ 1 } << side) - 1)) << shift;
      }
    });
  };
  Word open[64]{};
  Word fixed[64]{};
  gather(m_Terrain.open, open);
  if (block.hasFixed)
  {
    gather(m_Terrain.fixed, fixed);
  }
  int count = 0;
  for (int tile = 0; tile < 64; ++tile)
  {
    const bool isPresent = (open[tile] | fixed[tile]) != 0;
    block.present |= Word{ isPresent } << tile;
    block.before[tile] = static_cast<std::uint8_t>(std::exchange(count, count + (isPresent ? 1 : 0)));
  }
  Index slot = block.first = m_Used.fetch_add(count);
  for (Word left = block.present; left != 0; left &= left - 1, ++slot)
  {
    const auto tile = static_cast<int>(LowestBit(left));
    m_Tiles[slot] = { open[tile], open[tile], fixed[tile], Infinity<TReal> };
    turn.openPixels += CountBits(open[tile]);
    TReal * const values = m_Values.Data() + slot * TilePixels;
    std::copy_n(m_Infinite, TilePixels, values);
    if (fixed[tile] == 0)
    {
      continue;
    }
    const TReal * const first = m_Terrain.map + PositionOf(corner) + m_Side * m_Offsets[tile];
    for (int pixel = 0; pixel < TilePixels; pixel += RunLength)
    {
      ReadRun(first + m_Offsets[pixel], fixed[tile] >> pixel, Infinity<TReal>, values + pixel);
    }
    // Values that are not negative sort as their bits do, and a loop over those runs in vectors.
    SignedLike<TReal> bits[TilePixels];
    std::memcpy(bits, values, sizeof(bits));
    const auto lowest =
      std::accumulate(bits, bits + TilePixels, bits[0], [](auto one, auto other) { return std::min(one, other); });
    const auto least = LoadUnaligned<TReal>(reinterpret_cast<const std::byte *>(&lowest));
    Wake(block, tile, least);
    block.key = std::min(block.key, least);
  }
}

template <typename TReal>
void
Blocks<TReal>::Wake(Block & block, int tile, TReal value)
{
  TReal & key = m_Tiles[SlotOf(block, tile)].key;
  key = std::min(key, value);
  block.waiting |= Word{ 1 } << tile;
}

template <typename TReal>
void
Blocks<TReal>::Receive(const Offer & offer)
{
  Block & block = m_Blocks[offer.block];
  block.key = std::min(block.key, offer.value);
  block.received.push_back(offer);
}

template <typename TReal>
void
Blocks<TReal>::ReadCosts(const Point & corner, int tile, Word open, TReal * squaredSteps) const
{
  const Index first = PositionOf(corner) + m_Side * m_Offsets[tile];
  const auto read = [&](const auto * costs) {
    for (int pixel = 0; pixel < TilePixels; pixel += RunLength)
    {
      ReadRun(costs + first + m_Offsets[pixel], open >> pixel, TReal{ 1 }, squaredSteps + pixel);
    }
  };
  m_Terrain.costs.floats != nullptr ? read(m_Terrain.costs.floats) : read(m_Terrain.costs.doubles);
  std::transform(squaredSteps, squaredSteps + TilePixels, squaredSteps, [step = m_Step](TReal cost) {
    return cost * step * (cost * step);
  });
}

template <typename TReal>
void
Blocks<TReal>::Relax(Index number, TReal ceiling, Turn & turn)
{
  Block & block = m_Blocks[number];
  if (block.first == None)
  {
    Prepare(number, turn);
  }
  for (const Offer & offer : std::exchange(block.received, {}))
  {
    if ((block.present >> offer.tile & 1) != 0)
    {
      Wake(block, offer.tile, offer.value);
    }
  }
  const auto relax = m_Axes == 2 ? EikonalKernelsFor<TReal>().relaxPlane : EikonalKernelsFor<TReal>().relaxCube;
  const Point corner = CornerOf(number);
  alignas(64) TReal squaredSteps[TilePixels];
  EikonalTile<TReal> work = m_Rule;
  work.squaredSteps = m_Terrain.costs.AreGiven() ? squaredSteps : m_EvenSteps;
  for (const Index lastSweep = turn.sweeps + geodesicThresholds.sweepsPerTurn;;)
  {
    int tile = 0;
    block.key = Infinity<TReal>;
    for (Word left = block.waiting; left != 0; left &= left - 1)
    {
      const auto other = static_cast<int>(LowestBit(left));
      const TReal key = m_Tiles[SlotOf(block, other)].key;
      tile = key < block.key ? other : tile;
      block.key = std::min(block.key, key);
    }
    if (block.waiting == 0 || block.key > ceiling || turn.sweeps >= lastSweep)
    {
      return;
    }
    block.waiting &= ~(Word{ 1 } << tile);
    const Index slot = SlotOf(block, tile);
    Tile & own = m_Tiles[slot];
    own.key = Infinity<TReal>;
    work.values = m_Values.Data() + slot * TilePixels;
    work.open = own.open;
    work.fresh = std::exchange(own.fresh, 0);
    Offer beyond[2 * MostTileAxes];
    for (int face = 0; face < Faces(); ++face)
    {
      const int shift = face / 2 * m_SideBits;
      const int place = (tile >> shift & (m_Side - 1)) + (face % 2 == 0 ? -1 : 1);
      const int next = (tile & ~((m_Side - 1) << shift)) | (place & (m_Side - 1)) << shift;
      beyond[face] = { place >= 0 && place < m_Side ? number : Beside(number, face), next, 0 };
      const Block * const other = beyond[face].block == None ? nullptr : &m_Blocks[beyond[face].block];
      const bool isPresent = other != nullptr && (other->present >> next & 1) != 0;
      const Index nextSlot = isPresent ? SlotOf(*other, next) : 0;
      const bool mayBeOpen = other != nullptr && other->first == None && other->hasOpen;
      work.beside[face] = isPresent ? m_Values.Data() + nextSlot * TilePixels : m_Infinite;
      work.besideOpen[face] = isPresent ? m_Tiles[nextSlot].open : (mayBeOpen ? ~Word{ 0 } : 0);
    }
    if (m_Terrain.costs.AreGiven())
    {
      ReadCosts(corner, tile, own.open, squaredSteps);
    }
    // Getting at a tile takes about as long as two sweeps.
    turn.sweeps += 2 + relax(work);
    own.unreached &= ~work.changed;
    turn.highest = work.changed != 0 ? std::max(turn.highest, block.key) : turn.highest;
    for (int face = 0; face < Faces(); ++face)
    {
      if (work.offers[face] == Infinity<TReal>)
      {
        continue;
      }
      if (beyond[face].block == number)
      {
        Wake(block, beyond[face].tile, work.offers[face]);
      }
      else
      {
        turn.offers.push_back({ beyond[face].block, beyond[face].tile, work.offers[face] });
      }
    }
  }
}

template <typename TReal>
void
Blocks<TReal>::WriteRow(const Block & block, const Point & start, Index width) const
{
  TReal * const row = m_Terrain.map + PositionOf(start);
  if (block.first == None)
  {
    const Word fixed = WordAt(m_Terrain.fixed.Words(), PositionOf(start));
    for (Word others = ~fixed & LowBits(width); others != 0; others &= others - 1)
    {
      row[LowestBit(others)] = Infinity<TReal>;
    }
    return;
  }
  const Index y = start[1] & (m_BlockSide - 1);
  const Index z = start[2] & (m_BlockSide - 1);
  const auto firstTile = static_cast<int>(((y >> m_SideBits) + (z >> m_SideBits << m_SideBits)) << m_SideBits);
  const Index pixel = ((y & (m_Side - 1)) + ((z & (m_Side - 1)) << m_SideBits)) << m_SideBits;
  const TReal * next = m_Values.Data() + SlotOf(block, firstTile) * TilePixels + pixel;
  Word present = block.present >> firstTile;
  for (Index x = 0; x < width; x += m_Side, present >>= 1)
  {
    const TReal * const values = (present & 1) != 0 ? next : m_Infinite;
    next += (present & 1) * TilePixels;
    if (x + m_Side > width)
    {
      std::copy_n(values, width - x, row + x);
    }
    else
    {
      // A constant length makes it one instruction.
      m_Side == 4 ? std::memcpy(row + x, values, 4 * sizeof(TReal)) : std::memcpy(row + x, values, 8 * sizeof(TReal));
    }
  }
}

template <typename TReal>
bool
Blocks<TReal>::WriteMap(const Scheduler & scheduler) const
{
  const auto isEmpty = [](const Block & block) { return block.first == None && !block.hasFixed; };
  scheduler.ForEach(m_BlockCounts[1] * m_BlockCounts[2], [&](Index row, unsigned int) {
    const Block * const first = &m_Blocks[row * m_BlockCounts[0]];
    const Block * const end = first + m_BlockCounts[0];
    for (const Block * block = first; block != end;)
    {
      const Block * const next =
        isEmpty(*block) ? std::find_if_not(block, end, isEmpty) : std::find_if(block, end, isEmpty);
      const Index endX = std::min(m_Size[0], (next - first) * m_BlockSide);
      ForEachRow(CornerOf(block - m_Blocks.data()), [&](Point start) {
        if (isEmpty(*block))
        {
          std::fill_n(m_Terrain.map + PositionOf(start), endX - start[0], Infinity<TReal>);
          return;
        }
        for (const Block * own = block; own != next; ++own, start[0] += m_BlockSide)
        {
          WriteRow(*own, start, std::min(m_BlockSide, endX - start[0]));
        }
      });
      block = next;
    }
  });
  return std::none_of(m_Blocks.begin(),
                      m_Blocks.end(),
                      [](const Block & block) { return block.hasOpen && block.first == None; }) &&
         std::none_of(m_Tiles.Data(), m_Tiles.Data() + m_Used, [](const Tile & tile) { return tile.unreached != 0; });
}

template class Blocks<float>;
template class Blocks<double>;
} // namespace distancetransform
