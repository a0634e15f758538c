// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Calibration_h
#define distancetransform_Calibration_h

#include "model/Geometry.h"

#include <array>

// From what files say of a pixel's size to a spacing in one unit.
namespace distancetransform::cli
{
/** One spelling for each unit: "um" for "micron", and so on. */
std::string
UnitNamed(const std::string & name);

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
