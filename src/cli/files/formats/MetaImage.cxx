// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// MetaImage. MetaIO parses the header, but its reader lets missing pixels pass, so they come from a ByteStream.
#include "cli/files/Formats.h"
#include "cli/files/Samples.h"
#include "cli/files/Streams.h"
#include "cli/files/formats/TextHeader.h"
#include "image/Errors.h"
#include "itkIOCommon.h"
#include "itkMetaDataObject.h"
#include "itkMetaImageIO.h"

#include <iterator>

namespace distancetransform::cli
{
namespace
{
using Fields = std::remove_pointer_t<decltype(std::declval<itk::MetaImageIO>().GetMetaImagePointer())>;

/** MetaIO's arrays hold no more. */
constexpr int MostAxes = 10;

PixelType
TypeOf(MET_ValueEnumType element)
{
  const std::string name = MET_ValueTypeName[element];
  const bool real = StartsWith(name, "MET_FLOAT") || StartsWith(name, "MET_DOUBLE");
  const Index bytes = MET_ValueTypeSize[element];
  const std::optional<PixelType> integer = IntegerType(bytes, !StartsWith(name, "MET_U") && element != MET_ASCII_CHAR);
  if (!integer || element == MET_STRING || element == MET_FLOAT_MATRIX)
  {
    Refuse("Its ElementType is not supported.");
  }
  return real ? (bytes == 4 ? PixelType::Float32 : PixelType::Float64) : *integer;
}

/** MetaIO takes what it lacks of a list from the next line, and ignores what is too much. */
void
RequireWholeLists(const std::string & text)
{
  std::size_t axes = 0;
  for (const std::string & line : Split(text, '\n'))
  {
    const std::string name = FieldName(line);
    std::istringstream values(line.substr(line.find_first_of(":=") + 1));
    const std::vector<double> numbers(std::istream_iterator<double>(values), {});
    if (name == "ndims")
    {
      if (numbers.size() != 1 || numbers[0] < 1 || numbers[0] > MostAxes)
      {
        Refuse("Its line '", line, "' must give from 1 to ", MostAxes, " axes.");
      }
      axes = static_cast<std::size_t>(numbers[0]);
    }
    const bool perAxis = name == "dimsize" || name == "elementspacing" || name == "elementsize" || name == "offset";
    const std::size_t needed = perAxis ? axes : (name == "transformmatrix" ? axes * axes : 0);
    if (numbers.size() < needed)
    {
      Refuse("Its line '", line, "' needs ", needed, " numbers.");
    }
  }
}

Source
Open(const Path & path)
{
  std::ifstream file = OpenStream(path);
  const TextHeader text =
    ReadTextHeader(file, [](const std::string & line) { return FieldName(line) == "elementdatafile"; });
  RequireWholeLists(text.text);
  // MetaIO asks for a file stream, but reads through whatever buffer that has.
  std::stringbuf tidy(text.text);
  static_cast<std::istream &>(file).rdbuf(&tidy);
  Fields fields;
  if (!fields.ReadStream(0, &file, false) || fields.NDims() < 1)
  {
    Refuse("Its MetaImage header is truncated, or lacks NDims, DimSize, ElementType or ElementDataFile.");
  }
  const std::string name = fields.ElementDataFileName();
  if (!fields.BinaryData() || StartsWith(name, "LIST") ||
      (name.find('%') != std::string::npos && !std::filesystem::exists(path.parent_path() / name)))
  {
    Refuse("MetaImage pixels in text or in a list of files are not supported.");
  }

  const int axes = fields.NDims();
  Header header{ Geometry::OfSize({ fields.DimSize(), fields.DimSize() + axes }),
                 TypeOf(fields.ElementType()),
                 Geometry::OfSize({ fields.ElementNumberOfChannels() }).Count() };
  header.hasOrientation = true;
  Geometry & geometry = header.geometry;
  for (int axis = 0; axis < axes; ++axis)
  {
    const double * const direction = fields.TransformMatrix() + axis * axes;
    const double spacing = fields.ElementSpacing(axis);
    // A negative spacing means a flipped axis.
    std::transform(direction, direction + axes, geometry.direction[axis].begin(), [=](double part) {
      return spacing < 0 ? -part : part;
    });
    geometry.spacing[axis] = std::abs(spacing);
    geometry.origin[axis] = fields.Position(axis);
  }
  geometry.unit = fields.DistanceUnits() == MET_DISTANCE_UNITS_UNKNOWN ? "" : fields.DistanceUnitsName();
  if (text.text.find("ElementSpacing") == std::string::npos && text.text.find("ElementSize") == std::string::npos)
  {
    geometry.unit = NoUnit;
    header.guesses.emplace_back("It has no ElementSpacing, so 1 was taken.");
  }
  // MetaImage does not say whether three bytes are a colour, but they nearly always are.
  header.colored = header.type == PixelType::UInt8 && (header.layers == 3 || header.layers == 4);

  const bool attached = LowerCase(name) == "local";
  const Path data = attached ? path : path.parent_path() / name;
  const Index offset = fields.HeaderSize() > 0 ? fields.HeaderSize() : (attached ? text.end : 0);
  const auto stream = std::make_shared<ByteStream>(data, offset, fields.CompressedData());
  const bool atEnd = fields.HeaderSize() == -1 && !fields.CompressedData();
  stream->Expect(atEnd ? std::max(0.0, static_cast<double>(SizeOfFile(data) - offset) - header.Bytes()) : 0,
                 header.Bytes());
  const auto read = [=, swapped = fields.BinaryDataByteOrderMSB() != MachineIsBigEndian()](std::byte * pixels,
                                                                                           Index count) {
    stream->Read(pixels, count * header.PixelBytes());
    SwapBytes(pixels, swapped ? count * header.layers : 0, SizeOf(header.type));
  };
  return { header, read, true, { data } };
}

itk::IOComponentEnum
ComponentOf(PixelType type)
{
  using Io = itk::ImageIOBase;
  // In the order of PixelType, up to Float16, which no reader gives.
  const itk::IOComponentEnum integers[] = {
    Io::MapPixelType<std::uint8_t>::CType,  Io::MapPixelType<std::int8_t>::CType,
    Io::MapPixelType<std::uint16_t>::CType, Io::MapPixelType<std::int16_t>::CType,
    Io::MapPixelType<std::uint32_t>::CType, Io::MapPixelType<std::int32_t>::CType,
    Io::MapPixelType<std::uint64_t>::CType, Io::MapPixelType<std::int64_t>::CType
  };
  return !IsReal(type)
           ? integers[static_cast<int>(type)]
           : (type == PixelType::Float32 ? Io::MapPixelType<float>::CType : Io::MapPixelType<double>::CType);
}

const char *
Obstacle(const Header & header)
{
  const std::vector<Index> & size = header.geometry.size;
  const bool fits = size.size() <= MostAxes && *std::max_element(size.begin(), size.end()) <= INT32_MAX;
  return fits ? nullptr : "MetaImage holds up to ten axes, of up to 2147483647 pixels.";
}

void
Write(const Path & path, const Header & header, const Slab & slab)
{
  Geometry geometry = header.geometry;
  // It has names for um, mm and cm only.
  geometry.ConvertTo(UnitRatio(geometry.unit, "mm").value_or(1) < 1 ? "um" : (geometry.unit == "cm" ? "cm" : "mm"));
  const auto axes = static_cast<unsigned int>(geometry.size.size());
  const auto io = itk::MetaImageIO::New();
  io->SetFileName(path.string());
  io->SetNumberOfDimensions(axes);
  itk::ImageIORegion region(axes);
  for (unsigned int axis = 0; axis < axes; ++axis)
  {
    io->SetDimensions(axis, geometry.size[axis]);
    io->SetSpacing(axis, geometry.spacing[axis]);
    io->SetOrigin(axis, geometry.origin[axis]);
    io->SetDirection(axis, geometry.direction[axis]);
    region.SetIndex(axis, slab.box.start[axis]);
    region.SetSize(axis, slab.box.size[axis]);
  }
  if (geometry.unit == "um" || geometry.unit == "cm")
  {
    itk::EncapsulateMetaData<std::string>(io->GetMetaDataDictionary(), itk::ITK_VoxelUnits, geometry.unit);
  }
  io->SetComponentType(ComponentOf(header.type));
  io->SetNumberOfComponents(static_cast<unsigned int>(header.layers));
  io->SetPixelType(header.layers == 1 ? itk::IOPixelEnum::SCALAR : itk::IOPixelEnum::VECTOR);
  io->SetUseStreamedWriting(slab.box.size != geometry.size);
  io->SetIORegion(region);
  io->Write(slab.pixels);
}
} // namespace

const Format MetaImage{ Open, Obstacle, Write };
} // namespace distancetransform::cli
