// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "image/Grid.h"

#include "image/Errors.h"

#include <cmath>
#include <tuple>

namespace distancetransform
{
namespace
{
// Within these limits no squared distance leaves the range of double.
constexpr double SmallestSpacing = 1e-60;
constexpr double LargestSpacing = 1e60;

std::string
Describe(const std::vector<Index> & size)
{
  std::string text;
  for (const Index length : size)
  {
    text += (text.empty() ? "" : "x") + std::to_string(length);
  }
  return text;
}

void
Check(const std::vector<Index> & size, const Options & options)
{
  if (size.empty())
  {
    Refuse("The image needs at least one axis.");
  }
  Index count = 1;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    if (size[axis] <= 0)
    {
      Refuse("The image is empty: axis ", axis, " has length zero (size ", Describe(size), ").");
    }
    if (size[axis] > (PTRDIFF_MAX >> 5) / count)
    {
      Refuse("An image of size ", Describe(size), " has too many pixels to address.");
    }
    count *= size[axis];
  }
  if (!options.spacing.empty() && options.spacing.size() != size.size())
  {
    Refuse("The spacing needs one value for each of the ", size.size(), " axes, but has ", options.spacing.size(), '.');
  }
  for (const double spacing : options.spacing)
  {
    if (!(spacing >= SmallestSpacing && spacing <= LargestSpacing))
    {
      Refuse("The spacing must be positive and finite (",
             SmallestSpacing,
             " to ",
             LargestSpacing,
             "), but is ",
             spacing,
             '.');
    }
  }
  for (const unsigned int axis : options.axes)
  {
    if (axis >= size.size())
    {
      Refuse("The axes name axis ", axis, ", which is out of range for an image of ", size.size(), " dimensions.");
    }
  }
  RequireDistance(options.maximumDistance, "maximum distance");
}
} // namespace

Grid::Grid(const std::vector<Index> & size, const Options & options, const std::vector<Index> & memoryOrder)
{
  Check(size, options);
  axes.reserve(size.size());
  for (unsigned int number = 0; number < size.size(); ++number)
  {
    const bool measured = options.axes.empty() || std::count(options.axes.begin(), options.axes.end(), number) > 0;
    axes.push_back({ size[number], 0, options.spacing.empty() ? 1.0 : options.spacing[number], measured, number });
  }
  const auto rank = [&](const Axis & axis) {
    return std::tuple(axis.size == 1, memoryOrder.empty() ? 0 : std::abs(memoryOrder[axis.number]), axis.number);
  };
  std::sort(axes.begin(), axes.end(), [&](const Axis & a, const Axis & b) { return rank(a) < rank(b); });
  for (Axis & axis : axes)
  {
    axis.stride = count;
    count *= axis.size;
  }
}

std::vector<Axis>
Grid::PassAxes(std::size_t first) const
{
  std::vector<Axis> result;
  std::copy_if(axes.begin() + static_cast<Index>(first), axes.end(), std::back_inserter(result), [](const Axis & axis) {
    return axis.measured && axis.size > 1;
  });
  return result;
}

double
Grid::FinestSpacing() const
{
  double finest = std::numeric_limits<double>::infinity();
  for (const Axis & axis : axes)
  {
    finest = axis.measured ? std::min({ finest, axis.spacing, axis.spacingAhead }) : finest;
  }
  return finest;
}

std::vector<Index>
Grid::IndexOf(Index position) const
{
  std::vector<Index> index(axes.size());
  for (const Axis & axis : axes)
  {
    index[axis.number] = axis.Coordinate(position);
  }
  return index;
}

bool
Grid::IsInRasterOrder() const
{
  const auto end = std::find_if(axes.begin(), axes.end(), [](const Axis & axis) { return axis.size == 1; });
  return std::is_sorted(axes.begin(), end, [](const Axis & a, const Axis & b) { return a.number < b.number; });
}

LineWalker::LineWalker(const Grid & grid, Index line)
  : m_Grid(grid)
{
  for (const Axis & axis : grid.axes)
  {
    m_Place.push_back(axis.Coordinate(line * grid.axes[0].size));
  }
}

void
RequireSameSize(const std::vector<Index> & expected, const std::vector<Index> & actual, const char * name)
{
  if (expected != actual)
  {
    Refuse("The ", name, " has size ", Describe(actual), ", but the input has size ", Describe(expected), '.');
  }
}

void
RequireDistance(double distance, const char * name)
{
  if (!(distance >= 0))
  {
    Refuse("The ", name, " must not be negative or NaN, but is ", distance, '.');
  }
}

void
RequirePercent(double percent)
{
  if (!(percent >= 0 && percent <= 100))
  {
    Refuse("The percentile must be from 0 to 100, but is ", percent, '.');
  }
}
} // namespace distancetransform
