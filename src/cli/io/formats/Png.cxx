// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// PNG, through libpng.
#include "cli/io/Formats.h"
#include "cli/io/Samples.h"
#include "cli/io/Streams.h"
#include "cli/support/Console.h"
#include "image/Errors.h"
#include "itk_png.h"

namespace distancetransform::cli
{
namespace
{
/** libpng's state for one file. */
class Codec
{
public:
  Codec(const Path & path, bool writes)
    : m_File(OpenFile(path, writes ? "wb" : "rb"))
    , m_Writes(writes)
  {
    const auto fail = [](png_structp failed, png_const_charp message) {
      *static_cast<std::string *>(png_get_error_ptr(failed)) = message;
      png_longjmp(failed, 1);
    };
    png = (writes ? png_create_write_struct : png_create_read_struct)(PNG_LIBPNG_VER_STRING, &m_Error, fail, nullptr);
    info = png_create_info_struct(png);
    if (info == nullptr)
    {
      throw std::bad_alloc();
    }
    png_init_io(png, m_File.get());
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  }
  ~Codec() { m_Writes ? png_destroy_write_struct(&png, &info) : png_destroy_read_struct(&png, &info, nullptr); }
  Codec(const Codec &) = delete;
  Codec &
  operator=(const Codec &) = delete;

  /** libpng leaves by a long jump when it fails, so the calls must make nothing that has a destructor. */
  void
  Try(const std::function<void()> & calls)
  {
    if (setjmp(png_jmpbuf(png)) != 0)
    {
      const bool ended = std::feof(m_File.get()) != 0;
      Refuse(m_Writes ? "" : (ended ? "It is truncated: " : "It is no PNG, or is damaged: "),
             ended ? "it ends before its pixels do" : m_Error,
             '.');
    }
    calls();
  }

  png_structp png{};
  png_infop info{};

private:
  File m_File;
  bool m_Writes;
  std::string m_Error{};
};

std::vector<PaletteEntry>
PaletteOf(const Codec & codec)
{
  png_colorp colors = nullptr;
  png_bytep opacities = nullptr;
  int count = 0;
  int translucent = 0;
  png_get_PLTE(codec.png, codec.info, &colors, &count);
  png_get_tRNS(codec.png, codec.info, &opacities, &translucent, nullptr);
  std::vector<PaletteEntry> palette(count);
  for (int i = 0; i < count; ++i)
  {
    palette[i] = { colors[i].red, colors[i].green, colors[i].blue, i < translucent ? opacities[i] : png_byte{ 255 } };
  }
  return palette;
}

/** The scale, as ITK writes it. The resolution is a printer's, so it gives no spacing. */
void
ReadSpacing(const Codec & codec, Header & header)
{
  int unit = 0;
  double width = 1;
  double height = 1;
  png_get_sCAL(codec.png, codec.info, &unit, &width, &height);
  png_uint_32 across = 0;
  png_uint_32 down = 0;
  png_get_pHYs(codec.png, codec.info, &across, &down, &unit);
  if (width != 1 || height != 1)
  {
    Calibrate(header.geometry, { Length{ width, "" }, Length{ height, "" } }, header.guesses);
  }
  else if (across != down)
  {
    header.guesses.emplace_back("Its resolution differs between x and y, but its pixels were taken as square.");
  }
}

Source
Open(const Path & path)
{
  const auto codec = std::make_shared<Codec>(path, false);
  png_structp png = codec->png;
  png_infop info = codec->info;
  codec->Try([&] {
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, reinterpret_cast<png_const_bytep>("acTL"), 1);
    png_read_info(png, info);
  });
  Header header{ Geometry::OfSize({ png_get_image_width(png, info), png_get_image_height(png, info) }) };
  if (png_unknown_chunkp animation = nullptr; png_get_unknown_chunks(png, info, &animation) > 0)
  {
    header.warnings.emplace_back("It is an animated PNG, of which only the first picture was read. Save its frames as "
                                 "a folder of slices, or as TIFF.");
  }
  const double stored = static_cast<double>(png_get_rowbytes(png, info)) * static_cast<double>(header.geometry.size[1]);
  if (stored > static_cast<double>(SizeOfFile(path)) * LargestDeflateRatio)
  {
    Refuse("It is truncated: its header promises ", DescribeBytes(stored), ", more than its compressed data can hold.");
  }
  ReadSpacing(*codec, header);
  const bool indexed = png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE;
  header.palette = indexed ? PaletteOf(*codec) : header.palette;
  int passes = 1;
  codec->Try([&] {
    (indexed ? png_set_packing : png_set_expand)(png);
    if (!MachineIsBigEndian())
    {
      png_set_swap(png);
    }
    passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
  });
  header.type = png_get_bit_depth(png, info) == 16 ? PixelType::UInt16 : PixelType::UInt8;
  header.layers = png_get_channels(png, info);
  header.colored = header.layers > 1;
  const auto read = [=](std::byte * pixels, Index) {
    const std::vector<Index> & size = header.geometry.size;
    codec->Try([&] {
      for (Index row = 0; row < passes * size[1]; ++row)
      {
        ThrowIfInterrupted();
        png_read_row(png, reinterpret_cast<png_bytep>(pixels + row % size[1] * size[0] * header.PixelBytes()), nullptr);
      }
      png_read_end(png, nullptr);
    });
  };
  return { header, read };
}

const char *
Obstacle(const Header & header)
{
  if (header.layers > 1 && !header.colored)
  {
    return "PNG cannot hold layers.";
  }
  if (header.geometry.Rank() > 2)
  {
    return "PNG holds only 2-D images; --preview draws a picture of a volume.";
  }
  return header.type == PixelType::UInt8 || header.type == PixelType::UInt16
           ? nullptr
           : "PNG holds only 8 and 16-bit unsigned integers, not this result's type; --dtype uint16 rounds a distance "
             "map.";
}

void
Write(const Path & path, const Header & header, const Slab & slab)
{
  Geometry geometry = header.geometry;
  geometry.size.resize(2, 1);
  geometry.spacing.resize(2, 1);
  const auto * const pixels = reinterpret_cast<png_const_bytep>(slab.pixels);
  std::vector<png_color> colors;
  std::vector<png_byte> opacities;
  if (!header.palette.empty() && header.type == PixelType::UInt8)
  {
    std::vector<PaletteEntry> palette = header.palette;
    palette.resize(
      std::clamp<std::size_t>(palette.size(), *std::max_element(pixels, pixels + geometry.Count()) + 1, 256),
      { 0, 0, 0, 255 });
    for (const PaletteEntry & entry : palette)
    {
      colors.push_back({ entry[0], entry[1], entry[2] });
      opacities.push_back(entry[3]);
    }
  }
  Codec codec(path, true);
  codec.Try([&, png = codec.png, info = codec.info] {
    png_set_IHDR(png,
                 info,
                 static_cast<png_uint_32>(geometry.size[0]),
                 static_cast<png_uint_32>(geometry.size[1]),
                 static_cast<int>(8 * SizeOf(header.type)),
                 header.colored ? PNG_COLOR_TYPE_RGB : (colors.empty() ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_PALETTE),
                 PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (!colors.empty())
    {
      png_set_PLTE(png, info, colors.data(), static_cast<int>(colors.size()));
    }
    if (std::any_of(opacities.begin(), opacities.end(), [](png_byte opacity) { return opacity < 255; }))
    {
      png_set_tRNS(png, info, opacities.data(), static_cast<int>(opacities.size()), nullptr);
    }
    png_set_sCAL(png, info, PNG_SCALE_METER, geometry.spacing[0], geometry.spacing[1]);
    png_set_compression_level(png, 4);
    png_write_info(png, info);
    if (!MachineIsBigEndian())
    {
      png_set_swap(png);
    }
    for (Index row = 0; row < geometry.size[1]; ++row)
    {
      ThrowIfInterrupted();
      png_write_row(png, pixels + row * geometry.size[0] * header.PixelBytes());
    }
    png_write_end(png, info);
  });
}
} // namespace

const Format Png{ Open, Obstacle, Write };
} // namespace distancetransform::cli
