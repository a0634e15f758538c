// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Geometry_h
#define distancetransform_Geometry_h

#include "distancetransform/Grids.h"

#include <array>
#include <optional>
#include <string>

namespace distancetransform::cli
{
/** Further axes, such as time, are not measured along unless the user asks. */
constexpr std::size_t SpatialAxes = 3;

/** The unit of an image with no calibration. */
constexpr const char * NoUnit = "pixels";

/** Where the pixels lie, in ITK's frame: x to the patient's left, y to the back. */
struct Geometry : Placement
{
  /** Of the spacing and the origin. Empty if the file names none. */
  std::string unit{};
  /** At most this many of the first axes are space. A film of planes has two. */
  std::size_t spaceAxes{ SpatialAxes };

  /** At the origin, along the axes, with no calibration. Refuses a size that is empty or too large to address. */
  static Geometry
  OfSize(const std::vector<Index> & size);

  /** Sets an axis's spacing and direction from the step between two of its pixels. */
  void
  SetStep(std::size_t axis, std::vector<double> step);

  [[nodiscard]] Index
  Count() const;
  /** The number of axes, among the first `most`, less any of length 1 at the end. */
  [[nodiscard]] std::size_t
  Rank(std::size_t most = SIZE_MAX) const;
  /** The same among the axes of space. */
  [[nodiscard]] std::size_t
  SpaceRank() const
  {
    return Rank(spaceAxes);
  }
  /** With axes of length 1 added, for formats in which time comes after three axes of space. */
  [[nodiscard]] Geometry
  WithThreeSpaceAxes() const;
  /** The largest relative error of distances that take these axes as perpendicular. 0 for a header's rounding. */
  [[nodiscard]] double
  ShearError(const std::vector<unsigned int> & axes = { 0, 1, 2 }) const;
  /** Whether two slices of a stack lie alike, to within the rounding of file formats. */
  [[nodiscard]] bool
  Matches(const Geometry & other) const;
  /** Changes to another unit, if both are known lengths. */
  void
  ConvertTo(const std::string & other);
  /** The same grid, over these of its indices. */
  [[nodiscard]] Geometry
  Over(const Box & box) const;
};

/** The cross product of the first three parts. */
std::vector<double>
Cross(const std::vector<double> & a, const std::vector<double> & b);

/** One spelling for each unit: "um" for "micron", and so on. */
std::string
UnitNamed(const std::string & name);

/** How many of the second unit make one of the first, if both are known lengths. */
std::optional<double>
UnitRatio(const std::string & from, const std::string & to);

struct Length
{
  double value{ 1 };
  std::string unit{};
};

/** What a file says of a pixel's size along x, y and z. */
using PixelSize = std::array<std::optional<Length>, SpatialAxes>;

/** Adds a guess if this width of a pixel, in inches, is a resolution that programs write whatever the picture shows. */
void
DoubtResolution(double inches, std::vector<std::string> & guesses);

/** Sets the spacing, in the unit of the first axis that has one. Adds to `guesses` what it had to take for the rest. */
void
Calibrate(Geometry & geometry, const PixelSize & pixel, std::vector<std::string> & guesses);
} // namespace distancetransform::cli

#endif
