// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/TextPixels.h"

#include "cli/io/Samples.h"
#include "image/Errors.h"
#include "image/Pixels.h"

#include <charconv>
#include <cstdlib>

namespace distancetransform::cli
{
namespace
{
constexpr int End = std::istream::traits_type::eof();
/** No number needs more letters. */
constexpr std::size_t LongestNumber = 1024;

/** Commas part words too, unless they are decimal marks. Then only those at a word's ends are dropped. */
std::string
NextWord(std::streambuf & text, bool commaIsPoint)
{
  std::string word;
  for (int letter = text.sbumpc(); letter != End && word.size() < LongestNumber; letter = text.sbumpc())
  {
    if (letter == ',' && commaIsPoint && !word.empty() && std::isdigit(text.sgetc()) != 0)
    {
      word += ',';
    }
    else if (std::isspace(letter) == 0 && letter != ',')
    {
      word += static_cast<char>(letter);
    }
    else if (!word.empty())
    {
      break;
    }
  }
  return word;
}

/** Integers are kept exactly. */
std::optional<Value>
NumberIn(const std::string & word)
{
  const char * const end = word.data() + word.size();
  const auto isAll = [=](std::from_chars_result result) { return result.ec == std::errc() && result.ptr == end; };
  if (std::int64_t whole = 0; isAll(std::from_chars(word.data(), end, whole)))
  {
    return whole;
  }
  if (std::uint64_t large = 0; isAll(std::from_chars(word.data(), end, large)))
  {
    return large;
  }
  char * stop = nullptr;
  const double real = std::strtod(word.c_str(), &stop);
  return stop == end ? std::optional<Value>(real) : std::nullopt;
}
} // namespace

bool
HasDecimalCommas(std::istream & text, Index count)
{
  const std::streampos start = text.tellg();
  bool hasComma = false;
  bool isEnough = true;
  for (Index i = 0; i < count && isEnough; ++i)
  {
    const std::string word = NextWord(*text.rdbuf(), true);
    const auto commas = std::count(word.begin(), word.end(), ',');
    hasComma = hasComma || commas > 0;
    isEnough = !word.empty() && commas <= 1;
  }
  text.seekg(start);
  return hasComma && isEnough;
}

bool
ReadDecimals(std::istream & text, PixelType type, std::byte * samples, Index count, bool commaIsPoint)
{
  bool allFit = true;
  for (Index i = 0; i < count; ++i)
  {
    std::string word = NextWord(*text.rdbuf(), commaIsPoint);
    std::replace(word.begin(), word.end(), ',', '.');
    if (word.empty())
    {
      Refuse("It is truncated: its text ends after ", i, " of ", count, " numbers.");
    }
    const std::optional<Value> number = NumberIn(word);
    if (!number || (!IsReal(type) && IsNaN(*number)))
    {
      Refuse("Its pixels hold '", word.substr(0, 20), "', which is no number of their type.");
    }
    std::byte * const sample = samples + i * SizeOf(type);
    const double real = ToDouble(*number);
    if (type == PixelType::Float64)
    {
      StoreUnaligned(sample, real);
    }
    else if (type == PixelType::Float32)
    {
      StoreUnaligned(sample, static_cast<float>(real));
    }
    else if (const std::optional<Key> key = FindKey(*number, type))
    {
      WithWord(SizeOf(type), [&](auto bits) { StoreUnaligned(sample, static_cast<decltype(bits)>(*key)); });
    }
    else
    {
      allFit = false;
      Convert(reinterpret_cast<const std::byte *>(&real), PixelType::Float64, sample, type, 1, {});
    }
  }
  return allFit;
}

void
ReadHex(std::istream & text, std::byte * bytes, Index count)
{
  const auto nextDigit = [&] {
    int letter = text.rdbuf()->sbumpc();
    while (std::isspace(letter) != 0)
    {
      letter = text.rdbuf()->sbumpc();
    }
    if (std::isxdigit(letter) == 0)
    {
      Refuse(letter == End ? "It is truncated: its hexadecimal text ends early."
                           : "Its pixels hold a letter that is no hexadecimal digit.");
    }
    return std::isdigit(letter) != 0 ? letter - '0' : std::tolower(letter) - 'a' + 10;
  };
  for (Index i = 0; i < count; ++i)
  {
    const int high = nextDigit();
    bytes[i] = static_cast<std::byte>(high << 4 | nextDigit());
  }
}
} // namespace distancetransform::cli
