// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The formats that ITK reads for us. Each function adds the checks that ITK's reader lacks.
#include "cli/io/Formats.h"
#include "cli/io/LibraryErrors.h"
#include "cli/io/Samples.h"
#include "cli/io/Streams.h"
#include "cli/io/formats/TextPixels.h"
#include "image/Errors.h"

#ifdef DISTANCETRANSFORM_MORE_FORMATS
#  include "itkBMPImageIO.h"
#  include "itkGiplImageIO.h"
#  include "itkJPEGImageIO.h"
#  include "itkMRCImageIO.h"
#  include "itkVTKImageIO.h"
#endif

#include <cmath>

namespace distancetransform::cli
{
namespace
{
#ifdef DISTANCETRANSFORM_MORE_FORMATS
PixelType
TypeOf(const itk::ImageIOBase & io)
{
  using Component = itk::IOComponentEnum;
  const Component component = io.GetComponentType();
  if (component == Component::UNKNOWNCOMPONENTTYPE || io.GetPixelType() == itk::IOPixelEnum::COMPLEX ||
      io.GetPixelType() == itk::IOPixelEnum::SYMMETRICSECONDRANKTENSOR)
  {
    Refuse("Its pixels are not real numbers of a known type.");
  }
  if (component == Component::FLOAT || component == Component::DOUBLE)
  {
    return component == Component::FLOAT ? PixelType::Float32 : PixelType::Float64;
  }
  return IntegerType(io.GetComponentSize(),
                     !StartsWith(itk::ImageIOBase::GetComponentTypeAsString(component), "unsigned"))
    .value();
}

/** The image as ITK gives it. */
Source
OpenWith(const itk::ImageIOBase::Pointer & io, const Path & path)
{
  io->SetFileName(path.string());
  {
    const LibraryCall call("ITK");
    io->ReadImageInformation();
  }
  const unsigned int axes = io->GetNumberOfDimensions();
  itk::ImageIORegion region(axes);
  std::vector<Index> size;
  for (unsigned int axis = 0; axis < axes; ++axis)
  {
    size.push_back(static_cast<Index>(io->GetDimensions(axis)));
    region.SetSize(axis, io->GetDimensions(axis));
  }
  Header header{ Geometry::OfSize(size), TypeOf(*io), Geometry::OfSize({ io->GetNumberOfComponents() }).Count() };
  header.colored = io->GetPixelType() == itk::IOPixelEnum::RGB || io->GetPixelType() == itk::IOPixelEnum::RGBA;
  Geometry & geometry = header.geometry;
  for (unsigned int axis = 0; axis < axes; ++axis)
  {
    const double spacing = io->GetSpacing(axis);
    const bool usable = spacing != 0 && std::isfinite(spacing);
    if (!usable && size[axis] > 1)
    {
      header.guesses.emplace_back("It has an axis with no spacing, so 1 was taken.");
    }
    geometry.spacing[axis] = usable ? std::abs(spacing) : 1;
    geometry.direction[axis][axis] = spacing < 0 ? -1 : 1;
    geometry.origin[axis] = std::isfinite(io->GetOrigin(axis)) ? io->GetOrigin(axis) : 0;
    geometry.unit = geometry.spacing[axis] != 1 ? "" : geometry.unit;
  }
  const auto read = [=](std::byte * pixels, Index) {
    io->SetIORegion(region);
    const LibraryCall call("ITK");
    io->Read(pixels);
  };
  return { header, read };
}

Source
OpenVtk(const Path & path)
{
  const std::string start = LowerCase(BytesAt(path, 0, 1024));
  if (!StartsWith(start, "# vtk") || !Contains(start, "structured_points"))
  {
    Refuse(StartsWith(start, "# vtk") && Contains(start, "dataset")
             ? "It is a mesh or a grid of VTK's, not an image. Make a label map of it, as with Slicer's Segmentations "
               "module."
             : "It is truncated, or does not start as a VTK file does.");
  }
  const auto io = itk::VTKImageIO::New();
  Source source = OpenWith(io.GetPointer(), path);
  const auto offset = static_cast<Index>(io->GetHeaderSize());
  const std::string text = LowerCase(BytesAt(path, 0, std::min<Index>(offset, 1 << 20)));
  if (Contains(text, "\ncell_data") &&
      (!Contains(text, "\npoint_data") || text.rfind("\ncell_data") > text.rfind("\npoint_data")))
  {
    Refuse("Its values belong to cells, which ITK takes for points. Convert it with VTK's vtkCellDataToPointData.");
  }
  Header & header = source.header;
  if (Contains(text, "\ndirection"))
  {
    header.warnings.emplace_back("Its DIRECTION was not read, so the output lies along the axes. Distances are right.");
  }
  if (io->GetFileType() != itk::IOFileEnum::ASCII)
  {
    RequireBytes(static_cast<double>(SizeOfFile(path) - offset), header.Bytes());
    return source;
  }
  // ITK makes up the numbers that a text lacks. Colours, and all bytes that VTK writes, are shares of 255 there.
  const bool inShares = Contains(text, "\ncolor_scalars");
  const PixelType stored = header.type;
  header.type = inShares ? PixelType::UInt8 : stored;
  source.workBytes = inShares ? header.Bytes() * static_cast<double>(SizeOf(stored)) : 0;
  source.read = [=, layers = header.layers](std::byte * pixels, Index count) {
    std::ifstream file = OpenStream(path);
    const Buffer<std::byte> shares(inShares ? count * layers * SizeOf(stored) : 0);
    if (!ReadDecimals(file.seekg(offset), stored, inShares ? shares.Data() : pixels, count * layers))
    {
      Refuse("It holds numbers that its type cannot.");
    }
    if (inShares)
    {
      Convert(shares.Data(), stored, pixels, PixelType::UInt8, count * layers, { 255 });
    }
  };
  return source;
}

Source
OpenGipl(const Path & path)
{
  constexpr Index headerBytes = 256;
  const bool compressed = IsGzip(path);
  const auto stream = std::make_shared<ByteStream>(path, 0, compressed);
  std::string start(headerBytes, '\0');
  start.resize(stream->ReadSome(reinterpret_cast<std::byte *>(start.data()), headerBytes));
  if (const Index mark = UnsignedAt(start, 252, 4, true); mark != 0xEFFFE9B0 && mark != 0x2AE389B8)
  {
    Refuse("Its header lacks the mark of GIPL.");
  }
  if (compressed != (path.extension() == ".gz"))
  {
    Refuse("ITK needs its name to end in .gz, in lower case, if it is compressed, and only then.");
  }
  Source source = OpenWith(itk::GiplImageIO::New().GetPointer(), path);
  // ITK lets missing pixels pass, and reads none of 32-bit integers.
  stream->Expect(0, source.header.Bytes());
  source.read = [=, width = SizeOf(source.header.type)](std::byte * pixels, Index count) {
    stream->Read(pixels, count * width);
    SwapBytes(pixels, MachineIsBigEndian() ? 0 : count, width);
  };
  source.inSlabs = true;
  return source;
}

Source
OpenMrc(const Path & path)
{
  constexpr Index headerBytes = 1024;
  const std::string start = BytesAt(path, 0, headerBytes);
  RequireBytes(static_cast<double>(start.size()), headerBytes);
  const auto io = itk::MRCImageIO::New();
  Source source = OpenWith(io.GetPointer(), path);
  const auto word = [&](Index number) {
    return UnsignedAt(start, 4 * number, 4, io->GetByteOrder() == itk::IOByteOrderEnum::BigEndian);
  };
  const Index extendedBytes = word(23);
  RequireBytes(static_cast<double>(SizeOfFile(path) - headerBytes - extendedBytes), source.header.Bytes());
  // The spacing is by x, y and z, but the columns, rows and sections may run along any of them. ITK ignores that.
  const std::array along{ word(16) - 1, word(17) - 1, word(18) - 1 };
  if (const std::array<Index, 3> all{ 0, 1, 2 }; std::is_permutation(along.begin(), along.end(), all.begin()))
  {
    Geometry & geometry = source.header.geometry;
    const Geometry bySpace = geometry;
    for (std::size_t axis = 0; axis < along.size(); ++axis)
    {
      geometry.spacing[axis] = bySpace.spacing[along[axis]];
      geometry.direction[axis] = bySpace.direction[along[axis]];
    }
  }
  if (source.header.geometry.unit != NoUnit)
  {
    source.header.notes.emplace_back("In MRC the unit is the angstrom, unless ITK wrote the file.");
  }
  return source;
}

Source
OpenBmp(const Path & path)
{
  const std::string start = BytesAt(path, 0, 46);
  const auto number = [&](Index at, Index width) { return UnsignedAt(start, at, width, false); };
  if (!StartsWith(start, "BM"))
  {
    Refuse("It does not start as a BMP file does.");
  }
  const Index bits = number(28, 2);
  if (number(14, 4) != 40 || number(30, 4) != 0 || (bits != 8 && bits != 24 && bits != 32))
  {
    Refuse("Only BMP of version 3 is read, with 8, 24 or 32 bits and no compression. Convert it to PNG, as with "
           "ImageMagick.");
  }
  const auto io = itk::BMPImageIO::New();
  io->SetExpandRGBPalette(false);
  Source source = OpenWith(io.GetPointer(), path);
  Header & header = source.header;
  const std::vector<Index> & size = header.geometry.size;
  RequireBytes(static_cast<double>(SizeOfFile(path) - number(10, 4)),
               static_cast<double>(RoundUp(size[0] * bits / 8, 4)) * static_cast<double>(size[1]));
  if (number(38, 4) != number(42, 4))
  {
    header.guesses.emplace_back("Its resolution differs between x and y, but a spacing of 1 was taken, as in ITK.");
  }
  bool isGrey = true;
  for (const auto & stored : io->GetColorPalette())
  {
    // ITK keeps a palette's colours in the file's order: blue first.
    isGrey = isGrey && stored[0] == header.palette.size() && stored[1] == stored[0] && stored[2] == stored[0];
    header.palette.push_back({ stored[2], stored[1], stored[0], 255 });
  }
  if (isGrey)
  {
    header.palette.clear();
  }
  if (bits == 32)
  {
    // ITK puts the fourth byte first. It is unused in this version of BMP.
    source.read = [read = source.read](std::byte * pixels, Index count) {
      read(pixels, count);
      for (std::byte * pixel = pixels; pixel < pixels + 4 * count; pixel += 4)
      {
        std::rotate(pixel, pixel + 1, pixel + 4);
        pixel[3] = std::byte{ 255 };
      }
    };
  }
  return source;
}

Source
OpenJpeg(const Path & path)
{
  const std::string bytes = BytesAt(path, 0, SizeOfFile(path));
  if (!StartsWith(bytes, "\xFF\xD8"))
  {
    Refuse("It does not start as a JPEG file does.");
  }
  // A thumbnail has an end mark too, but before the last scan starts. libjpeg fills up a picture that lacks its own.
  if (bytes.find("\xFF\xD9", bytes.rfind("\xFF\xDA")) == std::string::npos)
  {
    Refuse("It is truncated: it ends before its pixels do.");
  }
  Source source = OpenWith(itk::JPEGImageIO::New().GetPointer(), path);
  Header & header = source.header;
  if (header.layers != 1 && header.layers != 3)
  {
    Refuse("Its colours are CMYK. Convert it to PNG, as with ImageMagick.");
  }
  header.warnings.emplace_back("It is JPEG, which blurs edges and adds values around them, so it is no exact mask.");
  if (header.geometry.unit != NoUnit)
  {
    header.geometry.unit = "mm";
    DoubtResolution(header.geometry.spacing[0] * UnitRatio("mm", "inch").value(), header.guesses);
  }
  // Exif's orientation, in either byte order: the tag, the type and the count, and then the value.
  for (const bool bigEndian : { true, false })
  {
    const std::string entry(bigEndian ? "\x01\x12\0\x03\0\0\0\x01" : "\x12\x01\x03\0\x01\0\0\0", 8);
    const std::size_t at = bytes.substr(0, 1 << 16).find(entry, bytes.find("Exif"));
    if (at != std::string::npos && UnsignedAt(bytes, static_cast<Index>(at + entry.size()), 2, bigEndian) > 1)
    {
      header.warnings.emplace_back(
        "It has a tag by which viewers turn or mirror it, but its pixels were taken as stored.");
    }
  }
  return source;
}
#else
Source
OpenNone(const Path &)
{
  Refuse("This build's ITK lacks the modules for VTK, GIPL, MRC, BMP and JPEG. Convert it to NRRD, as with SimpleITK.");
}

constexpr auto OpenBmp = OpenNone, OpenGipl = OpenNone, OpenJpeg = OpenNone, OpenMrc = OpenNone, OpenVtk = OpenNone;
#endif
} // namespace

const Format Bmp{ OpenBmp, nullptr, nullptr, true };
const Format Gipl{ OpenGipl, nullptr, nullptr, true };
const Format Jpeg{ OpenJpeg, nullptr, nullptr, true };
const Format Mrc{ OpenMrc, nullptr, nullptr, true };
const Format Vtk{ OpenVtk, nullptr, nullptr, true };
} // namespace distancetransform::cli
