// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// ImageJ's description: a line of name=value for each field.
#include "cli/io/formats/tiff/Stack.h"
#include "image/Errors.h"
#include "image/Text.h"

#include <algorithm>

namespace distancetransform::cli
{
namespace
{
const std::map<char, std::string> Counts{ { 'C', "channels" }, { 'Z', "slices" }, { 'T', "frames" } };

/** SCIFIO lists all axes with their lengths, scales and units. Its resolution takes every unit for microns. */
void
ReadScifio(const DescriptionFields & fields, const Page & page, Stack & stack)
{
  static const std::map<std::string, char> letters{
    { "X", 'X' }, { "Y", 'Y' }, { "Z", 'Z' }, { "Channel", 'C' }, { "Time", 'T' }
  };
  const std::vector<std::string> names = Split(fields.Text("axes", "X,Y,Z"), ',');
  Stack listed;
  bool isBeyondPage = false;
  for (std::size_t axis = 0; axis < names.size(); ++axis)
  {
    DescriptionFields own;
    for (const char * list : { "lengths", "scales", "units" })
    {
      if (const std::vector<std::string> values = Split(fields.Text(list, ""), ',');
          axis < values.size() && !values[axis].empty())
      {
        own[list] = values[axis];
      }
    }
    const char letter = letters.count(names[axis]) > 0 ? letters.at(names[axis]) : 'R';
    const std::optional<double> scale = own.Size("scales");
    if (const std::size_t place = std::string("XYZ").find(letter); place < SpatialAxes && scale)
    {
      const std::string unit = UnitNamed(own.Text("units", fields.Text("unit", "")));
      stack.pixel[place] = Length{ *scale, unit == NoUnit ? "" : unit };
    }
    stack.interval = letter == 'T' ? scale.value_or(1) : stack.interval;
    if (isBeyondPage && (letter != 'C' || page.samples == 1))
    {
      listed.AddAxis(letter, own.Count("lengths", 1));
    }
    isBeyondPage = isBeyondPage || letter == 'Y';
  }
  if (listed.Planes() == page.pages)
  {
    stack.axes = listed.axes;
  }
}

/** ImageJ's measurements go through such a function, but its thresholds and masks are of the stored values. */
void
ReadValueFunction(const DescriptionFields & fields, Stack & stack)
{
  const auto number = [&](const char * name) { return ParseNumber<double>(fields.Text(name, "")); };
  constexpr double noFunction = 20;
  const bool onlyShifts = number("cf") == 0.0 && number("c1") == 1.0;
  stack.isOffsetBinary = onlyShifts && number("c0") == -32768.0;
  if (number("cf").value_or(noFunction) != noFunction && !stack.isOffsetBinary && !(onlyShifts && number("c0") == 0.0))
  {
    stack.warnings.emplace_back("ImageJ has a calibration of its values, but the stored ones were taken.");
  }
}
} // namespace

void
ReadImageJCalibration(const DescriptionFields & fields, const Page & page, Stack & stack)
{
  const std::string tagged = page.pixel[0] ? page.pixel[0]->unit : "";
  const std::string unit = UnitNamed(fields.Text("unit", tagged));
  const std::string units[] = { unit, UnitNamed(fields.Text("yunit", unit)) };
  // The inch is TIFF's default, and says little. Whoever sets the centimetre means it.
  const bool byTag = tagged == "cm" && UnitRatio(tagged, unit);
  for (std::size_t axis = 0; axis < 2; ++axis)
  {
    if (const std::optional<Length> & length = page.pixel[axis])
    {
      stack.pixel[axis] =
        Length{ length->value * (byTag ? UnitRatio(tagged, units[axis]).value_or(1) : 1), units[axis] };
    }
  }
  if (!tagged.empty() && tagged != unit)
  {
    stack.guesses.push_back("Its resolution is per " + tagged + " by its tag, but its description has the unit '" +
                            unit + "'. It was taken as per " + (byTag ? tagged : unit) + '.');
  }
  if (unit == "inch" && page.pixel[0])
  {
    DoubtResolution(page.pixel[0]->value, stack.guesses);
  }
  if (const std::optional<double> spacing = fields.Size("spacing"))
  {
    stack.pixel[2] = Length{ *spacing, UnitNamed(fields.Text("zunit", unit)) };
  }
  stack.interval = fields.Size("finterval").value_or(1);
}

std::optional<Stack>
ReadImageJ(const std::string & text, const Page & page)
{
  if (!StartsWith(text, "ImageJ=") && !StartsWith(text, "SCIFIO="))
  {
    return std::nullopt;
  }
  DescriptionFields fields;
  for (const std::string & line : Split(text, '\n'))
  {
    const std::size_t equals = std::min(line.find('='), line.size());
    fields[Trimmed(line.substr(0, equals))] = Trimmed(line.substr(std::min(equals + 1, line.size())));
  }
  Stack stack{ Dialect::ImageJ };
  std::string order = LowerCase(fields.Text("order", "czt"));
  order = order == "default" ? "czt" : order;
  if (order.size() != 3 || !std::is_permutation(order.begin(), order.end(), "czt"))
  {
    Refuse("Its description gives the unknown order '", order, "'.");
  }
  const Index images = fields.Count("images", 1);
  // Bio-Formats counts the samples of a page as channels.
  const bool samplesAreChannels = page.samples > 1 && fields.Count("channels", 1) == page.samples &&
                                  (page.planar || images == fields.Count("slices", 1) * fields.Count("frames", 1));
  for (const char lower : order)
  {
    const auto letter = static_cast<char>(lower - 'a' + 'A');
    stack.AddAxis(letter, letter == 'C' && samplesAreChannels ? 1 : fields.Count(Counts.at(letter), 1));
  }
  if (stack.axes.empty() && !samplesAreChannels)
  {
    stack.AddAxis('I', images);
  }
  if (fields.count("scales") > 0)
  {
    ReadScifio(fields, page, stack);
  }
  else
  {
    ReadImageJCalibration(fields, page, stack);
  }
  ReadValueFunction(fields, stack);
  for (const char * name : { "mode", "tunit", "fps", "xorigin", "yorigin", "zorigin" })
  {
    if (fields.count(name) > 0)
    {
      stack.kept[name] = fields[name];
    }
  }
  return stack;
}

std::string
WriteImageJ(const Stack & stack)
{
  std::string text = "ImageJ=1.11a\nimages=" + std::to_string(stack.Planes()) + '\n';
  for (const StackAxis & axis : stack.axes)
  {
    text += Counts.at(axis.letter) + '=' + std::to_string(axis.length) + '\n';
  }
  text += stack.Planes() > stack.LengthOf('Z') ? "hyperstack=true\n" : "";
  if (const std::optional<Length> & x = stack.pixel[0]; x && !x->unit.empty())
  {
    text += "unit=" + x->unit + '\n';
  }
  if (const std::optional<Length> & z = stack.pixel[2])
  {
    text += "spacing=" + Precisely(z->value) + '\n';
  }
  text += stack.interval != 1 ? "finterval=" + Precisely(stack.interval) + '\n' : "";
  for (const auto & [name, value] : stack.kept)
  {
    text.append(name).append("=").append(value).append("\n");
  }
  return text;
}
} // namespace distancetransform::cli
