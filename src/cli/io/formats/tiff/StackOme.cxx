// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The description of OME-TIFF: XML, which expat parses.
#include "cli/io/formats/tiff/Stack.h"
#include "image/Errors.h"
#include "image/Text.h"

#if __has_include("itk_expat.h")
#  include "itk_expat.h"
#else
#  include <expat.h>
#endif

#include <algorithm>
#include <memory>
#include <numeric>
#include <set>

namespace distancetransform::cli
{
namespace
{
struct OmeImage
{
  /** The attributes of its Pixels. */
  DescriptionFields pixels;
  /** Those of each TiffData, with the FileName and the UUID of the file that holds those planes. */
  std::vector<DescriptionFields> runs;
};

struct OmeDocument
{
  std::string uuid;
  std::vector<OmeImage> images;
  bool hasModulo{ false };
  /** While the parser is in the UUID of a run. */
  bool inUuid{ false };
};

void
StartElement(void * data, const XML_Char * element, const XML_Char ** attributes)
{
  OmeDocument & document = *static_cast<OmeDocument *>(data);
  const std::string name = Split(element, ':').back();
  DescriptionFields fields;
  for (; *attributes != nullptr; attributes += 2)
  {
    fields[attributes[0]] = attributes[1];
  }
  document.hasModulo = document.hasModulo || name == "ModuloAlongZ";
  if (name == "OME")
  {
    document.uuid = fields.Text("UUID", "");
  }
  else if (name == "Pixels")
  {
    document.images.push_back({ fields, {} });
  }
  else if (name == "TiffData" && !document.images.empty())
  {
    document.images.back().runs.push_back(fields);
  }
  else if (name == "UUID" && !document.images.empty() && !document.images.back().runs.empty())
  {
    document.images.back().runs.back()["FileName"] = fields.Text("FileName", "");
    document.inUuid = true;
  }
}

OmeDocument
ParseXml(const std::string & text)
{
  OmeDocument document;
  // Writers use Latin-1 whatever they declare.
  const std::string xml = AsUtf8(text);
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate("UTF-8"), XML_ParserFree);
  XML_SetUserData(parser.get(), &document);
  XML_SetElementHandler(parser.get(), StartElement, [](void * data, const XML_Char *) {
    static_cast<OmeDocument *>(data)->inUuid = false;
  });
  XML_SetCharacterDataHandler(parser.get(), [](void * data, const XML_Char * letters, int count) {
    if (OmeDocument & own = *static_cast<OmeDocument *>(data); own.inUuid && !own.images.back().runs.empty())
    {
      own.images.back().runs.back()["UUID"].append(letters, count);
    }
  });
  if (XML_Parse(parser.get(), xml.data(), static_cast<int>(std::min<std::size_t>(xml.size(), INT32_MAX)), 1) !=
      XML_STATUS_OK)
  {
    Refuse("Its OME description is damaged: ", XML_ErrorString(XML_GetErrorCode(parser.get())), '.');
  }
  return document;
}

/** Drops the runs, and then the images, that lie in other files. Returns whether there were any. */
bool
KeepOwnPlanes(OmeDocument & document, const std::string & fileName)
{
  const auto fileOf = [](const DescriptionFields & run) {
    return std::pair(Trimmed(run.Text("UUID", "")), run.Text("FileName", ""));
  };
  std::set<std::pair<std::string, std::string>> files;
  for (const OmeImage & image : document.images)
  {
    std::transform(image.runs.begin(), image.runs.end(), std::inserter(files, files.end()), fileOf);
  }
  if (files.size() <= 1)
  {
    return false;
  }
  const auto isElsewhere = [&](const DescriptionFields & run) {
    const auto [uuid, name] = fileOf(run);
    const bool byUuid = !uuid.empty() && !document.uuid.empty();
    return byUuid ? uuid != document.uuid : !name.empty() && name != fileName;
  };
  std::vector<OmeImage> own;
  for (OmeImage & image : document.images)
  {
    image.runs.erase(std::remove_if(image.runs.begin(), image.runs.end(), isElsewhere), image.runs.end());
    if (!image.runs.empty())
    {
      own.push_back(image);
    }
  }
  if (own.empty())
  {
    own.push_back({ document.images[0].pixels, {} });
  }
  document.images = own;
  return true;
}

/** Which plane of the whole image each page is. Empty unless the runs tell that of every page, and of no other. */
std::vector<Index>
PlanesOfPages(const std::vector<DescriptionFields> & runs, const Stack & stack, Index pages)
{
  std::vector<Index> planes(pages, -1);
  for (const DescriptionFields & run : runs)
  {
    Index plane = 0;
    for (auto axis = stack.axes.rbegin(); axis != stack.axes.rend(); ++axis)
    {
      plane = plane * axis->length + std::min(run.Count(std::string("First") + axis->letter, 0), axis->length);
    }
    const Index first = run.Count("IFD", 0);
    const Index count = run.Count("PlaneCount", run.Count("NumPlanes", run.count("IFD") > 0 ? 1 : pages));
    if (first + count > pages || plane + count > stack.Planes())
    {
      return {};
    }
    std::iota(planes.begin() + first, planes.begin() + first + count, plane);
  }
  return std::count(planes.begin(), planes.end(), -1) == 0 ? planes : std::vector<Index>{};
}

/** Cuts the axes to the box that these planes fill, and gives each page its place in it. False if they fill none. */
bool
FitAxesTo(const std::vector<Index> & planes, Stack & stack)
{
  Stack box;
  std::vector<Index> places(planes.size());
  Index stride = 1;
  for (const StackAxis & axis : stack.axes)
  {
    std::vector<Index> along(planes.size());
    std::transform(
      planes.begin(), planes.end(), along.begin(), [&](Index plane) { return plane / stride % axis.length; });
    const auto [least, greatest] = std::minmax_element(along.begin(), along.end());
    for (std::size_t page = 0; page < planes.size(); ++page)
    {
      places[page] += (along[page] - *least) * box.Planes();
    }
    box.AddAxis(axis.letter, *greatest - *least + 1);
    stride *= axis.length;
  }
  stack.axes = box.axes;
  stack.placeOfPage = places;
  return box.Planes() == static_cast<Index>(planes.size()) &&
         std::set<Index>(places.begin(), places.end()).size() == places.size();
}

void
ReadAxes(const DescriptionFields & pixels, const Page & page, Stack & stack)
{
  const std::string order = pixels.Text("DimensionOrder", "");
  if (order.size() != 5 || !StartsWith(order, "XY") || !std::is_permutation(order.begin() + 2, order.end(), "ZCT"))
  {
    Refuse("Its OME description gives the unknown DimensionOrder '", order, "'.");
  }
  if (pixels.Count("SizeX", 0) != page.width || pixels.Count("SizeY", 0) != page.height)
  {
    Refuse("Its OME description gives another width or height than its pages have.");
  }
  for (const char letter : order.substr(2))
  {
    // SizeC counts the samples of a page too.
    const Index length = pixels.Count(std::string("Size") + letter, 1);
    stack.AddAxis(letter, letter == 'C' && length % page.samples == 0 ? length / page.samples : length);
  }
}

void
AddImages(const std::vector<OmeImage> & images, const Page & page, Stack & stack)
{
  const auto isLikeFirst = [&](const OmeImage & image) {
    const auto names = { "SizeZ", "SizeC", "SizeT", "DimensionOrder" };
    return std::all_of(names.begin(), names.end(), [&](const char * name) {
      return image.pixels.Text(name, "") == images[0].pixels.Text(name, "");
    });
  };
  const auto count = static_cast<Index>(images.size());
  if (count * stack.Planes() != page.pages || !std::all_of(images.begin(), images.end(), isLikeFirst))
  {
    stack.GiveUpAxes("It holds several OME images, which differ.");
    return;
  }
  stack.AddAxis('R', count);
  stack.warnings.emplace_back(
    "It holds several OME images. They are done one by one, all with the spacing of the first.");
}
} // namespace

void
ReadOmeCalibration(const DescriptionFields & fields, Stack & stack)
{
  for (std::size_t axis = 0; axis < SpatialAxes; ++axis)
  {
    const std::string name = std::string("PhysicalSize") + "XYZ"[axis];
    if (const std::optional<double> size = fields.Size(name))
    {
      stack.pixel[axis] = Length{ *size, UnitNamed(fields.Text(name + "Unit", "um")) };
    }
  }
  stack.interval = fields.Size("TimeIncrement").value_or(stack.interval);
}

std::optional<Stack>
ReadOme(const std::string & text, const Page & page)
{
  if (!Contains(text, "<OME") && !Contains(text, ":OME "))
  {
    return std::nullopt;
  }
  OmeDocument document = ParseXml(Trimmed(text));
  if (document.images.empty())
  {
    Refuse("Its OME description lies in another file, which is not read.");
  }
  const bool isOneOfSeveral = KeepOwnPlanes(document, page.fileName);
  const OmeImage & image = document.images[0];
  Stack stack{ Dialect::Ome };
  ReadAxes(image.pixels, page, stack);
  ReadOmeCalibration(image.pixels, stack);
  if (image.pixels.count("TimeIncrement") > 0)
  {
    stack.kept["TimeIncrementUnit"] = image.pixels.Text("TimeIncrementUnit", "s");
  }
  if (document.hasModulo)
  {
    stack.warnings.emplace_back("Its z axis holds another one too (ModuloAlongZ), but was measured as plain slices.");
  }
  if (isOneOfSeveral)
  {
    stack.warnings.emplace_back("It is one of several files of an OME set. Only this file's pages were read.");
  }
  if (document.images.size() > 1)
  {
    AddImages(document.images, page, stack);
  }
  else if (const std::vector<Index> planes = PlanesOfPages(image.runs, stack, page.pages); !planes.empty())
  {
    const Index promised = stack.Planes();
    if (!FitAxesTo(planes, stack))
    {
      stack.GiveUpAxes("Its OME planes fill no whole stack.");
    }
    else if (stack.Planes() < promised && !isOneOfSeveral)
    {
      stack.warnings.push_back("Its description promises " + std::to_string(promised) +
                               " pages, but only this file's " + std::to_string(page.pages) + " were read.");
    }
  }
  return stack;
}

std::optional<std::string>
WriteOme(const Stack & stack, const Page & page, PixelType type)
{
  static const std::map<PixelType, const char *> types{
    { PixelType::UInt8, "uint8" },   { PixelType::Int8, "int8" },     { PixelType::UInt16, "uint16" },
    { PixelType::Int16, "int16" },   { PixelType::UInt32, "uint32" }, { PixelType::Int32, "int32" },
    { PixelType::Float32, "float" }, { PixelType::Float64, "double" }
  };
  static const std::map<std::string, std::string> units{
    { "um", "\xc2\xb5m" }, { "angstrom", "\xc3\x85" }, { "inch", "in" }, { NoUnit, "pixel" }, { "", "mm" }
  };
  if (types.count(type) == 0)
  {
    return std::nullopt;
  }
  std::string order;
  std::transform(stack.axes.begin(), stack.axes.end(), std::back_inserter(order), [](const StackAxis & axis) {
    return axis.letter;
  });
  std::map<std::string, std::string> fields = stack.kept;
  for (const char letter : { 'Z', 'C', 'T' })
  {
    order.append(stack.LengthOf(letter) == 1 ? 1 : 0, letter);
    fields[std::string("Size") + letter] = std::to_string(stack.LengthOf(letter) * (letter == 'C' ? page.samples : 1));
  }
  for (std::size_t axis = 0; axis < SpatialAxes; ++axis)
  {
    if (const std::optional<Length> & length = stack.pixel[axis])
    {
      const std::string name = std::string("PhysicalSize") + "XYZ"[axis];
      fields[name] = Precisely(length->value);
      fields[name + "Unit"] = units.count(length->unit) > 0 ? units.at(length->unit) : length->unit;
    }
  }
  if (stack.interval != 1 || !stack.kept.empty())
  {
    fields["TimeIncrement"] = Precisely(stack.interval);
  }
  std::ostringstream xml;
  xml << R"(<?xml version="1.0" encoding="UTF-8"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06">)"
      << R"(<Image ID="Image:0"><Pixels ID="Pixels:0" DimensionOrder="XY)" << order << R"(" Type=")" << types.at(type)
      << R"(" SizeX=")" << page.width << R"(" SizeY=")" << page.height
      << (page.samples > 1 ? R"(" Interleaved="true")" : "\"");
  for (auto [name, value] : fields)
  {
    // Units come from the input, and must not end the attribute.
    std::replace_if(
      value.begin(), value.end(), [](char letter) { return letter == '"' || letter == '<' || letter == '&'; }, '_');
    xml << ' ' << name << "=\"" << value << '"';
  }
  xml << '>';
  for (Index channel = 0; channel < stack.LengthOf('C'); ++channel)
  {
    xml << R"(<Channel ID="Channel:0:)" << channel << R"(" SamplesPerPixel=")" << page.samples << R"("/>)";
  }
  xml << R"(<TiffData IFD="0" PlaneCount=")" << stack.Planes() << R"("/></Pixels></Image></OME>)";
  return xml.str();
}
} // namespace distancetransform::cli
