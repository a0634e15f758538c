// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Cuisenaire and Macq's PSN: propagation across faces, in order of distance. No pixel of a bucket can change another,
// so a team shares large buckets. Each worker writes only its own stripes of the image, and what they reach is queued
// in the order that one worker would.
#include "driver/Team.h"
#include "methods/papers/Front.h"
#include "methods/papers/PaperThresholds.h"

namespace distancetransform
{
namespace
{
using Entries = std::vector<Buckets::Entry>;

class FacePropagation
{
public:
  FacePropagation(Front & front, Team & team)
    : m_Front(front)
    , m_Team(team)
    , m_Reach(front.block.axes.back().stride)
    , m_StripeBits(HighestBit(paperThresholds.stripeRows * m_Reach - 1) + 1)
    , m_Shares(Index{ 1 } << HighestBit(team.Size()))
  {}

  double
  Run()
  {
    const Block & block = m_Front.block;
    Pacer pacer = block.scheduler.MakePacer();
    Entries entries;
    // The sites need no queue. They go a stripe for each worker at a time.
    const Index batch = std::max<Index>(Owners() > 1 ? Owners() << m_StripeBits : 0, thresholds.pixelsBetweenPolls);
    SplitAtMultiples(batch, 0, block.count, [&](Index first, Index, Index count) {
      entries.clear();
      for (Index pixel = first; pixel < first + count; ++pixel)
      {
        if (m_Front.values[pixel] == 0)
        {
          entries.push_back({ 0, pixel });
        }
      }
      Spread(entries);
      pacer.Count(count);
    });
    double largest = 0;
    while (m_Front.buckets.PopAll(entries))
    {
      largest = std::max(largest, Spread(entries));
      pacer.Count(static_cast<Index>(entries.size()));
    }
    return largest;
  }

private:
  struct Reached
  {
    /** Where it comes among all that the bucket reaches. */
    Index order;
    Buckets::Entry entry;
  };

  struct alignas(64) Share
  {
    std::vector<Index> sources;
    std::vector<Reached> reached;
    double largest;
  };

  [[nodiscard]] Index
  Owners() const
  {
    return static_cast<Index>(m_Shares.size());
  }

  /** Returns the largest distance among the entries that are still up to date. */
  double
  Spread(const Entries & entries)
  {
    if (Owners() == 1 || static_cast<Index>(entries.size()) < paperThresholds.smallestSharedBucket)
    {
      return SpreadInto(
        entries,
        m_Shares[0].sources,
        [](Index) { return true; },
        [&](Index, Index, double distance, Index pixel) { m_Front.buckets.Push({ distance, pixel }); });
    }
    Note(Path::SharedBucket);
    m_Team.Run([&](Index part) {
      if (part >= Owners())
      {
        return;
      }
      Share & share = m_Shares[part];
      share.reached.clear();
      share.largest = SpreadInto(
        entries,
        share.sources,
        [bits = m_StripeBits, mask = Owners() - 1, part](Index pixel) { return (pixel >> bits & mask) == part; },
        [&](Index source, Index from, double distance, Index pixel) {
          // The faces go axis by axis, forwards first, so by twice their steps, less one if forwards.
          const Index face = 2 * std::abs(pixel - from) - Index{ pixel > from };
          share.reached.push_back({ source * (2 * m_Reach + 1) + face, { distance, pixel } });
        });
      share.reached.push_back({ PTRDIFF_MAX, {} });
    });
    return QueueReached();
  }

  /** Calls reach(the entry's number, its pixel, distance, pixel) for each pixel that `owns` accepts and that gets
   * nearer. */
  template <typename TOwns, typename TReach>
  double
  SpreadInto(const Entries & entries, std::vector<Index> & sources, TOwns owns, TReach reach) const
  {
    const Front & front = m_Front;
    sources.resize(std::max(sources.size(), entries.size()));
    Index count = 0;
    double farthest = 0;
    for (Index number = 0; number < static_cast<Index>(entries.size()); ++number)
    {
      const Buckets::Entry & entry = entries[number];
      farthest = std::max(farthest, entry.distance);
      sources[count] = number;
      count += Index{ owns(std::max<Index>(entry.pixel - m_Reach, 0)) } | Index{ owns(entry.pixel + m_Reach) };
    }
    constexpr Index ahead = 6;
    double largest = 0;
    for (Index next = 0; next < count; ++next)
    {
      WillSpread(entries[sources[std::min(next + ahead, count - 1)]].pixel);
      const Buckets::Entry entry = entries[sources[next]];
      if (front.values[entry.pixel] != entry.distance)
      {
        continue;
      }
      largest = std::max(largest, entry.distance);
      front.ForEachAcrossFaces(
        entry.pixel,
        [&](Index neighbor) { return owns(neighbor) && front.values[neighbor] > farthest; },
        [&](Index neighbor, const std::int32_t * offset) {
          front.Offer(
            neighbor, offset, [&](double distance) { reach(sources[next], entry.pixel, distance, neighbor); });
        });
    }
    return largest;
  }

  void
  WillSpread(Index pixel) const
  {
    constexpr Index bytes = sizeof(double);
    PrefetchLine(m_Front.offsets[pixel]);
    PrefetchLine(m_Front.values + pixel);
    for (std::size_t axis = 1; axis < m_Front.block.axes.size(); ++axis)
    {
      PrefetchLine(Offset(m_Front.values + pixel, m_Front.block.axes[axis].stride * bytes));
      PrefetchLine(Offset(m_Front.values + pixel, -m_Front.block.axes[axis].stride * bytes));
    }
  }

  double
  QueueReached()
  {
    double largest = 0;
    m_Heads.clear();
    for (const Share & share : m_Shares)
    {
      largest = std::max(largest, share.largest);
      m_Heads.push_back(share.reached.data());
    }
    for (;;)
    {
      Index first = 0;
      for (Index part = 1; part < Owners(); ++part)
      {
        first = Choose(m_Heads[part]->order < m_Heads[first]->order, part, first);
      }
      if (m_Heads[first]->order == PTRDIFF_MAX)
      {
        return largest;
      }
      m_Front.buckets.Push(m_Heads[first]++->entry);
    }
  }

  Front & m_Front;
  Team & m_Team;
  /** The longest step across a face. */
  Index m_Reach;
  Index m_StripeBits;
  /** A power of two of them. */
  std::vector<Share> m_Shares;
  std::vector<const Reached *> m_Heads;
};
} // namespace

double
PropagateAcrossFaces(Front & front)
{
  // Queuing stays with one worker, so more than these gain nothing.
  constexpr Index mostWorkers = 4;
  const Index stripes = front.block.axes.back().size / paperThresholds.stripeRows;
  double largest = 0;
  Team::Gather(Scheduler(front.block.scheduler).Part(0.7), std::min(mostWorkers, stripes), [&](Team & team) {
    largest = FacePropagation(front, team).Run();
  });
  return largest;
}
} // namespace distancetransform
