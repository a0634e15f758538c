// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Volume_h
#define distancetransform_Volume_h

#include "image/Buffer.h"
#include "image/Pixels.h"

#include <filesystem>
#include <map>
#include <sstream>
#include <string>

namespace distancetransform::cli
{
using Path = std::filesystem::path;

struct Geometry
{
  std::vector<Index> size;
  std::vector<double> spacing;
  std::vector<double> origin;
  /** The direction of each axis. */
  std::vector<std::vector<double>> direction;

  [[nodiscard]] Index
  Count() const;
  /** The number of axes, less any of length 1 at the end. */
  [[nodiscard]] std::size_t
  Rank() const;
  [[nodiscard]] bool
  IsSheared() const;
  /** Whether both cover the same points, to within the rounding of file formats. */
  [[nodiscard]] bool
  Matches(const Geometry & other) const;
  [[nodiscard]] std::string
  Describe() const;
};

/** A named structure of a Slicer segmentation. */
struct Segment
{
  std::string name;
  Index layer;
  std::int64_t label;
  /** What its fields in the file start with. */
  std::string prefix;
};

/** All that is known of an image but its pixels. */
struct Header
{
  Geometry geometry;
  PixelType type{};
  /** Images that lie interleaved, such as the layers of a segmentation. */
  Index layers{ 1 };
  /** The pixels are the codes of Colors.h. */
  bool colored{ false };
  std::vector<Segment> segments;
  /** A segmentation's own fields. */
  std::map<std::string, std::string> fields;

  [[nodiscard]] Index
  PixelBytes() const
  {
    return layers * SizeOf(type);
  }
};

struct Volume : Header
{
  /** With room for the pixels. */
  explicit Volume(const Header & header);

  [[nodiscard]] OutputView
  Layer(Index layer) const;

  Buffer<std::byte> pixels;
};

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

/** Such as "1.5 GiB". */
std::string
DescribeBytes(double bytes);

/** Refuses to go on if the machine, or the container, has less memory. */
void
RequireMemory(double bytes, const std::string & purpose);
} // namespace distancetransform::cli

#endif
