// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The description that Python's tifffile writes: {"shape": [2, 3, 4, 5], "axes": "TZYX"}, with the slowest axis first.
#include "cli/files/Text.h"
#include "cli/files/formats/Stack.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
std::string
Between(const std::string & text, const std::string & start, char end)
{
  const std::size_t found = text.find(start);
  const std::size_t first = found == std::string::npos ? text.size() : found + start.size();
  return text.substr(first, text.find(end, first) - first);
}
} // namespace

std::optional<Stack>
ReadTifffile(const std::string & text, const Page & page)
{
  const std::string shape = StartsWith(text, "shape=(") ? Between(text, "(", ')') : Between(text, R"("shape": [)", ']');
  const std::vector<std::string> lengths = Split(shape, ',');
  std::string letters = Between(text, R"("axes": ")", '"');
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
    axes.insert(axes.end(), *length == 1 ? 0 : 1, { letter, *length });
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
    if (ofPage.letter != 'S' && (axis->letter == 'C' || axis->letter == 'T' || axis->letter == 'S'))
    {
      Refuse("Its axes are ", letters, ", with channels or time within a page. Save it with Y and X last.");
    }
    stack.samplesLetter = ofPage.letter == 'S' ? axis->letter : stack.samplesLetter;
    ++axis;
  }
  for (; axis != axes.end(); ++axis)
  {
    // In the order XYZ, the pages follow each other along x: a third axis in space all the same.
    stack.AddAxis(axis->letter == 'X' || axis->letter == 'Y' ? 'Q' : axis->letter, axis->length);
  }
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
