// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Text.h"

#include <algorithm>
#include <iomanip>

namespace distancetransform::cli
{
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
} // namespace distancetransform::cli
