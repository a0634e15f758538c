// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The order in which blocks are relaxed. It depends on the values alone, so the bits do not depend on the threads.
#include "driver/Team.h"
#include "methods/geodesic/Blocks.h"
#include "methods/geodesic/GeodesicThresholds.h"
#include "plan/Metric.h"
#include "plan/Paths.h"

#include <cmath>

namespace distancetransform
{
namespace
{
template <typename TReal>
class Waves
{
public:
  Waves(const Terrain<TReal> & terrain, Blocks<TReal> & blocks, const Scheduler & scheduler)
    : m_Terrain(terrain)
    , m_Blocks(blocks)
    , m_Scheduler(scheduler)
    , m_Waiting(blocks.Sources())
  {
    const std::vector<Axis> axes = terrain.grid.PassAxes();
    double product = 1;
    for (const Axis & axis : axes)
    {
      product *= axis.spacing;
    }
    const double typicalStep = terrain.costs.typical * std::pow(product, 1.0 / static_cast<double>(axes.size()));
    m_Reach = static_cast<TReal>(geodesicThresholds.tilesAhead * TileSide(static_cast<int>(axes.size())) * typicalStep);
  }

  /** Nothing if it got to the end. */
  std::optional<Outcome>
  Run(Team & team)
  {
    m_Turns.resize(team.Size());
    const Index toReach = CountSetBits(m_Terrain.open.Words(), m_Terrain.grid.count);
    m_Wave = m_Waiting;
    Share(team, [&](Index block, Turn & turn) { m_Blocks.Prepare(block, turn); });
    while (!m_Waiting.empty())
    {
      const TReal ceiling = ChooseWave();
      Share(team, [&](Index block, Turn & turn) { m_Blocks.Relax(block, ceiling, turn); });
      Deliver();
      Index sweeps = m_Looks / LooksPerSweep;
      Index openPixels = 0;
      for (const Turn & turn : m_Turns)
      {
        if (turn.highest > m_Terrain.trusted)
        {
          return Outcome::BeyondTrusted;
        }
        sweeps += turn.sweeps;
        openPixels += turn.openPixels;
      }
      if (static_cast<double>(sweeps) >
          geodesicThresholds.sweepsPerPixel * static_cast<double>(openPixels + TilePixels * m_Sources))
      {
        Note(Path::WavesOverBudget);
        return Outcome::OverBudget;
      }
      m_Scheduler.Advance(openPixels, toReach);
    }
    return std::nullopt;
  }

private:
  using Turn = typename Blocks<TReal>::Turn;
  /** Looking at this many waiting blocks takes as long as a sweep. */
  static constexpr Index LooksPerSweep = 8;

  template <typename TWork>
  void
  Share(Team & team, const TWork & work)
  {
    std::atomic<std::size_t> next{ 0 };
    const auto take = [&](Index part) {
      for (std::size_t mine = next++; mine < m_Wave.size(); mine = next++)
      {
        work(m_Wave[mine], m_Turns[part]);
        m_Scheduler.Poll();
      }
    };
    m_Wave.size() == 1 ? take(0) : team.Run(take);
  }

  /** Takes the blocks that are near the lowest value, and lower than all that wait beside them. So no two touch, and
   * each mostly comes after those that it depends on. Returns how far they may go. */
  TReal
  ChooseWave()
  {
    const auto rankOf = [&](Index block) { return std::pair(m_Blocks.KeyOf(block), block); };
    TReal lowest = Infinity<TReal>;
    for (const Index block : m_Waiting)
    {
      lowest = std::min(lowest, m_Blocks.KeyOf(block));
    }
    m_Looks += static_cast<Index>(m_Waiting.size());
    const auto goesNow = [&](Index block) {
      bool isLowest = m_Blocks.KeyOf(block) <= lowest + m_Reach;
      for (int face = 0; face < m_Blocks.Faces() && isLowest; ++face)
      {
        const Index other = m_Blocks.Beside(block, face);
        isLowest = other == Blocks<TReal>::None || rankOf(block) < rankOf(other);
      }
      return isLowest;
    };
    const auto chosen = std::partition(m_Waiting.begin(), m_Waiting.end(), std::not_fn(goesNow));
    m_Wave.assign(chosen, m_Waiting.end());
    m_Waiting.erase(chosen, m_Waiting.end());
    return lowest + 2 * m_Reach;
  }

  void
  Deliver()
  {
    std::copy_if(m_Wave.begin(), m_Wave.end(), std::back_inserter(m_Waiting), [&](Index block) {
      return m_Blocks.KeyOf(block) < Infinity<TReal>;
    });
    for (Turn & turn : m_Turns)
    {
      for (const auto & offer : turn.offers)
      {
        if (m_Blocks.KeyOf(offer.block) == Infinity<TReal>)
        {
          m_Waiting.push_back(offer.block);
        }
        m_Blocks.Receive(offer);
      }
      turn.offers.clear();
    }
  }

  const Terrain<TReal> & m_Terrain;
  Blocks<TReal> & m_Blocks;
  const Scheduler & m_Scheduler;
  std::vector<Index> m_Waiting;
  /** Each costs a visit to all its tiles, though it may have no open pixel. */
  Index m_Sources{ static_cast<Index>(m_Waiting.size()) };
  std::vector<Index> m_Wave;
  std::vector<Turn> m_Turns;
  TReal m_Reach;
  Index m_Looks{ 0 };
};
} // namespace

template <typename TReal>
Outcome
SolveInWaves(const Terrain<TReal> & terrain, Scheduler scheduler)
{
  Note(Path::Waves);
  Blocks<TReal> blocks(terrain, scheduler.Part(0.02));
  const Scheduler relaxing = scheduler.Part(0.9);
  Waves<TReal> waves(terrain, blocks, relaxing);
  std::optional<Outcome> failure;
  Team::Gather(scheduler.Part(0), relaxing.Workers(), [&](Team & team) { failure = waves.Run(team); });
  if (failure)
  {
    return *failure;
  }
  return blocks.WriteMap(scheduler) ? Outcome::AllReached : Outcome::SomeMissed;
}

template Outcome
SolveInWaves(const Terrain<float> &, Scheduler);
template Outcome
SolveInWaves(const Terrain<double> &, Scheduler);
} // namespace distancetransform
