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
constexpr int RankingBits = 40;
} // namespace

double
Weights::Largest(const Grid & grid) const
{
  double sum = 0;
  for (const Axis & axis : grid.axes)
  {
    sum += axis.measured ? ofAxis[axis.number] * static_cast<double>(axis.size) * static_cast<double>(axis.size) : 0;
  }
  return sum;
}

Weights
WeightsOf(const Grid & grid)
{
  long double finest = std::numeric_limits<double>::infinity();
  for (const Axis & axis : grid.axes)
  {
    finest = axis.measured ? std::min<long double>(finest, axis.spacing) : finest;
  }
  Weights weights{ std::vector<double>(grid.axes.size()), 1, false };
  for (int division = 1; division <= FinestDivision && !weights.whole; ++division)
  {
    weights.whole = true;
    weights.unitSquared = static_cast<double>(finest * finest / division / division);
    for (const Axis & axis : grid.axes)
    {
      const long double multiple = axis.measured ? axis.spacing * (division / finest) : 0;
      const long double rounded = std::round(multiple);
      weights.whole =
        weights.whole && rounded <= LargestMultiple && std::abs(multiple - rounded) <= Tolerance * multiple;
      weights.ofAxis[axis.number] = static_cast<double>(rounded * rounded);
    }
  }
  if (!weights.whole)
  {
    weights.unitSquared = static_cast<double>(finest * finest);
    for (const Axis & axis : grid.axes)
    {
      weights.ofAxis[axis.number] =
        axis.measured ? static_cast<double>(axis.spacing / finest * (axis.spacing / finest)) : 0;
    }
  }
  return weights;
}

Weights
RankingWeights(const Grid & grid)
{
  Weights weights = WeightsOf(grid);
  for (double & weight : weights.ofAxis)
  {
    int exponent = 0;
    const double fraction = std::frexp(weight, &exponent);
    weight = std::ldexp(std::round(std::ldexp(fraction, RankingBits)), exponent - RankingBits);
  }
  return weights;
}
} // namespace distancetransform
