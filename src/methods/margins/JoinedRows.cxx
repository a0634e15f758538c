// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The lines are padded to whole words, and the image by the shape, so that a step along any later axis is an offset in
// words. A run of words is first joined with ever more of its neighbours along the last axis, which gives the levels.
// The shape is then a union of boxes, each a level at some offset, widened along the first axis. The widest come first,
// so that all share the widening.
#include "methods/margins/JoinedRows.h"

#include "driver/Lines.h"
#include "driver/Masks.h"
#include "kernels/Kernels.h"
#include "methods/margins/MarginThresholds.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** One of an axis's offsets. */
struct Step
{
  double cost;
  Index offset;
};

/** The cheapest first, so that those up to any one make an interval around 0. */
std::vector<Step>
StepsAlong(const Axis & axis, const Shape & shape)
{
  std::vector<Step> steps;
  for (Index offset = -shape.Steps(axis, -1); offset <= shape.Steps(axis, 1); ++offset)
  {
    steps.push_back({ std::min(shape.Cost(axis, offset), shape.Limit()), offset });
  }
  std::stable_sort(steps.begin(), steps.end(), [](const Step & a, const Step & b) { return a.cost < b.cost; });
  return steps;
}

Index
GreaterSide(const Axis & axis, const Shape & shape)
{
  return std::max(shape.Steps(axis, -1), shape.Steps(axis, 1));
}

/** The last axis but the first that the shape crosses; 0 if there is none. */
std::size_t
DeepAxis(const Grid & grid, const Shape & shape)
{
  std::size_t deep = grid.axes.size() - 1;
  for (; deep > 0 && GreaterSide(grid.axes[deep], shape) == 0; --deep)
  {
  }
  return deep;
}

/** The words from one pixel to the next on each later axis; and last, those of the whole padded image. */
std::vector<Index>
PaddedStrides(const Grid & grid, const Shape & shape)
{
  std::vector<Index> strides{ 0, DivideUp(grid.axes[0].size + GreaterSide(grid.axes[0], shape), 64) };
  for (std::size_t axis = 1; axis < grid.axes.size(); ++axis)
  {
    strides.push_back(strides.back() * (grid.axes[axis].size + GreaterSide(grid.axes[axis], shape)));
  }
  return strides;
}

class Joiner
{
public:
  Joiner(const Grid & grid, const Shape & shape, const std::vector<Index> & strides)
    : m_Guard(GreaterSide(grid.axes[0], shape) / 64 + 2)
  {
    const std::size_t deep = DeepAxis(grid, shape);
    const std::vector<Step> across = StepsAlong(grid.axes[0], shape);
    const std::vector<Step> down = deep > 0 ? StepsAlong(grid.axes[deep], shape) : std::vector<Step>{ { 0, 0 } };
    std::vector<Step> middles{ { 0, 0 } };
    for (std::size_t axis = 1; axis < deep; ++axis)
    {
      const std::vector<Step> steps = StepsAlong(grid.axes[axis], shape);
      for (const Step & before : std::exchange(middles, {}))
      {
        for (auto step = steps.begin(); step != steps.end() && before.cost + step->cost <= shape.Limit(); ++step)
        {
          middles.push_back({ before.cost + step->cost, before.offset + step->offset * strides[axis] });
          m_Around = std::max(m_Around, std::abs(middles.back().offset));
        }
      }
    }

    // Only a box that is deeper than the next wider one adds anything.
    std::vector<std::vector<Term>> terms(across.size());
    std::vector<bool> used(down.size());
    for (const Step & middle : middles)
    {
      std::size_t depth = 0;
      for (std::size_t width = across.size(); width-- > 0;)
      {
        const std::size_t before = depth;
        for (; depth < down.size() && middle.cost + across[width].cost + down[depth].cost <= shape.Limit(); ++depth)
        {
        }
        if (depth > before)
        {
          terms[width].push_back({ depth - 1, middle.offset });
          used[depth - 1] = true;
        }
      }
    }
    std::vector<std::size_t> levelOf;
    for (std::size_t depth = 0; depth < down.size(); ++depth)
    {
      m_Levels.resize(depth == 0 || used[depth - 1] ? m_Levels.size() + 1 : m_Levels.size());
      m_Levels.back().push_back(down[depth].offset * strides[deep]);
      m_Depth = std::max(m_Depth, std::abs(m_Levels.back().back()));
      levelOf.push_back(m_Levels.size() - 1);
    }
    for (std::size_t width = across.size(); width-- > 0;)
    {
      if (!terms[width].empty())
      {
        for (Term & term : terms[width])
        {
          term.level = levelOf[term.level];
        }
        m_Stages.push_back({ std::move(terms[width]), 0, 0 });
      }
      if (width > 0)
      {
        ++(across[width].offset < 0 ? m_Stages.back().lower : m_Stages.back().higher);
      }
    }
  }

  /** How many words beyond a run are read. */
  [[nodiscard]] Index
  Halo() const
  {
    return m_Depth + m_Around + m_Guard + WordsPastRow;
  }

  /** Runs are long beside the halo of their levels. */
  [[nodiscard]] Index
  RunLength() const
  {
    return std::max(marginThresholds.joinedWords, 4 * (m_Around + m_Guard));
  }

  void
  JoinRows(const Word * mask, Index count, Word * result, Buffer<Word> & scratch) const
  {
    const Index span = count + 2 * m_Guard;
    const Index pitch = RoundUp(span + 2 * m_Around + WordsPastRow, 8);
    const Index sumPitch = RoundUp(span + WordsPastRow, 8) + 16;
    Word * const sums = scratch.Reserve(2 * sumPitch + static_cast<Index>(m_Levels.size()) * pitch);
    Word * const levels = sums + 2 * sumPitch;
    std::vector<const Word *> rows;
    rows.reserve(64);
    Word * level = levels;
    for (const std::vector<Index> & offsets : m_Levels)
    {
      rows.assign(level > levels ? 1 : 0, level > levels ? level - pitch : nullptr);
      for (const Index offset : offsets)
      {
        rows.push_back(mask - m_Guard - m_Around - offset);
      }
      m_Kernels.joinRows(rows.data(), rows.size(), span + 2 * m_Around, level);
      level += pitch;
    }
    if (std::all_of(level - pitch, level - pitch + span + 2 * m_Around, [](Word word) { return word == 0; }))
    {
      std::fill_n(result, count, 0);
      return;
    }
    std::fill_n(sums, 2 * sumPitch, 0);
    Word * sum = sums + 8;
    Word * spare = sum + sumPitch;
    for (const Stage & stage : m_Stages)
    {
      rows.assign(1, sum);
      for (const Term & term : stage.terms)
      {
        rows.push_back(levels + static_cast<Index>(term.level) * pitch + m_Around - term.offset);
      }
      m_Kernels.joinRows(rows.data(), rows.size(), span, sum);
      for (Index done = 0; done < std::max(stage.lower, stage.higher); done += 63, std::swap(sum, spare))
      {
        const auto left = [done](Index wanted) { return static_cast<int>(std::clamp<Index>(wanted - done, 0, 63)); };
        sum[span] = 0;
        m_Kernels.widenRow(sum, left(stage.lower), left(stage.higher), span, spare);
      }
    }
    std::copy_n(sum + m_Guard, count, result);
  }

private:
  struct Term
  {
    std::size_t level;
    Index offset;
  };

  /** The boxes of one width, and the pixels by which that exceeds the next one's on each side. */
  struct Stage
  {
    std::vector<Term> terms;
    Index lower;
    Index higher;
  };

  // The words that the shape spans along the first axis, the middle ones and the last.
  Index m_Guard;
  Index m_Around{ 0 };
  Index m_Depth{ 0 };
  /** The offsets that each level adds to the one before. */
  std::vector<std::vector<Index>> m_Levels;
  std::vector<Stage> m_Stages;
  const Kernels & m_Kernels{ ActiveKernels() };
};
} // namespace

double
JoinedRows(const Grid & grid, const Shape & shape)
{
  const auto widthOf = [&](std::size_t axis) {
    return static_cast<double>(shape.Steps(grid.axes[axis], -1) + shape.Steps(grid.axes[axis], 1) + 1);
  };
  const std::size_t deep = DeepAxis(grid, shape);
  const double depth = deep > 0 ? widthOf(deep) : 1;
  double middles = 1;
  double padding = std::ceil((static_cast<double>(grid.axes[0].size) + widthOf(0) / 2) / 64) * 64 /
                   static_cast<double>(grid.axes[0].size);
  for (std::size_t axis = 1; axis <= deep; ++axis)
  {
    middles *= axis < deep ? widthOf(axis) : 1;
    padding *= 1 + (widthOf(axis) - 1) / 2 / static_cast<double>(grid.axes[axis].size);
  }
  // About a quarter of the steps end in a corner, and widening by a pixel costs as much as three rows.
  return padding * (middles * (1 + std::min(widthOf(0), depth) / 4) + 2 * depth + 3 * widthOf(0));
}

double
PaddedBits(const Grid & grid, const Shape & shape)
{
  return 64 * static_cast<double>(PaddedStrides(grid, shape).back()) / static_cast<double>(grid.count);
}

Bits
DilateByJoining(const Grid & grid, const Bits & mask, const Shape & shape, Scheduler scheduler)
{
  std::vector<Index> strides = PaddedStrides(grid, shape);
  const Index total = strides.back();
  const Joiner joiner(grid, shape, strides);
  const Buffer<Word> room(2 * (total + joiner.Halo()) + 1);
  Word * const padded = room.Data() + joiner.Halo();
  Word * const dilated = padded + total + joiner.Halo();
  std::fill(room.Data(), dilated, 0);
  dilated[total] = 0;
  const Index width = grid.axes[0].size;
  ForEachLine(grid, scheduler.Part(0.1), [&](const LineWalker & line, Index start, unsigned int) {
    Word * words = padded + line.StartIn(strides);
    for (Index x = 0; x < width; x += 64)
    {
      words[x / 64] = WordAt(mask.Words(), start + x) & LowBits(width - x);
    }
  });
  const Index length = joiner.RunLength();
  std::vector<Buffer<Word>> scratch(scheduler.Workers());
  scheduler.Part(0.9).ForEach(DivideUp(total, length), [&](Index task, unsigned int worker) {
    const Index start = task * length;
    joiner.JoinRows(padded + start, std::min(length, total - start), dilated + start, scratch[worker]);
  });
  std::transform(strides.begin(), strides.end(), strides.begin(), [](Index words) { return 64 * words; });
  return GatherLines(grid, dilated, 0, strides, scheduler);
}
} // namespace distancetransform
