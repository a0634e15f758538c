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
  [[nodiscard]] Ramp RampAt(Index start, Index x, Index count, bool betweenRuns) const
  {
    return { m_Words, start, count, x > 0 ? Before(start - x, start) : -Ramp::None, x + count < m_Width ? After(start, start + count, start - x + m_Width) : Ramp::None, betweenRuns };
  }

private:
  static constexpr Index Block = 2048;

  [[nodiscard]] Index Before(Index lineStart, Index start) const;
  [[nodiscard]] Index After(Index start, Index end, Index lineEnd) const;

  const Word * m_Words;
  Index m_Width;
  /** For each multiple of Block, the last set bit before it and the first from it on. Empty for short lines. */
  std::vector<Index> m_Last;
  std::vector<Index> m_First;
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
    : m_Grid(grid), m_Seeds(seeds), m_Cost(std::move(firstAxis))
  {
    if (m_Cost)
    {
      m_Finder.emplace(grid, seeds.runStarts ? *seeds.runStarts : *seeds.sites);
    }
  }

  void Load(Index start, Index count, Run<TReal> run) const override
  {
    if (m_Cost)
    {
      m_Grid.ForEachLinePart(start, count, [&](Index done, Index x, Index part) {
        m_Kernels.ramp(m_Finder->RampAt(start + done, x, part, m_Seeds.runStarts != nullptr), *m_Cost, run + done, m_Seeds.origin);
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

  [[nodiscard]] bool IsEmpty(Index start, Index count) const override
  {
    return m_Seeds.sites && !m_Seeds.runStarts && FirstSetBit(m_Seeds.sites->Words(), start, start + count) == start + count;
  }

private:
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
  explicit FunctionSource(std::function<void(Index, Index, Run<TReal>)> load) : m_Load(std::move(load)) {}

  void Load(Index start, Index count, Run<TReal> run) const override { m_Load(start, count, run); }

private:
  std::function<void(Index, Index, Run<TReal>)> m_Load;
};
} // namespace distancetransform

#endif
