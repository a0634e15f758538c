// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Grids_h
#define distancetransform_Grids_h

#include "distancetransform/View.h"

#include <string>

// The one rule for whether two images lie on the same grid.
namespace distancetransform
{
/** Where the pixels of an image lie. */
struct Placement
{
  std::vector<Index> size{};
  std::vector<double> spacing{};
  /** The position of the first pixel. */
  std::vector<double> origin{};
  /** The direction of each axis, with as many parts as the origin. */
  std::vector<std::vector<double>> direction{};

  [[nodiscard]] std::vector<double>
  PositionOf(const std::vector<double> & index) const;
};

/** How an image lies on the grid of another. All lists are by that other's axes. */
struct Alignment
{
  /** The image's own axis; -1 where it has none. */
  std::vector<int> axis{};
  /** -1 where that runs the other way, else 1. */
  std::vector<int> sense{};
  /** The pixels that it covers. */
  Box box{};

  /** The image's pixels, with their axes turned to the other's. */
  [[nodiscard]] InputView
  Turn(const InputView & image) const;
};

/** Undoes flipped and permuted axes, and allows for the rounding of file headers. Refuses any other difference, and
 * tells which and how large it is. With `anyExtent` the image may cover another part of the grid. */
Alignment
Align(const Placement & first,
      const Placement & second,
      const std::string & firstName,
      const std::string & secondName,
      bool anyExtent = false);
} // namespace distancetransform

#endif
