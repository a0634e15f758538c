// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/subpixel/Crossings.h"

#include "driver/ArrayStorage.h"
#include "methods/subpixel/SubpixelThresholds.h"

namespace distancetransform
{
namespace
{
/** Keeps the lower of what is stored and what the array holds. */
class LoweringSink final : public Sink<float>
{
public:
  explicit LoweringSink(float * array)
    : m_Array(array)
  {}

  void
  Store(Index start, Index count, Run<float> run) const override
  {
    float * const values = m_Array + start;
    std::transform(
      values, values + count, run.values, values, [](float one, float other) { return std::min(one, other); });
  }

  void
  WillStore(Index start, Index count) const override
  {
    Prefetch(m_Array, start, count, sizeof(float));
  }

private:
  float * m_Array;
};

/** Spreads the steps along lines that lie side by side, and squares their lengths. Adding 1 to a float is exact but
 * where its exponent grows, so no error piles up. */
void
Sweep(const Axis & axis, float * first, Index width)
{
  const auto spacing = static_cast<float>(axis.spacing);
  float * row = first;
  for (Index left = axis.size - 1; left > 0; --left, row += axis.stride)
  {
    float * const next = row + axis.stride;
    for (Index i = 0; i < width; ++i)
    {
      next[i] = std::min(next[i], row[i] + 1);
    }
  }
  std::vector<float> steps(width, Infinity<float>);
  for (Index at = axis.size - 1; at >= 0; --at)
  {
    row = first + at * axis.stride;
    for (Index i = 0; i < width; ++i)
    {
      steps[i] = std::min(row[i], steps[i] + 1);
      row[i] = steps[i] * spacing * (steps[i] * spacing);
    }
  }
}

/** The first pixel of a line, from `next` on, that is marked; else its size. */
Index
NextMarked(const Axis & axis, const float * line, Index next)
{
  constexpr Index together = 16;
  for (int marked = 0; axis.stride == 1 && next + together <= axis.size; next += together)
  {
    for (Index i = 0; i < together; ++i)
    {
      marked |= int{ line[next + i] < Infinity<float> };
    }
    if (marked != 0)
    {
      break;
    }
  }
  for (; next < axis.size && !(line[next * axis.stride] < Infinity<float>); ++next)
  {
  }
  return next;
}

/** As Sweep for one line, from each marked pixel to the next. */
template <typename TStride>
void
Spread(const Axis & axis, TStride stride, float * line)
{
  // Counters of 32 bits, which the compiler turns into vectors.
  constexpr Index mostCounted = 1 << 20;
  const auto spacing = static_cast<float>(axis.spacing);
  float before = Infinity<float>;
  for (Index last = -1; last < axis.size - 1;)
  {
    const Index next = NextMarked(axis, line, last + 1);
    const float after = next < axis.size ? line[next * stride] : Infinity<float>;
    for (Index first = last + 1, end = std::min(next + 1, axis.size); first < end; first += mostCounted)
    {
      const auto count = static_cast<std::int32_t>(std::min(mostCounted, end - first));
      float * const values = line + first * stride;
      const auto fromLast = static_cast<float>(first - last);
      const auto toNext = static_cast<float>(next - first - (count - 1));
      for (std::int32_t i = 0; i < count; ++i)
      {
        const float length = spacing * std::min(fromLast + static_cast<float>(i) + before,
                                                toNext + static_cast<float>(count - 1 - i) + after);
        values[i * Index{ stride }] = length * length;
      }
    }
    before = after;
    last = next;
  }
}

void
SquaresAlong(const Grid & grid, const Axis & axis, float * steps, const Scheduler & scheduler)
{
  const Index slab = axis.stride * axis.size;
  const bool sweeps = axis.stride >= subpixelThresholds.fewestSweptLines && axis.size <= thresholds.longestVectorLine;
  Note(sweeps ? Path::SweptCrossings : Path::CrossingsByLine);
  const Index lines =
    std::max(subpixelThresholds.mostSweptLines * Index{ sweeps }, DivideUp(thresholds.pixelsBetweenPolls, axis.size));
  scheduler.ForEachRange(grid.count / axis.size, lines, [&](Index start, Index count) {
    float * slabStart = steps + start / axis.stride * slab;
    SplitAtMultiples(axis.stride, start, count, [&](Index, Index place, Index width) {
      float * const first = std::exchange(slabStart, slabStart + slab) + place;
      if (sweeps)
      {
        Sweep(axis, first, width);
      }
      for (Index line = 0; !sweeps && line < width; ++line)
      {
        axis.stride == 1 ? Spread(axis, std::integral_constant<Index, 1>{}, first)
                         : Spread(axis, axis.stride, first + line);
      }
    });
  });
}
} // namespace

void
SquaresToCrossings(const Grid & grid,
                   const Lattice & lattice,
                   const MarkCrossings & mark,
                   double limit,
                   float * squares,
                   float * spare,
                   Scheduler scheduler)
{
  const std::vector<Axis> & axes = lattice.axes;
  const auto runPasses =
    [&](std::vector<Axis> along, float * array, const Sink<float> & sink, const Scheduler & share) {
      along.erase(std::remove_if(along.begin(), along.end(), [](const Axis & axis) { return axis.size == 1; }),
                  along.end());
      const Plan plan = PlanPasses(grid, along, Solver::Values, share.Workers(), WorkingType::Float);
      std::vector<Pass<float>> passes;
      passes.reserve(plan.passes.size());
      for (const PassPlan & pass : plan.passes)
      {
        passes.push_back(EnvelopePass<float>(pass, { { {}, pass.axis, limit * limit } }));
      }
      const ArrayStorage<float> storage(array, 0);
      RunPasses<float>(grid, plan, { storage, std::move(passes), storage, sink }, share);
    };
  if (axes.empty())
  {
    std::fill_n(squares, grid.count, Infinity<float>);
  }
  // A crossing on a line along one axis needs the passes along the others. A pass along a later axis serves the
  // crossings of all earlier ones at once.
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    Scheduler share = scheduler.Part(static_cast<double>(axis + 1) / static_cast<double>(axes.size()));
    float * const own = axis == 0 ? squares : spare;
    mark(axis, own, share.Part(0.2));
    SquaresAlong(grid, axes[axis], own, share.Part(0.2));
    if (axis > 0)
    {
      runPasses({ axes[axis] }, squares, ArrayStorage<float>(squares, 0), share.OneOf(axis + 1));
      runPasses({ axes.begin(), axes.begin() + static_cast<Index>(axis) }, spare, LoweringSink(squares), share);
    }
  }
}
} // namespace distancetransform
