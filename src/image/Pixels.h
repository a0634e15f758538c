// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Pixels_h
#define distancetransform_Pixels_h

#include "image/Layout.h"

#include <cstring>
#include <optional>

// Pixels of a type known only at run time, as bit patterns and as numbers.
namespace distancetransform
{
/** A pixel's bits, with one pattern for both zeros and one for all NaNs, so that equal keys mean equal pixels. */
using Key = std::uint64_t;

template <typename T>
T
LoadUnaligned(const std::byte * address)
{
  T value;
  std::memcpy(&value, address, sizeof(T));
  return value;
}

template <typename T>
void
StoreUnaligned(std::byte * address, T value)
{
  std::memcpy(address, &value, sizeof(T));
}

/** The bits of infinity in the floating-point type as wide as TWord. Any larger magnitude is NaN. */
template <typename TWord>
constexpr TWord InfinityBits =
  static_cast<TWord>(sizeof(TWord) == 2 ? 0x7C00 : (sizeof(TWord) == 4 ? 0x7F800000 : 0x7FF0000000000000));

template <typename TWord>
constexpr TWord MagnitudeMask = std::numeric_limits<TWord>::max() >> 1;

template <typename TWord>
constexpr TWord
RealKey(TWord bits)
{
  const TWord magnitude = bits & MagnitudeMask<TWord>;
  return magnitude > InfinityBits<TWord> ? MagnitudeMask<TWord> : (magnitude == 0 ? 0 : bits);
}

/** Calls visit with a zero of the unsigned type of that size; of 8 bytes for anything larger. */
template <typename TVisit>
auto
WithWord(Index bytes, TVisit && visit)
{
  switch (bytes)
  {
    case 1:
      return visit(std::uint8_t{});
    case 2:
      return visit(std::uint16_t{});
    case 4:
      return visit(std::uint32_t{});
    default:
      return visit(std::uint64_t{});
  }
}

/** The type in which pixels are compared: long double is read as double. */
constexpr PixelType
ComparedType(PixelType type)
{
  return type == PixelType::LongDouble ? PixelType::Float64 : type;
}

/** The key of a value in a pixel type, if the type can hold it. */
std::optional<Key>
FindKey(const Value & value, PixelType type);

/** The same for the background value, which the type must hold. */
Key
BackgroundKey(const Value & background, PixelType type);

Value
ValueOfKey(Key key, PixelType type);

Key
KeyAt(const std::byte * pixels, Index at, PixelType type);

bool
IsNaN(const Value & value);

/** A run of pixels as a plain array of the compared type: in place if it lies so, else gathered into `room`. */
const std::byte *
ReadPixels(const InputLayout & layout, Index start, Index count, std::byte * room);

/** The same, but truth values keep their bytes, which is enough to compare them with 0. */
const std::byte *
ReadRawPixels(const InputLayout & layout, Index start, Index count, std::byte * room);

template <typename TReal>
void
ReadNumbers(const InputLayout & layout, Index start, Index count, TReal * numbers);

/** Integers round to nearest, halves away from zero, and saturate. */
template <typename TReal>
void
WriteNumbers(const OutputLayout & layout, Index start, Index count, const TReal * numbers);

/** How many of these plain pixels differ from the key. */
inline Index
CountOthers(const std::byte * pixels, PixelType type, Index count, Key key)
{
  return WithWord(SizeOf(type), [=, real = IsReal(type)](auto word) {
    using Stored = decltype(word);
    Index others = 0;
    for (Index i = 0; i < count; ++i)
    {
      word = LoadUnaligned<Stored>(pixels + i * Index{ sizeof(Stored) });
      others += (real ? RealKey(word) : word) != static_cast<Stored>(key);
    }
    return others;
  });
}

/** Refuses an output that WriteNumbers cannot fill. */
void
RequireNumberOutput(const OutputView & output, const std::vector<Index> & size);

/** Refuses an output that does not hold the input's pixels as they are. */
void
RequireLabelOutput(const OutputView & output, const InputView & input);

/** The bytes of one pixel of a view. */
class RawPixel
{
public:
  RawPixel(const Value & value, const OutputView & view);

  [[nodiscard]] const std::byte *
  Data() const
  {
    return m_Bytes;
  }

private:
  std::byte m_Bytes[16]{};
};

/** Calls visit with the pixel size as a compile-time constant, so that copying one pixel is one instruction. */
template <typename TVisit>
void
WithPixelSize(PixelType type, TVisit && visit)
{
  if (type == PixelType::LongDouble)
  {
    visit(std::integral_constant<std::size_t, sizeof(long double)>{});
    return;
  }
  WithWord(SizeOf(type), [&](auto word) { visit(std::integral_constant<std::size_t, sizeof(word)>{}); });
}

inline Key
KeyAt(const InputLayout & image, Index position)
{
  alignas(Key) std::byte room[sizeof(Key)];
  return KeyAt(ReadPixels(image, position, 1, room), 0, image.Type());
}
} // namespace distancetransform

#endif
