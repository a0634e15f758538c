// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Masks_h
#define distancetransform_Masks_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Pixels.h"

#include <mutex>

// Turns pixels of any type into bits, after which nothing depends on the pixel type.
namespace distancetransform
{
/** Pixels that one call of CompareNeighbors takes. */
constexpr Index ComparedAtOnce = 4096;

/** Sets the bits of the foreground, or of the background. Refuses NaN unless it is the background. */
Bits
MaskOf(const Grid & grid,
       const InputLayout & image,
       const Value & backgroundValue,
       DistanceTo side,
       const Scheduler & scheduler);

/** Sets the bits of the pixels that equal a key. */
Bits
MaskOfKey(const Grid & grid, const InputLayout & image, Key key, const Scheduler & scheduler);

/** Sets bit i where the pixel at start + i differs from the one `stride` before it. */
void
CompareNeighbors(const InputLayout & image, Index start, Index count, Index stride, Word * differs);

/** Sets the bits of the pixels that differ from the one before them on their line. */
Bits
RunStarts(const Grid & grid, const InputLayout & image, const Scheduler & scheduler);

/** The same for the runs of a mask. */
Bits
RunStarts(const Grid & grid, const Bits & mask, const Scheduler & scheduler);

/** MaskOf's check alone, in constant memory. */
void
RefuseNaN(const Grid & grid, const InputLayout & image, const Value & backgroundValue, const Scheduler & scheduler);

/** The foreground, and its value if it has only one. */
struct Foreground
{
  Bits mask;
  std::optional<Key> onlyLabel;
};

Foreground
ForegroundOf(const Grid & grid, const InputLayout & image, const Value & backgroundValue, const Scheduler & scheduler);

/** The bits of a grid whose lines lie in a larger array from bit `first` on, with these strides by the grid's axes. */
Bits
GatherLines(const Grid & grid,
            const Word * words,
            Index first,
            const std::vector<Index> & strides,
            const Scheduler & scheduler);

/** Sets each word of `bits` to combine(itself, that of `other`). */
template <typename TCombine>
void
Combine(const Bits & bits, const Bits & other, TCombine && combine)
{
  std::transform(bits.Words(), bits.Words() + bits.WordCount(), other.Words(), bits.Words(), combine);
}

/** Sets the bits of the pixels whose coordinate along the axis is one of `count` from `first` on. */
void
SetSlab(const Grid & grid, const Axis & axis, Index first, Index count, const Bits & bits);

/** Bits that workers set run by run. */
class SharedBits
{
public:
  explicit SharedBits(Index count)
    : m_Bits(count)
  {
    std::fill_n(m_Bits.Words(), m_Bits.WordCount(), 0);
  }

  /** Sets bit start + i where choose(i) holds. */
  template <typename TChoose>
  void
  Set(Index start, Index count, TChoose && choose)
  {
    for (Index at = start, end = 0; at < start + count; at = end)
    {
      end = std::min(start + count, at / 64 * 64 + 64);
      std::uint8_t flags[64]{};
      for (Index i = 0; i < end - at; ++i)
      {
        flags[i] = choose(at - start + i) ? 1 : 0;
      }
      const Word word = PackFlags(flags) << at % 64;
      // Only a run's first and last words are shared with others.
      const auto lock = end - at < 64 && word != 0 ? std::unique_lock(m_Mutex) : std::unique_lock<std::mutex>();
      if (word != 0)
      {
        m_Bits.Words()[at / 64] |= word;
      }
    }
  }

  Bits
  Release()
  {
    return std::move(m_Bits);
  }

private:
  Bits m_Bits;
  std::mutex m_Mutex;
};

/** Sets the bits of the mask's pixels that have one outside it among all their neighbours along the measured axes. */
Bits
BorderOf(const Grid & grid, const Bits & mask, Edge edge, Scheduler scheduler);
} // namespace distancetransform

#endif
