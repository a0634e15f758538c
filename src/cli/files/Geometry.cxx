// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Geometry.h"

#include "cli/files/Text.h"
#include "image/Grid.h"

#include <cmath>
#include <map>
#include <numeric>

namespace distancetransform::cli
{
namespace
{
/** Headers that hold three or four decimals stay below this error, and a gantry tilt of 0.2 degrees exceeds it. */
constexpr double RoundingError = 1e-3;
} // namespace

Geometry
Geometry::OfSize(const std::vector<Index> & size)
{
  [[maybe_unused]] const Grid checked(size, {});
  const std::size_t axes = size.size();
  Geometry geometry{ { size, std::vector<double>(axes, 1), std::vector<double>(axes), {} }, NoUnit };
  for (std::size_t axis = 0; axis < axes; ++axis)
  {
    geometry.direction.emplace_back(axes)[axis] = 1;
  }
  return geometry;
}

void
Geometry::SetStep(std::size_t axis, std::vector<double> step)
{
  step.resize(size.size());
  const double length = std::sqrt(std::inner_product(step.begin(), step.end(), step.begin(), 0.0));
  spacing[axis] = length;
  if (length > 0 && std::isfinite(length))
  {
    std::transform(step.begin(), step.end(), direction[axis].begin(), [=](double part) { return part / length; });
  }
}

Index
Geometry::Count() const
{
  return std::accumulate(size.begin(), size.end(), Index{ 1 }, std::multiplies<>());
}

std::size_t
Geometry::Rank(std::size_t most) const
{
  std::size_t rank = std::min(size.size(), most);
  while (rank > 1 && size[rank - 1] == 1)
  {
    --rank;
  }
  return rank;
}

Geometry
Geometry::WithThreeSpaceAxes() const
{
  if (spaceAxes >= std::min(size.size(), SpatialAxes))
  {
    return *this;
  }
  const std::size_t added = SpatialAxes - spaceAxes;
  std::vector<Index> sizes = size;
  sizes.insert(sizes.begin() + static_cast<Index>(spaceAxes), added, 1);
  Geometry wide = OfSize(sizes);
  wide.unit = unit;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    wide.spacing[axis < spaceAxes ? axis : axis + added] = spacing[axis];
    if (axis < SpatialAxes)
    {
      wide.origin[axis] = origin[axis];
      std::copy_n(direction[axis].begin(), std::min(size.size(), SpatialAxes), wide.direction[axis].begin());
    }
  }
  return wide;
}

double
Geometry::ShearError(const std::vector<unsigned int> & axes) const
{
  const auto cosine = [&](unsigned int a, unsigned int b) {
    const bool both =
      b < size.size() && std::count(axes.begin(), axes.end(), a) > 0 && std::count(axes.begin(), axes.end(), b) > 0;
    return both ? std::inner_product(direction[a].begin(), direction[a].end(), direction[b].begin(), 0.0) : 0;
  };
  const double radius = std::hypot(cosine(0, 1), cosine(0, 2), cosine(1, 2)) / std::sqrt(3.0);
  if (!(radius > 1e-9))
  {
    return 0;
  }
  // A length is off by the root of an eigenvalue of the matrix of cosines at most, and the least one errs most.
  const double skew = cosine(0, 1) * cosine(0, 2) * cosine(1, 2) / std::pow(radius, 3);
  const double least = 1 - 2 * radius * std::cos(std::acos(std::clamp(-skew, -1.0, 1.0)) / 3);
  const double error = 1 / std::sqrt(std::max(least, 0.0)) - 1;
  return error > RoundingError ? error : 0;
}

void
Geometry::ConvertTo(const std::string & other)
{
  if (const std::optional<double> ratio = UnitRatio(unit, other))
  {
    for (std::size_t axis = 0; axis < std::min(size.size(), spaceAxes); ++axis)
    {
      spacing[axis] *= *ratio;
      origin[axis] *= *ratio;
    }
    unit = other;
  }
}

bool
Geometry::Matches(const Geometry & other) const
{
  const std::size_t shared = std::min(size.size(), other.size.size());
  bool same = Rank() == other.Rank();
  const double finest = *std::min_element(spacing.begin(), spacing.end());
  for (std::size_t axis = 0; same && axis < shared; ++axis)
  {
    same = axis >= SpatialAxes ||
           std::abs(origin[axis] - other.origin[axis]) <= 1e-3 * finest + 1e-6 * std::abs(origin[axis]);
    if (axis < Rank())
    {
      same = same && size[axis] == other.size[axis] &&
             std::abs(spacing[axis] - other.spacing[axis]) <= 1e-5 * spacing[axis] &&
             std::equal(direction[axis].begin(),
                        direction[axis].begin() + static_cast<Index>(shared),
                        other.direction[axis].begin(),
                        [](double a, double b) { return std::abs(a - b) <= 1e-4; });
    }
  }
  return same;
}

Geometry
Geometry::Over(const Box & box) const
{
  return { { OfSize(box.size).size, spacing, PositionOf({ box.start.begin(), box.start.end() }), direction },
           unit,
           spaceAxes };
}

std::vector<double>
Cross(const std::vector<double> & a, const std::vector<double> & b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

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

std::optional<double>
UnitRatio(const std::string & from, const std::string & to)
{
  static const std::map<std::string, double> picometres{ { "pm", 1 },   { "angstrom", 1e2 }, { "nm", 1e3 },
                                                         { "um", 1e6 }, { "mm", 1e9 },       { "cm", 1e10 },
                                                         { "m", 1e12 }, { "inch", 2.54e10 } };
  const bool known = picometres.count(from) > 0 && picometres.count(to) > 0;
  return known ? std::optional(picometres.at(from) / picometres.at(to)) : std::nullopt;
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
