// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Samples.h"
#include "cli/io/formats/tiff/Stack.h"
#include "cli/io/formats/tiff/TiffFile.h"

namespace distancetransform::cli
{
namespace
{
/** The input's axes if it was TIFF, else z, time and channels. Any of no known meaning takes a letter that is free. */
std::optional<Stack>
StackFor(const Header & header)
{
  const Geometry & geometry = header.geometry;
  Stack stack = header.stack ? *header.stack : Stack{};
  stack.pixel = {};
  for (std::size_t axis = 0; axis < geometry.size.size(); ++axis)
  {
    if (!header.stack && axis >= 2 && geometry.size[axis] > 1)
    {
      const bool isFilm = axis == 2 && geometry.spaceAxes < SpatialAxes;
      stack.axes.push_back({ isFilm ? 'T' : (axis == 2 ? 'Z' : 'Q'), geometry.size[axis], axis });
      stack.interval = axis == 3 || isFilm ? geometry.spacing[axis] : stack.interval;
    }
    if ((axis < 2 || (axis < geometry.spaceAxes && geometry.size[axis] > 1)) &&
        (geometry.unit != NoUnit || geometry.spacing[axis] != 1))
    {
      stack.pixel[axis] = Length{ geometry.spacing[axis], geometry.unit };
    }
  }
  for (StackAxis & axis : stack.axes)
  {
    axis.length = geometry.size[axis.number];
    const bool repeated =
      std::any_of(stack.axes.data(), &axis, [&](const StackAxis & other) { return other.letter == axis.letter; });
    if (axis.number > 2 && ((axis.letter != 'C' && axis.letter != 'T') || repeated))
    {
      if (stack.LengthOf('T') > 1 && stack.LengthOf('C') > 1)
      {
        return std::nullopt;
      }
      axis.letter = stack.LengthOf('T') == 1 ? 'T' : 'C';
    }
  }
  return stack;
}

/** In the input's dialect where that can hold it. Orders the axes and picks the unit to suit. */
std::string
Describe(Stack & stack, const Page & page, const Path & path, PixelType type)
{
  const Dialect input = stack.dialect;
  if (input == Dialect::Ome || ExtensionOf(path.stem()) == ".ome")
  {
    Stack ome = stack;
    ome.kept = input == Dialect::Ome ? stack.kept : decltype(ome.kept){};
    if (const std::optional<std::string> xml = WriteOme(ome, page, type))
    {
      return *xml;
    }
  }
  if (input != Dialect::ImageJ)
  {
    stack.kept.clear();
    if (input == Dialect::Tifffile && !stack.pixel[0])
    {
      return WriteTifffile(stack, page);
    }
    // ImageJ and ITK read the same size from a resolution only if it is per centimetre.
    for (std::optional<Length> & length : stack.pixel)
    {
      length = length && (length->unit == "mm" || length->unit.empty()) ? Length{ length->value / 10, "cm" } : length;
    }
  }
  std::sort(stack.axes.begin(), stack.axes.end(), [](const StackAxis & a, const StackAxis & b) {
    return std::string("CZT").find(a.letter) < std::string("CZT").find(b.letter);
  });
  return WriteImageJ(stack);
}

void
SetTags(const TiffFile & file, const Header & header, const Page & page, const Stack & stack)
{
  const auto bits = static_cast<int>(8 * SizeOf(header.type));
  const bool indexed = !header.palette.empty() && bits <= 16;
  const bool isSigned = header.type == IntegerType(SizeOf(header.type), true);
  TIFFSetField(file, TIFFTAG_IMAGEWIDTH, static_cast<std::uint32_t>(page.width));
  TIFFSetField(file, TIFFTAG_IMAGELENGTH, static_cast<std::uint32_t>(page.height));
  TIFFSetField(file, TIFFTAG_ROWSPERSTRIP, static_cast<std::uint32_t>(page.height));
  TIFFSetField(file, TIFFTAG_BITSPERSAMPLE, bits);
  TIFFSetField(file, TIFFTAG_SAMPLESPERPIXEL, static_cast<int>(page.samples));
  if (stack.orientation != ORIENTATION_TOPLEFT)
  {
    TIFFSetField(file, TIFFTAG_ORIENTATION, int{ stack.orientation });
  }
  TIFFSetField(file, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  TIFFSetField(file,
               TIFFTAG_SAMPLEFORMAT,
               IsReal(header.type) ? SAMPLEFORMAT_IEEEFP : (isSigned ? SAMPLEFORMAT_INT : SAMPLEFORMAT_UINT));
  TIFFSetField(file,
               TIFFTAG_PHOTOMETRIC,
               header.colored ? PHOTOMETRIC_RGB : (indexed ? PHOTOMETRIC_PALETTE : PHOTOMETRIC_MINISBLACK));
  if (!header.colored && page.samples > 1)
  {
    const std::vector<std::uint16_t> kinds(page.samples - 1, EXTRASAMPLE_UNSPECIFIED);
    TIFFSetField(file, TIFFTAG_EXTRASAMPLES, static_cast<int>(kinds.size()), kinds.data());
  }
  if (indexed)
  {
    const std::size_t entries = std::size_t{ 1 } << bits;
    std::vector<std::uint16_t> map(3 * entries);
    for (std::size_t i = 0; i < 3 * std::min(entries, header.palette.size()); ++i)
    {
      map[i % 3 * entries + i / 3] = static_cast<std::uint16_t>(257 * header.palette[i / 3][i % 3]);
    }
    TIFFSetField(file, TIFFTAG_COLORMAP, map.data(), map.data() + entries, map.data() + 2 * entries);
  }
  const Length x = stack.pixel[0].value_or(Length{});
  TIFFSetField(file, TIFFTAG_XRESOLUTION, 1 / x.value);
  TIFFSetField(file, TIFFTAG_YRESOLUTION, 1 / stack.pixel[1].value_or(x).value);
  TIFFSetField(file, TIFFTAG_RESOLUTIONUNIT, x.unit == "cm" ? RESUNIT_CENTIMETER : RESUNIT_NONE);
}
} // namespace

const char *
ObstacleToTiff(const Header & header)
{
  const std::vector<Index> & size = header.geometry.size;
  const bool fits =
    *std::max_element(size.begin(), size.end()) <= INT32_MAX && header.layers <= UINT16_MAX && StackFor(header);
  return fits ? nullptr : "TIFF holds up to five axes: x, y, z, channels and time.";
}

void
WriteTiff(const Path & path, const Header & header, const Slab & slab)
{
  const std::vector<Index> & size = header.geometry.size;
  const Page page{ size[0], size.size() > 1 ? size[1] : 1, header.layers };
  Stack stack = StackFor(header).value_or(Stack{});
  const std::string description = Describe(stack, page, path, header.type);
  const double tagBytes = static_cast<double>(stack.Planes()) * (header.palette.empty() ? 300 : 400000) + 1e6;
  const TiffFile file(path, header.Bytes() + tagBytes > UINT32_MAX || ExtensionOf(path) == ".btf" ? "w8" : "w");
  // ImageJ takes the planes to follow each other without a gap. So all go out as the first page's strip, and then each
  // page is given its share of that.
  const Index bytes = page.width * page.height * header.PixelBytes();
  SetTags(file, header, page, stack);
  TIFFSetField(file, TIFFTAG_IMAGEDESCRIPTION, description.c_str());
  for (Index inFile = 0; inFile < stack.Planes(); ++inFile)
  {
    ThrowIfInterrupted();
    file.Check(TIFFWriteRawStrip(
                 file, 0, const_cast<std::byte *>(slab.pixels) + stack.PlaneAt(inFile, size) * bytes, bytes) == bytes);
  }
  const std::uint64_t start = *file.Blocks(TIFFTAG_STRIPOFFSETS);
  for (Index inFile = 0; inFile < stack.Planes(); ++inFile)
  {
    if (inFile > 0)
    {
      SetTags(file, header, page, stack);
      file.Check(TIFFWriteCheck(file, 0, "Write") != 0);
    }
    *file.Blocks(TIFFTAG_STRIPOFFSETS) = start + inFile * bytes;
    *file.Blocks(TIFFTAG_STRIPBYTECOUNTS) = bytes;
    file.Check(TIFFWriteDirectory(file) != 0);
  }
}
} // namespace distancetransform::cli
