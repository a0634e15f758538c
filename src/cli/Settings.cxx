// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Settings.h"

#include "cli/Console.h"
#include "cli/files/Colors.h"
#include "distancetransform/Shear.h"
#include "image/Errors.h"

#include <charconv>
#include <numeric>

namespace distancetransform::cli
{
namespace
{
constexpr std::size_t SpatialAxes = 3;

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

void
ApplySpacing(const Request & request, Geometry & geometry)
{
  const std::vector<double> & given = request.options.spacing;
  const std::size_t spatial = std::min(geometry.size.size(), SpatialAxes);
  if (given.size() == 1)
  {
    std::fill_n(geometry.spacing.begin(), spatial, given[0]);
  }
  else if (!given.empty() && (given.size() > geometry.size.size() || given.size() < std::min(geometry.Rank(), spatial)))
  {
    Refuse("--spacing needs one value, or one for each axis of the image (",
           Join(geometry.size, "x"),
           "), but has ",
           given.size(),
           '.');
  }
  std::copy(given.begin(), given.end(), geometry.spacing.begin());
}

Options
OptionsFor(const Request & request, const Geometry & geometry)
{
  Options options = request.options;
  options.spacing = geometry.spacing;
  if (options.axes.empty())
  {
    options.axes.resize(std::min(geometry.Rank(), SpatialAxes));
    std::iota(options.axes.begin(), options.axes.end(), 0);
  }
  const std::optional<Value> background = ParseValue(request.background);
  if (!background)
  {
    Refuse("--background needs a number or a colour such as #ffffff, not '", request.background, "'.");
  }
  options.background = *background;
  if (geometry.IsSheared())
  {
    Warn(distancetransform::ShearWarning);
  }
  return options;
}
} // namespace distancetransform::cli
