// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/ClearWays.h"

#include "kernels/Eikonal.h"
#include "methods/geodesic/Rays.h"

namespace distancetransform
{
namespace
{
/** Flips the bits that are set in `word`, from any position on. */
void
FlipAt(const Bits & bits, Index position, Word word)
{
  Word * const first = bits.Words() + (position >> 6);
  first[0] ^= word << (position & 63);
  first[1] ^= word >> 1 >> (63 - (position & 63));
}

/** A pixel's line to its seed runs between those of its neighbours that are nearer to a seed. So it is clear if theirs
 * all are, and is taken as blocked if none is. Only on the edge of a shadow is the line itself followed. */
template <typename TReal>
class ShadowCaster
{
public:
  ShadowCaster(const Grid & grid, const TReal * map, const Bits & open, const Bits & fixed, const Scheduler & scheduler)
    : m_Axes(grid.PassAxes())
    , m_Count(grid.count)
    , m_Map(map)
    , m_Clear(fixed)
    , m_Seeds(CopyOf(fixed))
    , m_Safe(CopyOf(fixed))
    , m_Pending(CopyOf(open))
    , m_Passable(CopyOf(open))
    , m_Rays(grid, map, m_Seeds, m_Passable, m_Safe)
    , m_Pacer(scheduler.MakePacer())
  {
    Combine(m_Passable, fixed, std::bit_or<>());
  }

  /** Goes over the lines in each order of the other axes in turn, as a pixel must wait for those nearer to a seed. */
  void
  Run(const Box & box)
  {
    const Index first = box.start[m_Axes[0].number];
    const Index width = box.size[m_Axes[0].number];
    Index lines = 1;
    for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
    {
      lines *= box.size[m_Axes[axis].number];
    }
    std::vector<bool> isDone(lines);
    const Word orders = Word{ 1 } << (m_Axes.size() - 1);
    for (Word order = 0, idle = 0, left = lines; left > 0 && idle < orders; ++order)
    {
      m_HasDecided = false;
      Index counter[MostLongAxes]{};
      for (Index turn = 0; turn < lines; ++turn)
      {
        Index line = 0;
        Index start = first;
        for (std::size_t axis = m_Axes.size(); --axis > 0;)
        {
          const Index size = box.size[m_Axes[axis].number];
          const Index own = (order >> (axis - 1) & 1) != 0 ? size - 1 - counter[axis] : counter[axis];
          m_Place[axis] = box.start[m_Axes[axis].number] + own;
          line = line * size + own;
          start += m_Place[axis] * m_Axes[axis].stride;
        }
        if (!isDone[line] && DecideLine(start, first, width))
        {
          isDone[line] = true;
          --left;
        }
        for (std::size_t axis = 1; axis < m_Axes.size() && ++counter[axis] == box.size[m_Axes[axis].number]; ++axis)
        {
          counter[axis] = 0;
        }
        m_Pacer.Count(width + m_Rays.TakeSteps());
      }
      idle = m_HasDecided ? 0 : idle + 1;
    }
  }

private:
  /** Of the 64 pixels from a position on. */
  struct States
  {
    Word pending;
    Word clear;
    /** Clear with no line followed: the whole box up to the seed is free. */
    Word safe;
  };

  /** What the nearer neighbours of some pixels are. */
  struct Sources
  {
    Word anyPending{ 0 };
    Word anyClear{ 0 };
    Word anyBlocked{ 0 };
    Word anyUnsafe{ 0 };

    void
    Add(Word nearer, const States & states)
    {
      anyPending |= nearer & states.pending;
      anyClear |= nearer & states.clear;
      anyBlocked |= nearer & ~states.clear;
      anyUnsafe |= nearer & ~states.safe;
    }
  };

  [[nodiscard]] States
  StatesAt(Index position) const
  {
    return { WordAt(m_Pending.Words(), position), WordAt(m_Clear.Words(), position), WordAt(m_Safe.Words(), position) };
  }

  /** Those of the wanted pixels whose neighbour at an offset is nearer to a seed. */
  [[nodiscard]] Word
  Nearer(Index start, Index offset, Word wanted) const
  {
    if (m_FindLower != nullptr && start + offset >= 0 && start + std::max<Index>(offset, 0) + 64 <= m_Count)
    {
      return wanted & m_FindLower(m_Map + start + offset, m_Map + start);
    }
    Word nearer = 0;
    for (; wanted != 0; wanted &= wanted - 1)
    {
      const Index pixel = start + LowestBit(wanted);
      nearer |= Word{ m_Map[pixel + offset] < m_Map[pixel] } << LowestBit(wanted);
    }
    return nearer;
  }

  /** Returns whether none of the line is left. */
  bool
  DecideLine(Index start, Index x, Index width)
  {
    const Index first = FirstSetBit(m_Pending.Words(), start, start + width) - start;
    Index end = width;
    // Forth and back, for the ways that run along the line.
    for (Index at = first; at < end; at += 64)
    {
      DecideWord(start + at, x + at, std::min<Index>(64, end - at));
    }
    end = LastSetBit(m_Pending.Words(), start + first, start + end) + 1 - start;
    for (Index at = first + (end - first - 1) / 64 * 64 - 64; at >= first; at -= 64)
    {
      DecideWord(start + at, x + at, 64);
    }
    return FirstSetBit(m_Pending.Words(), start + first, start + end) == start + end;
  }

  void
  DecideWord(Index start, Index x, Index count)
  {
    const States before = StatesAt(start);
    const Word pending = before.pending & LowBits(count);
    if (pending == 0)
    {
      return;
    }
    Sources across;
    for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
    {
      for (const Index sense : { -1, 1 })
      {
        const Index offset = sense * m_Axes[axis].stride;
        if (m_Place[axis] + sense >= 0 && m_Place[axis] + sense < m_Axes[axis].size)
        {
          across.Add(Nearer(start, offset, pending), StatesAt(start + offset));
        }
      }
    }
    Word ready = pending & ~across.anyPending;
    if (ready == 0)
    {
      return;
    }
    const Word fromLeft = Nearer(start, -1, x == 0 ? ready & ~Word{ 1 } : ready);
    const Word fromRight = Nearer(start, 1, ready & LowBits(m_Axes[0].size - 1 - x));
    const States left = x == 0 ? States{} : StatesAt(start - 1);
    const States right = StatesAt(start + 1);
    const auto beside = [](const States & own, const States & end, bool isLeft) {
      const auto slid = [=](Word word, Word other) {
        return isLeft ? word << 1 | (other & 1) : word >> 1 | other >> 63 << 63;
      };
      return States{ slid(own.pending, end.pending), slid(own.clear, end.clear), slid(own.safe, end.safe) };
    };
    States own = before;
    for (;;)
    {
      Sources all = across;
      all.Add(fromLeft, beside(own, left, true));
      all.Add(fromRight, beside(own, right, false));
      const Word decided = ready & ~all.anyPending;
      if (decided == 0)
      {
        FlipAt(m_Pending, start, own.pending ^ before.pending);
        FlipAt(m_Clear, start, own.clear ^ before.clear);
        FlipAt(m_Safe, start, own.safe ^ before.safe);
        m_HasDecided = m_HasDecided || own.pending != before.pending;
        return;
      }
      Word clear = decided & all.anyClear & ~all.anyBlocked;
      const Word safe = clear & ~all.anyUnsafe;
      for (Word doubtful = decided & all.anyClear & all.anyBlocked; doubtful != 0; doubtful &= doubtful - 1)
      {
        const Index at = LowestBit(doubtful);
        m_Place[0] = x + at;
        clear |= Word{ m_Rays.IsClear(start + at, m_Place) } << at;
      }
      // Each of these hands its state on along the line, as far as the other axes agree with it.
      ready &= ~decided;
      const auto spread = [&](Word from, Word agreeing) {
        return Filled(from, ready & agreeing & fromLeft & ~fromRight, ready & agreeing & fromRight & ~fromLeft);
      };
      const Word allClear = spread(clear, ~across.anyBlocked);
      const Word settled = allClear | spread(decided & ~clear, ~across.anyClear);
      own = { own.pending & ~settled, own.clear | allClear, own.safe | spread(safe, ~across.anyUnsafe) };
      ready &= ~settled;
    }
  }

  /** The bits `from`, and those that they reach through unbroken runs of `upward` and of `downward`. */
  static Word
  Filled(Word from, Word upward, Word downward)
  {
    // The carry of a sum runs up through a run.
    const Word up = ((upward + (from << 1 & upward)) ^ upward) & upward;
    Word down = from;
    if ((from >> 1 & downward) != 0)
    {
      for (int step = 1; step < 64; step *= 2)
      {
        down |= down >> step & downward;
        downward &= downward >> step;
      }
    }
    return up | down;
  }

  std::vector<Axis> m_Axes;
  Index m_Count;
  const TReal * m_Map;
  const Bits & m_Clear;
  Bits m_Seeds;
  Bits m_Safe;
  Bits m_Pending;
  Bits m_Passable;
  Rays<TReal> m_Rays;
  Pacer m_Pacer;
  decltype(EikonalKernels<TReal>::findLower) m_FindLower{ EikonalKernelsFor<TReal>().findLower };
  Index m_Place[MostLongAxes]{};
  bool m_HasDecided{ false };
};
} // namespace

template <typename TReal>
void
FixClearPixels(const Grid & grid,
               const TReal * map,
               const Box & box,
               const Bits & open,
               const Bits & fixed,
               const Scheduler & scheduler)
{
  ShadowCaster<TReal>(grid, map, open, fixed, scheduler).Run(box);
  Combine(open, fixed, [](Word own, Word other) { return own & ~other; });
}

template void
FixClearPixels(const Grid &, const float *, const Box &, const Bits &, const Bits &, const Scheduler &);
template void
FixClearPixels(const Grid &, const double *, const Box &, const Bits &, const Bits &, const Scheduler &);
} // namespace distancetransform
