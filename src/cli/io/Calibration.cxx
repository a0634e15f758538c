// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Calibration.h"

#include "image/Text.h"

#include <cmath>
#include <map>

namespace distancetransform::cli
{
std::string
UnitNamed(const std::string & name)
{
  // The micro sign comes as ImageJ's escape, in Latin-1, and in UTF-8 as itself or as the Greek letter.
  static const std::map<std::string, std::string> spellings{ { "micron", "um" },
                                                             { "micrometer", "um" },
                                                             { "micrometre", "um" },
                                                             { "\\u00b5m", "um" },
                                                             { "\\u03bcm", "um" },
                                                             { "\xb5m", "um" },
                                                             { "\xc2\xb5m", "um" },
                                                             { "\xce\xbcm", "um" },
                                                             { "nanometer", "nm" },
                                                             { "nanometre", "nm" },
                                                             { "millimeter", "mm" },
                                                             { "millimetre", "mm" },
                                                             { "centimeter", "cm" },
                                                             { "centimetre", "cm" },
                                                             { "meter", "m" },
                                                             { "metre", "m" },
                                                             { "in", "inch" },
                                                             { "inches", "inch" },
                                                             { "pixel", NoUnit },
                                                             { "px", NoUnit },
                                                             { "null", NoUnit },
                                                             { "\xc3\x85", "angstrom" },
                                                             { "\xe2\x84\xab", "angstrom" },
                                                             { "\\u00c5", "angstrom" } };
  std::string lower = LowerCase(Trimmed(name));
  // Newer versions of tifffile escape the backslash of a script's own escape.
  if (const std::string backslash = "\\u005c"; StartsWith(lower, backslash))
  {
    lower.replace(0, backslash.size(), "\\");
  }
  const bool plural = !lower.empty() && lower.back() == 's';
  auto found = spellings.find(lower);
  found = found == spellings.end() && plural ? spellings.find(lower.substr(0, lower.size() - 1)) : found;
  return found == spellings.end() ? Trimmed(name) : found->second;
}

void
DoubtResolution(double inches, std::vector<std::string> & guesses)
{
  for (const int usual : { 72, 75, 96, 100, 120, 144, 150, 180, 192, 200, 240, 300, 350, 400, 600, 1200 })
  {
    if (std::abs(1 / inches - usual) < 0.1)
    {
      guesses.push_back("Its resolution, " + std::to_string(usual) +
                        " dpi, is that of a screen or a printer and rarely a calibration, but was taken for its "
                        "spacing. --spacing 1 measures in pixels.");
    }
  }
}

void
Calibrate(Geometry & geometry, const PixelSize & pixel, std::vector<std::string> & guesses)
{
  std::optional<std::string> unit;
  for (const std::optional<Length> & length : pixel)
  {
    unit = !unit && length ? length->unit : unit;
  }
  if (!unit)
  {
    return;
  }
  geometry.unit = *unit;
  const std::string suffix = unit->empty() ? "" : ' ' + *unit;
  for (std::size_t axis = 0; axis < std::min(geometry.size.size(), geometry.spaceAxes); ++axis)
  {
    const std::optional<Length> & given = pixel[axis];
    const Length length = given.value_or(Length{ 1, *unit });
    const std::optional<double> ratio = UnitRatio(length.unit, *unit);
    geometry.spacing[axis] = length.value * ratio.value_or(1);
    if (geometry.size[axis] > 1 && (!given || (!ratio && length.unit != *unit)))
    {
      guesses.push_back(
        std::string("Its spacing along ") + "xyz"[axis] +
        (given ? " is in another unit, '" + length.unit + "'" : " is not calibrated, unlike the others") + ", so " +
        Precisely(length.value) + suffix + " was taken.");
    }
  }
}
} // namespace distancetransform::cli
