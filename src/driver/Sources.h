// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Sources_h
#define distancetransform_Sources_h

#include "driver/BitFinder.h"
#include "driver/Passes.h"

namespace distancetransform
{
/** Starts a transform from bits. With ramps, it makes the whole pass along the first axis as it goes. */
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

  /** `cost` is that of the first axis, if the plan has ramps. */
  BitSource(const Grid & grid,
            const Plan & plan,
            const Seeds & seeds,
            std::optional<AxisCost<TReal>> cost,
            const Scheduler & scheduler)
    : m_Grid(grid)
    , m_Seeds(seeds)
    , m_Cost(std::move(cost))
    , m_HasShortLines(plan.firstAxis == FirstAxis::ShortLines)
  {
    if (!m_Cost)
    {
      Note(Path::NoRamps);
      return;
    }
    const bool indexes = plan.firstAxis == FirstAxis::IndexedRamps;
    Note(indexes ? Path::IndexedRamps : Path::Ramps);
    m_Finder.emplace(grid, seeds.runStarts ? *seeds.runStarts : *seeds.sites, indexes, scheduler);
  }

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    const Index width = m_Grid.axes[0].size;
    if (!m_Cost)
    {
      std::fill_n(run.values, count, Infinity<TReal>);
      std::fill_n(run.tags, run.tags ? count : 0, m_Seeds.origin);
    }
    else if (m_HasShortLines && count % width == 0 && start % width == 0)
    {
      Note(Path::ShortLines);
      const Word * bits = (m_Seeds.runStarts ? m_Seeds.runStarts : m_Seeds.sites)->Words();
      const Ramp ramp{ bits, start, count, -Ramp::None, Ramp::None, m_Seeds.runStarts != nullptr, width };
      m_Kernels.ramps(&ramp, *m_Cost, { run, 1, count }, m_Seeds.origin);
    }
    else
    {
      // The end of a line, whole lines, and the start of a line.
      const Index x = start % width;
      const Index head = x > 0 ? std::min(count, width - x) : 0;
      const Index lines = (count - head) / width;
      const Index done = head + lines * width;
      FillRamps({ start, 0, 0 }, x, { run, head > 0 ? 1 : 0, head });
      FillRamps({ start + head, width, 0 }, 0, { run + head, lines, width, width });
      FillRamps({ start + done, 0, 0 }, 0, { run + done, done < count ? 1 : 0, count - done });
    }
    ZeroSites(start, count, run.values);
  }

  void
  LoadRows(const Place & place, const Tile<TReal> & rows) const override
  {
    const Index x = place.start % m_Grid.axes[0].size;
    if (!m_Cost || x + rows.width > m_Grid.axes[0].size)
    {
      Source<TReal>::LoadRows(place, rows);
      return;
    }
    FillRamps(place, x, rows);
    for (Index row = 0; m_Seeds.runStarts && row < rows.rows; ++row)
    {
      ZeroSites(place.start + row * place.rowStep, rows.width, rows.pixels.values + row * rows.stride);
    }
  }

  [[nodiscard]] bool
  HasNoSite(Index start, Index count) const override
  {
    return FirstSetBit(m_Seeds.sites->Words(), start, start + count) == start + count;
  }

private:
  /** Each row is part of one line, from the coordinate x on. */
  void
  FillRamps(const Place & place, Index x, const Tile<TReal> & rows) const
  {
    constexpr Index together = 16;
    Ramp ramps[together];
    for (Index first = 0; first < rows.rows; first += together)
    {
      const Index count = std::min(together, rows.rows - first);
      for (Index row = 0; row < count; ++row)
      {
        const Index start = place.start + (first + row) * place.rowStep;
        m_Finder->WillRead(start + together * place.rowStep, rows.width);
        ramps[row] = m_Finder->RampAt(start, x, rows.width, m_Seeds.runStarts != nullptr);
      }
      m_Kernels.ramps(
        ramps, *m_Cost, { rows.pixels + first * rows.stride, count, rows.width, rows.stride }, m_Seeds.origin);
    }
  }

  /** Where no ramp has done so. */
  void
  ZeroSites(Index start, Index count, TReal * values) const
  {
    if (m_Seeds.sites && (!m_Cost || m_Seeds.runStarts))
    {
      m_Kernels.mask({ m_Seeds.sites->Words(), start, true, MaskAction::Zero }, values, count);
    }
  }

  const Grid & m_Grid;
  Seeds m_Seeds;
  std::optional<AxisCost<TReal>> m_Cost;
  bool m_HasShortLines;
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
