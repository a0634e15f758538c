// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Bytes.h"

#include "image/Errors.h"

#include <fstream>

namespace distancetransform::cli
{
std::string
BytesAt(const Path & path, Index offset, Index count)
{
  std::ifstream file(path, std::ios::binary);
  if (!file)
  {
    Refuse("Cannot open ", path, ": ", std::strerror(errno), '.');
  }
  std::string bytes(count, '\0');
  file.seekg(offset).read(bytes.data(), count);
  bytes.resize(file.gcount());
  return bytes;
}

Index
SizeOfFile(const Path & path)
{
  if (!std::filesystem::is_regular_file(path))
  {
    Refuse("Its data file ", path, " is missing.");
  }
  return static_cast<Index>(std::filesystem::file_size(path));
}

std::uint64_t
Unsigned(const std::string & bytes, std::size_t at, std::size_t width, bool bigEndian)
{
  if (at + width > bytes.size())
  {
    Refuse("It is truncated: its header ends early.");
  }
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < width; ++i)
  {
    value = value << 8 | static_cast<unsigned char>(bytes[at + (bigEndian ? i : width - 1 - i)]);
  }
  return value;
}

void
RequireBytes(double held, double promised)
{
  if (held < promised)
  {
    Refuse("It is truncated: its header promises ",
           DescribeBytes(promised),
           ", of which ",
           DescribeBytes(promised - held),
           " are missing.");
  }
}
} // namespace distancetransform::cli
