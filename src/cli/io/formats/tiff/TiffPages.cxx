// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/tiff/TiffPages.h"

#include "cli/io/Streams.h"

namespace distancetransform::cli
{
namespace
{
/** Widens samples whose bits do not fill their type. A single bit becomes white, as in PNG. */
void
Unpack(const std::byte * packed, std::byte * samples, Index count, const Encoding & page)
{
  const std::uint64_t sign = page.format == SAMPLEFORMAT_INT ? std::uint64_t{ 1 } << (page.bits - 1) : 0;
  const std::uint64_t scale = page.bits == 1 && page.photometric != PHOTOMETRIC_PALETTE ? 255 : 1;
  // libtiff has put samples of three bytes into the machine's order.
  const bool reversed = page.bits == 24 && !MachineIsBigEndian();
  WithWord(SizeOf(page.Type()), [&](auto word) {
    std::uint64_t window = 0;
    for (Index i = 0, held = 0, byte = 0; i < count; ++i)
    {
      for (; held < page.bits; held += 8, ++byte)
      {
        window = window << 8 | static_cast<std::uint64_t>(packed[reversed ? byte + 2 - byte % 3 * 2 : byte]);
      }
      held -= page.bits;
      const std::uint64_t value = window >> held & ((std::uint64_t{ 1 } << page.bits) - 1);
      StoreUnaligned(samples + i * Index{ sizeof(word) }, static_cast<decltype(word)>(((value ^ sign) - sign) * scale));
    }
  });
}

/** Decodes the strips or tiles of one plane: all of a page, or one sample of a planar one. Empty ones are zeros. */
void
DecodePlane(const TiffFile & file, const Encoding & page, Index sample, std::byte * plane)
{
  const bool tiled = TIFFIsTiled(file) != 0;
  const Index across = tiled ? file.Get<std::uint32_t>(TIFFTAG_TILEWIDTH, 0) : page.width;
  const Index down = tiled ? file.Get<std::uint32_t>(TIFFTAG_TILELENGTH, 0)
                           : std::min<Index>(page.height, file.Get<std::uint32_t>(TIFFTAG_ROWSPERSTRIP, UINT32_MAX));
  const Index samples = page.planar ? 1 : page.samples;
  const Index width = SizeOf(page.Type());
  const Index rowBytes = DivideUp(across * samples * page.bits, 8);
  const bool packed = page.bits != 8 * width;
  const bool direct = !tiled && !packed;
  file.Check(across > 0 && down > 0);
  RequireMemory(static_cast<double>(rowBytes) * static_cast<double>(down), "One of its tiles");
  const Buffer<std::byte> block(direct ? 0 : rowBytes * down);
  auto number = static_cast<std::uint32_t>(sample * DivideUp(page.width, across) * DivideUp(page.height, down));
  file.Check(number + DivideUp(page.width, across) * DivideUp(page.height, down) <= Index{ file.BlockCount() });
  for (Index top = 0; top < page.height; top += down)
  {
    const Index rows = std::min(down, page.height - top);
    for (Index left = 0; left < page.width; left += across)
    {
      ThrowIfInterrupted();
      const auto rowAt = [&](Index row) { return plane + ((top + row) * page.width + left) * samples * width; };
      const Index bytes = (tiled ? down : rows) * rowBytes;
      std::byte * const into = direct ? rowAt(0) : block.Data();
      if (file.Blocks(TIFFTAG_STRIPBYTECOUNTS)[number] == 0)
      {
        std::fill_n(into, bytes, std::byte{});
      }
      else
      {
        file.Check((tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(file, number, into, bytes) == bytes);
      }
      ++number;
      const Index count = std::min(across, page.width - left) * samples;
      for (Index row = 0; row < rows && !direct; ++row)
      {
        const std::byte * const from = block.Data() + row * rowBytes;
        if (packed)
        {
          Unpack(from, rowAt(row), count, page);
        }
        else
        {
          std::memcpy(rowAt(row), from, count * width);
        }
      }
    }
  }
}

} // namespace

void
DecodeLayers(const TiffFile & file, const Encoding & page, Index sample, Index layers, std::byte * plane)
{
  const Index count = page.width * page.height;
  const Index width = SizeOf(page.Type());
  if (page.NeedsRgb())
  {
    file.Check(TIFFReadRGBAImageOriented(file,
                                         static_cast<std::uint32_t>(page.width),
                                         static_cast<std::uint32_t>(page.height),
                                         reinterpret_cast<std::uint32_t *>(plane),
                                         Encoding(file).orientation,
                                         1) != 0);
    SwapBytes(plane, MachineIsBigEndian() ? count : 0, 4);
  }
  else if (page.planar && layers > 1)
  {
    const Buffer<std::byte> planes(count * layers * width);
    for (Index layer = 0; layer < layers; ++layer)
    {
      DecodePlane(file, page, layer, planes.Data() + layer * count * width);
    }
    Transpose(planes.Data(), plane, layers, count, width);
  }
  else
  {
    DecodePlane(file, page, sample, plane);
  }
}

void
CheckPages(const TiffFile & file, Encoding & first, double fileBytes, std::vector<std::string> & warnings)
{
  Index pages = 0;
  bool differ = false;
  bool lacksStrips = false;
  do
  {
    if (!file.AtImage() && pages > 0)
    {
      continue;
    }
    const Encoding page(file);
    if (!page.SameAs(first))
    {
      Refuse("Its page ", pages + 1, " differs from the first in size or pixel type, so they are no stack.");
    }
    differ = differ || page.photometric != first.photometric || page.orientation != first.orientation;
    // libtiff makes RGB of all pages, or of none.
    first.photometric = page.NeedsRgb() ? page.photometric : first.photometric;
    const auto compression = file.Get<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE);
    if (TIFFIsCODECConfigured(compression) == 0)
    {
      const TIFFCodec * codec = TIFFFindCODEC(compression);
      Refuse("Its compression, ",
             codec != nullptr ? codec->name : "number " + std::to_string(compression),
             ", is not in this build's libtiff.");
    }
    ++pages;
    const std::uint64_t * const offsets = file.Blocks(TIFFTAG_STRIPOFFSETS);
    const std::uint64_t * const lengths = file.Blocks(TIFFTAG_STRIPBYTECOUNTS);
    const bool hasEmptyBlocks = std::count(lengths, lengths + file.BlockCount(), 0) > 0;
    lacksStrips = lacksStrips || (hasEmptyBlocks && TIFFIsTiled(file) == 0);
    if (compression == COMPRESSION_NONE && !first.NeedsRgb() && !hasEmptyBlocks)
    {
      RequireBytes(fileBytes,
                   static_cast<double>(first.width * first.samples * first.bits) / 8 *
                     static_cast<double>(first.height));
    }
    for (std::uint32_t block = 0; block < file.BlockCount(); ++block)
    {
      RequireBytes(fileBytes, static_cast<double>(offsets[block]) + static_cast<double>(lengths[block]));
    }
  } while (file.Next());
  first.pages = pages;
  if (differ)
  {
    warnings.emplace_back("Its pages differ in their photometric or orientation tag. All were read like the first.");
  }
  if (lacksStrips)
  {
    warnings.emplace_back("Some of its strips are empty, and were taken for zeros.");
  }
}
} // namespace distancetransform::cli
