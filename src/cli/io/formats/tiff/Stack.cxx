// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/tiff/Stack.h"

#include "image/Errors.h"
#include "image/Text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace distancetransform::cli
{
void
Stack::AddAxis(char letter, Index length)
{
  if (length < 1 || length > INT32_MAX / Planes())
  {
    Refuse("Its description gives axis ", letter, " the impossible length ", length, '.');
  }
  if (length > 1)
  {
    axes.push_back({ letter, length });
  }
}

void
Stack::GiveUpAxes(const std::string & reason)
{
  axes.clear();
  placeOfPage.clear();
  warnings.push_back(reason +
                     " So this file's pages were taken as plain slices. With --axes 0,1 they are done one by one.");
}

Index
Stack::Planes() const
{
  return std::accumulate(
    axes.begin(), axes.end(), Index{ 1 }, [](Index planes, const StackAxis & axis) { return planes * axis.length; });
}

Index
Stack::LengthOf(char letter) const
{
  const auto found =
    std::find_if(axes.begin(), axes.end(), [=](const StackAxis & axis) { return axis.letter == letter; });
  return found == axes.end() ? 1 : found->length;
}

Geometry
Stack::Arrange(const Page & page)
{
  const auto isUnnamed = [](const StackAxis & axis) { return axis.letter == 'Q' || axis.letter == 'I'; };
  const auto unnamed = std::find_if(axes.begin(), axes.end(), isUnnamed);
  if (LengthOf('Z') == 1 && unnamed != axes.end())
  {
    unnamed->letter = 'Z';
  }
  std::vector<Index> size{ page.width, page.height };
  size.resize(axes.empty() ? 2 : 3, 1);
  for (const bool channels : { true, false })
  {
    for (StackAxis & axis : axes)
    {
      if (channels == (axis.letter == 'C'))
      {
        axis.number = axis.letter == 'Z' && size[2] == 1 ? 2 : size.size();
        size.resize(std::max(size.size(), axis.number + 1));
        size[axis.number] = axis.length;
      }
    }
  }
  Geometry geometry = Geometry::OfSize(size);
  // Writers give a resolution of 1, or of 1 mm, where they know none.
  const auto isOne = [](const std::optional<Length> & length) {
    const bool plain = !length || length->unit.empty() || length->unit == NoUnit || length->unit == "inch";
    return plain && (!length || std::abs(length->value * UnitRatio(length->unit, "mm").value_or(1) - 1) < 1e-6);
  };
  if (!std::all_of(pixel.begin(), pixel.end(), isOne))
  {
    // Sizes in centimetres or inches become millimetres, as in ITK.
    for (std::optional<Length> & length : pixel)
    {
      const double ratio = length ? UnitRatio(length->unit, "mm").value_or(1) : 1;
      length = length && ratio > 1 ? Length{ length->value * ratio, "mm" } : length;
    }
    Calibrate(geometry, pixel, guesses);
  }
  for (const StackAxis & axis : axes)
  {
    geometry.spacing[axis.number] = axis.letter == 'T' ? interval : geometry.spacing[axis.number];
  }
  if (pixel[2] && LengthOf('Z') == 1 && axes.size() == 1)
  {
    geometry.spacing[axes[0].number] = axes[0].letter == 'T' && interval != 1 ? interval : geometry.spacing[2];
    axisGuesses.push_back("It has a slice spacing, but calls its pages channels or frames, so they are done one by "
                          "one. They may be slices: --axes 0,1," +
                          std::to_string(axes[0].number) + " measures across them.");
  }
  else if (pixel[2] && LengthOf('Z') == 1 && !axes.empty())
  {
    axisGuesses.emplace_back("It has a slice spacing, but calls its pages channels and frames, so they are done one by "
                             "one. Some may be slices: --axes 0,1,3 or --axes 0,1,4 measures across them.");
  }
  else if (LengthOf('I') > 1)
  {
    const auto appended =
      std::find_if(axes.begin(), axes.end(), [](const StackAxis & axis) { return axis.letter == 'I'; });
    axisGuesses.push_back("It holds " + std::to_string(appended->length) +
                          " stacks one after the other, which are done one by one. They may be slices of one: then "
                          "save it in one piece. --axes 0,1,2," +
                          std::to_string(appended->number) + " measures across them, as an axis of their own.");
  }
  return geometry;
}

Index
Stack::PlaneAt(Index inFile, const std::vector<Index> & size) const
{
  Index plane = 0;
  for (const StackAxis & axis : axes)
  {
    plane += std::accumulate(
      size.begin() + 2, size.begin() + static_cast<Index>(axis.number), inFile % axis.length, std::multiplies<>());
    inFile /= axis.length;
  }
  return plane;
}

Stack
ReadDescription(const std::string & text, const Page & page)
{
  std::optional<Stack> described;
  try
  {
    for (const auto read : { ReadImageJ, ReadOme, ReadTifffile })
    {
      described = described ? described : read(text, page);
    }
  }
  catch (const std::invalid_argument & error)
  {
    described.emplace().GiveUpAxes(error.what());
  }
  Stack stack = described.value_or(Stack{});
  const std::optional<Length> & x = page.pixel[0];
  const std::optional<Length> & y = page.pixel[1];
  if (!stack.pixel[0] && !stack.pixel[1] && x && y)
  {
    if (!x->unit.empty())
    {
      stack.pixel = { x, y, stack.pixel[2] };
      if (x->unit == "inch")
      {
        DoubtResolution(x->value, stack.guesses);
      }
    }
    else if (x->value != 1 || y->value != 1)
    {
      stack.guesses.push_back("Its resolution has no unit, so a spacing of 1 was taken and not " +
                              Join<double>({ x->value, y->value }, "x") + '.');
    }
  }
  if (const PixelSize byName = stack.pixel; stack.spaceLetters != "XYZ" && (byName[0] || byName[1] || byName[2]))
  {
    for (std::size_t axis = 0; axis < SpatialAxes; ++axis)
    {
      stack.pixel[axis] = byName[stack.spaceLetters[axis] - 'X'];
    }
    stack.guesses.push_back("It calls its columns, rows and slices " + stack.spaceLetters +
                            ", and each took the pixel size of that name. Viewers would take them as XYZ.");
  }
  return stack;
}

std::string
DescriptionFields::Text(const std::string & name, const std::string & otherwise) const
{
  return count(name) > 0 ? at(name) : otherwise;
}

Index
DescriptionFields::Count(const std::string & name, Index otherwise) const
{
  const std::optional<Index> number = count(name) > 0 ? ParseNumber<Index>(at(name)) : otherwise;
  if (!number || *number < 0 || *number > INT32_MAX)
  {
    Refuse("Its description gives ", name, " as '", Text(name, ""), "', which is no count.");
  }
  return *number;
}

std::optional<double>
DescriptionFields::Size(const std::string & name) const
{
  const std::optional<double> number = ParseNumber<double>(Text(name, "0"));
  if (!number)
  {
    Refuse("Its description gives ", name, " as '", at(name), "', which is no number.");
  }
  return *number == 0 ? std::nullopt : std::optional(std::abs(*number));
}
} // namespace distancetransform::cli
