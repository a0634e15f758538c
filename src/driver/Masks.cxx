// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "driver/Masks.h"

#include "image/Errors.h"
#include "kernels/Kernels.h"

#include <numeric>

namespace distancetransform
{
namespace
{
struct alignas(64) PixelRoom
{
  std::byte bytes[ComparedAtOnce * sizeof(Key)];
};

/** Calls fill(start, count, words) for blocks of pixels that begin a word. */
template <typename TFill>
Bits
MakeBits(const Grid & grid, const Scheduler & scheduler, TFill && fill)
{
  Bits bits(grid.count);
  scheduler.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    for (const Index end = start + count; start < end; start += ComparedAtOnce)
    {
      fill(start, std::min(ComparedAtOnce, end - start), bits.Words() + start / 64);
    }
  });
  return bits;
}

void
CompareBlock(const InputLayout & image, Key key, bool allowNaN, Index start, Index count, Word * differs)
{
  PixelRoom room;
  const std::byte * pixels = (key == 0 ? ReadRawPixels : ReadPixels)(image, start, count, room.bytes);
  if (ActiveKernels().compare({ pixels, nullptr, key, ComparedType(image.Type()), count, differs }) && !allowNaN)
  {
    Refuse(
      "The image holds NaN, which is neither foreground nor background. Replace it, or make NaN the background value.");
  }
}

Bits
CompareWithKey(const Grid & grid,
               const InputLayout & image,
               Key key,
               bool equal,
               bool allowNaN,
               const Scheduler & scheduler)
{
  return MakeBits(grid, scheduler, [&](Index start, Index count, Word * words) {
    CompareBlock(image, key, allowNaN, start, count, words);
    if (equal)
    {
      std::transform(words, words + DivideUp(count, 64), words, std::bit_not<>());
    }
  });
}

/** The bits, a word at a time, of the pixels at one coordinate of an axis. */
class FaceBits
{
public:
  FaceBits(const Axis & axis, Index coordinate, Index start)
    : m_Length(axis.stride)
    , m_Period(axis.stride * axis.size)
    , m_Begin(coordinate * axis.stride - start % m_Period)
  {
    m_Begin += m_Begin + m_Length <= 0 ? m_Period : 0;
  }

  Word
  Next()
  {
    Word word = 0;
    for (; m_Begin < 64; m_Begin += m_Period)
    {
      word |= LowBits(m_Begin + m_Length) & ~LowBits(std::max<Index>(m_Begin, 0));
      if (m_Begin + m_Length > 64)
      {
        break;
      }
    }
    m_Begin -= 64;
    return word;
  }

private:
  Index m_Length;
  Index m_Period;
  /** Of the next stretch of the face, relative to the next word. */
  Index m_Begin;
};

/** `result` becomes those of `mask` whose two neighbours along the axis are in it too. */
void
Erode(const Grid & grid,
      const Axis & axis,
      Edge edge,
      const Bits & mask,
      const Bits & result,
      const Scheduler & scheduler)
{
  const Word beyond = edge == Edge::Open ? ~Word{ 0 } : 0;
  scheduler.ForEachRange(grid.count, 4 * thresholds.pixelsPerTask, [&](Index start, Index count) {
    FaceBits firstFace(axis, 0, start);
    FaceBits lastFace(axis, axis.size - 1, start);
    const Word * words = mask.Words();
    for (Index at = start; at < start + count; at += 64)
    {
      const Index back = at - axis.stride;
      const Word before = back >= 0 ? WordAt(words, back) : (back > -64 ? words[0] << -back : 0);
      const Word after = at + axis.stride < grid.count ? WordAt(words, at + axis.stride) : 0;
      const Word first = firstFace.Next();
      const Word last = lastFace.Next();
      result.Words()[at / 64] =
        words[at / 64] & ((before & ~first) | (beyond & first)) & ((after & ~last) | (beyond & last));
    }
  });
}
} // namespace

Bits
MaskOf(const Grid & grid,
       const InputLayout & image,
       const Value & backgroundValue,
       DistanceTo side,
       const Scheduler & scheduler)
{
  return CompareWithKey(grid,
                        image,
                        BackgroundKey(backgroundValue, image.Type()),
                        side == DistanceTo::Background,
                        IsNaN(backgroundValue),
                        scheduler);
}

Bits
MaskOfKey(const Grid & grid, const InputLayout & image, Key key, const Scheduler & scheduler)
{
  return CompareWithKey(grid, image, key, true, true, scheduler);
}

void
CompareNeighbors(const InputLayout & image, Index start, Index count, Index stride, Word * differs)
{
  PixelRoom room;
  PixelRoom otherRoom;
  ActiveKernels().compare({ ReadPixels(image, start, count, room.bytes),
                            ReadPixels(image, start - stride, count, otherRoom.bytes),
                            0,
                            ComparedType(image.Type()),
                            count,
                            differs });
}

Bits
RunStarts(const Grid & grid, const InputLayout & image, const Scheduler & scheduler)
{
  return MakeBits(grid, scheduler, [&](Index start, Index count, Word * words) {
    const Index wordCount = DivideUp(count, 64);
    if (start > 0)
    {
      CompareNeighbors(image, start, count, 1, words);
    }
    else
    {
      // The first pixel has none before it: compare from the second on, and shift.
      words[wordCount - 1] = 0;
      CompareNeighbors(image, 1, count - 1, 1, words);
      for (Index word = wordCount - 1; word >= 0; --word)
      {
        words[word] = words[word] << 1 | (word > 0 ? words[word - 1] >> 63 : 0);
      }
    }
    FaceBits lineStarts(grid.axes[0], 0, start);
    for (Index word = 0; word < wordCount; ++word)
    {
      words[word] &= ~lineStarts.Next();
    }
  });
}

Bits
RunStarts(const Grid & grid, const Bits & mask, const Scheduler & scheduler)
{
  return MakeBits(grid, scheduler, [&](Index start, Index count, Word * words) {
    FaceBits lineStarts(grid.axes[0], 0, start);
    for (Index at = start; at < start + count; at += 64)
    {
      const Word own = mask.Words()[at / 64];
      *words++ = (own ^ (at > 0 ? WordAt(mask.Words(), at - 1) : own << 1)) & ~lineStarts.Next();
    }
  });
}

void
RefuseNaN(const Grid & grid, const InputLayout & image, const Value & backgroundValue, const Scheduler & scheduler)
{
  scheduler.ForEachRange(IsReal(image.Type()) && !IsNaN(backgroundValue) ? grid.count : 0,
                         thresholds.pixelsPerTask,
                         [&](Index start, Index count) {
                           Word ignored[ComparedAtOnce / 64];
                           for (Index done = 0; done < count; done += ComparedAtOnce)
                           {
                             CompareBlock(
                               image, 0, false, start + done, std::min(ComparedAtOnce, count - done), ignored);
                           }
                         });
}

Foreground
ForegroundOf(const Grid & grid, const InputLayout & image, const Value & backgroundValue, const Scheduler & scheduler)
{
  const Key background = BackgroundKey(backgroundValue, image.Type());
  // The first label that any worker meets, or the background until then.
  std::atomic<Key> label{ background };
  std::atomic<bool> several{ false };
  Bits mask = MakeBits(grid, scheduler, [&](Index start, Index count, Word * words) {
    CompareBlock(image, background, IsNaN(backgroundValue), start, count, words);
    const Index last = (count - 1) / 64;
    words[last] &= LowBits(count - 64 * last);
    const Word * first = std::find_if(words, words + last + 1, [](Word word) { return word != 0; });
    if (several || first > words + last)
    {
      return;
    }
    if (Key none = background; label == none)
    {
      const Index pixel = start + 64 * (first - words) + LowestBit(*first);
      label.compare_exchange_strong(none, KeyAt(image, pixel));
    }
    if (image.IsBoolean())
    {
      return;
    }
    Word differs[ComparedAtOnce / 64];
    CompareBlock(image, label, true, start, count, differs);
    if (std::inner_product(words, words + last + 1, differs, Word{ 0 }, std::bit_or<>(), std::bit_and<>()) != 0)
    {
      several = true;
    }
  });
  return { std::move(mask), several || label == background ? std::nullopt : std::optional(label.load()) };
}

Bits
GatherLines(const Grid & grid,
            const Word * words,
            Index first,
            const std::vector<Index> & strides,
            const Scheduler & scheduler)
{
  Bits bits(grid.count);
  const Index width = grid.axes[0].size;
  scheduler.ForEachRange(grid.count, 4 * thresholds.pixelsPerTask, [&](Index start, Index count) {
    LineWalker line(grid, start / width);
    Word * next = bits.Words() + start / 64;
    Word pending = 0;
    Index filled = 0;
    grid.ForEachLinePart(start, count, [&](Index, Index x, Index part) {
      for (Index from = first + line.StartIn(strides) + x; part > 0; from += 64, part -= 64)
      {
        const Word word = WordAt(words, from) & LowBits(part);
        pending |= word << filled;
        const Index sum = filled + std::min<Index>(part, 64);
        if (sum >= 64)
        {
          *next++ = std::exchange(pending, word >> 1 >> (63 - filled));
        }
        filled = sum % 64;
      }
      line.Next();
    });
    if (filled > 0)
    {
      *next = pending;
    }
  });
  return bits;
}

void
SetSlab(const Grid & grid, const Axis & axis, Index first, Index count, const Bits & bits)
{
  for (Index start = first * axis.stride; count > 0 && start < grid.count; start += axis.stride * axis.size)
  {
    const Index end = start + count * axis.stride;
    for (Index at = start; at < end; at = at / 64 * 64 + 64)
    {
      bits.Words()[at / 64] |= LowBits(end - at) << at % 64;
    }
  }
}

Bits
BorderOf(const Grid & grid, const Bits & mask, Edge edge, Scheduler scheduler)
{
  Bits buffers[2];
  const Bits * inside = &mask;
  std::size_t turn = 0;
  for (const Axis & axis : grid.axes)
  {
    if (axis.measured)
    {
      Bits & next = buffers[turn++ % 2];
      if (next.WordCount() == 0)
      {
        next = Bits(grid.count);
      }
      Erode(grid, axis, edge, *inside, next, scheduler.Part(0.5));
      inside = &next;
    }
  }
  Bits border = std::move(buffers[(turn - 1) % 2]);
  scheduler.ForEachRange(mask.WordCount(), thresholds.pixelsPerTask / 4, [&](Index start, Index count) {
    for (Index word = start; word < start + count; ++word)
    {
      border.Words()[word] = mask.Words()[word] & ~border.Words()[word];
    }
  });
  return border;
}
} // namespace distancetransform
