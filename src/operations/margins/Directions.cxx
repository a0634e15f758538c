// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Between the patient's directions and the image's axes.
#include "distancetransform/Margins.h"
#include "image/Errors.h"
#include "methods/margins/Shape.h"
#include "operations/Names.h"

#include <cctype>
#include <cmath>
#include <iomanip>

namespace distancetransform
{
namespace
{
/** The angle up to which an axis counts as straight. Headers with four decimals stay below it. */
constexpr double Straight = 1e-3;

/** The patient's directions that are nearest to an axis's two sides, by their places in Directions. */
struct Heading
{
  std::size_t lower;
  std::size_t higher;
  double angle;
};

/** None for an axis of time. */
std::optional<Heading>
HeadingOf(std::vector<double> axis)
{
  axis.resize(3);
  const auto along =
    std::max_element(axis.begin(), axis.end(), [](double a, double b) { return std::abs(a) < std::abs(b); }) -
    axis.begin();
  if (axis[along] == 0)
  {
    return std::nullopt;
  }
  // x runs to the left, y to the back and z to the head.
  constexpr std::size_t forward[]{ 0, 3, 4 };
  const std::size_t higher = forward[along] ^ (axis[along] > 0 ? 0U : 1U);
  return Heading{ higher ^ 1U,
                  higher,
                  std::atan2(std::hypot(axis[(along + 1) % 3], axis[(along + 2) % 3]), std::abs(axis[along])) };
}
} // namespace

MarginDistances
DistancesOf(const Directions & directions, const std::vector<std::vector<double>> & axes, std::size_t dimension)
{
  for (std::size_t i = 0; i < directions.size(); ++i)
  {
    RequireDistance(directions[i], (DirectionNames[i] + " distance").c_str());
  }
  MarginDistances distances{ std::vector<double>(dimension), std::vector<double>(dimension) };
  double angle = 0;
  bool equal = true;
  for (std::size_t axis = 0; axis < std::min(axes.size(), dimension); ++axis)
  {
    if (const std::optional<Heading> heading = HeadingOf(axes[axis]))
    {
      distances.lower[axis] = directions[heading->lower];
      distances.higher[axis] = directions[heading->higher];
      angle = std::max(angle, heading->angle);
      const auto count = static_cast<Index>(2 * std::min<std::size_t>(axes[axis].size(), 3));
      equal = equal && std::count(directions.begin(), directions.begin() + count, directions[0]) == count;
    }
  }
  if (angle > Straight && !equal)
  {
    Refuse("The image's axes are oblique: one is ",
           std::setprecision(3),
           angle * 45 / std::atan(1.0),
           " degrees off the patient's directions, so the distances cannot differ between those. Give one distance, or "
           "distances along the image's own axes, or resample the image.");
  }
  return distances;
}

std::string
Describe(const MarginDistances & distances, const std::vector<std::vector<double>> & axes)
{
  std::array<std::optional<double>, 6> directions;
  std::ostringstream text;
  text << std::setprecision(4);
  for (unsigned int axis = 0; axis < distances.lower.size(); ++axis)
  {
    const double lower = DistanceOn(distances, axis, -1);
    const double higher = DistanceOn(distances, axis, 1);
    if (axes.empty())
    {
      text << (axis > 0 ? "," : "") << lower;
      higher == lower ? text : text << '/' << higher;
    }
    else if (const std::optional<Heading> heading = axis < axes.size() ? HeadingOf(axes[axis]) : std::nullopt)
    {
      directions[heading->lower] = lower;
      directions[heading->higher] = higher;
    }
  }
  for (std::size_t i = 0; i < directions.size(); ++i)
  {
    if (directions[i])
    {
      text << (text.tellp() > 0 ? "," : "") << static_cast<char>(std::toupper(DirectionNames[i][0])) << '='
           << *directions[i];
    }
  }
  return text.str();
}
} // namespace distancetransform
