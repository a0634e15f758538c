// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Grid_h
#define distancetransform_Grid_h

#include "distancetransform/Options.h"

#include <algorithm>
#include <utility>

namespace distancetransform
{
struct Division
{
  Index quotient;
  Index remainder;
};

/** For numbers that are not negative. Older processors divide in 32 bits three times as fast as in 64. */
constexpr Division
Divide(Index dividend, Index divisor)
{
  const Index quotient = (dividend | divisor) >> 32 == 0
                           ? Index{ static_cast<std::uint32_t>(dividend) / static_cast<std::uint32_t>(divisor) }
                           : dividend / divisor;
  return { quotient, dividend - quotient * divisor };
}

/** Splits a run of positions at the multiples of `period`: visit(pixels done so far, place in the period, count). */
template <typename TVisit>
void
SplitAtMultiples(Index period, Index start, Index length, TVisit && visit)
{
  for (Index done = 0, place = Divide(start, period).remainder; done < length; place = 0)
  {
    const Index part = std::min(length - done, period - place);
    visit(done, place, part);
    done += part;
  }
}

/** No image has more axes that are longer than one pixel, as an Index counts its pixels. */
constexpr std::size_t MostLongAxes = 64;

struct Axis
{
  Index size;
  /** Flat positions from one pixel to the next. */
  Index stride;
  double spacing;
  bool measured;
  /** The caller's number for this axis. */
  unsigned int number;
  /** The length of a step towards a site at a higher index. Only uneven margins set it apart from the spacing. */
  double spacingAhead{ spacing };

  [[nodiscard]] Index
  Coordinate(Index position) const
  {
    return Divide(Divide(position, stride).quotient, size).remainder;
  }
};

/** The image as the algorithms see it: pixels numbered by flat position, with axes of length 1 moved last. */
struct Grid
{
  /** Checks the size and the options. With `memoryOrder`, the strides of a view, the axes are sorted as they lie there.
   */
  Grid(const std::vector<Index> & size, const Options & options, const std::vector<Index> & memoryOrder = {});

  /** The measured axes that are longer than one pixel, from `first` on. */
  [[nodiscard]] std::vector<Axis>
  PassAxes(std::size_t first = 0) const;

  /** Splits a run of positions at the ends of lines: visit(pixels done so far, first x, count). */
  template <typename TVisit>
  void
  ForEachLinePart(Index start, Index length, TVisit && visit) const
  {
    SplitAtMultiples(axes[0].size, start, length, visit);
  }

  /** Of the measured axes. */
  [[nodiscard]] double
  FinestSpacing() const;

  /** Whether the axes lie in the caller's order, but for those of length 1. */
  [[nodiscard]] bool
  IsInRasterOrder() const;

  /** The pixel's index, by the caller's axes. */
  [[nodiscard]] std::vector<Index>
  IndexOf(Index position) const;

  std::vector<Axis> axes;
  Index count{ 1 };
};

/** Goes through the lines of a grid in order, with no division. */
class LineWalker
{
public:
  LineWalker(const Grid & grid, Index line);

  void
  Next()
  {
    for (std::size_t axis = 1; axis < m_Place.size() && ++m_Place[axis] == m_Grid.axes[axis].size; ++axis)
    {
      m_Place[axis] = 0;
    }
  }

  /** The coordinates of the line's first pixel, by the grid's order of axes. */
  [[nodiscard]] const std::vector<Index> &
  Place() const
  {
    return m_Place;
  }

  /** Where the line starts in an array with these strides, by the grid's order of axes. */
  [[nodiscard]] Index
  StartIn(const std::vector<Index> & strides) const
  {
    Index start = 0;
    for (std::size_t axis = 1; axis < m_Place.size(); ++axis)
    {
      start += m_Place[axis] * strides[axis];
    }
    return start;
  }

private:
  const Grid & m_Grid;
  std::vector<Index> m_Place;
};

void
RequireSameSize(const std::vector<Index> & expected, const std::vector<Index> & actual, const char * name);

/** Refuses a distance that is negative or NaN. */
void
RequireDistance(double distance, const char * name);

/** Refuses a percentile that is not from 0 to 100. */
void
RequirePercent(double percent);
} // namespace distancetransform

#endif
