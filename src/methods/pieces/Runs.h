// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Runs_h
#define distancetransform_Runs_h

#include "driver/Scheduler.h"
#include "image/Bits.h"
#include "image/Pixels.h"

namespace distancetransform
{
/** Equal pixels, side by side on a line: from one flat position up to another. */
struct PixelRun
{
  Index start;
  Index end;
  /** The pixels' key, or the number of what they belong to. */
  Key key;
};

/** An image's objects as runs, in the order of their positions. If the first axis is not measured, each is one pixel.
 */
class Runs
{
public:
  Runs(const Grid & ownGrid, std::vector<PixelRun> sorted);

  /** Of all but the background and the ignored pixels, if any. */
  Runs(const Grid & ownGrid,
       const InputLayout & image,
       Key background,
       const Bits * ignored,
       const Scheduler & scheduler);

  /** The place of a line's first run. */
  [[nodiscard]] std::size_t
  FirstOf(Index line) const
  {
    return m_Firsts[line];
  }
  [[nodiscard]] Index
  Lines() const
  {
    return static_cast<Index>(m_Firsts.size()) - 1;
  }

  /** Calls visit(run, the coordinates of its first pixel in the grid's order of axes). */
  template <typename TVisit>
  void
  ForEach(const TVisit & visit) const
  {
    std::vector<Index> place;
    LineWalker walker(grid, 0);
    for (Index line = 0; line < Lines(); ++line, walker.Next())
    {
      for (std::size_t run = FirstOf(line); run < FirstOf(line + 1); ++run)
      {
        if (run == FirstOf(line))
        {
          place = walker.Place();
        }
        place[0] = all[run].start - line * grid.axes[0].size;
        visit(all[run], place);
      }
    }
  }

  /** Replaces each key by its label's place among all, which it returns in ascending order. */
  std::vector<Value>
  NumberLabels(PixelType type);

  const Grid & grid;
  std::vector<PixelRun> all;

private:
  std::vector<std::size_t> m_Firsts;
};
} // namespace distancetransform

#endif
