// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Samples.h"

#include "image/Errors.h"
#include "image/Pixels.h"

namespace distancetransform::cli
{
std::optional<PixelType>
IntegerType(Index bytes, bool isSigned)
{
  if (bytes != 1 && bytes != 2 && bytes != 4 && bytes != 8)
  {
    return std::nullopt;
  }
  return WithWord(bytes, [=](auto word) {
    return isSigned ? PixelTypeOf<std::make_signed_t<decltype(word)>>() : PixelTypeOf<decltype(word)>();
  });
}

bool
MachineIsBigEndian()
{
  const std::byte one[] = { std::byte{ 0 }, std::byte{ 1 } };
  return LoadUnaligned<std::uint16_t>(one) == 1;
}

Index
UnsignedAt(const std::string & bytes, Index at, Index width, bool isBigEndian)
{
  if (at + width > static_cast<Index>(bytes.size()))
  {
    Refuse("It is truncated: its header ends early.");
  }
  Index number = 0;
  for (Index i = 0; i < width; ++i)
  {
    number = number << 8 | static_cast<unsigned char>(bytes[isBigEndian ? at + i : at + width - 1 - i]);
  }
  return number;
}

void
SwapBytes(std::byte * samples, Index count, Index width)
{
  WithWord(width, [=](auto word) {
    constexpr Index bytes = sizeof(word);
    for (std::byte * sample = samples; bytes > 1 && sample < samples + count * bytes; sample += bytes)
    {
      std::reverse(sample, sample + bytes);
    }
  });
}

void
Transpose(const std::byte * from, std::byte * to, Index rows, Index columns, Index width)
{
  WithWord(width, [=](auto word) {
    constexpr Index bytes = sizeof(word);
    for (Index column = 0; column < columns; ++column)
    {
      for (Index row = 0; row < rows; ++row)
      {
        std::memcpy(to + (column * rows + row) * bytes, from + (row * columns + column) * bytes, bytes);
      }
    }
  });
}

void
Convert(const std::byte * from,
        PixelType fromType,
        std::byte * to,
        PixelType toType,
        Index count,
        const Scaling & scaling)
{
  const Grid grid({ count }, {});
  const InputLayout input(InputView::Dense(from, fromType, { count }), grid);
  const OutputLayout output(OutputView::Dense(to, toType, { count }), grid);
  constexpr Index chunk = 1024;
  double numbers[chunk];
  for (Index start = 0; start < count; start += chunk)
  {
    const Index length = std::min(chunk, count - start);
    ReadNumbers(input, start, length, numbers);
    std::for_each(
      numbers, numbers + length, [&](double & number) { number = number * scaling.slope + scaling.intercept; });
    WriteNumbers(output, start, length, numbers);
  }
}
} // namespace distancetransform::cli
