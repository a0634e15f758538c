// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/Settings.h"

#include "cli/io/Colors.h"
#include "cli/io/formats/nrrd/Segments.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <charconv>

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
  const std::vector<double> & given = request.call.options.spacing;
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
  Options options = request.call.options;
  options.spacing = geometry.spacing;
  if (options.axes.empty())
  {
    options.axes = MeasuredAxes(geometry, WorldOf(header));
    std::for_each(header.axisGuesses.begin(), header.axisGuesses.end(), Warn);
  }
  WarnOf(WarningsOfShear(geometry, options.axes));
  return options;
}

Box
WorldOf(const Header & header)
{
  return header.IsSegmentation() ? WorldAround(header.geometry, ReferenceVolumeOf(header)) : WholeOf(header.geometry);
}

std::string
DescribeUnit(const Request & request, const Geometry & geometry)
{
  if (geometry.unit.empty())
  {
    return request.call.options.spacing.empty()
             ? "Distances are in the unit of the spacing, which the file does not name: usually mm."
             : "Distances are in the unit of --spacing.";
  }
  return "Distances are in " + Printable(geometry.unit) + '.';
}
} // namespace distancetransform::cli
