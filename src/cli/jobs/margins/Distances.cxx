// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/margins/Distances.h"

#include "cli/support/Console.h"
#include "distancetransform/Margins.h"
#include "image/Errors.h"
#include "operations/Names.h"

namespace distancetransform::cli
{
namespace
{
[[noreturn]] void
RefuseText(const std::string & text)
{
  Refuse("A margin needs a distance such as 5, one per axis such as 5,5,8 or 2/1,3,0/5, or the patient's directions "
         "such as L=5,R=5,A=7,P=3,S=4,I=4; not '",
         text,
         "'.");
}

double
NumberIn(const std::string & part, const std::string & text)
{
  char * end = nullptr;
  const std::string trimmed = Trimmed(part);
  const double number = std::strtod(trimmed.c_str(), &end);
  if (trimmed.empty() || *end != '\0')
  {
    RefuseText(text);
  }
  return number;
}

/** A plain number among them is for the directions that are not named. */
Directions
ParseDirections(const std::string & text, std::size_t spatialAxes)
{
  std::array<std::optional<double>, 7> given;
  for (const std::string & part : Split(text, ','))
  {
    const std::size_t equals = part.find('=');
    const std::string name = LowerCase(Trimmed(part.substr(0, equals)));
    const auto named = std::find_if(DirectionNames.begin(), DirectionNames.end(), [&](const std::string & direction) {
      return name == direction || name == direction.substr(0, 1);
    });
    std::optional<double> & distance = given[named - DirectionNames.begin()];
    if (distance || (named == DirectionNames.end()) != (equals == std::string::npos))
    {
      RefuseText(text);
    }
    distance = NumberIn(equals == std::string::npos ? part : part.substr(equals + 1), text);
  }
  Directions directions{};
  Names missing;
  for (std::size_t i = 0; i < directions.size(); ++i)
  {
    directions[i] = given[i].value_or(given.back().value_or(0));
    missing.insert(missing.end(), given[i] || given.back() || i >= 2 * spatialAxes ? 0 : 1, DirectionNames[i]);
  }
  if (!missing.empty())
  {
    Warn("'" + text + "' gives no distance for " + Join(missing, ", ") + ", so 0 was taken.");
  }
  return directions;
}

MarginDistances
ParseByAxis(const std::string & text, const Geometry & geometry, const Options & options)
{
  MarginDistances distances;
  for (const std::string & part : Split(text, ','))
  {
    const std::size_t slash = part.find('/');
    distances.lower.push_back(NumberIn(part.substr(0, slash), text));
    distances.higher.push_back(slash == std::string::npos ? distances.lower.back()
                                                          : NumberIn(part.substr(slash + 1), text));
  }
  // One distance for each spatial axis is enough for a time series too.
  const std::size_t count = distances.lower.size();
  if (count > 1 && count > *std::max_element(options.axes.begin(), options.axes.end()))
  {
    distances.lower.resize(std::max(count, geometry.size.size()));
    distances.higher.resize(distances.lower.size());
  }
  distances.higher.resize(distances.higher == distances.lower ? 0 : distances.higher.size());
  return distances;
}
} // namespace

std::vector<GivenDistances>
ParseDistances(const std::vector<std::string> & texts, const Header & header, const Options & options)
{
  // Repeating the option goes on with the list, as a comma does.
  std::vector<std::pair<std::string, std::string>> byLabel;
  for (const std::string & text : texts)
  {
    const std::size_t colon = text.rfind(':');
    const std::string label = colon == std::string::npos ? "" : Trimmed(text.substr(0, colon));
    const auto known =
      std::find_if(byLabel.begin(), byLabel.end(), [&](const auto & entry) { return entry.first == label; });
    if (known == byLabel.end())
    {
      byLabel.emplace_back(label, text.substr(colon + 1));
    }
    else if (label.empty())
    {
      known->second += ',' + text;
    }
    else
    {
      Refuse("The label '", label, "' has more than one distance.");
    }
  }
  const Geometry & geometry = header.geometry;
  std::vector<GivenDistances> given;
  for (const auto & [label, text] : byLabel)
  {
    const bool byPatient = text.find('=') != std::string::npos;
    if (byPatient && !header.hasOrientation)
    {
      Refuse("This file does not say which way the patient lies, so it has no left or right. Give each axis a pair of "
             "distances, such as 2/1,3,0/5.");
    }
    if (byPatient && !header.orientationGuess.empty())
    {
      Warn(header.orientationGuess);
    }
    given.push_back(
      { label,
        byPatient ? DistancesOf(ParseDirections(text, geometry.size.size()), geometry.direction, geometry.size.size())
                  : ParseByAxis(text, geometry, options),
        byPatient });
  }
  return given;
}
} // namespace distancetransform::cli
