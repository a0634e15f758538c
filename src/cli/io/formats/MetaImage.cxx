// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// MetaImage. Not through MetaIO, which lets missing pixels and failed writes pass, and takes names for patterns.
#include "cli/io/Formats.h"
#include "cli/io/OutputFile.h"
#include "cli/io/Samples.h"
#include "cli/io/formats/TextHeader.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <cmath>
#include <iomanip>
#include <iterator>

namespace distancetransform::cli
{
namespace
{
/** MetaIO's arrays hold no more. */
constexpr int MostAxes = 10;

/** The first name of a type is the one that is written. A long has four bytes here. */
const std::vector<std::pair<std::string, PixelType>> Types{
  { "MET_UCHAR", PixelType::UInt8 },       { "MET_CHAR", PixelType::Int8 },       { "MET_USHORT", PixelType::UInt16 },
  { "MET_SHORT", PixelType::Int16 },       { "MET_UINT", PixelType::UInt32 },     { "MET_INT", PixelType::Int32 },
  { "MET_ULONG_LONG", PixelType::UInt64 }, { "MET_LONG_LONG", PixelType::Int64 }, { "MET_FLOAT", PixelType::Float32 },
  { "MET_DOUBLE", PixelType::Float64 },    { "MET_ULONG", PixelType::UInt32 },    { "MET_LONG", PixelType::Int32 },
  { "MET_ASCII_CHAR", PixelType::UInt8 }
};

std::vector<double>
NumbersIn(const std::string & line)
{
  std::istringstream text(FieldValue(line));
  return { std::istream_iterator<double>(text), std::istream_iterator<double>() };
}

/** The lines of a header, by their keys in any case. */
class Fields
{
public:
  Fields(const std::string & text, std::vector<std::string> & warnings)
    : m_Warnings(warnings)
  {
    for (const std::string & line : Split(text, '\n'))
    {
      // A list of numbers may go on in the next line.
      if (line.find_first_of(":=") == std::string::npos && !m_Lines.empty())
      {
        m_Lines.back() = Trimmed(m_Lines.back() + ' ' + line);
      }
      else
      {
        m_Lines.push_back(line);
      }
    }
  }

  /** The last line of the first of these keys that the header has. One in another case may be the user's own, so it
   * counts only in want of any other, and if it has that many numbers. */
  [[nodiscard]] std::optional<std::string>
  Line(std::initializer_list<const char *> keys, std::size_t numbers = 0) const
  {
    for (const bool isExact : { true, false })
    {
      for (const char * key : keys)
      {
        const auto found = std::find_if(m_Lines.rbegin(), m_Lines.rend(), [&](const std::string & line) {
          return FieldName(line) == LowerCase(key) &&
                 (isExact ? StartsWith(line, key) : NumbersIn(line).size() >= numbers);
        });
        if (found == m_Lines.rend())
        {
          continue;
        }
        if (!isExact)
        {
          m_Warnings.push_back("Its line '" + *found + "' was read, but ITK knows that key only as " + key + '.');
        }
        return *found;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string
  Text(const char * key) const
  {
    return FieldValue(Line({ key }).value_or(""));
  }

  [[nodiscard]] bool
  Flag(std::initializer_list<const char *> keys, bool otherwise) const
  {
    const std::optional<std::string> line = Line(keys);
    return line ? FieldValue(*line).find_first_of("Tt1") == 0 : otherwise;
  }

  /** Empty if the header has none of the keys. */
  [[nodiscard]] std::vector<double>
  Numbers(std::initializer_list<const char *> keys, std::size_t count) const
  {
    const std::optional<std::string> line = Line(keys, count);
    std::vector<double> numbers = NumbersIn(line.value_or(""));
    if (line && numbers.size() < count)
    {
      Refuse("Its line '", *line, "' needs ", count, count == 1 ? " number." : " numbers.");
    }
    numbers.resize(line ? count : 0);
    return numbers;
  }

  [[nodiscard]] double
  Number(const char * key, double otherwise) const
  {
    const std::vector<double> numbers = Numbers({ key }, 1);
    return numbers.empty() ? otherwise : numbers[0];
  }

private:
  std::vector<std::string> m_Lines;
  std::vector<std::string> & m_Warnings;
};

/** Caps a number from the header, so that the checks of a size see it. */
Index
AsIndex(double number)
{
  return static_cast<Index>(std::clamp(number, -1e18, 1e18));
}

PixelType
TypeNamed(const std::string & name)
{
  for (const auto & [known, type] : Types)
  {
    if (LowerCase(name) == LowerCase(known) || name == known + "_ARRAY")
    {
      return type;
    }
  }
  Refuse("Its ElementType, '", name, "', is not supported.");
}

/** For each of the first three axes, the side of the patient from which it comes. */
std::string
AnatomicalOrientation(const Geometry & geometry)
{
  std::string letters;
  for (std::size_t axis = 0; axis < SpatialAxes; ++axis)
  {
    const auto parts = geometry.direction[axis].begin();
    const auto largest =
      std::max_element(parts, parts + SpatialAxes, [](double a, double b) { return std::abs(a) < std::abs(b); });
    letters += (*largest > 0 ? "RAI" : "LPS")[largest - parts];
  }
  return letters;
}

void
ReadGeometry(const Fields & fields, Header & header)
{
  const double dimension = fields.Number("NDims", 0);
  if (dimension < 1 || dimension > MostAxes)
  {
    Refuse("Its NDims must give from 1 to ", MostAxes, " axes.");
  }
  const auto axes = static_cast<std::size_t>(dimension);
  const std::vector<double> lengths = fields.Numbers({ "DimSize" }, axes);
  std::vector<Index> size(axes);
  std::transform(lengths.begin(), lengths.end(), size.begin(), AsIndex);
  Geometry & geometry = header.geometry = Geometry::OfSize(size);
  const std::vector<double> spacing = fields.Numbers({ "ElementSpacing", "ElementSize" }, axes);
  const std::vector<double> origin = fields.Numbers({ "ImagePosition", "Origin", "Offset", "Position" }, axes);
  const std::vector<double> matrix = fields.Numbers({ "TransformMatrix", "Rotation", "Orientation" }, axes * axes);
  geometry.origin = origin.empty() ? geometry.origin : origin;
  for (std::size_t axis = 0; axis < axes; ++axis)
  {
    const double step = spacing.empty() ? 1 : spacing[axis];
    geometry.spacing[axis] = step == 0 ? 1 : std::abs(step);
    if (step == 0 && size[axis] > 1)
    {
      header.guesses.emplace_back("Its ElementSpacing has a 0, for which 1 was taken.");
    }
    for (std::size_t part = 0; part < axes; ++part)
    {
      double & direction = geometry.direction[axis][part];
      direction = matrix.empty() ? direction : matrix[axis * axes + part];
      // A negative spacing means a flipped axis.
      direction = step < 0 ? -direction : direction;
    }
  }
  const auto isZero = [](const std::vector<double> & parts) {
    return std::all_of(parts.begin(), parts.end(), [](double part) { return part == 0; });
  };
  if (std::any_of(geometry.direction.begin(), geometry.direction.end(), isZero))
  {
    geometry.direction = Geometry::OfSize(size).direction;
    header.warnings.emplace_back("Its TransformMatrix gives an axis no direction, so the identity was taken.");
  }
  if (spacing.empty())
  {
    header.guesses.emplace_back("It has no ElementSpacing, so 1 was taken.");
  }
  else
  {
    const std::string unit = fields.Text("DistanceUnits");
    geometry.unit = unit == "?" ? "" : UnitNamed(unit);
  }
  header.hasOrientation = true;
  const std::string said = fields.Text("AnatomicalOrientation").substr(0, SpatialAxes);
  if (axes >= SpatialAxes && !said.empty() && !Contains(said, "?") && said != AnatomicalOrientation(geometry))
  {
    header.orientationGuess = "Its AnatomicalOrientation is " + said +
                              ", but its axes were taken by its TransformMatrix as " + AnatomicalOrientation(geometry) +
                              ", as in ITK.";
  }
}

Source
Open(const Path & path)
{
  std::ifstream file = OpenStream(path);
  const TextHeader text =
    ReadTextHeader(file, [](const std::string & line) { return FieldName(line) == "elementdatafile"; });
  Header header;
  header.warnings = text.warnings;
  const Fields fields(text.text, header.warnings);
  const std::string name = fields.Text("ElementDataFile");
  if (name.empty() || !fields.Line({ "NDims" }) || !fields.Line({ "DimSize" }) || !fields.Line({ "ElementType" }))
  {
    Refuse("Its MetaImage header is truncated, or lacks NDims, DimSize, ElementType or ElementDataFile.");
  }
  ReadGeometry(fields, header);
  header.type = TypeNamed(fields.Text("ElementType"));
  header.layers = Geometry::OfSize({ AsIndex(fields.Number("ElementNumberOfChannels", 1)) }).Count();
  // MetaImage does not say whether three bytes are a colour, but they nearly always are.
  header.colored = header.type == PixelType::UInt8 && (header.layers == 3 || header.layers == 4);
  if (Scaling{ fields.Number("ElementToIntensityFunctionSlope", 1),
               fields.Number("ElementToIntensityFunctionOffset", 0) }
        .Changes())
  {
    header.warnings.emplace_back("It has an ElementToIntensityFunction, but the stored values were taken, as in ITK.");
  }

  const bool attached = LowerCase(name) == "local";
  Path data = attached ? path : path.parent_path() / name;
  bool compressed = fields.Flag({ "CompressedData" }, false);
  if (const Path packed = data.string() + ".gz"; !std::filesystem::exists(data) && std::filesystem::exists(packed))
  {
    data = packed;
    compressed = true;
  }
  const bool isList = !std::filesystem::exists(data) && (StartsWith(name, "LIST") || Contains(name, "%"));
  if (isList || !fields.Flag({ "BinaryData" }, true))
  {
    Refuse("MetaImage pixels in text or in a list of files are not read. Save it as one .mha file, as with SimpleITK.");
  }
  const Index headerSize = AsIndex(fields.Number("HeaderSize", 0));
  const Index offset = headerSize > 0 ? headerSize : (attached ? text.end : 0);
  const auto stream = std::make_shared<ByteStream>(data, offset, compressed);
  const bool atEnd = headerSize == -1 && !compressed;
  stream->Expect(atEnd ? std::max(0.0, static_cast<double>(SizeOfFile(data) - offset) - header.Bytes()) : 0,
                 header.Bytes());
  const bool swapped =
    fields.Flag({ "BinaryDataByteOrderMSB", "ElementByteOrderMSB" }, MachineIsBigEndian()) != MachineIsBigEndian();
  const auto read = [=](std::byte * pixels, Index count) {
    stream->Read(pixels, count * header.PixelBytes());
    SwapBytes(pixels, swapped ? count * header.layers : 0, SizeOf(header.type));
  };
  return { header, read, true, { data } };
}

const char *
Obstacle(const Header & header)
{
  const std::vector<Index> & size = header.geometry.size;
  const bool fits = size.size() <= MostAxes && *std::max_element(size.begin(), size.end()) <= INT32_MAX;
  return fits ? nullptr : "MetaImage holds up to ten axes, of up to 2147483647 pixels.";
}

/** With the keys that ITK writes, in its order. */
std::string
HeaderText(const Header & header, const std::string & dataFile)
{
  Geometry geometry = header.geometry;
  // It has names for um, mm and cm only.
  geometry.ConvertTo(UnitRatio(geometry.unit, "mm").value_or(1) < 1 ? "um" : (geometry.unit == "cm" ? "cm" : "mm"));
  const std::size_t axes = geometry.size.size();
  std::ostringstream text;
  text << std::setprecision(std::numeric_limits<double>::max_digits10);
  const auto list = [&](const char * key, const auto & numbers) {
    text << key << " =";
    for (const auto number : numbers)
    {
      text << ' ' << number;
    }
    text << '\n';
  };
  std::vector<double> matrix;
  for (const std::vector<double> & direction : geometry.direction)
  {
    matrix.insert(matrix.end(), direction.begin(), direction.end());
  }
  text << "ObjectType = Image\nNDims = " << axes
       << "\nBinaryData = True\nBinaryDataByteOrderMSB = " << (MachineIsBigEndian() ? "True" : "False")
       << "\nCompressedData = False\n";
  list("TransformMatrix", matrix);
  list("Offset", geometry.origin);
  list("CenterOfRotation", std::vector<int>(axes));
  if (geometry.unit == "um" || geometry.unit == "cm")
  {
    text << "DistanceUnits = " << geometry.unit << '\n';
  }
  text << "AnatomicalOrientation = " << (axes == SpatialAxes ? AnatomicalOrientation(geometry) : std::string(axes, '?'))
       << '\n';
  list("ElementSpacing", geometry.spacing);
  list("DimSize", geometry.size);
  if (header.layers > 1)
  {
    text << "ElementNumberOfChannels = " << header.layers << '\n';
  }
  const auto type =
    std::find_if(Types.begin(), Types.end(), [&](const auto & entry) { return entry.second == header.type; });
  text << "ElementType = " << type->first << "\nElementDataFile = " << dataFile << '\n';
  return text.str();
}

void
Write(const Path & path, const Header & header, const Slab & slab)
{
  const bool detached = ExtensionOf(path) == ".mhd";
  const Path data = detached ? WithExtension(path, ".raw") : path;
  if (slab.box.start == WholeOf(header.geometry).start)
  {
    WriteFile(path, HeaderText(header, detached ? NameInHeader(data) : "LOCAL"));
    if (header.geometry.SpaceRank() < header.geometry.Rank(SpatialAxes))
    {
      Warn(
        "MetaImage cannot say that an axis before the fourth is time, so a later command on this output needs --axes.");
    }
  }
  OutputFile file(data, true);
  file.Write(slab.Bytes(header));
  file.Close();
}
} // namespace

const Format MetaImage{ Open, Obstacle, Write };
} // namespace distancetransform::cli
