// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/NpyHeader.h"

#include "cli/io/Samples.h"
#include "image/Errors.h"
#include "image/Text.h"

#include <algorithm>

namespace distancetransform::cli
{
namespace
{
/** What follows the key and its colon. */
std::string
After(const std::string & dictionary, const std::string & key)
{
  const std::size_t colon = dictionary.find(':', dictionary.find('\'' + key + '\''));
  if (colon == std::string::npos)
  {
    Refuse("Its header is truncated or damaged: it lacks '", key, "'.");
  }
  return Trimmed(dictionary.substr(colon + 1));
}

void
ReadType(const std::string & value, NpyHeader & header)
{
  // Such as '<u2': the byte order, the kind, and the bytes.
  const std::string code = StartsWith(value, "'") ? Split(value, '\'')[1] : "records";
  const char kind = code.size() > 2 ? code[1] : '?';
  const Index bytes = code.size() > 2 ? ParseNumber<Index>(code.substr(2)).value_or(0) : 0;
  header.isBoolean = kind == 'b' && bytes == 1;
  header.isBigEndian = StartsWith(code, ">");
  const std::optional<PixelType> integer = IntegerType(bytes, kind == 'i');
  if (integer && (kind == 'i' || kind == 'u' || header.isBoolean))
  {
    header.type = *integer;
  }
  else if (kind == 'f' && integer && bytes > 1)
  {
    header.type = bytes == 2 ? PixelType::Float16 : (bytes == 4 ? PixelType::Float32 : PixelType::Float64);
  }
  else
  {
    Refuse("Its dtype is ",
           code == "|O" ? "that of Python objects" : code,
           ", but only bool, integers and floats of up to 64 bits are read. Save the mask by itself with numpy.save.");
  }
}
} // namespace

NpyHeader
ParseNpyHeader(const std::string & dictionary)
{
  NpyHeader header;
  ReadType(After(dictionary, "descr"), header);
  header.inFortranOrder = StartsWith(After(dictionary, "fortran_order"), "True");
  const std::string shape = After(dictionary, "shape");
  std::string lengths = StartsWith(shape, "(") ? shape.substr(1, shape.find(')') - 1) : "?";
  // Python 2 wrote an L after a long integer.
  std::replace_if(lengths.begin(), lengths.end(), [](char letter) { return letter == ',' || letter == 'L'; }, ' ');
  for (const std::string & word : Words(lengths))
  {
    const std::optional<Index> length = ParseNumber<Index>(word);
    if (!length)
    {
      Refuse("Its header is damaged: its shape is not of whole numbers.");
    }
    header.size.insert(header.size.begin(), *length);
  }
  if (header.size.empty())
  {
    Refuse("It holds a single number, not an array.");
  }
  return header;
}
} // namespace distancetransform::cli
