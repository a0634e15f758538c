// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Bits_h
#define distancetransform_Bits_h

#include "image/Buffer.h"

#include <algorithm>

#ifdef _MSC_VER
#  include <intrin.h>
#endif

namespace distancetransform
{
using Word = std::uint64_t;

constexpr Word
LowBits(Index count)
{
  return count >= 64 ? ~Word{ 0 } : (Word{ 1 } << count) - 1;
}

/** The word must not be zero. */
inline Index
LowestBit(Word word)
{
#ifdef _MSC_VER
  unsigned long bit = 0;
  _BitScanForward64(&bit, word);
  return bit;
#else
  return __builtin_ctzll(word);
#endif
}

/** The word must not be zero. */
inline Index
HighestBit(Word word)
{
#ifdef _MSC_VER
  unsigned long bit = 0;
  _BitScanReverse64(&bit, word);
  return bit;
#else
  return 63 - __builtin_clzll(word);
#endif
}

constexpr Index
CountBits(Word word)
{
  // The compilers' own function is a slow call, unless a flag chooses the instruction set.
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
  return static_cast<Index>(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

/** Among the first `count` bits. */
inline Index
CountSetBits(const Word * words, Index count)
{
  Index set = CountBits(words[count >> 6] & LowBits(count & 63));
  for (Index word = 0; word < count >> 6; ++word)
  {
    set += words[word] == 0 ? 0 : CountBits(words[word]);
  }
  return set;
}

/** The conditional operator, for conditions that no branch predictor could learn. */
constexpr Index
Choose(bool condition, Index ifSo, Index ifNot)
{
  return ifNot ^ ((ifSo ^ ifNot) & -Index{ condition });
}

/** The 64 bits from any position on. Reads the word after that position's own. */
inline Word
WordAt(const Word * words, Index position)
{
  const Word * first = words + (position >> 6);
  const auto shift = static_cast<unsigned int>(position & 63);
  return first[0] >> shift | first[1] << 1 << (63 - shift);
}

/** The first set bit in [begin, end), or `end`. */
inline Index
FirstSetBit(const Word * words, Index begin, Index end)
{
  for (; begin < end; begin += 64)
  {
    if (const Word word = WordAt(words, begin))
    {
      return std::min(end, begin + LowestBit(word));
    }
  }
  return end;
}

/** The first bit in [begin, end) that is not set, or `end`. */
inline Index
FirstClearBit(const Word * words, Index begin, Index end)
{
  for (; begin < end; begin += 64)
  {
    if (const Word word = ~WordAt(words, begin))
    {
      return std::min(end, begin + LowestBit(word));
    }
  }
  return end;
}

/** The last set bit in [begin, end), or `begin - 1`. */
inline Index
LastSetBit(const Word * words, Index begin, Index end)
{
  while (end > begin)
  {
    const Index from = std::max(begin, end - 64);
    if (const Word word = WordAt(words, from) & LowBits(end - from))
    {
      return from + HighestBit(word);
    }
    end = from;
  }
  return begin - 1;
}

inline bool
AllSet(const Word * words, Index start, Index count)
{
  return FirstClearBit(words, start, start + count) == start + count;
}

/** Calls visit(i) for each set bit at start + i, i below count. */
template <typename TVisit>
void
ForEachSetBit(const Word * words, Index start, Index count, TVisit && visit)
{
  for (Index done = 0; done < count; done += 64)
  {
    for (Word word = WordAt(words, start + done) & LowBits(count - done); word != 0; word &= word - 1)
    {
      visit(done + LowestBit(word));
    }
  }
}

/** One bit for each flat position, uninitialised. Bits past the end may hold anything. */
class Bits
{
public:
  Bits() = default;

  explicit Bits(Index count)
    : m_WordCount(DivideUp(count, 64))
    , m_Words(m_WordCount + 2)
  {
    m_Words[m_WordCount] = m_Words[m_WordCount + 1] = 0;
  }

  [[nodiscard]] Word *
  Words() const
  {
    return m_Words.Data();
  }
  [[nodiscard]] Index
  WordCount() const
  {
    return m_WordCount;
  }
  bool
  operator[](Index position) const
  {
    return (m_Words[position >> 6] >> (position & 63) & 1) != 0;
  }

private:
  Index m_WordCount{};
  Buffer<Word> m_Words;
};

inline Bits
CopyOf(const Bits & bits)
{
  Bits copy(64 * bits.WordCount());
  std::copy_n(bits.Words(), bits.WordCount(), copy.Words());
  return copy;
}

/** `result` may be `bits`. */
inline void
Invert(const Bits & bits, const Bits & result)
{
  std::transform(bits.Words(), bits.Words() + bits.WordCount(), result.Words(), [](Word word) { return ~word; });
}

/** Sets each word of `bits` to combine(itself, that of `other`). */
template <typename TCombine>
void
Combine(const Bits & bits, const Bits & other, TCombine && combine)
{
  std::transform(bits.Words(), bits.Words() + bits.WordCount(), other.Words(), bits.Words(), combine);
}
} // namespace distancetransform

#endif
