// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Seams_h
#define distancetransform_Seams_h

#include "kernels/scalar/Contest.h"

namespace distancetransform
{
/** Joins the segments of one line, each of which is solved as if it were the whole line.
 *
 * Few of a segment's sources can win beyond it: only those that beat, at the seam, all that lie nearer to it. Their
 * envelope is made once for the line. It lowers a solved segment from either end, until the segment's own results win.
 */
template <typename TReal>
class Seams
{
public:
  Seams(const Envelope<TReal> & envelope, Index rows, Index segmentRows);

  /** Takes note of a segment's values, which are the first line of the tile. Workers may survey different segments at
   * once. */
  void
  Survey(Index segment, const Tile<TReal> & tile);

  /** Once all segments are surveyed. */
  void
  Join(Pacer & pacer);

  /** Lowers a solved segment to what the rest of the line gives it. */
  void
  Mend(Index segment, const Tile<TReal> & tile) const;

private:
  using Source = scalar::LineSource<TReal>;
  static constexpr Index None = -1;

  struct Segment
  {
    /** The sources that may win outside it, by row. */
    std::vector<Source> reaching;
    /** The first and the last row in it at which a run starts. */
    Index firstStart{ None };
    Index lastStart{ None };
    /** Where the run of its first row starts, and where the next after that of its last row does. */
    Index startBefore{ None };
    Index startAfter{ None };
  };

  void
  FindRunStarts(Index segment, const Tile<TReal> & tile);

  const Envelope<TReal> & m_Envelope;
  Index m_Rows;
  Index m_SegmentRows;
  std::vector<Segment> m_Segments;
  /** The envelope of all reaching sources. */
  std::vector<Source> m_Best;
};
} // namespace distancetransform

#endif
