// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The description that Python's tifffile writes: {"shape": [2, 3, 4, 5], "axes": "TZYX"}, with the slowest axis first.
#include "cli/io/formats/tiff/Stack.h"
#include "image/Errors.h"
#include "image/Text.h"

#include <nlohmann/json.hpp>

namespace distancetransform::cli
{
namespace
{
/** The shape and other lists, with commas between their parts; and what else the user gave as `metadata`. */
DescriptionFields
FieldsOf(const std::string & text)
{
  DescriptionFields fields;
  if (const std::string start = "shape=("; StartsWith(text, start))
  {
    fields["shape"] = text.substr(start.size(), text.find(')') - start.size());
    return fields;
  }
  // Python writes NaN and Infinity, which JSON lacks.
  std::string valid = AsUtf8(text);
  for (const std::string word : { "NaN", "Infinity" })
  {
    for (std::size_t at = valid.find(word); at != std::string::npos; at = valid.find(word, at))
    {
      valid.replace(at, word.size(), "0" + std::string(word.size() - 1, ' '));
    }
  }
  const nlohmann::json json = nlohmann::json::parse(valid, nullptr, false);
  for (auto entry = json.begin(); json.is_object() && entry != json.end(); ++entry)
  {
    std::vector<std::string> parts;
    // A plain value is a list of one.
    for (const nlohmann::json & part : *entry)
    {
      parts.push_back(part.is_string() ? part.get<std::string>() : (part.is_number() ? part.dump() : "?"));
    }
    if (!parts.empty())
    {
      fields[entry.key()] = Join(parts, ",");
    }
  }
  return fields;
}

/** Scripts give ImageJ's or OME's fields, and forget to ask for that dialect. */
void
ReadCalibration(const DescriptionFields & fields, Page page, Stack & stack)
{
  try
  {
    if (fields.count("unit") > 0 || fields.count("spacing") > 0)
    {
      for (std::optional<Length> & length : page.pixel)
      {
        // tifffile says inch wherever it is told no unit.
        length = length && length->unit == "inch" ? Length{ length->value, "" } : length;
      }
      ReadImageJCalibration(fields, page, stack);
    }
    ReadOmeCalibration(fields, stack);
  }
  catch (const std::invalid_argument & error)
  {
    stack.pixel = {};
    stack.guesses.push_back(std::string(error.what()) + " It was not used.");
  }
}
} // namespace

std::optional<Stack>
ReadTifffile(const std::string & text, const Page & page)
{
  const DescriptionFields fields = FieldsOf(text);
  const std::vector<std::string> lengths = Split(fields.Text("shape", ""), ',');
  std::string letters = fields.Text("axes", "");
  letters = letters.size() == lengths.size() ? letters : std::string(lengths.size(), 'Q');
  std::vector<StackAxis> axes;
  for (std::size_t axis = lengths.size(); axis-- > 0;)
  {
    const std::optional<Index> length = ParseNumber<Index>(lengths[axis]);
    const auto letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letters[axis])));
    if (!length || letter < 'A' || letter > 'Z')
    {
      return std::nullopt;
    }
    if (*length != 1)
    {
      axes.push_back({ letter, *length });
    }
  }
  Stack stack{ Dialect::Tifffile };
  auto axis = axes.begin();
  for (const StackAxis & ofPage : { StackAxis{ 'S', page.planar ? 1 : page.samples },
                                    StackAxis{ 'X', page.width },
                                    StackAxis{ 'Y', page.height },
                                    StackAxis{ 'S', page.planar ? page.samples : 1 } })
  {
    if (ofPage.length == 1)
    {
      continue;
    }
    // Editors keep the description of a picture that they crop.
    if (axis == axes.end() || axis->length != ofPage.length)
    {
      return std::nullopt;
    }
    if (ofPage.letter == 'S')
    {
      stack.samplesLetter = axis->letter;
    }
    else if (Contains("CTS", std::string(1, axis->letter)))
    {
      stack.axisGuesses.push_back("Its axes are " + letters +
                                  ", with channels or time within a page, which were taken as space. --axes " +
                                  (ofPage.letter == 'X' ? "1,2" : "0,2") + " leaves them out.");
    }
    else if (Contains("XYZ", std::string(1, axis->letter)))
    {
      std::string & space = stack.spaceLetters;
      std::swap(space[ofPage.letter == 'X' ? 0 : 1], space[space.find(axis->letter)]);
    }
    ++axis;
  }
  for (; axis != axes.end(); ++axis)
  {
    // In the order XYZ, the pages follow each other along x: a third axis in space all the same.
    stack.AddAxis(axis->letter == 'X' || axis->letter == 'Y' ? 'Q' : axis->letter, axis->length);
  }
  ReadCalibration(fields, page, stack);
  return stack;
}

std::string
WriteTifffile(const Stack & stack, const Page & page)
{
  std::vector<Index> shape{ page.height, page.width };
  std::string letters = "YX";
  if (page.samples > 1)
  {
    shape.push_back(page.samples);
    letters += 'S';
  }
  for (const StackAxis & axis : stack.axes)
  {
    shape.insert(shape.begin(), axis.length);
    letters.insert(0, 1, axis.letter);
  }
  return R"({"shape": [)" + Join(shape, ", ") + R"(], "axes": ")" + letters + "\"}";
}
} // namespace distancetransform::cli
