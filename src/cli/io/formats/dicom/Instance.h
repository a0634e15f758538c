// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Instance_h
#define distancetransform_Instance_h

#include "cli/io/Samples.h"
#include "cli/io/Volume.h"

namespace distancetransform::cli::dicom
{
using Vector = std::vector<double>;

struct Frame
{
  std::size_t file{};
  /** Empty if it is not given. */
  Vector position{};
  Vector orientation{};
  /** Between rows, and between columns. */
  Vector spacing{};
  /** What the file says of the step to the next slice, if anything. */
  std::optional<double> thickness{};
  Scaling scaling{};
  bool isOriented{};

  [[nodiscard]] Vector
  Normal() const;
};

struct Layout
{
  Index width{};
  Index height{};
  Index samples{};
  Index bits{};
  Index bitsStored{};
  bool isSigned{};

  /** Single bits become bytes. */
  [[nodiscard]] PixelType
  Type() const
  {
    return IntegerType(DivideUp(bits, 8), isSigned).value();
  }
  [[nodiscard]] Index
  FrameBytes() const
  {
    return width * height * samples * SizeOf(Type());
  }
  bool
  operator==(const Layout & other) const
  {
    const auto all = [](const Layout & a) {
      return std::tie(a.width, a.height, a.samples, a.bits, a.bitsStored, a.isSigned);
    };
    return all(*this) == all(other);
  }
};

/** What stored values stand for, in place of a scaling. Those beyond its ends get the nearest entry. */
struct ValueTable
{
  Index first{};
  std::vector<std::uint16_t> values{};
};

/** The header of one file. */
struct Instance
{
  Path path{};
  std::string classUid{};
  /** The name of its class, such as "CT Image Storage". */
  std::string kind{};
  std::string series{};
  Layout layout{};
  Index highBit{};
  /** None if it holds no image. */
  std::vector<Frame> frames{};
  /** Its frames follow each other in time, in angle, or in anything else but depth. */
  bool isFilm{};
  bool isRunLength{};
  ValueTable table{};
  std::string aspectRatio{};
  /** As in a Header. */
  std::vector<std::string> warnings{};
  std::vector<std::string> notes{};

  [[nodiscard]] bool
  HoldsStructures() const;
};

/** Refuses pixels that cannot be decoded, or are not all there. */
Instance
ReadInstance(const Path & path);

/** All frames of a file as they are stored, with colours as interleaved RGB. */
Buffer<std::byte>
Decode(const Instance & instance);

/** Puts the frames in order, and sets the header's geometry. Refuses files that are not parallel, alike and evenly
 * spaced; of the frames in one file it only warns. */
std::vector<std::size_t>
StackFrames(const std::vector<Frame> & frames, const Instance & first, Header & header);
} // namespace distancetransform::cli::dicom

#endif
