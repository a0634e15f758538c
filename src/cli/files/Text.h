// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Text_h
#define distancetransform_Text_h

#include <optional>
#include <sstream>
#include <string>
#include <vector>

// Small jobs on text, for headers and messages.
namespace distancetransform::cli
{
std::string
LowerCase(std::string text);

std::string
Trimmed(const std::string & text);

std::vector<std::string>
Split(const std::string & text, char separator);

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

/** With all the digits that a calibration can have. */
std::string
Precisely(double number);

/** Such as "1.5 GiB". */
std::string
DescribeBytes(double bytes);
} // namespace distancetransform::cli

#endif
