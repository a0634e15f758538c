// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LineReader_h
#define distancetransform_LineReader_h

#include "kernels/Kernels.h"

namespace distancetransform
{
/** One worker's view of a few lines of an image, and the bits in which they differ. */
class LineReader
{
public:
  LineReader(const InputLayout & image, Index width, std::size_t lines)
    : LineReader(ComparedType(image.Type()), width, lines)
  {
    m_Image = &image;
  }

  /** For lines that the caller makes. */
  LineReader(PixelType type, Index width, std::size_t lines)
    : m_Type(type)
    , m_Width(width)
    , m_Rooms(lines)
    , m_Differs(WordsFor(width))
  {}

  /** Enough for a bit beyond the line's end, and for WordAt. */
  static Index
  WordsFor(Index width)
  {
    return width / 64 + 2;
  }

  /** The line stays valid until the next is read into the same slot. */
  const std::byte *
  Read(std::size_t slot, Index start)
  {
    return ReadPixels(*m_Image, start, m_Width, Room(slot));
  }

  std::byte *
  Room(std::size_t slot)
  {
    return m_Rooms[slot].Reserve(m_Width * SizeOf(m_Type));
  }

  /** Adds to `marks` the pixels that differ from those of another line, or from `key` if that is null. */
  void
  MarkDifferences(const std::byte * line, const std::byte * other, Key key, Word * marks)
  {
    Mark({ line, other, key, m_Type, m_Width, m_Differs.data() }, marks);
  }

  /** Adds the pixels that differ from the next one. */
  void
  MarkRunEnds(const std::byte * line, Word * marks)
  {
    Mark({ line, line + SizeOf(m_Type), 0, m_Type, m_Width - 1, m_Differs.data() }, marks);
  }

  /** The same for the line of a mask, if there is one. */
  void
  MarkRunEnds(const Bits * mask, Index start, Word * marks) const
  {
    for (Index done = 0; mask != nullptr && done < m_Width - 1; done += 64)
    {
      marks[done / 64] |=
        (WordAt(mask->Words(), start + done) ^ WordAt(mask->Words(), start + done + 1)) & LowBits(m_Width - 1 - done);
    }
  }

  /** As KeyAt, for loops over pixels. */
  template <typename TWord>
  [[nodiscard]] Key
  KeyOf(const std::byte * line, Index x) const
  {
    const auto word = LoadUnaligned<TWord>(line + x * Index{ sizeof(TWord) });
    return sizeof(TWord) > 1 && IsReal(m_Type) ? RealKey(word) : word;
  }

private:
  void
  Mark(const Comparison & comparison, Word * marks) const
  {
    m_Compare(comparison);
    for (Index done = 0; done < comparison.count; done += 64)
    {
      marks[done / 64] |= comparison.differs[done / 64] & LowBits(comparison.count - done);
    }
  }

  const InputLayout * m_Image{};
  PixelType m_Type;
  Index m_Width;
  std::vector<Buffer<std::byte>> m_Rooms;
  std::vector<Word> m_Differs;
  decltype(Kernels::compare) m_Compare{ ActiveKernels().compare };
};
} // namespace distancetransform

#endif
