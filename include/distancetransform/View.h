// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_View_h
#define distancetransform_View_h

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <variant>
#include <vector>

/** The core: every algorithm, free of ITK and Python. Bad input throws std::invalid_argument. */
namespace distancetransform
{
using Index = std::ptrdiff_t;

enum class PixelType : std::uint8_t
{
  UInt8,
  Int8,
  UInt16,
  Int16,
  UInt32,
  Int32,
  UInt64,
  Int64,
  Float16,
  Float32,
  Float64,
  LongDouble
};

template <typename T>
constexpr PixelType
PixelTypeOf()
{
  static_assert(std::is_arithmetic_v<T> && (sizeof(T) <= 8 || std::is_floating_point_v<T>), "Pixels must be scalars.");
  if constexpr (std::is_floating_point_v<T>)
  {
    return sizeof(T) == 4 ? PixelType::Float32 : (sizeof(T) == 8 ? PixelType::Float64 : PixelType::LongDouble);
  }
  else
  {
    constexpr int doublings = int{ sizeof(T) > 1 } + int{ sizeof(T) > 2 } + int{ sizeof(T) > 4 };
    return static_cast<PixelType>(2 * doublings + int{ std::is_signed_v<T> });
  }
}

/** Bytes in one pixel. */
constexpr Index
SizeOf(PixelType type)
{
  constexpr Index sizes[] = { 1, 1, 2, 2, 4, 4, 8, 8, 2, 4, 8, sizeof(long double) };
  return sizes[static_cast<int>(type)];
}

constexpr bool
IsReal(PixelType type)
{
  return type >= PixelType::Float16;
}

/** A pixel value of any type, kept exactly. */
using Value = std::variant<std::int64_t, std::uint64_t, double>;

template <typename T>
Value
ValueOf(T pixel)
{
  using Wide = std::conditional_t<std::is_floating_point_v<T>,
                                  double,
                                  std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>>;
  return static_cast<Wide>(pixel);
}

/** Rounds integers beyond 2^53. */
inline double
ToDouble(const Value & value)
{
  return std::visit([](auto number) { return static_cast<double>(number); }, value);
}

/** A box of pixels: the first index and the size on each axis. */
struct Box
{
  std::vector<Index> start;
  std::vector<Index> size;
};

/** Pixels that the caller owns. Axes are in ITK's order: raster order runs along axis 0 first. */
template <typename TByte>
struct BasicView
{
  TByte * data{};
  PixelType type{};
  std::vector<Index> size;
  /** Bytes from one pixel to the next on each axis; may be negative. */
  std::vector<Index> stride;
  /** The byte order is not the machine's. */
  bool swapped{ false };
  /** The pixels are bytes that stand for truth values: each that is not 0 counts as 1. */
  bool boolean{ false };

  /** A view of pixels that lie in raster order with no gaps. */
  static BasicView
  Dense(TByte * data, PixelType type, const std::vector<Index> & size)
  {
    BasicView view{ data, type, size, size };
    Index step = SizeOf(type);
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      view.stride[axis] = step;
      step *= size[axis];
    }
    return view;
  }

  template <typename TPixel>
  static BasicView
  Dense(TPixel * pixels, const std::vector<Index> & size)
  {
    return Dense(reinterpret_cast<TByte *>(pixels), PixelTypeOf<std::remove_const_t<TPixel>>(), size);
  }

  [[nodiscard]] BasicView
  Crop(const Box & box) const
  {
    BasicView view{ data, type, box.size, stride, swapped, boolean };
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      view.data += box.start[axis] * stride[axis];
    }
    return view;
  }

  [[nodiscard]] BasicView<const std::byte>
  ReadOnly() const
  {
    return { data, type, size, stride, swapped, boolean };
  }
};

using InputView = BasicView<const std::byte>;
using OutputView = BasicView<std::byte>;
} // namespace distancetransform

#endif
