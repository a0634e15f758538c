// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Contest_h
#define distancetransform_Contest_h

#include "kernels/Kernels.h"

namespace distancetransform::scalar
{
/** A pixel of a line, as one of the sources that make its lower envelope. */
template <typename TReal>
struct LineSource
{
  Index row;
  /** The first row at which this source is the best, and its result there. */
  Index first;
  Wide<TReal> atFirst;
  TReal value;
  Tag<TReal> tag;
};

/** Decides which source of a line is the best where. VIsPlain is for squares between centres, the usual case, whose
 * cost needs no branch. */
template <typename TReal, Norm VNorm, bool VIsPlain = false>
class Contest
{
public:
  using Real = Wide<TReal>;
  using Source = LineSource<TReal>;
  static constexpr Norm OwnNorm = VNorm;

  /** The tile only counts the work. */
  Contest(const AxisCost<TReal> & cost, const Tile<TReal> & tile)
    : m_Cost(cost)
    , m_Tile(tile)
    , m_Weight(cost.Weight())
  {}

  [[nodiscard]] Real
  At(const Source & source, Index row) const
  {
    if constexpr (VIsPlain)
    {
      const auto steps = static_cast<Real>(row - source.row);
      return source.value + steps * steps * m_Weight;
    }
    const Real cost = m_Cost.Toward(source.row - row);
    const Real larger = std::max<Real>(source.value, cost);
    if constexpr (VNorm == Norm::Maximum)
    {
      return larger;
    }
    else if constexpr (VNorm == Norm::Scaled)
    {
      m_Tile.Count(1);
      const Real exponent = m_Cost.GetMetric().exponent;
      return larger == 0
               ? 0
               : larger * std::pow(1 + std::pow(std::min<Real>(source.value, cost) / larger, exponent), 1 / exponent);
    }
    else
    {
      return source.value + cost;
    }
  }

  /** Adds a later source to the stack of those that are the best somewhere from `begin` up to `end`. Returns the
   * stack's new end. */
  Source *
  Push(Source source, Source * bottom, Source * top, Index begin, Index end) const
  {
    if constexpr (!VIsPlain)
    {
      m_Tile.Count(1);
    }
    while (top > bottom && At(source, top[-1].first) < top[-1].atFirst)
    {
      --top;
    }
    if (top == bottom)
    {
      source.first = begin;
      source.atFirst = At(source, begin);
      *top++ = source;
    }
    else if (FindFirst(top[-1], source, end))
    {
      *top++ = source;
    }
    return top;
  }

private:
  /** About where `later` overtakes `earlier`: exact but for rounding, except for powers, pixel faces and uneven costs.
   */
  [[nodiscard]] Real
  GuessCrossing(const Source & earlier, const Source & later) const
  {
    const auto from = static_cast<Real>(earlier.row);
    const auto to = static_cast<Real>(later.row);
    const Real middle = (from + to) / 2;
    if constexpr (VNorm == Norm::Square)
    {
      return middle + (static_cast<Real>(later.value) - earlier.value) / (2 * m_Weight * (to - from));
    }
    else if constexpr (VNorm == Norm::Power)
    {
      return middle;
    }
    else
    {
      return earlier.value <= later.value ? std::max(middle, from + later.value / m_Weight)
                                          : std::min(middle, to - earlier.value / m_Weight);
    }
  }

  /** Finds the first row before `end` at which `later` is strictly better, if any. It is not at earlier.first. */
  bool
  FindFirst(const Source & earlier, Source & later, Index end) const
  {
    const auto winsAt = [&](Index row) { return At(later, row) < At(earlier, row); };
    Index loses = earlier.first;
    Index wins = end - 1;
    if (!winsAt(wins))
    {
      return false;
    }
    const Real guess =
      std::min(std::max(GuessCrossing(earlier, later), static_cast<Real>(loses)), static_cast<Real>(wins - 1));
    Index row = static_cast<Index>(guess) + 1;
    later.atFirst = At(later, row);
    if (later.atFirst < At(earlier, row) && !winsAt(row - 1))
    {
      later.first = row;
      return true;
    }
    // Gallops away from the guess, then bisects.
    for (Index step = 1; wins - loses > 1; step = std::min(2 * step, end))
    {
      row = row <= loses || row >= wins ? loses + (wins - loses) / 2 : row;
      const bool better = winsAt(row);
      (better ? wins : loses) = row;
      row += better ? -step : step;
    }
    later.first = wins;
    later.atFirst = At(later, wins);
    return true;
  }

  const AxisCost<TReal> & m_Cost;
  const Tile<TReal> & m_Tile;
  Real m_Weight;
};

/** Calls visit(contest) with the contest of this cost's norm. */
template <typename TReal, typename TVisit>
void
WithContest(const AxisCost<TReal> & cost, const Tile<TReal> & tile, TVisit && visit)
{
  switch (cost.GetMetric().norm)
  {
    case Norm::Square:
      return cost.IsSquare() && !cost.IsUneven() ? visit(Contest<TReal, Norm::Square, true>(cost, tile))
                                                 : visit(Contest<TReal, Norm::Square>(cost, tile));
    case Norm::Sum:
      return visit(Contest<TReal, Norm::Sum>(cost, tile));
    case Norm::Maximum:
      return visit(Contest<TReal, Norm::Maximum>(cost, tile));
    case Norm::Power:
      return visit(Contest<TReal, Norm::Power>(cost, tile));
    case Norm::Scaled:
      return visit(Contest<TReal, Norm::Scaled>(cost, tile));
  }
}
} // namespace distancetransform::scalar

#endif
