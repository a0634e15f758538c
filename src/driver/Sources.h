// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Sources_h
#define distancetransform_Sources_h

#include "driver/Passes.h"

namespace distancetransform
{
/** Finds the nearest set bit outside a part of a long line without reading the whole line. */
class BitFinder
{
public:
  BitFinder(const Grid & grid, const Bits & bits);

  /** For `count` pixels from `start`, which has the coordinate x. */
  [[nodiscard]] Ramp
  RampAt(Index start, Index x, Index count, bool betweenRuns) const
  {
    const Index end = start + count;
    const Index lineEnd = start - x + m_Width;
    const Index before = x > 0 ? Before(start - x, start) : -1;
    const Index after = end < lineEnd ? After(end, lineEnd) : lineEnd;
    return { m_Words,
             start,
             count,
             before >= start - x ? before - start : -Ramp::None,
             after < lineEnd ? after - start : Ramp::None,
             betweenRuns };
  }

  void
  WillRead(Index start, Index count) const
  {
    Prefetch(m_Words + std::max<Index>(start / 64 - 4, 0), count / 8 + 64);
    if (!m_Around.empty())
    {
      Prefetch(&m_Around[start / Block], (count / Block + 2) * Index{ sizeof(Around) });
    }
  }

private:
  static constexpr Index Block = 512;

  /** The last set bit before a multiple of Block, and the first from it on. */
  struct Around
  {
    Index last;
    Index first;
  };

  [[nodiscard]] Index
  Before(Index lineStart, Index start) const
  {
    if (m_Around.empty())
    {
      return LastSetBit(m_Words, lineStart, start);
    }
    const Index block = start / Block;
    const Index latest = m_Around[block + 1].last;
    if (latest < start || m_Around[block].first >= start)
    {
      return latest < start ? latest : m_Around[block].last;
    }
    return LastSetBit(m_Words, block * Block, start);
  }

  [[nodiscard]] Index
  After(Index end, Index lineEnd) const
  {
    if (m_Around.empty())
    {
      return FirstSetBit(m_Words, end, lineEnd);
    }
    const Index block = end / Block;
    const Index earliest = m_Around[block].first;
    if (earliest >= end || m_Around[block + 1].last < end)
    {
      return earliest >= end ? earliest : m_Around[block + 1].first;
    }
    return FirstSetBit(m_Words, end, lineEnd);
  }

  const Word * m_Words;
  Index m_Width;
  /** Empty for short lines. */
  std::vector<Around> m_Around;
};

/** Starts a transform from bits. Given a cost, it makes the whole pass along the first axis as it goes. */
template <typename TReal>
class BitSource final : public Source<TReal>
{
public:
  struct Seeds
  {
    /** Pixels that start at zero. */
    const Bits * sites;
    /** If given, pixels measure to the nearest other run, as well as to the sites. */
    const Bits * runStarts;
    /** The tag of a pixel that is its own site. */
    Tag<TReal> origin;
  };

  BitSource(const Grid & grid, const Seeds & seeds, std::optional<AxisCost<TReal>> firstAxis)
    : m_Grid(grid)
    , m_Seeds(seeds)
    , m_Cost(std::move(firstAxis))
  {
    if (m_Cost)
    {
      m_Finder.emplace(grid, seeds.runStarts ? *seeds.runStarts : *seeds.sites);
    }
  }

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    const Index width = m_Grid.axes[0].size;
    if (m_Cost && width < ShortLine && count % width == 0 && start % width == 0)
    {
      const Word * bits = (m_Seeds.runStarts ? m_Seeds.runStarts : m_Seeds.sites)->Words();
      m_Kernels.ramp({ bits, start, count, -Ramp::None, Ramp::None, m_Seeds.runStarts != nullptr, width },
                     *m_Cost,
                     run,
                     m_Seeds.origin);
    }
    else if (m_Cost)
    {
      m_Grid.ForEachLinePart(start, count, [&](Index done, Index x, Index part) {
        m_Kernels.ramp(
          m_Finder->RampAt(start + done, x, part, m_Seeds.runStarts != nullptr), *m_Cost, run + done, m_Seeds.origin);
      });
    }
    else
    {
      std::fill_n(run.values, count, Infinity<TReal>);
      std::fill_n(run.tags, run.tags ? count : 0, m_Seeds.origin);
    }
    if (m_Seeds.sites && (!m_Cost || m_Seeds.runStarts))
    {
      m_Kernels.mask({ m_Seeds.sites->Words(), start, true, MaskAction::Zero }, run.values, count);
    }
  }

  void
  WillLoad(Index start, Index count) const override
  {
    if (m_Finder)
    {
      m_Finder->WillRead(start, count);
    }
  }

  [[nodiscard]] bool
  IsEmpty(Index start, Index count) const override
  {
    return m_Seeds.sites && !m_Seeds.runStarts &&
           FirstSetBit(m_Seeds.sites->Words(), start, start + count) == start + count;
  }

private:
  static constexpr Index ShortLine = 16;

  const Grid & m_Grid;
  Seeds m_Seeds;
  std::optional<AxisCost<TReal>> m_Cost;
  std::optional<BitFinder> m_Finder;
  const RealKernels<TReal> & m_Kernels{ KernelsFor<TReal>() };
};

/** A Source made of a function. */
template <typename TReal>
class FunctionSource final : public Source<TReal>
{
public:
  explicit FunctionSource(std::function<void(Index, Index, Run<TReal>)> load)
    : m_Load(std::move(load))
  {}

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    m_Load(start, count, run);
  }

private:
  std::function<void(Index, Index, Run<TReal>)> m_Load;
};
} // namespace distancetransform

#endif
