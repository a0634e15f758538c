// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/thickness/BallSpace.h"

#include "methods/thickness/ThicknessThresholds.h"
#include "plan/Paths.h"
#include "plan/Thresholds.h"
#include "plan/Weights.h"

#include <cmath>
#include <iterator>

namespace distancetransform
{
namespace
{
/** The least width of a gap, relative to the squares around it: three times the slack in squares. */
constexpr double WidthPerSquare = 6 * InclusiveSlack;
/** Whole numbers need no room for rounding: their gaps serve until the slack in squares reaches 1. */
constexpr Gaps WholeGaps{ 1, 0.99 / (2 * InclusiveSlack) };
/** Squares this close count as equal. With the rounding of floats they are still within the slack. */
constexpr double EqualWithin = InclusiveSlack / 2;
/** More would take milliseconds to sort, and their gaps would be too narrow to use. */
constexpr Index MostSquares = 1 << 16;

/** The squared distances below `end` in ascending order, or none if there are too many. */
std::vector<double>
SquaresBelow(const Grid & grid, double end, Index most)
{
  std::vector<double> squares{ 0 };
  for (const Axis & axis : grid.axes)
  {
    std::vector<double> sums;
    for (Index steps = 0; steps <= (axis.measured ? axis.size : 0); ++steps)
    {
      const double term = std::pow(static_cast<double>(steps) * axis.spacing, 2);
      const auto last = std::lower_bound(squares.begin(), squares.end(), end - term);
      std::transform(squares.begin(), last, std::back_inserter(sums), [term](double square) { return square + term; });
      if (static_cast<Index>(sums.size()) > most)
      {
        return {};
      }
      if (term >= end)
      {
        break;
      }
    }
    std::sort(sums.begin(), sums.end());
    sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
    squares = std::move(sums);
  }
  return squares;
}

/** Follows the squared distances upwards, until two lie too close. */
Gaps
FindGaps(const Grid & grid)
{
  const Index mostSquares = std::min(grid.count / thicknessThresholds.pixelsPerListedSquare, MostSquares);
  double width = std::pow(grid.FinestSpacing(), 2);
  Gaps gaps;
  for (double end = 16 * width;; end *= 4)
  {
    const std::vector<double> squares = SquaresBelow(grid, end, mostSquares);
    // Squares that count as equal form a cluster.
    for (std::size_t cluster = 0, next = 1; next < squares.size(); ++next)
    {
      if (squares[next] - squares[cluster] > EqualWithin * squares[cluster])
      {
        width = std::min(width, squares[next] - squares[next - 1]);
        if (width < WidthPerSquare * squares[next])
        {
          return gaps;
        }
        // Rounding must not let the next cluster pass for one below.
        gaps = { width, std::max(gaps.below, squares[next] - width / 2) };
        cluster = next;
      }
    }
    if (squares.empty() || width < WidthPerSquare * end)
    {
      return gaps;
    }
  }
}
} // namespace

BallSpace::BallSpace(const Grid & physical, double maximumRadius, bool halfSteps)
  : grid(physical)
{
  const Weights weights = WeightsOf(physical);
  whole = weights.whole;
  for (Axis & axis : grid.axes)
  {
    if (whole && axis.measured)
    {
      const double units = std::sqrt(weights.ofAxis[axis.number]) * (halfSteps ? 2 : 1);
      unit = axis.spacing / units;
      axis.spacing = units;
    }
    hasLongAxis = hasLongAxis || axis.size > thicknessThresholds.longestShortAxis;
    if (axis.size > 1)
    {
      axes.push_back(axis);
    }
  }
  axes.resize(std::max(axes.size(), FewestAxes), { 1, grid.count, 1, false, 0 });
  const double radius = maximumRadius / unit;
  // The square of a far smaller cap might come out as 0.
  cap = std::max(radius * (1 + 10 * InclusiveSlack), grid.FinestSpacing() / 4);
  m_CapSquared = radius * radius;
  // Radii to the faces are no distances between pixels, unless all are whole.
  gaps = whole ? WholeGaps : (halfSteps ? Gaps{} : FindGaps(grid));
  Note(whole ? Path::WholeGaps : (gaps.below > 0 ? Path::ListedGaps : Path::NoGaps));
}
} // namespace distancetransform
