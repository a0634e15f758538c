// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "image/Pixels.h"

#include "image/Errors.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** Calls visit with a zero of the pixel type. Not for Float16, which C++17 lacks. */
template <typename TVisit>
auto
WithType(PixelType type, TVisit && visit)
{
  switch (type)
  {
    case PixelType::UInt8:
      return visit(std::uint8_t{});
    case PixelType::Int8:
      return visit(std::int8_t{});
    case PixelType::UInt16:
      return visit(std::uint16_t{});
    case PixelType::Int16:
      return visit(std::int16_t{});
    case PixelType::UInt32:
      return visit(std::uint32_t{});
    case PixelType::Int32:
      return visit(std::int32_t{});
    case PixelType::UInt64:
      return visit(std::uint64_t{});
    case PixelType::Int64:
      return visit(std::int64_t{});
    case PixelType::Float32:
      return visit(float{});
    case PixelType::LongDouble:
      return visit(0.0L);
    default:
      return visit(double{});
  }
}

template <typename T>
T
LoadPixel(const std::byte * address, bool swapped)
{
  if (!swapped)
  {
    return LoadUnaligned<T>(address);
  }
  std::byte bytes[sizeof(T)];
  std::reverse_copy(address, address + sizeof(T), bytes);
  return LoadUnaligned<T>(bytes);
}

double
HalfToDouble(Key bits)
{
  const auto exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  double magnitude = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
  if (exponent == 31)
  {
    magnitude = fraction == 0 ? std::numeric_limits<double>::infinity() : std::numeric_limits<double>::quiet_NaN();
  }
  return (bits & 0x8000) != 0 ? -magnitude : magnitude;
}

std::optional<Key>
HalfKey(double number)
{
  const double magnitude = std::abs(number);
  Key bits = std::isnan(number) ? MagnitudeMask<std::uint16_t> : InfinityBits<std::uint16_t>;
  if (std::isfinite(number))
  {
    if (magnitude >= 65520)
    {
      return std::nullopt;
    }
    const int exponent = std::max(std::ilogb(magnitude), -14);
    bits = static_cast<Key>(std::nearbyint(std::ldexp(magnitude, 10 - exponent)) + 1024 * (exponent + 14));
  }
  return RealKey(static_cast<std::uint16_t>(number < 0 ? bits | 0x8000 : bits));
}

template <typename TPixel, typename TReal>
TPixel
Saturate(TReal number)
{
  using Limits = std::numeric_limits<TPixel>;
  if constexpr (std::is_floating_point_v<TPixel>)
  {
    return static_cast<TPixel>(number);
  }
  else
  {
    if (number >= static_cast<TReal>(Limits::max()))
    {
      return Limits::max();
    }
    if (number <= static_cast<TReal>(Limits::lowest()))
    {
      return Limits::lowest();
    }
    const auto whole = static_cast<TPixel>(number);
    const TReal rest = number - static_cast<TReal>(whole);
    return static_cast<TPixel>(whole + int{ rest >= TReal{ 0.5 } } - int{ rest <= TReal{ -0.5 } });
  }
}

/** A stride that the compiler knows, so that it can move whole vectors. */
template <typename TPixel>
constexpr std::integral_constant<Index, sizeof(TPixel)> Adjacent;

/** Whether an integer type holds the number exactly. */
template <typename TPixel, typename TNumber>
bool
Holds(TNumber number)
{
  using Limits = std::numeric_limits<TPixel>;
  if constexpr (std::is_floating_point_v<TNumber>)
  {
    return number == std::floor(number) && number >= static_cast<double>(Limits::lowest()) &&
           number < std::ldexp(1.0, Limits::digits);
  }
  else
  {
    return number > 0 ? static_cast<std::uint64_t>(number) <= std::uint64_t{ Limits::max() }
                      : static_cast<std::int64_t>(number) >= std::int64_t{ Limits::lowest() };
  }
}
} // namespace

std::optional<Key>
FindKey(const Value & value, PixelType type)
{
  if (type == PixelType::Float16)
  {
    return HalfKey(ToDouble(value));
  }
  return WithType(ComparedType(type), [&](auto zero) {
    using Pixel = decltype(zero);
    return std::visit(
      [&](auto number) -> std::optional<Key> {
        if constexpr (std::is_integral_v<Pixel>)
        {
          if (!Holds<Pixel>(number))
          {
            return std::nullopt;
          }
        }
        else if (std::isinf(static_cast<Pixel>(number)) && !std::isinf(static_cast<double>(number)))
        {
          return std::nullopt;
        }
        const Pixel pixel[8] = { static_cast<Pixel>(number) };
        return KeyAt(reinterpret_cast<const std::byte *>(pixel), 0, type);
      },
      value);
  });
}

Key
BackgroundKey(const Value & background, PixelType type)
{
  const std::optional<Key> key = FindKey(background, type);
  if (!key)
  {
    Refuse("The image's pixel type cannot hold the background value ", ToDouble(background), '.');
  }
  return *key;
}

Value
ValueOfKey(Key key, PixelType type)
{
  if (type == PixelType::Float16)
  {
    return HalfToDouble(key);
  }
  std::byte bytes[sizeof(long double)]{};
  WithWord(SizeOf(type), [&](auto word) { StoreUnaligned(bytes, static_cast<decltype(word)>(key)); });
  return WithType(ComparedType(type), [&](auto zero) { return ValueOf(LoadUnaligned<decltype(zero)>(bytes)); });
}

Key
KeyAt(const std::byte * pixels, Index at, PixelType type)
{
  return WithWord(SizeOf(type), [&](auto word) -> Key {
    word = LoadUnaligned<decltype(word)>(pixels + at * Index{ sizeof(word) });
    return IsReal(type) ? RealKey(word) : word;
  });
}

bool
IsNaN(const Value & value)
{
  return std::isnan(ToDouble(value));
}

const std::byte *
ReadRawPixels(const InputLayout & layout, Index start, Index count, std::byte * room)
{
  const std::byte * result = room;
  const bool swapped = layout.IsSwapped();
  layout.ForEachSpan(start, count, [&](Index done, const std::byte * address, Index stride, Index part) {
    if (layout.Type() == PixelType::LongDouble)
    {
      for (Index i = 0; i < part; ++i)
      {
        const auto wide = LoadPixel<long double>(address + i * stride, swapped);
        const auto narrow = static_cast<double>(wide);
        StoreUnaligned(room + (done + i) * 8,
                       narrow == 0 && wide != 0 ? std::numeric_limits<double>::denorm_min() : narrow);
      }
      return;
    }
    WithWord(SizeOf(layout.Type()), [&](auto word) {
      constexpr Index bytes = sizeof(word);
      if (stride != bytes || swapped)
      {
        for (Index i = 0; i < part; ++i)
        {
          StoreUnaligned(room + (done + i) * bytes, LoadPixel<decltype(word)>(address + i * stride, swapped));
        }
      }
      else if (part == count && reinterpret_cast<std::uintptr_t>(address) % bytes == 0)
      {
        result = address;
      }
      else
      {
        std::memcpy(room + done * bytes, address, part * bytes);
      }
    });
  });
  return result;
}

const std::byte *
ReadPixels(const InputLayout & layout, Index start, Index count, std::byte * room)
{
  const std::byte * pixels = ReadRawPixels(layout, start, count, room);
  if (!layout.IsBoolean())
  {
    return pixels;
  }
  std::transform(pixels, pixels + count, room, [](std::byte pixel) { return std::min(pixel, std::byte{ 1 }); });
  return room;
}

template <typename TReal>
void
ReadNumbers(const InputLayout & layout, Index start, Index count, TReal * numbers)
{
  const bool swapped = layout.IsSwapped();
  layout.ForEachSpan(start, count, [&](Index done, const std::byte * address, Index stride, Index part) {
    if (layout.Type() == PixelType::Float16)
    {
      for (Index i = 0; i < part; ++i)
      {
        numbers[done + i] = static_cast<TReal>(HalfToDouble(LoadPixel<std::uint16_t>(address + i * stride, swapped)));
      }
      return;
    }
    WithType(layout.Type(), [&](auto zero) {
      const auto read = [address, part, to = numbers + done](auto step, auto isSwapped) {
        for (Index i = 0; i < part; ++i)
        {
          to[i] = static_cast<TReal>(LoadPixel<decltype(zero)>(address + i * step, isSwapped));
        }
      };
      stride == sizeof(zero) && !swapped ? read(Adjacent<decltype(zero)>, std::false_type{}) : read(stride, swapped);
    });
  });
  if (layout.IsBoolean())
  {
    std::transform(numbers, numbers + count, numbers, [](TReal number) { return static_cast<TReal>(number != 0); });
  }
}

template <typename TReal>
void
WriteNumbers(const OutputLayout & layout, Index start, Index count, const TReal * numbers)
{
  WithType(layout.Type(), [&](auto zero) {
    layout.ForEachSpan(start, count, [&](Index done, std::byte * address, Index stride, Index part) {
      const auto write = [address, part, from = numbers + done](auto step) {
        for (Index i = 0; i < part; ++i)
        {
          StoreUnaligned(address + i * step, Saturate<decltype(zero)>(from[i]));
        }
      };
      stride == sizeof(zero) ? write(Adjacent<decltype(zero)>) : write(stride);
      for (Index i = 0; layout.IsSwapped() && i < part; ++i)
      {
        std::reverse(address + i * stride, address + i * stride + sizeof(zero));
      }
    });
  });
}

template void
ReadNumbers(const InputLayout &, Index, Index, float *);
template void
ReadNumbers(const InputLayout &, Index, Index, double *);
template void
ReadNumbers(const InputLayout &, Index, Index, long double *);
template void
WriteNumbers(const OutputLayout &, Index, Index, const float *);
template void
WriteNumbers(const OutputLayout &, Index, Index, const double *);
template void
WriteNumbers(const OutputLayout &, Index, Index, const long double *);

void
RequireNumberOutput(const OutputView & output, const std::vector<Index> & size)
{
  RequireSameSize(size, output.size, "output");
  if (output.type == PixelType::Float16)
  {
    Refuse("The output type cannot be float16: choose float32, float64 or an integer type.");
  }
}

void
RequireLabelOutput(const OutputView & output, const InputView & input)
{
  RequireSameSize(input.size, output.size, "output");
  if (output.type != input.type || output.swapped != input.swapped)
  {
    Refuse("The output must have the pixel type and byte order of the input.");
  }
}

RawPixel::RawPixel(const Value & value, const OutputView & view)
{
  const Key key = BackgroundKey(value, view.type);
  if (view.type == PixelType::LongDouble)
  {
    StoreUnaligned(m_Bytes, static_cast<long double>(ToDouble(value)));
  }
  else
  {
    WithWord(SizeOf(view.type), [&](auto word) { StoreUnaligned(m_Bytes, static_cast<decltype(word)>(key)); });
  }
  if (view.swapped)
  {
    std::reverse(m_Bytes, m_Bytes + SizeOf(view.type));
  }
}
} // namespace distancetransform
