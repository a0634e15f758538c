// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Colors.h"

#include "image/Errors.h"

#include <iomanip>

namespace distancetransform::cli
{
namespace
{
template <typename TChannel>
using Code = std::conditional_t<sizeof(TChannel) == 1, std::uint32_t, std::uint64_t>;

constexpr std::uint64_t
Pack(std::uint64_t red, std::uint64_t green, std::uint64_t blue, unsigned int bits)
{
  return red == green && green == blue ? red : (((std::uint64_t{ 1 } << bits | red) << bits | green) << bits) | blue;
}

template <typename TChannel>
Volume
ToLabels(const Volume & picture)
{
  const auto * channels = reinterpret_cast<const TChannel *>(picture.pixels.Data());
  const Index count = picture.geometry.Count();
  const Index step = picture.layers;
  const auto visible = [=](Index i) { return step == 3 || channels[i * step + step - 1] != 0; };
  const auto code = [=](Index i) {
    const TChannel * pixel = channels + i * step;
    return !visible(i) ? 0 : (step == 2 ? pixel[0] : Pack(pixel[0], pixel[1], pixel[2], 8 * sizeof(TChannel)));
  };
  std::uint64_t largest = 0;
  bool anyTransparent = false;
  for (Index i = 0; i < count; ++i)
  {
    largest = std::max(largest, code(i));
    anyTransparent = anyTransparent || !visible(i);
  }
  constexpr TChannel white = std::numeric_limits<TChannel>::max();
  // A drawing in black on a transparent sheet has nothing but its alpha to tell it from the background.
  const bool alphaIsMask = largest == 0 && anyTransparent;
  const bool colored = largest > white;
  Header header = picture.ForNumbers(colored ? PixelTypeOf<Code<TChannel>>() : picture.type);
  header.layers = 1;
  header.colored = colored;
  Volume labels(header);
  WithWord(SizeOf(labels.type), [&](auto word) {
    for (Index i = 0; i < count; ++i)
    {
      StoreUnaligned(labels.pixels.Data() + i * Index{ sizeof(word) },
                     static_cast<decltype(word)>(alphaIsMask && visible(i) ? white : code(i)));
    }
  });
  return labels;
}

template <typename TChannel>
Volume
ToColors(const Volume & labels)
{
  Header header = labels.ForNumbers(PixelTypeOf<TChannel>());
  header.layers = 3;
  header.colored = true;
  Volume picture(header);
  auto * channel = reinterpret_cast<TChannel *>(picture.pixels.Data());
  constexpr unsigned int bits = 8 * sizeof(TChannel);
  for (Index i = 0, count = labels.geometry.Count(); i < count; ++i)
  {
    const Key code = KeyAt(labels.pixels.Data(), i, labels.type);
    for (const unsigned int shift : { 2 * bits, bits, 0U })
    {
      *channel++ = static_cast<TChannel>(code >> bits == 0 ? code : code >> shift);
    }
  }
  return picture;
}
} // namespace

Volume
ColorsToLabels(const Volume & picture)
{
  if (picture.layers > 4 || (picture.type != PixelType::UInt8 && picture.type != PixelType::UInt16))
  {
    Refuse("A picture may have up to four channels of 8 or 16 bits. Save the one that holds the mask by itself.");
  }
  return picture.type == PixelType::UInt8 ? ToLabels<std::uint8_t>(picture) : ToLabels<std::uint16_t>(picture);
}

Volume
LabelsToColors(const Volume & labels)
{
  return labels.type == PixelType::UInt32 ? ToColors<std::uint8_t>(labels) : ToColors<std::uint16_t>(labels);
}

Volume
PaletteToColors(const Volume & indexed)
{
  Header header = indexed.ForNumbers(PixelType::UInt8);
  header.layers = 4;
  Volume picture(header);
  for (Index i = 0, count = indexed.geometry.Count(); i < count; ++i)
  {
    const Key index = KeyAt(indexed.pixels.Data(), i, indexed.type);
    StoreUnaligned(picture.pixels.Data() + 4 * i,
                   index < indexed.palette.size() ? indexed.palette[index] : PaletteEntry{});
  }
  return ColorsToLabels(picture);
}

std::int64_t
CodeOf(const PaletteEntry & entry)
{
  return static_cast<std::int64_t>(Pack(entry[0], entry[1], entry[2], 8));
}

std::optional<std::int64_t>
ParseColor(const std::string & text)
{
  if (text.size() != 7 || text[0] != '#' || text.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string::npos)
  {
    return std::nullopt;
  }
  const std::uint64_t rgb = std::stoul(text.substr(1), nullptr, 16);
  return static_cast<std::int64_t>(Pack(rgb >> 16, rgb >> 8 & 255, rgb & 255, 8));
}

std::string
ColorName(std::uint64_t code)
{
  std::ostringstream name;
  name << std::hex << (code < 256 ? 0x1000000 + code * 0x10101 : code);
  return '#' + name.str().substr(1);
}
} // namespace distancetransform::cli
