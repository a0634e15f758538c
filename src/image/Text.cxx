// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "image/Text.h"

#include <iomanip>
#include <iterator>
#include <limits>

namespace distancetransform
{
namespace
{
struct Letter
{
  char32_t code;
  std::size_t bytes;
};

/** The letter that starts there, if it is in UTF-8's one form for it. */
std::optional<Letter>
LetterAt(const std::string & text, std::size_t at)
{
  const auto lead = static_cast<unsigned char>(text[at]);
  if (lead < 0x80)
  {
    return Letter{ lead, 1 };
  }
  const std::size_t bytes = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  if (lead < 0xC0 || lead >= 0xF8 || at + bytes > text.size())
  {
    return std::nullopt;
  }
  char32_t code = lead & (0x7F >> bytes);
  for (std::size_t i = 1; i < bytes; ++i)
  {
    if ((text[at + i] & 0xC0) != 0x80)
    {
      return std::nullopt;
    }
    code = code << 6 | (text[at + i] & 0x3F);
  }
  const char32_t least[] = { 0x80, 0x800, 0x10000 };
  const bool isSurrogate = code >= 0xD800 && code < 0xE000;
  return code < least[bytes - 2] || code > 0x10FFFF || isSurrogate ? std::nullopt
                                                                   : std::optional(Letter{ code, bytes });
}

/** Also those that break a line or turn the direction of writing. */
bool
IsControl(char32_t code)
{
  return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}
} // namespace

std::string
AsUtf8(const std::string & text)
{
  std::string result;
  for (std::size_t at = 0; at < text.size();)
  {
    if (const std::optional<Letter> letter = LetterAt(text, at))
    {
      result.append(text, at, letter->bytes);
      at += letter->bytes;
      continue;
    }
    const auto byte = static_cast<unsigned char>(text[at++]);
    result += { static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F)) };
  }
  return result;
}

std::string
Printable(const std::string & text)
{
  const std::string valid = AsUtf8(text);
  std::string result;
  for (std::size_t at = 0; at < valid.size();)
  {
    const Letter letter = *LetterAt(valid, at);
    result += IsControl(letter.code) ? " " : valid.substr(at, letter.bytes);
    at += letter.bytes;
  }
  return result;
}

std::string
LowerCase(std::string text)
{
  std::transform(text.begin(), text.end(), text.begin(), [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  });
  return text;
}

std::string
Trimmed(const std::string & text)
{
  // DICOM pads with a null.
  const std::string blanks(" \t\r\n\0", 5);
  const std::size_t first = text.find_first_not_of(blanks);
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::vector<std::string>
Split(const std::string & text, char separator)
{
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1)
  {
    end = text.find(separator, start);
    parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

std::vector<std::string>
Words(const std::string & text)
{
  std::istringstream stream(text);
  return { std::istream_iterator<std::string>(stream), {} };
}

std::string
DescribeValue(const Value & value)
{
  std::ostringstream text;
  text.precision(std::numeric_limits<double>::digits10);
  std::visit([&](auto number) { text << number; }, value);
  return text.str();
}

std::string
Precisely(double number)
{
  std::ostringstream text;
  text << std::setprecision(15) << number;
  return text.str();
}

std::string
DescribeBytes(double bytes)
{
  const char * units[] = { "bytes", "KiB", "MiB", "GiB", "TiB" };
  int unit = 0;
  for (; bytes >= 1024 && unit < 4; ++unit)
  {
    bytes /= 1024;
  }
  std::ostringstream text;
  text << std::setprecision(4) << bytes << ' ' << units[unit];
  return text.str();
}
} // namespace distancetransform
