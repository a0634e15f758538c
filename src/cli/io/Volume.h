// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Volume_h
#define distancetransform_Volume_h

#include "image/Buffer.h"
#include "image/Pixels.h"
#include "image/Text.h"
#include "model/Segmentation.h"

#include <filesystem>
#include <map>

namespace distancetransform::cli
{
using Path = std::filesystem::path;

/** Red, green, blue and opacity. */
using PaletteEntry = std::array<std::uint8_t, 4>;

struct NiftiHeader;
struct NrrdLayout;
struct Stack;

/** All that is known of an image but its pixels. */
struct Header
{
  Geometry geometry{};
  PixelType type{};
  /** Images that lie interleaved, such as the layers of a segmentation. */
  Index layers{ 1 };
  /** The layers are the channels of a picture, or the one layer has the codes of Colors.h. */
  bool colored{ false };
  /** The colour of each label, if the picture has a palette. */
  std::vector<PaletteEntry> palette{};
  std::vector<Segment> segments{};
  /** A segmentation's own fields. */
  std::map<std::string, std::string> fields{};
  /** What the reader took where the file's spacing is in doubt. These are warnings, unless the user gives a spacing. */
  std::vector<std::string> guesses{};
  /** The same for which of its axes are space, unless the user names the axes. */
  std::vector<std::string> axisGuesses{};
  /** Whatever else the file has that may make a result wrong. */
  std::vector<std::string> warnings{};
  /** For the report: fields that tell how the file is shown, and that were not applied. */
  std::vector<std::string> notes{};
  /** The file tells which way the patient lies, or at least ITK takes it so. */
  bool hasOrientation{ false };
  /** If that is in doubt, a warning for when the patient's directions are used. */
  std::string orientationGuess{};
  /** What an output of the input's format takes over. */
  std::shared_ptr<const NiftiHeader> nifti{};
  std::shared_ptr<const NrrdLayout> nrrd{};
  std::shared_ptr<const Stack> stack{};

  [[nodiscard]] Index
  PixelBytes() const
  {
    return layers * SizeOf(type);
  }
  /** Real, as a damaged header may claim more than any integer holds. */
  [[nodiscard]] double
  Bytes() const
  {
    return static_cast<double>(geometry.Count()) * static_cast<double>(layers) * static_cast<double>(SizeOf(type));
  }
  /** Slicer may have cropped it to its segments, so its faces are no edge of the scan. */
  [[nodiscard]] bool
  IsSegmentation() const
  {
    return !fields.empty();
  }
  /** For a map on the same grid: without all that gives labels a meaning. */
  [[nodiscard]] Header
  ForNumbers(PixelType numbers) const;
};

struct Volume : Header
{
  /** With room for the pixels. */
  explicit Volume(const Header & header);

  [[nodiscard]] OutputView
  Layer(Index layer) const;

  Buffer<std::byte> pixels{};
};

/** A reference and a prediction. */
using Pair = std::array<Volume, 2>;

/** Refuses to go on if the machine, or the container, has less memory. */
void
RequireMemory(double bytes, const std::string & purpose);
} // namespace distancetransform::cli

#endif
