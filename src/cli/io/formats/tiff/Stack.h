// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Stack_h
#define distancetransform_Stack_h

#include "cli/io/Calibration.h"

#include <map>

// What the pages of a TIFF file are, as the description on its first page tells.
namespace distancetransform::cli
{
enum class Dialect : std::uint8_t
{
  Plain,
  ImageJ,
  Ome,
  Tifffile
};

/** What the tags of a page say. */
struct Page
{
  Index width{ 1 };
  Index height{ 1 };
  Index samples{ 1 };
  /** Each sample has a plane of its own. */
  bool planar{ false };
  /** From the resolution: the pixel's size along x and y, in "cm", "inch" or no unit. */
  PixelSize pixel{};
  /** Of the file that it is the first page of. */
  Index pages{ 1 };
  std::string fileName{};
};

/** An axis along which planes follow each other. */
struct StackAxis
{
  /** 'Z', 'C', 'T', or another for an axis of no known meaning. */
  char letter{ 'Z' };
  Index length{ 1 };
  /** Which axis of the image it is. */
  std::size_t number{ 2 };
};

struct Stack
{
  Dialect dialect{};
  /** The fastest first. None has length 1. */
  std::vector<StackAxis> axes{};
  PixelSize pixel{};
  double interval{ 1 };
  /** What the description calls the axis of a page's samples, if it does. */
  char samplesLetter{ 0 };
  /** What it calls the columns, the rows and the slices. An array may have them in any order. */
  std::string spaceLetters{ "XYZ" };
  /** Fields that an output in the same dialect repeats. */
  std::map<std::string, std::string> kept{};
  /** If the pages are not in the order of the axes: where each would be in that order. */
  std::vector<Index> placeOfPage{};
  /** ImageJ stores signed numbers of 16 bits with 32768 added. */
  bool isOffsetBinary{ false };
  /** The tag by which viewers turn or mirror the pages, if it was not applied; else 1. */
  std::uint16_t orientation{ 1 };
  /** As in a Header. */
  std::vector<std::string> guesses{};
  std::vector<std::string> axisGuesses{};
  std::vector<std::string> warnings{};

  /** Takes the pages for plain slices, and warns with the reason. */
  void
  GiveUpAxes(const std::string & reason);
  /** Refuses a length that is not positive, or that makes too many planes. */
  void
  AddAxis(char letter, Index length);
  [[nodiscard]] Index
  Planes() const;
  /** The length of the axis with that letter, or 1. */
  [[nodiscard]] Index
  LengthOf(char letter) const;
  /** Numbers the axes: z is the third, then come the channels, then the rest. Returns the image's geometry. */
  Geometry
  Arrange(const Page & page);
  /** Which plane of the image the file's plane is. */
  [[nodiscard]] Index
  PlaneAt(Index inFile, const std::vector<Index> & size) const;
};

/** Takes a description in no known dialect, or one that is damaged, as a plain stack, with no axes yet. */
Stack
ReadDescription(const std::string & text, const Page & page);

/** Each gives nothing if the text is not in its dialect. */
std::optional<Stack>
ReadImageJ(const std::string & text, const Page & page);
std::optional<Stack>
ReadOme(const std::string & text, const Page & page);
std::optional<Stack>
ReadTifffile(const std::string & text, const Page & page);

/** For axes in the order C, Z, T. The size of a pixel along x and y goes into the resolution. */
std::string
WriteImageJ(const Stack & stack);
/** For axes that are among C, Z and T. Nothing if OME has no such pixel type. */
std::optional<std::string>
WriteOme(const Stack & stack, const Page & page, PixelType type);
std::string
WriteTifffile(const Stack & stack, const Page & page);

/** The fields of a description. Refuses a value that is not of the kind asked for. */
struct DescriptionFields : std::map<std::string, std::string>
{
  [[nodiscard]] std::string
  Text(const std::string & name, const std::string & otherwise) const;
  [[nodiscard]] Index
  Count(const std::string & name, Index otherwise) const;
  /** Without its sign. Nothing for 0, which some write for a size that is not known. */
  [[nodiscard]] std::optional<double>
  Size(const std::string & name) const;
};

/** ImageJ's `unit`, `spacing` and their kin, which go with the page's resolution. */
void
ReadImageJCalibration(const DescriptionFields & fields, const Page & page, Stack & stack);
/** OME's `PhysicalSizeX` and its kin. */
void
ReadOmeCalibration(const DescriptionFields & fields, Stack & stack);
} // namespace distancetransform::cli

#endif
