// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Local thickness: checks the request, measures each pixel's ball, and writes the diameter of the largest over it.
#include "distancetransform/Thickness.h"

#include "distancetransform/Pieces.h"
#include "driver/Masks.h"
#include "methods/thickness/LargestBalls.h"
#include "methods/Tuned.h"
#include "methods/thickness/ThicknessThresholds.h"
#include "plan/Paths.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** In the output's memory order, unless its rows are short or not measured: balls are painted by rows. */
Grid
GridOf(const OutputView & output, const Options & options)
{
  const Grid asStored(output.size, options, output.stride);
  const auto fitness = [](const Axis & axis) {
    return axis.measured ? std::min(axis.size, thicknessThresholds.shortestPaintedRow) : 0;
  };
  const auto rows = std::max_element(asStored.axes.begin(), asStored.axes.end(), [&](const Axis & a, const Axis & b) {
    return fitness(a) < fitness(b);
  });
  if (rows != asStored.axes.begin())
  {
    Note(Path::OtherRows);
  }
  std::vector<Index> order = output.stride;
  order[rows->number] = 0;
  return { output.size, options, order };
}

class ThicknessMap
{
public:
  ThicknessMap(const InputView & labels,
               const OutputView & output,
               const Options & options,
               const Thickness & thickness,
               const Execution & execution)
    : m_Output(output)
    , m_Options(options)
    , m_Thickness(thickness)
    , m_Grid(GridOf(output, options))
    , m_Space(m_Grid, options.maximumDistance, thickness.radiusTo == RadiusTo::Faces)
    , m_Labels(labels, m_Grid)
    , m_Results(output, m_Grid)
    , m_Scheduler(execution, m_Grid.count)
  {}

  void
  Run()
  {
    if (!FloatSuffices() || !Run<float>())
    {
      Run<double>();
    }
  }

private:
  /** Whether floats hold the squared radii: as well as the output would, or exactly. */
  [[nodiscard]] bool
  FloatSuffices() const
  {
    double diagonalSquared = 0;
    bool inRange = true;
    for (const Axis & axis : m_Space.grid.axes)
    {
      const double physical = axis.spacing * m_Space.unit;
      diagonalSquared += axis.measured ? std::pow(axis.spacing * static_cast<double>(axis.size), 2) : 0;
      inRange = inRange && axis.size <= INT32_MAX && (!axis.measured || (physical > 1e-12 && physical < 1e9));
    }
    // A double output holds the radii itself, so floats would only add to the memory.
    const bool exact =
      m_Space.whole && diagonalSquared < thresholds.exactInFloat && m_Output.type != PixelType::Float64;
    return inRange && (m_Output.type == PixelType::Float32 || exact);
  }

  /** Whether no ball is larger than short axes would allow. */
  template <typename TReal>
  bool
  BallsAreSmall(const TReal * squares)
  {
    const double radius = static_cast<double>(thicknessThresholds.longestShortAxis) * m_Space.grid.FinestSpacing();
    const auto isLarge = [most = radius * radius](TReal square) { return square > most && !std::isinf(square); };
    std::atomic<bool> found{ false };
    m_Scheduler.Part(0.01).ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      if (std::any_of(squares + start, squares + start + count, isLarge))
      {
        found = true;
      }
    });
    return !found;
  }

  /** False if the balls turn out too large for floats. */
  template <typename TReal>
  bool
  Run()
  {
    Note(std::is_same_v<TReal, float> ? Path::FloatRadii : Path::DoubleRadii);
    TReal * array = m_Output.type == PixelTypeOf<TReal>() ? reinterpret_cast<TReal *>(m_Results.Array()) : nullptr;
    const Buffer<TReal> own(array ? 0 : m_Grid.count);
    TReal * squares = array ? array : own.Data();
    const Bits inside = Mask(true);
    MeasureRadii(inside, squares);
    if (std::is_same_v<TReal, float> && m_Space.hasLongAxis && !BallsAreSmall(squares))
    {
      return false;
    }
    const auto take = [&](Index start, Index count, TReal * largest) {
      if (array)
      {
        ToDiameters(largest, count, array + start);
      }
      else
      {
        Write(start, count, largest);
      }
    };
    FindLargestBalls<TReal>({ m_Space, squares, inside, take }, m_Scheduler);
    return true;
  }

  /** The pixels that are measured, or the others. */
  Bits
  Mask(bool measured)
  {
    const bool foreground = measured == (m_Thickness.of == ThicknessOf::Foreground);
    return MaskOf(m_Grid,
                  m_Labels,
                  m_Options.background,
                  foreground ? DistanceTo::Foreground : DistanceTo::Background,
                  m_Scheduler.Part(0.01));
  }

  bool
  HasSeveralLabels(const Bits & inside)
  {
    const Index first = FirstSetBit(inside.Words(), 0, m_Grid.count);
    if (m_Thickness.of == ThicknessOf::Background || first == m_Grid.count)
    {
      return false;
    }
    const Bits same = MaskOfKey(m_Grid, m_Labels, KeyAt(m_Labels, first), m_Scheduler.Part(0.01));
    const Index last = inside.WordCount() - 1;
    return !std::equal(inside.Words(), inside.Words() + last, same.Words()) ||
           ((inside.Words()[last] ^ same.Words()[last]) & LowBits(m_Grid.count - 64 * last)) != 0;
  }

  template <typename TReal>
  void
  MeasureRadii(const Bits & inside, TReal * squares)
  {
    OutputView view = OutputView::Dense(squares, m_Output.size);
    for (const Axis & axis : m_Grid.axes)
    {
      view.stride[axis.number] = axis.stride * Index{ sizeof(TReal) };
    }
    Finishing finishing;
    finishing.metric.inset = m_Thickness.radiusTo == RadiusTo::Faces ? 0.5 : 0;
    finishing.squared = true;
    finishing.maximumDistance = m_Space.cap;
    finishing.edgeIsSite = m_Options.edge == Edge::Background && m_Thickness.of == ThicknessOf::Foreground;
    const Bits outside = Mask(false);
    // A mask needs no comparing of labels, which is faster.
    TunedJob job{
      m_Space.grid, finishing.metric, m_Space.cap, &outside, HasSeveralLabels(inside) ? &m_Labels : nullptr
    };
    const bool toFaces = finishing.metric.inset > 0;
    if (toFaces)
    {
      // Faces lie between runs, so both sides are measured, and one is cleared.
      job.sites = nullptr;
      job.sides = job.labels ? nullptr : &inside;
    }
    RunTuned(job, view, finishing, m_Scheduler.Part(0.25));
    m_Scheduler.Part(0.01).ForEachRange(
      toFaces ? m_Grid.count : 0, thresholds.pixelsPerTask, [&](Index start, Index count) {
        ForEachSetBit(outside.Words(), start, count, [&](Index i) { squares[start + i] = 0; });
      });
  }

  template <typename TReal, typename TResult>
  void
  ToDiameters(const TReal * squares, Index count, TResult * results) const
  {
    const auto convert = [this, squares, count, results](auto && root) {
      const auto scale = static_cast<TResult>(root(4 * m_Space.unit * m_Space.unit));
      const double diameter = 2 * m_Options.maximumDistance;
      const auto most = static_cast<TResult>(m_Options.squared ? diameter * diameter : diameter);
      for (Index i = 0; i < count; ++i)
      {
        const TResult result = root(static_cast<TResult>(squares[i])) * scale;
        results[i] = result < most ? result : most;
      }
    };
    m_Options.squared ? convert([](auto square) { return square; })
                      : convert([](auto square) { return std::sqrt(square); });
  }

  template <typename TReal>
  void
  Write(Index start, Index count, const TReal * squares) const
  {
    // A float output gets the same bits in any layout.
    const auto write = [&](auto zero) {
      constexpr Index chunk = 256;
      decltype(zero) results[chunk];
      for (Index done = 0; done < count; done += chunk)
      {
        ToDiameters(squares + done, std::min(chunk, count - done), results);
        WriteNumbers(m_Results, start + done, std::min(chunk, count - done), results);
      }
    };
    m_Output.type == PixelType::Float32 ? write(TReal{}) : write(double{});
  }

  const OutputView & m_Output;
  const Options & m_Options;
  const Thickness & m_Thickness;
  Grid m_Grid;
  BallSpace m_Space;
  InputLayout m_Labels;
  OutputLayout m_Results;
  Scheduler m_Scheduler;
};
} // namespace

void
LocalThickness(const InputView & labels,
               const OutputView & output,
               const Options & options,
               const Thickness & thickness,
               const Execution & execution)
{
  RequireNumberOutput(output, labels.size);
  ThicknessMap(labels, output, options, thickness, execution).Run();
}

std::vector<Index>
ThicknessHalo(const std::vector<Index> & size, const Options & options)
{
  // A ball's centre lies within the cap of the pixel, and what bounds that ball within the cap of its centre.
  std::vector<Index> halo = Halo(size, options);
  std::transform(halo.begin(), halo.end(), size.begin(), halo.begin(), [](Index once, Index length) {
    return std::min(2 * once, length);
  });
  return halo;
}

Index
ThicknessBytesPerPixel(const std::vector<Index> & size)
{
  // The squared radius; and for a ball that is kept, that again with three coordinates on each axis.
  const BallSpace space(Grid(size, {}), 0, false);
  const Index coordinate = space.hasLongAxis ? sizeof(Index) : sizeof(std::uint16_t);
  return 2 * Index{ sizeof(double) } + 3 * coordinate * static_cast<Index>(space.axes.size());
}
} // namespace distancetransform
