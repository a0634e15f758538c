// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "image/Painting.h"

#include <array>

namespace distancetransform
{
namespace
{
/** For each pattern of bits, the bytes of the pixels that it chooses among those that fill a word. */
template <std::size_t VBytes>
constexpr auto ChosenBytes = [] {
  std::array<std::array<std::uint8_t, 8>, 1U << (8 / VBytes)> table{};
  for (std::size_t bits = 0; bits < table.size(); ++bits)
  {
    for (std::size_t byte = 0; byte < 8; ++byte)
    {
      table[bits][byte] = (bits >> (byte / VBytes) & 1) != 0 ? 255 : 0;
    }
  }
  return table;
}();

/** Up to 64 pixels. Those that lie together go a word at a time, so that noise costs no more than runs. */
template <std::size_t VBytes>
void
PaintWord(std::byte * pixels, Index stride, Index count, Word chosen, const std::byte * value)
{
  if constexpr (VBytes <= 4)
  {
    constexpr Index together = 8 / VBytes;
    std::byte repeated[8];
    for (Index i = 0; i < together; ++i)
    {
      std::memcpy(repeated + i * VBytes, value, VBytes);
    }
    const auto values = LoadUnaligned<Word>(repeated);
    for (; stride == Index{ VBytes } && count >= together; count -= together, pixels += 8, chosen >>= together)
    {
      const auto mask = LoadUnaligned<Word>(
        reinterpret_cast<const std::byte *>(ChosenBytes<VBytes>[chosen & LowBits(together)].data()));
      StoreUnaligned(pixels, (LoadUnaligned<Word>(pixels) & ~mask) | (values & mask));
    }
  }
  for (; chosen != 0; chosen &= chosen - 1)
  {
    std::memcpy(pixels + LowestBit(chosen) * stride, value, VBytes);
  }
}
} // namespace

void
CopyRun(const InputLayout & input, const OutputLayout & output, Index start, Index count)
{
  WithPixelSize(input.Type(), [&](auto bytes) {
    input.ForEachSpan(start, count, [&](Index read, const std::byte * source, Index sourceStride, Index length) {
      output.ForEachSpan(start + read, length, [&](Index done, std::byte * target, Index targetStride, Index part) {
        if (sourceStride == Index{ bytes } && targetStride == Index{ bytes })
        {
          std::memcpy(target, source + done * sourceStride, part * bytes);
          return;
        }
        for (Index i = 0; i < part; ++i)
        {
          std::memcpy(target + i * targetStride, source + (done + i) * sourceStride, bytes);
        }
      });
    });
  });
}

void
Fill(const OutputLayout & output, Index start, Index count, const RawPixel & value)
{
  WithPixelSize(output.Type(), [&](auto bytes) {
    output.ForEachSpan(start, count, [&](Index, std::byte * pixels, Index stride, Index part) {
      const std::byte * own = value.Data();
      if (stride == Index{ bytes } && std::equal(own + 1, own + bytes, own))
      {
        std::fill_n(pixels, part * stride, *own);
        return;
      }
      for (Index i = 0; i < part; ++i)
      {
        std::memcpy(pixels + i * stride, own, bytes);
      }
    });
  });
}

void
Paint(const OutputLayout & output, Index start, Index count, const Bits & chosen, const RawPixel & value)
{
  const Word * words = chosen.Words();
  const Index first = FirstSetBit(words, start, start + count);
  WithPixelSize(output.Type(), [&](auto bytes) {
    output.ForEachSpan(first, start + count - first, [&](Index done, std::byte * pixels, Index stride, Index part) {
      for (Index at = 0; at < part; at += 64)
      {
        if (const Word word = WordAt(words, first + done + at) & LowBits(part - at))
        {
          PaintWord<bytes>(pixels + at * stride, stride, std::min<Index>(64, part - at), word, value.Data());
        }
      }
    });
  });
}
} // namespace distancetransform
