// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_NpyHeader_h
#define distancetransform_NpyHeader_h

#include "distancetransform/View.h"

#include <string>

namespace distancetransform::cli
{
/** What the dictionary at the start of a .npy file says. */
struct NpyHeader
{
  PixelType type{};
  bool isBoolean{};
  bool isBigEndian{};
  bool inFortranOrder{};
  /** With the array's last axis first, as x. */
  std::vector<Index> size{};
};

/** Refuses an array that is not of plain numbers. */
NpyHeader
ParseNpyHeader(const std::string & dictionary);
} // namespace distancetransform::cli

#endif
