// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Geometry_h
#define distancetransform_Geometry_h

#include "distancetransform/Grids.h"
#include "distancetransform/Pieces.h"

#include <optional>
#include <string>

namespace distancetransform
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

inline Box
WholeOf(const Geometry & geometry)
{
  return WholeOf(geometry.size);
}

/** The rule for when two grids are one: that of Align, in the first one's unit. */
Alignment
AlignGrids(const Geometry & first,
           Geometry second,
           const std::string & firstName,
           const std::string & secondName,
           bool anyExtent);

/** The part of its grid that exists around a segmentation that may have been cropped: the volume that it belongs to.
 * With none on that grid, it has no end. */
Box
WorldAround(const Geometry & crop, const std::optional<Placement> & reference);

Box
EndlessWorld(std::size_t dimension);

/** The axes of space, less any at the end along which the world has one pixel. */
std::vector<unsigned int>
MeasuredAxes(const Geometry & geometry, const Box & world);

/** The cross product of the first three parts. */
std::vector<double>
Cross(const std::vector<double> & a, const std::vector<double> & b);

/** How many of the second unit make one of the first, if both are known lengths. */
std::optional<double>
UnitRatio(const std::string & from, const std::string & to);
} // namespace distancetransform

#endif
