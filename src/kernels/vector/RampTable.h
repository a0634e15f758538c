// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_RampTable_h
#define distancetransform_RampTable_h

#include "image/Bits.h"
#include "kernels/AxisCost.h"

namespace distancetransform
{
enum class RampKind : std::uint8_t
{
  Plain,
  /** The bits mark where runs start, so from their right the other run lies one step further. */
  BetweenRuns,
  /** A half is added for a site to the right, which tells the side and loses ties. */
  Tagged
};

/** For each byte of bits, the steps from each pixel around it to its nearest set bit; infinity if it has none. */
template <typename TReal, RampKind VKind>
class RampTable
{
public:
  static const RampTable &
  Get()
  {
    static const RampTable table;
    return table;
  }

  /** For a pixel this far to the right of a bit. */
  static constexpr TReal
  Key(Index offset)
  {
    return offset >= 0 ? static_cast<TReal>(offset + (VKind == RampKind::BetweenRuns ? 1 : 0))
                       : static_cast<TReal>(-offset) + static_cast<TReal>(VKind == RampKind::Tagged ? 0.5 : 0);
  }

  /** By the pixel's offset from the byte's first, from -8 to 15. */
  [[nodiscard]] const TReal *
  Keys(Word byte) const
  {
    return m_Keys[byte] + 8;
  }

private:
  RampTable()
  {
    std::fill(std::begin(m_Keys[0]), std::end(m_Keys[0]), Infinity<TReal>);
    for (Word byte = 1; byte < 256; ++byte)
    {
      for (Index x = -8; x < 16; ++x)
      {
        m_Keys[byte][x + 8] = std::min(m_Keys[byte & (byte - 1)][x + 8], Key(x - LowestBit(byte)));
      }
    }
  }

  alignas(64) TReal m_Keys[256][24];
};

/** The same in bytes, of which a vector holds four times as many, and for the pixels of a whole word. */
template <RampKind VKind>
class WordTable
{
public:
  /** Bytes count in this fraction of a step. */
  static constexpr int PerStep = VKind == RampKind::Tagged ? 2 : 1;
  /** No pixel is this many steps from a bit in its own word. */
  static constexpr Index Far = 65;

  static const WordTable &
  Get()
  {
    static const WordTable table;
    return table;
  }

  /** By the pixel's offset from the byte's first, from -64 to 63. */
  [[nodiscard]] const std::uint8_t *
  Keys(Word byte) const
  {
    return m_Keys[byte] + 64;
  }

private:
  WordTable()
  {
    std::fill(std::begin(m_Keys[0]), std::end(m_Keys[0]), 255);
    for (Word byte = 1; byte < 256; ++byte)
    {
      for (Index x = -64; x < 64; ++x)
      {
        const auto key = static_cast<std::uint8_t>(PerStep * RampTable<float, VKind>::Key(x - LowestBit(byte)));
        m_Keys[byte][x + 64] = std::min(m_Keys[byte & (byte - 1)][x + 64], key);
      }
    }
  }

  alignas(64) std::uint8_t m_Keys[256][128];
};
} // namespace distancetransform

#endif
