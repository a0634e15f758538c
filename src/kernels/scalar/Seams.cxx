// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "kernels/Seams.h"

#include <utility>

namespace distancetransform
{
namespace
{
/** A segment of a line: the first line of a tile, whose first row is `begin`. */
template <typename TReal, typename TContest>
class SegmentLine
{
public:
  using Source = scalar::LineSource<TReal>;

  SegmentLine(const Envelope<TReal> & envelope, const TContest & contest, const Tile<TReal> & tile, Index begin)
    : m_Envelope(envelope)
    , m_Contest(contest)
    , m_Pixels(tile.pixels)
    , m_Stride(tile.stride)
    , m_Begin(begin)
    , m_End(begin + tile.rows)
  {}

  /** Adds the sources that beat all nearer ones at `beyond`, the row just before or just after the segment. */
  void
  FindReaching(Index beyond, std::vector<Source> & reaching) const
  {
    const Index step = beyond < m_Begin ? 1 : -1;
    const TReal limit = m_Envelope.cost.Limit();
    const bool fartherWinsTies = m_Pixels.tags != nullptr && step < 0;
    auto best = Infinity<Wide<TReal>>;
    // A source must be lower than all nearer ones, which rules most out at once.
    auto least = Infinity<TReal>;
    for (Index row = beyond + step; row >= m_Begin && row < m_End; row += step)
    {
      constexpr Index rowsBetweenChecks = 16;
      if ((row & (rowsBetweenChecks - 1)) == 0 && least <= limit && !m_Envelope.anyValues &&
          m_Envelope.cost.Toward(row - beyond) > best)
      {
        return;
      }
      const Index at = (row - m_Begin) * m_Stride;
      const TReal value = m_Envelope.betweenRuns ? std::abs(m_Pixels.values[at]) : m_Pixels.values[at];
      if (value >= least || value > limit)
      {
        continue;
      }
      least = value;
      const Source source{ row, 0, 0, value, m_Pixels.tags ? m_Pixels.tags[at] : 0 };
      const auto result = m_Contest.At(source, beyond);
      if (result < best || (fartherWinsTies && result == best))
      {
        best = result;
        reaching.push_back(source);
      }
    }
  }

  /** `first` up to `last` is an envelope. Its sources before the segment win only in the segment's first rows. */
  void
  LowerFromBefore(const Source * first, const Source * last) const
  {
    const Source * source = BestAt(m_Begin, first, last);
    for (Index row = m_Begin; row < m_End; ++row)
    {
      if (source + 1 < last && source[1].first <= row)
      {
        ++source;
      }
      if (source->row >= m_Begin || !Lower(*source, row))
      {
        return;
      }
    }
  }

  void
  LowerFromAfter(const Source * first, const Source * last) const
  {
    const Source * source = BestAt(m_End - 1, first, last);
    for (Index row = m_End - 1; row >= m_Begin; --row)
    {
      if (source->first > row)
      {
        --source;
      }
      if (source->row < m_End || !Lower(*source, row))
      {
        return;
      }
    }
  }

private:
  static const Source *
  BestAt(Index row, const Source * first, const Source * last)
  {
    return std::partition_point(first, last, [row](const Source & source) { return source.first <= row; }) - 1;
  }

  /** False if the source loses there. Of equals, the one in the lower row gives the tag. */
  [[nodiscard]] bool
  Lower(const Source & source, Index row) const
  {
    const Index at = (row - m_Begin) * m_Stride;
    const auto result = static_cast<TReal>(m_Contest.At(source, row));
    if (result > m_Pixels.values[at])
    {
      return false;
    }
    if (m_Pixels.tags && (source.row < row || result < m_Pixels.values[at]))
    {
      m_Pixels.tags[at] = source.tag + (static_cast<Tag<TReal>>(source.row - row) << m_Envelope.tagShift);
    }
    m_Pixels.values[at] = result;
    return true;
  }

  const Envelope<TReal> & m_Envelope;
  TContest m_Contest;
  Run<TReal> m_Pixels;
  Index m_Stride;
  Index m_Begin;
  Index m_End;
};
} // namespace

template <typename TReal>
Seams<TReal>::Seams(const Envelope<TReal> & envelope, Index rows, Index segmentRows)
  : m_Envelope(envelope)
  , m_Rows(rows)
  , m_SegmentRows(segmentRows)
  , m_Segments(DivideUp(rows, segmentRows))
{}

template <typename TReal>
void
Seams<TReal>::Survey(Index segment, const Tile<TReal> & tile)
{
  const Index begin = segment * m_SegmentRows;
  const Index end = begin + tile.rows;
  std::vector<Source> & reaching = m_Segments[segment].reaching;
  scalar::WithContest(m_Envelope.cost, tile, [&](const auto & contest) {
    const SegmentLine<TReal, std::decay_t<decltype(contest)>> line(m_Envelope, contest, tile, begin);
    if (begin > 0)
    {
      line.FindReaching(begin - 1, reaching);
    }
    const bool hasNoSource = begin > 0 && reaching.empty();
    if (end < m_Rows && !hasNoSource)
    {
      line.FindReaching(end, reaching);
    }
  });
  std::sort(reaching.begin(), reaching.end(), [](const Source & a, const Source & b) { return a.row < b.row; });
  const auto isSame = [](const Source & a, const Source & b) { return a.row == b.row; };
  reaching.erase(std::unique(reaching.begin(), reaching.end(), isSame), reaching.end());
  reaching.shrink_to_fit();
  if (m_Envelope.betweenRuns)
  {
    FindRunStarts(segment, tile);
  }
}

template <typename TReal>
void
Seams<TReal>::FindRunStarts(Index segment, const Tile<TReal> & tile)
{
  const auto startsRun = [&](Index row) { return tile.pixels.values[row * tile.stride] < 0; };
  // The line's first row has no run before it, whatever its mark says.
  Index first = segment == 0 ? 1 : 0;
  while (first < tile.rows && !startsRun(first))
  {
    ++first;
  }
  if (first == tile.rows)
  {
    return;
  }
  Index last = tile.rows - 1;
  while (!startsRun(last))
  {
    --last;
  }
  m_Segments[segment].firstStart = segment * m_SegmentRows + first;
  m_Segments[segment].lastStart = segment * m_SegmentRows + last;
}

template <typename TReal>
void
Seams<TReal>::Join(Pacer & pacer)
{
  std::size_t count = 0;
  Index begin = 0;
  Index before = None;
  for (Segment & segment : m_Segments)
  {
    count += segment.reaching.size();
    segment.startBefore = segment.firstStart == begin ? begin : before;
    before = std::max(before, segment.lastStart);
    begin += m_SegmentRows;
  }
  Index after = None;
  for (auto segment = m_Segments.rbegin(); segment != m_Segments.rend(); ++segment)
  {
    segment->startAfter = after;
    after = segment->firstStart == None ? after : segment->firstStart;
  }

  m_Best.resize(count);
  Source * top = m_Best.data();
  const Tile<TReal> counter{ {}, 0, 0, 0, false, &pacer };
  scalar::WithContest(m_Envelope.cost, counter, [&](const auto & contest) {
    for (Segment & segment : m_Segments)
    {
      for (const Source & source : std::exchange(segment.reaching, {}))
      {
        top = contest.Push(source, m_Best.data(), top, 0, m_Rows);
      }
    }
  });
  m_Best.resize(top - m_Best.data());
}

template <typename TReal>
void
Seams<TReal>::Mend(Index segment, const Tile<TReal> & tile) const
{
  scalar::WithContest(m_Envelope.cost, tile, [&](const auto & contest) {
    const SegmentLine<TReal, std::decay_t<decltype(contest)>> line(m_Envelope, contest, tile, segment * m_SegmentRows);
    if (!m_Best.empty())
    {
      line.LowerFromBefore(m_Best.data(), m_Best.data() + m_Best.size());
      line.LowerFromAfter(m_Best.data(), m_Best.data() + m_Best.size());
    }
    // The nearest pixels of other runs are sources of the value 0. They come last: one may beat a nearer source in the
    // first rows only, which would end that source's turn too early.
    if (const Index start = m_Segments[segment].startBefore; start != None)
    {
      const Source other{ start - 1, 0, 0, 0, 0 };
      line.LowerFromBefore(&other, &other + 1);
    }
    if (const Index start = m_Segments[segment].startAfter; start != None)
    {
      const Source other{ start, 0, 0, 0, 0 };
      line.LowerFromAfter(&other, &other + 1);
    }
  });
}

template class Seams<float>;
template class Seams<std::int32_t>;
template class Seams<double>;
template class Seams<long double>;
} // namespace distancetransform
