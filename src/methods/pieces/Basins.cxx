// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/pieces/Basins.h"

#include "driver/Lines.h"
#include "plan/Metric.h"

#include <cmath>
#include <deque>
#include <tuple>

namespace distancetransform
{
namespace
{
// Until a pixel has its basin, its number is Climbs plus the step that it takes, or Flat.
constexpr std::uint32_t Climbs = 0xFFFE0000;
constexpr std::uint32_t Flat = UINT32_MAX;

class Flood
{
public:
  Flood(const Relief & relief, std::uint32_t * numbers)
    : m_Relief(relief)
    , m_Grid(relief.grid)
    , m_Depths(relief.depths)
    , m_Numbers(numbers)
    , m_Steps(NeighborStepsOf(relief.grid, relief.connectivity))
  {
    for (const NeighborStep & step : m_Steps)
    {
      m_LongestStep = std::max(m_LongestStep, static_cast<float>(1.001 * std::sqrt(step.squaredLength)));
    }
  }

  Basins
  Run(Scheduler scheduler)
  {
    ChooseSteps(scheduler.Part(0.35));
    m_Pacer = scheduler.MakePacer();
    DrainPlateaus();
    NumberPeaks();
    FollowSteps();
    FindSaddles(scheduler);
    return std::move(m_Basins);
  }

private:
  /** For a neighbour that is no background. A deeper one than a step is long has no other label beside it. */
  [[nodiscard]] bool
  AreAlike(Index pixel, Index neighbor) const
  {
    return m_Relief.labels == nullptr || (m_Depths[neighbor] > m_LongestStep && m_Depths[neighbor] < Infinity<float>) ||
           KeyAt(*m_Relief.labels, pixel) == KeyAt(*m_Relief.labels, neighbor);
  }

  /** Calls visit(pixel, its faces) for the objects' pixels on a line. */
  template <typename TVisit>
  void
  ForEachOnLine(const LineWalker & line, Index start, const TVisit & visit) const
  {
    const Faces ofLine = FacesOfLine(m_Grid, line);
    ForEachSetBit(m_Relief.objects.Words(), start, m_Grid.axes[0].size, [&](Index x) {
      Faces faces = ofLine;
      faces.Add(m_Grid, 0, x);
      visit(start + x, faces);
    });
  }

  /** Calls visit(neighbour, step) for those of the same label and depth. */
  template <typename TVisit>
  void
  ForEachLevelNeighbor(Index pixel, const TVisit & visit)
  {
    Faces faces;
    Division place{ pixel, 0 };
    for (std::size_t axis = 0; axis < m_Grid.axes.size() && m_Grid.axes[axis].size > 1; ++axis)
    {
      place = Divide(place.quotient, m_Grid.axes[axis].size);
      faces.Add(m_Grid, axis, place.remainder);
    }
    for (std::uint32_t step = 0; step < m_Steps.size(); ++step)
    {
      const Index neighbor = pixel + m_Steps[step].offset;
      if (m_Steps[step].StaysWithin(faces) && m_Depths[neighbor] == m_Depths[pixel] && AreAlike(pixel, neighbor))
      {
        visit(neighbor, step);
      }
    }
    m_Pacer.Count(static_cast<Index>(m_Steps.size()));
  }

  template <typename TVisit>
  void
  ForEachFlat(const TVisit & visit) const
  {
    for (const std::uint32_t *const end = m_Numbers + m_Grid.count, *flat = m_Numbers;
         (flat = std::find(flat, end, Flat)) < end;
         ++flat)
    {
      visit(flat - m_Numbers);
    }
  }

  void
  ChooseSteps(const Scheduler & scheduler) const
  {
    ForEachLine(m_Grid, scheduler, [&](const LineWalker & line, Index start, unsigned int) {
      std::fill_n(m_Numbers + start, m_Grid.axes[0].size, 0);
      ForEachOnLine(line, start, [&](Index pixel, const Faces & faces) {
        // First with no look at the labels, and with no branch.
        const auto choose = [&](const auto & isAllowed) {
          float deepest = m_Depths[pixel];
          Index chosen = -1;
          for (std::size_t step = 0; step < m_Steps.size(); ++step)
          {
            const float depth = isAllowed(m_Steps[step]) ? m_Depths[pixel + m_Steps[step].offset] : 0;
            chosen = Choose(depth > deepest, static_cast<Index>(step), chosen);
            deepest = std::max(deepest, depth);
          }
          return chosen;
        };
        const auto staysWithin = [&](const NeighborStep & step) { return step.StaysWithin(faces); };
        Index chosen =
          (faces.low | faces.high) == 0 ? choose([](const NeighborStep &) { return true; }) : choose(staysWithin);
        if (chosen >= 0 && !AreAlike(pixel, pixel + m_Steps[chosen].offset))
        {
          chosen = choose(
            [&](const NeighborStep & step) { return staysWithin(step) && AreAlike(pixel, pixel + step.offset); });
        }
        m_Numbers[pixel] = chosen < 0 ? Flat : Climbs + static_cast<std::uint32_t>(chosen);
      });
    });
  }

  /** From all their ways up at once, so that a neck of even width is cut in its middle. */
  void
  DrainPlateaus()
  {
    std::deque<std::pair<Index, std::uint32_t>> queue;
    ForEachFlat([&](Index pixel) {
      ForEachLevelNeighbor(pixel, [&](Index neighbor, std::uint32_t step) {
        if (m_Numbers[neighbor] != Flat && (queue.empty() || queue.back().first != pixel))
        {
          queue.emplace_back(pixel, step);
        }
      });
    });
    for (const auto & [pixel, step] : queue)
    {
      m_Numbers[pixel] = Climbs + step;
    }
    for (; !queue.empty(); queue.pop_front())
    {
      ForEachLevelNeighbor(queue.front().first, [&](Index neighbor, std::uint32_t step) {
        if (m_Numbers[neighbor] == Flat)
        {
          // The steps are sorted, so the opposite one is as far from their end.
          m_Numbers[neighbor] = Climbs + static_cast<std::uint32_t>(m_Steps.size()) - 1 - step;
          queue.emplace_back(neighbor, step);
        }
      });
    }
  }

  [[nodiscard]] std::uint32_t
  MarkerAt(Index pixel) const
  {
    double marker = 0;
    if (std::isinf(m_Depths[pixel]))
    {
      ReadNumbers(*m_Relief.markers, pixel, 1, &marker);
    }
    return static_cast<std::uint32_t>(marker);
  }

  /** What is still flat has no way up. */
  void
  NumberPeaks()
  {
    std::deque<Index> queue;
    ForEachFlat([&](Index first) {
      if (m_Basins.peaks.size() >= Climbs)
      {
        throw std::bad_alloc();
      }
      const auto number = static_cast<std::uint32_t>(m_Basins.peaks.size());
      const std::uint32_t marker = MarkerAt(first);
      m_Basins.peaks.push_back(m_Depths[first]);
      m_Basins.markers.resize(m_Relief.markers != nullptr ? number + 1 : 0, marker);
      m_Numbers[first] = number;
      for (queue.push_back(first); !queue.empty(); queue.pop_front())
      {
        ForEachLevelNeighbor(queue.front(), [&](Index neighbor, std::uint32_t) {
          if (m_Numbers[neighbor] == Flat && MarkerAt(neighbor) == marker)
          {
            m_Numbers[neighbor] = number;
            queue.push_back(neighbor);
          }
        });
      }
    });
  }

  void
  FollowSteps()
  {
    std::vector<bool> isSeen(m_Basins.peaks.size());
    m_Basins.order.reserve(isSeen.size());
    const auto next = [this](Index pixel) { return pixel + m_Steps[m_Numbers[pixel] - Climbs].offset; };
    SplitAtMultiples(thresholds.pixelsBetweenPolls, 0, m_Grid.count, [&](Index done, Index, Index count) {
      ForEachSetBit(m_Relief.objects.Words(), done, count, [&](Index i) {
        Index top = done + i;
        for (; m_Numbers[top] >= Climbs; top = next(top))
        {
        }
        const std::uint32_t basin = m_Numbers[top];
        for (Index pixel = done + i; pixel != top;)
        {
          m_Numbers[std::exchange(pixel, next(pixel))] = basin;
        }
        if (!isSeen[basin])
        {
          isSeen[basin] = true;
          m_Basins.order.push_back(basin);
        }
      });
      m_Pacer.Count(count);
    });
  }

  void
  FindSaddles(const Scheduler & scheduler)
  {
    // A worker remembers the last saddles, to keep only the highest between two basins.
    struct Found
    {
      std::vector<Saddle> recent = std::vector<Saddle>(1 << 14);
      std::vector<Saddle> older;
    };
    std::vector<Found> found(scheduler.Workers());
    ForEachLine(m_Grid, scheduler, [&](const LineWalker & line, Index start, unsigned int worker) {
      Found & own = found[worker];
      ForEachOnLine(line, start, [&](Index pixel, const Faces & faces) {
        for (const NeighborStep * step = m_Steps.data(); step < m_Steps.data() + m_Steps.size() / 2; ++step)
        {
          const Index neighbor = step->StaysWithin(faces) ? pixel + step->offset : pixel;
          if (m_Numbers[neighbor] == m_Numbers[pixel] || m_Numbers[neighbor] == 0 || !AreAlike(pixel, neighbor))
          {
            continue;
          }
          const auto [one, other] = std::minmax(m_Numbers[pixel], m_Numbers[neighbor]);
          Saddle & saddle = own.recent[(one * 0x9E3779B1U + other * 0x85EBCA6BU) >> 18];
          if (saddle.one != one || saddle.other != other)
          {
            own.older.insert(own.older.end(), saddle.one != 0 ? 1 : 0, saddle);
            saddle = { 0, one, other };
          }
          saddle.depth = std::max(saddle.depth, std::min(m_Depths[pixel], m_Depths[neighbor]));
        }
      });
    });
    std::vector<Saddle> & all = m_Basins.saddles;
    for (Found & own : found)
    {
      std::copy_if(own.recent.begin(), own.recent.end(), std::back_inserter(own.older), [](const Saddle & saddle) {
        return saddle.one != 0;
      });
      own.older.insert(own.older.end(), all.begin(), all.end());
      all = std::move(own.older);
    }
    std::sort(all.begin(), all.end(), [](const Saddle & a, const Saddle & b) {
      return std::tie(b.depth, a.one, a.other) < std::tie(a.depth, b.one, b.other);
    });
  }

  const Relief & m_Relief;
  const Grid & m_Grid;
  const float * m_Depths;
  std::uint32_t * m_Numbers;
  std::vector<NeighborStep> m_Steps;
  float m_LongestStep{ 0 };
  Pacer m_Pacer;
  Basins m_Basins;
};
} // namespace

Basins
FindBasins(const Relief & relief, std::uint32_t * numbers, Scheduler scheduler)
{
  return Flood(relief, numbers).Run(std::move(scheduler));
}
} // namespace distancetransform
