// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/Slopes.h"
#include "plan/Paths.h"

#include <cstring>

namespace distancetransform
{
namespace
{
/** The steepest neighbour's label alone would move along the axes, and bend every border towards one. So the neighbours
 * vote, each by its share in the way and by how clearly it won its own vote, and borders follow the ways. */
template <typename TReal>
class LabelCarrier
{
public:
  LabelCarrier(const Slopes<TReal> & slopes,
               const Bits & fixed,
               Index count,
               std::byte * labels,
               Index labelBytes,
               const Scheduler & scheduler)
    : m_Slopes(slopes)
    , m_Fixed(fixed)
    , m_Known(CopyOf(fixed))
    , m_Leads(count)
    , m_Labels(labels)
    , m_LabelBytes(labelBytes)
    , m_Pacer(scheduler.MakePacer())
  {}

  /** Does the pixels that it depends on first. */
  void
  Settle(Index wanted)
  {
    for (m_Waiting.assign(1, wanted); !m_Waiting.empty();)
    {
      const Index position = m_Waiting.back();
      if (m_Known[position])
      {
        m_Waiting.pop_back();
        continue;
      }
      m_Pacer.Count(16);
      typename Slopes<TReal>::Fall falls[MostLongAxes];
      const std::size_t count = m_Slopes.FallsAt(position, falls);
      const std::size_t before = m_Waiting.size();
      for (std::size_t fall = 0; fall < count; ++fall)
      {
        if (const Index source = position + falls[fall].step->offset; !m_Known[source])
        {
          m_Waiting.push_back(source);
        }
      }
      if (count == 0)
      {
        CrossFlat(position);
      }
      else if (m_Waiting.size() == before)
      {
        Vote(position, falls, count);
      }
    }
  }

private:
  [[nodiscard]] float
  LeadAt(Index position) const
  {
    return m_Fixed[position] ? 1 : m_Leads[position];
  }

  [[nodiscard]] bool
  HaveOneLabel(Index one, Index other) const
  {
    return m_LabelBytes == 1
             ? m_Labels[one] == m_Labels[other]
             : std::memcmp(m_Labels + one * m_LabelBytes, m_Labels + other * m_LabelBytes, m_LabelBytes) == 0;
  }

  void
  Take(Index position, Index source, float lead)
  {
    std::memcpy(m_Labels + position * m_LabelBytes, m_Labels + source * m_LabelBytes, m_LabelBytes);
    m_Leads[position] = lead;
    m_Known.Words()[position >> 6] |= Word{ 1 } << (position & 63);
  }

  void
  Vote(Index position, const typename Slopes<TReal>::Fall * falls, std::size_t count)
  {
    // The first source with each label, and that label's votes.
    Index sources[MostLongAxes];
    double votes[MostLongAxes];
    std::size_t labels = 0;
    double total = 0;
    for (std::size_t fall = 0; fall < count; ++fall)
    {
      const Index source = position + falls[fall].step->offset;
      const auto own = static_cast<std::size_t>(
        std::find_if(sources, sources + labels, [&](Index other) { return HaveOneLabel(source, other); }) - sources);
      if (own == labels)
      {
        sources[labels] = source;
        votes[labels++] = 0;
      }
      const double share = falls[fall].slope / falls[fall].step->length;
      votes[own] += share * LeadAt(source);
      total += share;
    }
    double * const winner = std::max_element(votes, votes + labels);
    const double most = std::exchange(*winner, 0);
    Take(
      position, sources[winner - votes], static_cast<float>((most - *std::max_element(votes, votes + labels)) / total));
  }

  void
  CrossFlat(Index position)
  {
    Note(Path::Flat);
    const auto flat = m_Slopes.LeaveFlat(position, [&](Index other) { return m_Known[other]; }, m_Pacer);
    if (!m_Known[flat.exit])
    {
      m_Waiting.push_back(flat.exit);
      return;
    }
    for (const auto & seen : flat.cameFrom)
    {
      if (!m_Known[seen.first])
      {
        Take(seen.first, flat.exit, LeadAt(flat.exit));
      }
    }
  }

  const Slopes<TReal> & m_Slopes;
  const Bits & m_Fixed;
  Bits m_Known;
  Buffer<float> m_Leads;
  std::byte * m_Labels;
  Index m_LabelBytes;
  Pacer m_Pacer;
  std::vector<Index> m_Waiting;
};
} // namespace

template <typename TReal>
void
CarryLabels(const Slopes<TReal> & slopes,
            const Bits & fixed,
            const Bits & reached,
            Index count,
            std::byte * labels,
            Index labelBytes,
            const Scheduler & scheduler)
{
  LabelCarrier<TReal> carrier(slopes, fixed, count, labels, labelBytes, scheduler);
  for (Index start = 0; start < count; start += thresholds.pixelsPerTask)
  {
    ForEachSetBit(reached.Words(), start, std::min(thresholds.pixelsPerTask, count - start), [&](Index at) {
      carrier.Settle(start + at);
    });
    scheduler.Advance(start, count);
  }
}

template void
CarryLabels(const Slopes<float> &, const Bits &, const Bits &, Index, std::byte *, Index, const Scheduler &);
template void
CarryLabels(const Slopes<double> &, const Bits &, const Bits &, Index, std::byte *, Index, const Scheduler &);
} // namespace distancetransform
