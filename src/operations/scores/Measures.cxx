// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The measures that papers report, from the distances of the surface points.
#include "operations/scores/Measures.h"

#include "image/Errors.h"
#include "image/Text.h"
#include "image/Grid.h"
#include "plan/Metric.h"

#include <cmath>
#include <numeric>

namespace distancetransform
{
namespace
{
double
Interpolate(const std::vector<double> & ascending, double percent)
{
  const double place = percent / 100 * static_cast<double>(ascending.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double next = ascending[std::min(below + 1, ascending.size() - 1)];
  if (place == static_cast<double>(below) || next == ascending[below])
  {
    return ascending[below];
  }
  return ascending[below] + (next - ascending[below]) * (place - static_cast<double>(below));
}

/** The sum of term(distance) over some surfaces, each by its weight, divided by that of the weights. */
template <typename TTerm>
double
MeanOf(std::initializer_list<DirectedDistances> directions, double ifEmpty, TTerm && term)
{
  long double sum = 0;
  long double weights = 0;
  for (const DirectedDistances & direction : directions)
  {
    if (direction.distances.empty())
    {
      return direction.absent ? term(0) : ifEmpty;
    }
    // In blocks, which keeps the rounding small without the cost of long double for each point.
    constexpr std::size_t block = 64;
    for (std::size_t first = 0; first < direction.distances.size(); first += block)
    {
      double blockSum = 0;
      double blockWeights = 0;
      for (std::size_t i = first; i < std::min(first + block, direction.distances.size()); ++i)
      {
        const double weight = direction.areas.empty() ? 1 : direction.areas[i];
        blockSum += weight * term(direction.distances[i]);
        blockWeights += weight;
      }
      sum += blockSum;
      weights += blockWeights;
    }
  }
  return static_cast<double>(sum / weights);
}

double
MeanDistance(std::initializer_list<DirectedDistances> directions)
{
  return MeanOf(directions, Infinity<double>, [](double distance) { return distance; });
}

double
ShareWithin(std::initializer_list<DirectedDistances> directions, double tolerance)
{
  RequireDistance(tolerance, "tolerance");
  const double limit = std::min(tolerance * (1 + InclusiveSlack), std::numeric_limits<double>::max());
  return MeanOf(directions, 0, [=](double distance) { return distance <= limit ? 1.0 : 0.0; });
}
} // namespace

double
DirectedDistances::Percentile(double percent) const
{
  RequirePercent(percent);
  if (distances.empty())
  {
    return absent ? 0 : Infinity<double>;
  }
  if (areas.empty() || percent == 100)
  {
    return Interpolate(distances, percent);
  }
  // A share that is reached exactly must not hang on the rounding of the sums.
  long double left = std::accumulate(areas.begin(), areas.end(), 0.0L) * (percent / 100 * (1 - 1e-12));
  std::size_t reached = 0;
  for (; reached + 1 < areas.size() && areas[reached] < left; ++reached)
  {
    left -= areas[reached];
  }
  return distances[reached];
}

double
DirectedDistances::Mean() const
{
  return MeanDistance({ *this });
}

double
DirectedDistances::Within(double tolerance) const
{
  return ShareWithin({ *this }, tolerance);
}

double
SurfaceDistances::Percentile(double percent, bool pooled) const
{
  if (!pooled || fromReference.empty() || fromPrediction.empty())
  {
    return std::max(FromReference().Percentile(percent), FromPrediction().Percentile(percent));
  }
  std::vector<double> distances;
  std::vector<double> areas;
  for (std::size_t a = 0, b = 0; a < fromReference.size() || b < fromPrediction.size();)
  {
    const bool first =
      b == fromPrediction.size() || (a < fromReference.size() && fromReference[a] <= fromPrediction[b]);
    const DirectedDistances side = first ? FromReference() : FromPrediction();
    const std::size_t at = first ? a++ : b++;
    distances.push_back(side.distances[at]);
    if (!side.areas.empty())
    {
      areas.push_back(side.areas[at]);
    }
  }
  return DirectedDistances{ distances, areas, false }.Percentile(percent);
}

double
SurfaceDistances::Hausdorff() const
{
  return Percentile(100, false);
}

double
SurfaceDistances::Mean() const
{
  return MeanDistance({ FromReference(), FromPrediction() });
}

double
SurfaceDistances::Masd() const
{
  return (FromReference().Mean() + FromPrediction().Mean()) / 2;
}

double
SurfaceDistances::RootMeanSquare() const
{
  return std::sqrt(MeanOf(
    { FromReference(), FromPrediction() }, Infinity<double>, [](double distance) { return distance * distance; }));
}

double
SurfaceDistances::SurfaceDice(double tolerance) const
{
  return ShareWithin({ FromReference(), FromPrediction() }, tolerance);
}

double
SurfaceDistances::Dice() const
{
  return absent ? 1 : (sharedVolume > 0 ? 2 * sharedVolume / (referenceVolume + predictionVolume) : 0);
}

Warnings
WarningsOfUnscored(const std::vector<std::string> & labels)
{
  constexpr std::size_t mostListed = 10;
  if (labels.empty())
  {
    return {};
  }
  std::vector<std::string> listed(labels.begin(),
                                  labels.begin() + static_cast<Index>(std::min(labels.size(), mostListed)));
  const std::string more =
    labels.size() > mostListed ? " and " + std::to_string(labels.size() - mostListed) + " more" : "";
  return { { (labels.size() == 1 ? "The label " : "The labels ") + Join(listed, ", ") + more +
             (labels.size() == 1 ? " is" : " are") + " in no region, and so in no score." } };
}

Warning
WarningOfAbsent(const std::string & what)
{
  return { "Neither image has " + what + ", which counts as full agreement." };
}

Warnings
WarningsOfRegions(const std::vector<std::string> & names,
                  const std::vector<SurfaceDistances> & results,
                  const std::vector<Value> & unscored)
{
  std::vector<std::string> labels(unscored.size());
  std::transform(unscored.begin(), unscored.end(), labels.begin(), DescribeValue);
  Warnings warnings = WarningsOfUnscored(labels);
  for (std::size_t region = 0; region < names.size(); ++region)
  {
    if (results[region].absent)
    {
      warnings.push_back(WarningOfAbsent('\'' + names[region] + '\''));
    }
  }
  return warnings;
}

double
MeasureOf(const SurfaceDistances & own, std::size_t measure, double tolerance, bool pooled)
{
  // The directed ones come in pairs, from this place on.
  constexpr std::size_t directed = 9;
  const DirectedDistances way = measure % 2 == directed % 2 ? own.FromReference() : own.FromPrediction();
  switch (measure < directed ? measure : directed + (measure - directed) / 2)
  {
    case 0:
      return own.Hausdorff();
    case 1:
      return own.Percentile(95, pooled);
    case 2:
      return own.Mean();
    case 3:
      return own.RootMeanSquare();
    case 4:
      return own.SurfaceDice(tolerance);
    case 5:
      return own.Masd();
    case 6:
      return own.Dice();
    case 7:
      return own.referenceVolume;
    case 8:
      return own.predictionVolume;
    case directed:
      return way.Percentile(100);
    case directed + 1:
      return way.Percentile(95);
    case directed + 2:
      return way.Mean();
    case directed + 3:
      return way.Within(tolerance);
    default:
      return tolerance;
  }
}

std::vector<double>
MeasuresOf(const SurfaceDistances & distances, double tolerance, bool pooled)
{
  std::vector<double> measures(MeasureNames.size());
  for (std::size_t measure = 0; measure < measures.size(); ++measure)
  {
    measures[measure] = MeasureOf(distances, measure, tolerance, pooled);
  }
  return measures;
}
} // namespace distancetransform
