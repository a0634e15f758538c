// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "plan/Weights.h"

#include <cmath>

namespace distancetransform
{
namespace
{
constexpr int FinestDivision = 64;
constexpr long double LargestMultiple = 4096;
/** Two roundings of decimal input, and two of our own, which count where long double is double. */
constexpr long double Tolerance = std::numeric_limits<double>::epsilon() + std::numeric_limits<long double>::epsilon();
} // namespace

double
Weights::Largest(const Grid & grid) const
{
  double sum = 0;
  for (const Axis & axis : grid.axes)
  {
    const auto size = static_cast<double>(axis.size);
    sum += std::max(ofAxis[axis.number], ahead[axis.number]) * size * size;
  }
  return sum;
}

Weights
WeightsOf(const Grid & grid)
{
  const long double finest = grid.FinestSpacing();
  Weights weights{ std::vector<double>(grid.axes.size()), std::vector<double>(grid.axes.size()), 1, false };
  const auto assign = [&](const auto & weightOf) {
    for (const Axis & axis : grid.axes)
    {
      weights.ofAxis[axis.number] = axis.measured ? weightOf(axis.spacing) : 0;
      weights.ahead[axis.number] =
        axis.measured && axis.spacingAhead != axis.spacing ? weightOf(axis.spacingAhead) : weights.ofAxis[axis.number];
    }
  };
  for (int division = 1; division <= FinestDivision && !weights.whole; ++division)
  {
    weights.whole = true;
    weights.unitSquared = static_cast<double>(finest * finest / division / division);
    assign([&](double spacing) {
      const long double multiple = spacing * (division / finest);
      const long double rounded = std::round(multiple);
      weights.whole =
        weights.whole && rounded <= LargestMultiple && std::abs(multiple - rounded) <= Tolerance * multiple;
      return static_cast<double>(rounded * rounded);
    });
  }
  if (!weights.whole)
  {
    weights.unitSquared = static_cast<double>(finest * finest);
    assign([&](double spacing) { return static_cast<double>(spacing / finest * (spacing / finest)); });
  }
  return weights;
}

Weights
RankingWeights(const Grid & grid)
{
  Weights weights = WeightsOf(grid);
  for (std::vector<double> * side : { &weights.ofAxis, &weights.ahead })
  {
    for (double & weight : *side)
    {
      int exponent = 0;
      const double fraction = std::frexp(weight, &exponent);
      weight = std::ldexp(std::round(std::ldexp(fraction, RankingBits)), exponent - RankingBits);
    }
  }
  return weights;
}
} // namespace distancetransform
