// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Settings.h"

#include "cli/Console.h"
#include "cli/files/Colors.h"
#include "cli/files/formats/nrrd/Segments.h"
#include "distancetransform/Shear.h"
#include "image/Errors.h"

#include <charconv>
#include <iomanip>
#include <numeric>

namespace distancetransform::cli
{
namespace
{
template <typename TInteger>
std::optional<Value>
ParseInteger(const std::string & text)
{
  TInteger value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional<Value>(value) : std::nullopt;
}
} // namespace

std::optional<Value>
ParseValue(const std::string & text)
{
  for (const auto & value :
       { ParseInteger<std::int64_t>(text), ParseInteger<std::uint64_t>(text), std::optional<Value>(ParseColor(text)) })
  {
    if (value)
    {
      return value;
    }
  }
  char * end = nullptr;
  const double real = std::strtod(text.c_str(), &end);
  return !text.empty() && *end == '\0' ? std::optional<Value>(real) : std::nullopt;
}

std::string
DescribeValue(const Value & value)
{
  std::ostringstream text;
  text.precision(std::numeric_limits<double>::digits10);
  std::visit([&](auto number) { text << number; }, value);
  return text.str();
}

std::vector<double>
ParseSpacing(const std::string & text)
{
  const bool crossed = text.find_first_of("xX") != std::string::npos;
  std::vector<double> spacing;
  for (const std::string & part : Split(LowerCase(text), crossed ? 'x' : ','))
  {
    const std::optional<double> number = ParseNumber<double>(part);
    if (!number)
    {
      Refuse("--spacing needs numbers such as 0.5,0.5,2 or 0.5x0.5x2, not '", text, "'.");
    }
    spacing.push_back(*number);
  }
  return spacing;
}

Geometry
GeometryFor(const Request & request, const Header & header)
{
  Geometry geometry = header.geometry;
  const std::vector<double> & given = request.options.spacing;
  const std::size_t spatial = std::min(geometry.size.size(), geometry.spaceAxes);
  if (given.size() == 1)
  {
    std::fill_n(geometry.spacing.begin(), spatial, given[0]);
  }
  else if (!given.empty() && (given.size() > geometry.size.size() || given.size() < geometry.SpaceRank()))
  {
    Refuse("--spacing needs one value, or one for each axis of the image (",
           Join(geometry.size, "x"),
           "), but has ",
           given.size(),
           '.');
  }
  std::copy(given.begin(), given.end(), geometry.spacing.begin());
  for (const std::string & guess : given.empty() ? header.guesses : std::vector<std::string>{})
  {
    Warn(Contains(guess, "--spacing") ? guess : guess + " See --spacing.");
  }
  geometry.unit = !given.empty() && geometry.unit == NoUnit ? "" : geometry.unit;
  return geometry;
}

Options
OptionsFor(const Request & request, const Geometry & geometry, const Header & header)
{
  Options options = request.options;
  options.spacing = geometry.spacing;
  if (options.axes.empty())
  {
    const std::optional<Placement> reference = ReferenceVolumeOf(header);
    const bool isCrop = header.IsSegmentation() && (!reference || reference->size[2] > 1);
    options.axes.resize(isCrop ? std::min(geometry.size.size(), SpatialAxes) : geometry.SpaceRank());
    std::iota(options.axes.begin(), options.axes.end(), 0);
    std::for_each(header.axisGuesses.begin(), header.axisGuesses.end(), Warn);
  }
  if (const double error = geometry.ShearError(options.axes); error > 0)
  {
    std::ostringstream text;
    text << ShearWarning << " They can be off by up to " << std::setprecision(3) << 100 * error << "%.";
    Warn(text.str());
  }
  return options;
}

std::string
DescribeUnit(const Request & request, const Geometry & geometry)
{
  if (geometry.unit.empty())
  {
    return request.options.spacing.empty()
             ? "Distances are in the unit of the spacing, which the file does not name: usually mm."
             : "Distances are in the unit of --spacing.";
  }
  return "Distances are in " + Printable(geometry.unit) + '.';
}
} // namespace distancetransform::cli
