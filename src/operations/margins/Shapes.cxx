// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// From a margin as it is asked for to its shapes, and what follows from those alone.
#include "operations/margins/Shapes.h"

#include "distancetransform/Margins.h"
#include "distancetransform/Pieces.h"
#include "image/Errors.h"
#include "plan/Metric.h"
#include "operations/margins/Avoiding.h"

#include <functional>

namespace distancetransform
{
namespace
{
Shape
RankingShape(const Grid & grid, const Margin & margin)
{
  std::vector<Shape> shapes = AllShapes(grid, margin);
  shapes.erase(std::remove_if(shapes.begin(), shapes.end(), std::mem_fn(&Shape::IsPoint)), shapes.end());
  double radius = 0;
  bool alike = !shapes.empty();
  for (const Shape & shape : shapes)
  {
    radius = std::max(radius, shape.Radius());
    alike = alike && shape == shapes[0];
  }
  return alike ? shapes[0] : Shape(grid, { { radius } });
}
} // namespace

std::vector<Shape>
AllShapes(const Grid & grid, const Margin & margin)
{
  std::vector<Shape> shapes;
  shapes.reserve(margin.labels.size() + 1);
  for (const LabelMargin & own : margin.labels)
  {
    shapes.emplace_back(grid, own.distances);
  }
  if (!margin.keepsOthers)
  {
    shapes.emplace_back(grid, MarginDistances{ margin.distance, margin.higherDistance });
  }
  return shapes;
}

Shapes::Shapes(const Grid & grid, const Margin & margin, PixelType type)
  : m_Ranking(RankingShape(grid, margin))
{
  const std::vector<Shape> shapes = AllShapes(grid, margin);
  for (std::size_t i = 0; i < margin.labels.size(); ++i)
  {
    const std::optional<Key> key = FindKey(margin.labels[i].label, type);
    if (key && !m_Own.emplace(*key, shapes[i]).second)
    {
      Refuse("The label ", ToDouble(margin.labels[i].label), " has more than one distance.");
    }
  }
  if (!margin.keepsOthers)
  {
    m_Others = shapes.back();
  }
}

const Shape *
Shapes::Of(Key label) const
{
  const auto own = m_Own.find(label);
  return own != m_Own.end() ? &own->second : (m_Others ? &*m_Others : nullptr);
}

std::vector<Index>
Halo(const std::vector<Index> & size, const Options & options, const Margin & margin)
{
  if (margin.avoiding)
  {
    return AvoidingHalo(size, options, margin);
  }
  const Grid grid(size, options);
  const Index times = HasTwoSteps(margin.operation) ? 2 : 1;
  std::vector<Shape> shapes = AllShapes(grid, margin);
  if (Fills(margin.operation))
  {
    shapes.push_back(RankingShape(grid, margin));
  }
  std::vector<Index> halo(size.size());
  for (const Shape & shape : shapes)
  {
    const std::vector<Index> once = shape.Halo(grid);
    for (std::size_t axis = 0; axis < size.size(); ++axis)
    {
      halo[axis] = std::max(halo[axis], std::min(times * once[axis], size[axis]));
    }
  }
  return halo;
}

MarginDistances
AchievedDistances(const std::vector<Index> & size, const Options & options, const MarginDistances & distances)
{
  const Grid grid(size, options);
  const Shape shape(grid, distances);
  MarginDistances achieved{ std::vector<double>(size.size()), std::vector<double>(size.size()) };
  for (const Axis & axis : grid.axes)
  {
    const auto on = [&](int side) {
      constexpr Index countless = Index{ 1 } << 52;
      const Index steps = shape.Steps(axis, side, countless);
      return steps == countless ? DistanceOn(distances, axis.number, side) : static_cast<double>(steps) * axis.spacing;
    };
    achieved.lower[axis.number] = on(-1);
    achieved.higher[axis.number] = on(1);
  }
  return achieved;
}

std::string
IdleMarginWarning(const std::vector<Index> & size, const Options & options, const Margin & margin)
{
  const Grid grid(size, options);
  const std::vector<Shape> shapes = AllShapes(grid, margin);
  const auto idle = std::find_if(
    shapes.begin(), shapes.end(), [](const Shape & shape) { return shape.Radius() > 0 && shape.IsPoint(); });
  if (idle == shapes.end())
  {
    return {};
  }
  std::ostringstream text;
  text << "The margin of " << idle->Radius();
  MarginDistances given{ margin.distance, margin.higherDistance };
  if (const auto number = static_cast<std::size_t>(idle - shapes.begin()); number < margin.labels.size())
  {
    given = margin.labels[number].distances;
    std::visit([&](auto label) { text << " for the label " << label; }, margin.labels[number].label);
  }
  double finest = Infinity<double>;
  for (const Axis & axis : grid.axes)
  {
    const bool counts = axis.measured && DistanceOn(given, axis.number, -1) + DistanceOn(given, axis.number, 1) > 0;
    finest = counts ? std::min(finest, axis.spacing) : finest;
  }
  finest < Infinity<double>
    ? text << " is below the spacing on every axis that it goes along (the finest is " << finest << ')'
    : text << " goes along no measured axis";
  text << ", so it " << (margin.operation == MarginOperation::Hollow ? "leaves nothing." : "does nothing.");
  return text.str();
}
} // namespace distancetransform
