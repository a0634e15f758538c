// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_TiffPages_h
#define distancetransform_TiffPages_h

#include "cli/io/Samples.h"
#include "cli/io/formats/tiff/Stack.h"
#include "cli/io/formats/tiff/TiffFile.h"

#include <cmath>

// The pixels of single pages of a TIFF file.
namespace distancetransform::cli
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

  /** In size and pixel type. */
  [[nodiscard]] bool
  SameAs(const Encoding & other) const
  {
    const auto all = [](const Encoding & e) { return std::tie(e.width, e.height, e.samples, e.planar, e.bits); };
    return all(*this) == all(other) && Type() == other.Type();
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

/** Counts the pages from the present one on, into `first`. Refuses any that differs from it in size or type, or lies
 * beyond the file's end, and warns of other differences. */
void
CheckPages(const TiffFile & file, Encoding & first, double fileBytes, std::vector<std::string> & warnings);

/** One plane of the image as it is stored, with its layers interleaved. */
void
DecodeLayers(const TiffFile & file, const Encoding & page, Index sample, Index layers, std::byte * plane);
} // namespace distancetransform::cli

#endif
