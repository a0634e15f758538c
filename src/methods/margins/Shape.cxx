// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/margins/Shape.h"

#include "image/Errors.h"
#include "plan/Metric.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** No image has a longer diagonal, and its square is still finite. */
constexpr double LargestRadius = 1e100;

void
Check(const std::vector<double> & distances, std::size_t dimension)
{
  if (distances.size() != 1 && distances.size() != dimension)
  {
    Refuse("The margin's distance needs one value, or one for each of the ",
           dimension,
           " axes, but has ",
           distances.size(),
           '.');
  }
  for (const double distance : distances)
  {
    RequireDistance(distance, "margin's distance");
  }
}
} // namespace

double
DistanceOn(const MarginDistances & distances, unsigned int axis, int side)
{
  const std::vector<double> & own = side < 0 || distances.higher.empty() ? distances.lower : distances.higher;
  return own[own.size() > 1 ? axis : 0];
}

Shape::Shape(const Grid & grid, const MarginDistances & distances)
  : m_Steps(grid.axes.size())
{
  Check(distances.lower, grid.axes.size());
  Check(distances.higher.empty() ? distances.lower : distances.higher, grid.axes.size());
  for (const Axis & axis : grid.axes)
  {
    m_Radius = std::max({ m_Radius, DistanceOn(distances, axis.number, -1), DistanceOn(distances, axis.number, 1) });
  }
  if (m_Radius > LargestRadius && distances.lower.size() + distances.higher.size() > 1)
  {
    Refuse("The margin's distance must be finite when given per axis.");
  }
  for (const Axis & axis : grid.axes)
  {
    const auto stepOn = [&](int side) {
      const double distance = DistanceOn(distances, axis.number, side);
      if (!axis.measured || distance * (1 + InclusiveSlack) < axis.spacing)
      {
        return Infinity<double>;
      }
      return distance == m_Radius ? axis.spacing : axis.spacing * (m_Radius / distance);
    };
    m_Steps[axis.number] = { stepOn(-1), stepOn(1) };
  }
  m_Radius = std::min(m_Radius, LargestRadius);
}

double
Shape::Limit() const
{
  return std::pow(m_Radius * (1 + InclusiveSlack), 2);
}

double
Shape::Cost(const Axis & axis, Index offset) const
{
  return offset == 0 ? 0 : std::pow(static_cast<double>(offset) * Step(axis, offset), 2);
}

Index
Shape::Steps(const Axis & axis, int side, Index most) const
{
  const double step = Step(axis, side);
  const double steps = std::isinf(step) ? 0 : std::max(1.0, m_Radius * (1 + InclusiveSlack) / step);
  return steps < static_cast<double>(most) ? static_cast<Index>(steps) : most;
}

std::vector<Index>
Shape::Halo(const Grid & grid) const
{
  std::vector<Index> halo(grid.axes.size());
  for (const Axis & axis : grid.axes)
  {
    // The cut face of a piece may pass for an edge, so it must lie beyond the shape by itself.
    const Index steps = std::max(Steps(axis, -1, axis.size), Steps(axis, 1, axis.size));
    halo[axis.number] = steps == 0 ? 0 : std::min(steps + 1 + steps / 10000, axis.size);
  }
  return halo;
}

bool
Shape::IsPoint() const
{
  return std::all_of(
    m_Steps.begin(), m_Steps.end(), [](Sides steps) { return std::isinf(std::min(steps.lower, steps.higher)); });
}

bool
Shape::IsEven() const
{
  return *this == Reflected();
}

Shape
Shape::Reflected() const
{
  Shape shape = *this;
  for (Sides & steps : shape.m_Steps)
  {
    std::swap(steps.lower, steps.higher);
  }
  return shape;
}

Grid
Shape::AsBall(Grid grid) const
{
  for (Axis & axis : grid.axes)
  {
    const Sides steps = m_Steps[axis.number];
    const double shorter = std::min(steps.lower, steps.higher);
    // An axis that the margin cannot cross is left out, which spares its pass.
    axis.measured = !std::isinf(shorter);
    if (axis.measured)
    {
      // The searches need finite costs. A multiple of the other side's step keeps the weights whole.
      const double barred = shorter * (std::floor(m_Radius * (1 + 100 * InclusiveSlack) / shorter) + 1);
      // A site behind a pixel reaches it by the shape's higher side.
      axis.spacing = std::isinf(steps.higher) ? barred : steps.higher;
      axis.spacingAhead = std::isinf(steps.lower) ? barred : steps.lower;
    }
  }
  return grid;
}
} // namespace distancetransform
