// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Reads TIFF, through libtiff. Stack.h says what the pages are.
#include "cli/Console.h"
#include "cli/files/Formats.h"
#include "cli/files/Samples.h"
#include "cli/files/Streams.h"
#include "cli/files/formats/Stack.h"
#include "cli/files/formats/TiffFile.h"
#include "image/Errors.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
/** How a page stores its pixels. */
struct Encoding : Page
{
  explicit Encoding(const TiffFile & file)
    : Page{ file.Get<std::uint32_t>(TIFFTAG_IMAGEWIDTH, 0),
            file.Get<std::uint32_t>(TIFFTAG_IMAGELENGTH, 0),
            file.Get<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1) }
    , bits(file.Get<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1))
    , format(file.Get<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT))
    , photometric(file.Get<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK))
    , orientation(file.Get<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT))
  {
    planar = samples > 1 && file.Get<std::uint16_t>(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_SEPARATE;
    const auto unit = file.Get<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT, RESUNIT_NONE);
    for (const int axis : { 0, 1 })
    {
      const double resolution = file.Get<float>(axis == 0 ? TIFFTAG_XRESOLUTION : TIFFTAG_YRESOLUTION, 0);
      if (resolution > 0 && std::isfinite(resolution))
      {
        pixel[axis] =
          Length{ 1 / resolution, unit == RESUNIT_INCH ? "inch" : (unit == RESUNIT_CENTIMETER ? "cm" : "") };
      }
    }
  }

  [[nodiscard]] bool
  SameAs(const Encoding & other) const
  {
    const auto all = [](const Encoding & e) {
      return std::tie(e.width, e.height, e.samples, e.planar, e.bits, e.format, e.photometric, e.orientation);
    };
    return all(*this) == all(other);
  }

  /** Colours in another space than RGB, which libtiff converts. */
  [[nodiscard]] bool
  NeedsRgb() const
  {
    return photometric == PHOTOMETRIC_YCBCR || photometric == PHOTOMETRIC_SEPARATED ||
           photometric == PHOTOMETRIC_CIELAB;
  }

  /** The type that holds a sample once it is unpacked. */
  [[nodiscard]] PixelType
  Type() const
  {
    if (format == SAMPLEFORMAT_IEEEFP && (bits == 16 || bits == 32 || bits == 64))
    {
      return bits == 16 ? PixelType::Float16 : (bits == 32 ? PixelType::Float32 : PixelType::Float64);
    }
    const std::optional<PixelType> type =
      IntegerType(bits > 16 && bits < 32 ? 4 : DivideUp(bits, 8), format == SAMPLEFORMAT_INT);
    if (!type || (bits > 32 && bits != 64) ||
        (format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_INT && format != SAMPLEFORMAT_VOID))
    {
      Refuse("Its samples are ",
             format > SAMPLEFORMAT_VOID ? "complex numbers" : "numbers",
             " of ",
             bits,
             " bits, which are not supported.");
    }
    return *type;
  }

  Index bits;
  std::uint16_t format;
  std::uint16_t photometric;
  std::uint16_t orientation;
};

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

/** Decodes the strips or tiles of one plane: all of a page, or one sample of a planar one. */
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
  for (Index top = 0; top < page.height; top += down)
  {
    const Index rows = std::min(down, page.height - top);
    for (Index left = 0; left < page.width; left += across)
    {
      ThrowIfInterrupted();
      const auto rowAt = [&](Index row) { return plane + ((top + row) * page.width + left) * samples * width; };
      const Index bytes = (tiled ? down : rows) * rowBytes;
      file.Check((tiled ? TIFFReadEncodedTile
                        : TIFFReadEncodedStrip)(file, number++, direct ? rowAt(0) : block.Data(), bytes) == bytes);
      const Index count = std::min(across, page.width - left) * samples;
      for (Index row = 0; row < rows && !direct; ++row)
      {
        const std::byte * const from = block.Data() + row * rowBytes;
        packed ? Unpack(from, rowAt(row), count, page)
               : static_cast<void>(std::memcpy(rowAt(row), from, count * width));
      }
    }
  }
}

/** One plane of the image as it is stored, with its layers interleaved. */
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
                                         page.orientation,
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

/** Counts the pages from the present one on, and refuses any that differs from it or lies beyond the file's end. */
Index
CheckPages(const TiffFile & file, const Encoding & first, double fileBytes)
{
  Index pages = 0;
  do
  {
    if (!file.AtImage() && pages > 0)
    {
      continue;
    }
    if (!Encoding(file).SameAs(first))
    {
      Refuse("Its page ", pages + 1, " differs from the first in size or pixel type, so they are no stack.");
    }
    const auto compression = file.Get<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE);
    if (TIFFIsCODECConfigured(compression) == 0)
    {
      const TIFFCodec * codec = TIFFFindCODEC(compression);
      Refuse("Its compression, ",
             codec != nullptr ? codec->name : "number " + std::to_string(compression),
             ", is not in this build's libtiff.");
    }
    ++pages;
    if (compression == COMPRESSION_NONE && !first.NeedsRgb())
    {
      RequireBytes(fileBytes,
                   static_cast<double>(first.width * first.samples * first.bits) / 8 *
                     static_cast<double>(first.height));
    }
    const std::uint64_t * const offsets = file.Blocks(TIFFTAG_STRIPOFFSETS);
    const std::uint64_t * const lengths = file.Blocks(TIFFTAG_STRIPBYTECOUNTS);
    for (std::uint32_t block = 0, blocks = (TIFFIsTiled(file) != 0 ? TIFFNumberOfTiles : TIFFNumberOfStrips)(file);
         block < blocks;
         ++block)
    {
      file.Check(lengths[block] > 0);
      RequireBytes(fileBytes, static_cast<double>(offsets[block]) + static_cast<double>(lengths[block]));
    }
  } while (file.Next());
  return pages;
}

std::vector<PaletteEntry>
PaletteOf(const TiffFile & file, const Encoding & page)
{
  std::uint16_t * channels[3]{};
  if (page.photometric != PHOTOMETRIC_PALETTE || page.bits > 16 || page.samples > 1 ||
      TIFFGetField(file, TIFFTAG_COLORMAP, &channels[0], &channels[1], &channels[2]) == 0)
  {
    return {};
  }
  std::vector<PaletteEntry> palette(std::size_t{ 1 } << page.bits, { 0, 0, 0, 255 });
  // Some writers give colours of 8 bits, where 16 are due.
  const bool narrow = std::all_of(channels, channels + 3, [&](const std::uint16_t * channel) {
    return *std::max_element(channel, channel + palette.size()) < 256;
  });
  for (std::size_t i = 0; i < 3 * palette.size(); ++i)
  {
    palette[i / 3][i % 3] = static_cast<std::uint8_t>(channels[i % 3][i / 3] >> (narrow ? 0 : 8));
  }
  return palette;
}

/** Whether a page's samples are a colour, or a grey with its opacity, rather than channels. */
bool
IsPicture(const TiffFile & file, const Encoding & page, const Stack & stack)
{
  std::uint16_t extras = 0;
  std::uint16_t * kinds = nullptr;
  TIFFGetField(file, TIFFTAG_EXTRASAMPLES, &extras, &kinds);
  const bool alpha = extras == 1 && kinds[0] != EXTRASAMPLE_UNSPECIFIED;
  const bool rgb = page.photometric == PHOTOMETRIC_RGB && (page.samples == 3 || page.samples == 4);
  // tifffile stores any axis of length 3 or 4 as colour, whatever its name.
  const bool isAxis =
    stack.samplesLetter == 'Z' || stack.samplesLetter == 'T' || (stack.samplesLetter == 'C' && page.planar);
  return page.NeedsRgb() || (!isAxis && (page.Type() == PixelType::UInt8 || page.Type() == PixelType::UInt16) &&
                             (rgb || (page.samples == 2 && alpha)));
}

/** Whether samples that are read as colours or layers may be an array's short axis, by tifffile's habit. */
bool
MayBeSpace(const Encoding & page, const Stack & stack, bool colored)
{
  const bool unusual = page.planar ? colored : !colored;
  return page.photometric == PHOTOMETRIC_RGB && (stack.samplesLetter == 'X' || (stack.samplesLetter == 'Q' && unusual));
}

/** Drawing programs write one whatever the picture shows. */
bool
HasScreenResolution(const Encoding & page)
{
  const std::optional<Length> & width = page.pixel[0];
  return width && width->unit == "inch" &&
         (std::abs(1 / width->value - 72) < 0.1 || std::abs(1 / width->value - 96) < 0.1);
}

/** They are channels, unless tifffile names them otherwise, or has stored an unnamed axis as colour. */
char
LetterOfPlanarSamples(const Encoding & page, const Stack & stack)
{
  const char letter = stack.samplesLetter;
  return letter == 0 || letter == 'S' || (letter == 'Q' && page.photometric != PHOTOMETRIC_RGB) ? 'C' : letter;
}

/** Opens the file at its first image. */
std::shared_ptr<TiffFile>
OpenToRead(const Path & path)
{
  const std::string start = BytesAt(path, 0, 2);
  if (start != "II" && start != "MM")
  {
    Refuse("It does not start as a TIFF file does.");
  }
  // Not mapped, as that would count as memory.
  auto file = std::make_shared<TiffFile>(path, "rm");
  while (!file->AtImage())
  {
    if (!file->Next())
    {
      return std::make_shared<TiffFile>(path, "rm");
    }
  }
  return file;
}

Source
Open(const Path & path)
{
  const auto file = OpenToRead(path);
  const Encoding page(*file);
  if (file->Get<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1) > 1 ||
      (page.orientation != ORIENTATION_TOPLEFT && page.orientation != ORIENTATION_BOTLEFT))
  {
    Refuse("Its pages have a depth, or a tag that turns or mirrors them, which is not supported.");
  }
  Stack stack = ReadDescription(file->Get<const char *>(TIFFTAG_IMAGEDESCRIPTION, ""), page);
  Header header;
  header.colored = IsPicture(*file, page, stack);
  header.palette = PaletteOf(*file, page);
  const PixelType stored = page.NeedsRgb() ? PixelType::UInt8 : page.Type();
  header.type = stored == PixelType::Float16 ? PixelType::Float32 : stored;
  const Index planesPerPage = page.planar && !header.colored ? page.samples : 1;
  header.layers = page.NeedsRgb() ? 4 : page.samples / planesPerPage;
  if (MayBeSpace(page, stack, header.colored))
  {
    Warn('"' + path.string() +
         "\" has an axis of 3 or 4 that tifffile stored as colour. If it is one of space, save it with "
         "photometric='minisblack'.");
  }

  // Above 4 GB, ImageJ writes all planes behind the first directory.
  const bool raw = file->Get<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_NONE &&
                   TIFFIsTiled(*file) == 0 && page.bits == 8 * SizeOf(stored) && !page.NeedsRgb() &&
                   !(page.planar && header.colored);
  const auto offset = static_cast<Index>(*file->Blocks(TIFFTAG_STRIPOFFSETS));
  const bool swapped = TIFFIsByteSwapped(*file) != 0;
  const auto directory = static_cast<Index>(TIFFCurrentDirOffset(*file));
  const Index pages = CheckPages(*file, page, static_cast<double>(SizeOfFile(path)));
  const bool behindOne = pages == 1 && stack.Planes() > 1 && raw && directory < offset && stack.dialect != Dialect::Ome;
  if (!behindOne && (stack.dialect == Dialect::Ome ? pages != stack.Planes() : pages % stack.Planes() != 0))
  {
    Refuse("Its description promises ",
           stack.Planes(),
           " pages, but it holds ",
           pages,
           ": it is truncated, or a part of several files.");
  }
  stack.AddAxis('I', behindOne ? 1 : pages / stack.Planes());
  stack.AddAxis(LetterOfPlanarSamples(page, stack), planesPerPage);
  std::rotate(stack.axes.begin(), stack.axes.end() - (planesPerPage > 1 ? 1 : 0), stack.axes.end());
  header.geometry = stack.Arrange(page);
  header.guesses = stack.guesses;
  if (header.geometry.unit == "mm" && HasScreenResolution(page))
  {
    header.guesses.emplace_back("Its resolution is that of a screen, 72 or 96 dpi, but was taken for its spacing.");
  }
  header.stack = std::make_shared<Stack>(stack);
  const auto stream = behindOne ? std::make_shared<ByteStream>(path, offset, false) : nullptr;
  if (stream)
  {
    stream->Expect(0, header.Bytes() * static_cast<double>(SizeOf(stored)) / static_cast<double>(SizeOf(header.type)));
  }

  const auto read = [=](std::byte * pixels, Index) {
    const auto source = OpenToRead(path);
    const Index samples = page.width * page.height * header.layers;
    const Index rowBytes = page.width * header.PixelBytes();
    for (Index inFile = 0; inFile < stack.Planes(); ++inFile)
    {
      std::byte * const plane = pixels + stack.PlaneAt(inFile, header.geometry.size) * page.height * rowBytes;
      // Half floats go to the end of the room, so that floats can replace them from the front.
      std::byte * const decoded = plane + samples * (SizeOf(header.type) - SizeOf(stored));
      if (stream)
      {
        ThrowIfInterrupted();
        stream->Read(decoded, samples * SizeOf(stored));
        SwapBytes(decoded, swapped ? samples : 0, SizeOf(stored));
      }
      else
      {
        for (bool found = inFile == 0 || inFile % planesPerPage != 0; !found; found = source->AtImage())
        {
          source->Check(source->Next());
        }
        source->Check(Encoding(*source).SameAs(page));
        DecodeLayers(*source, page, inFile % planesPerPage, header.layers, decoded);
      }
      if (stored != header.type)
      {
        Convert(decoded, stored, plane, header.type, samples, {});
      }
      for (Index row = 0; page.orientation == ORIENTATION_BOTLEFT && row < page.height / 2; ++row)
      {
        std::swap_ranges(
          plane + row * rowBytes, plane + (row + 1) * rowBytes, plane + (page.height - 1 - row) * rowBytes);
      }
    }
  };
  return { header, read };
}
} // namespace

const Format Tiff{ Open, ObstacleToTiff, WriteTiff };
} // namespace distancetransform::cli
