// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The description of OME-TIFF: XML, which expat parses.
#include "cli/files/Text.h"
#include "cli/files/formats/Stack.h"
#include "image/Errors.h"

#if __has_include("itk_expat.h")
#  include "itk_expat.h"
#else
#  include <expat.h>
#endif

#include <algorithm>
#include <memory>

namespace distancetransform::cli
{
namespace
{
/** The attributes of the elements, by the element's name without its prefix. */
using Elements = std::map<std::string, std::vector<DescriptionFields>>;

Elements
ParseXml(const std::string & text)
{
  Elements elements;
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr), XML_ParserFree);
  XML_SetUserData(parser.get(), &elements);
  XML_SetStartElementHandler(parser.get(), [](void * found, const XML_Char * element, const XML_Char ** attributes) {
    const std::string name = Split(element, ':').back();
    if (name == "Pixels" || name == "TiffData")
    {
      DescriptionFields & fields = (*static_cast<Elements *>(found))[name].emplace_back();
      for (; *attributes != nullptr; attributes += 2)
      {
        fields[attributes[0]] = attributes[1];
      }
    }
  });
  if (XML_Parse(parser.get(), text.data(), static_cast<int>(std::min<std::size_t>(text.size(), INT32_MAX)), 1) !=
      XML_STATUS_OK)
  {
    Refuse("Its OME description is damaged: ", XML_ErrorString(XML_GetErrorCode(parser.get())), '.');
  }
  return elements;
}

void
RequirePlanesInOrder(const std::vector<DescriptionFields> & runs, const Stack & stack)
{
  for (const DescriptionFields & run : runs)
  {
    Index plane = 0;
    for (auto axis = stack.axes.rbegin(); axis != stack.axes.rend(); ++axis)
    {
      plane = plane * axis->length + run.Count(std::string("First") + axis->letter, 0);
    }
    if (plane != run.Count("IFD", 0))
    {
      Refuse("Its OME planes lie in several files, or not in their DimensionOrder.");
    }
  }
}
} // namespace

std::optional<Stack>
ReadOme(const std::string & text, const Page & page)
{
  const std::string xml = Trimmed(text);
  if (xml.find("<OME") == std::string::npos && xml.find(":OME ") == std::string::npos)
  {
    return std::nullopt;
  }
  Elements elements = ParseXml(xml);
  if (elements["Pixels"].size() != 1)
  {
    Refuse(elements["Pixels"].empty() ? "Its OME description lies in another file."
                                      : "It holds several OME images. Save the one to measure by itself.");
  }
  const DescriptionFields & pixels = elements["Pixels"][0];
  const std::string order = pixels.Text("DimensionOrder", "");
  if (order.size() != 5 || !StartsWith(order, "XY") || !std::is_permutation(order.begin() + 2, order.end(), "ZCT"))
  {
    Refuse("Its OME description gives the unknown DimensionOrder '", order, "'.");
  }
  if (pixels.Count("SizeX", 0) != page.width || pixels.Count("SizeY", 0) != page.height)
  {
    Refuse("Its OME description gives another width or height than its pages have.");
  }
  Stack stack{ Dialect::Ome };
  for (const char letter : order.substr(2))
  {
    // SizeC counts the samples of a page too.
    const Index length = pixels.Count(std::string("Size") + letter, 1);
    stack.AddAxis(letter, letter == 'C' && length % page.samples == 0 ? length / page.samples : length);
  }
  RequirePlanesInOrder(elements["TiffData"], stack);
  for (std::size_t axis = 0; axis < SpatialAxes; ++axis)
  {
    const std::string name = std::string("PhysicalSize") + "XYZ"[axis];
    if (const std::optional<double> size = pixels.Size(name))
    {
      stack.pixel[axis] = Length{ *size, UnitNamed(pixels.Text(name + "Unit", "um")) };
    }
  }
  stack.interval = pixels.Size("TimeIncrement").value_or(1);
  if (pixels.count("TimeIncrement") > 0)
  {
    stack.kept["TimeIncrementUnit"] = pixels.Text("TimeIncrementUnit", "s");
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
