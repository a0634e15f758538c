// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// ImageJ's description: a line of name=value for each field.
#include "cli/files/Text.h"
#include "cli/files/formats/Stack.h"
#include "image/Errors.h"

#include <algorithm>

namespace distancetransform::cli
{
namespace
{
const std::map<char, std::string> Counts{ { 'C', "channels" }, { 'Z', "slices" }, { 'T', "frames" } };

void
ReadCalibration(const DescriptionFields & fields, const Page & page, Stack & stack)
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
  if (const std::optional<double> spacing = fields.Size("spacing"))
  {
    stack.pixel[2] = Length{ *spacing, UnitNamed(fields.Text("zunit", unit)) };
    if (stack.LengthOf('Z') * stack.LengthOf('I') == 1 && stack.Planes() > 1)
    {
      stack.guesses.emplace_back(
        "It has a slice spacing, but calls its pages channels or frames, so they are done one by one.");
    }
  }
  stack.interval = fields.Size("finterval").value_or(1);
}
} // namespace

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
  ReadCalibration(fields, page, stack);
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
