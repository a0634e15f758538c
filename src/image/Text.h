// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Text_h
#define distancetransform_Text_h

#include "distancetransform/View.h"

#include <algorithm>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

// Small jobs on text, for headers and messages.
namespace distancetransform
{
std::string
LowerCase(std::string text);

std::string
Trimmed(const std::string & text);

std::vector<std::string>
Split(const std::string & text, char separator);

/** What white space parts. */
std::vector<std::string>
Words(const std::string & text);

inline bool
Contains(const std::string & text, const std::string & part)
{
  return text.find(part) != std::string::npos;
}

inline bool
StartsWith(const std::string & text, const std::string & start)
{
  return text.compare(0, start.size(), start) == 0;
}

/** The number that is all of the text, but for spaces around it. */
template <typename TNumber>
std::optional<TNumber>
ParseNumber(const std::string & text)
{
  std::istringstream stream(Trimmed(text));
  TNumber number{};
  return stream >> number && stream.eof() ? std::optional(number) : std::nullopt;
}

template <typename TValue>
std::string
Join(const std::vector<TValue> & values, const char * separator)
{
  std::ostringstream text;
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    text << (i > 0 ? separator : "") << values[i];
  }
  return text.str();
}

/** Bytes that are not UTF-8, as in names from older programs, are read as Latin-1. */
std::string
AsUtf8(const std::string & text);

/** As UTF-8 with a space for each control character, so that a name from a file cannot steer the terminal. */
std::string
Printable(const std::string & text);

/** A label, with all its digits. */
std::string
DescribeValue(const Value & value);

/** With all the digits that a calibration can have. */
std::string
Precisely(double number);

/** Such as "1.5 GiB". */
std::string
DescribeBytes(double bytes);
} // namespace distancetransform

#endif
