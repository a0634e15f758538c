// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/geodesic/ClearWays.h"

#include "kernels/Eikonal.h"
#include "methods/geodesic/Rays.h"

#include <numeric>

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

/** Goes through the bits of a word upwards, or downwards. */
template <int VSense>
struct Along
{
  /** Moves each bit on by one. `previous` is the word of the pixels one step back. */
  static Word
  Moved(Word word, Word previous)
  {
    return VSense > 0 ? word << 1 | (previous & 1) : word >> 1 | previous >> 63 << 63;
  }

  static Index
  First(Word word)
  {
    return VSense > 0 ? LowestBit(word) : HighestBit(word);
  }

  /** The bit at `first`, and those of `others` that follow it with no gap. */
  static Word
  RunFrom(Index first, Word others)
  {
    const Word onward = VSense > 0 ? ~LowBits(first) : LowBits(first + 1);
    const Word gaps = ~others & onward & ~(Word{ 1 } << first);
    return gaps == 0 ? onward : onward & (VSense > 0 ? LowBits(First(gaps)) : ~LowBits(First(gaps) + 1));
  }
};

/** A pixel's line to its seed runs between those of its neighbours that are nearer to a seed. So it is clear if theirs
 * all are, and is taken as blocked if none is. Only on the edge of a shadow is the line itself followed.
 *
 * The image is swept in each order of its axes. A pixel has its turn in a sweep that comes from its seed's side.
 * Clear pixels only ever make more, so the result does not depend on that order. */
template <typename TReal>
class ShadowCaster
{
public:
  /** `clear` holds the seeds, and gets the result. */
  ShadowCaster(const Grid & grid,
               const TReal * map,
               const Box & box,
               const Bits & open,
               const Bits & clear,
               bool hasOneSeed)
    : m_Axes(grid.PassAxes())
    , m_Count(grid.count)
    , m_Map(map)
    , m_Box(box)
    , m_HasOneSeed(hasOneSeed)
    , m_Open(open)
    , m_Clear(clear)
    , m_Safe(CopyOf(clear))
    , m_Untried(CopyOf(open))
    , m_Rays(grid, map, open, m_Safe)
  {
    Index lines = 1;
    for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
    {
      m_LineStrides[axis] = std::exchange(lines, lines * box.size[m_Axes[axis].number]);
    }
    m_Gains.assign(lines, -Orders() - 1);
    ForEachLine(0, [&](Index line, Index start) {
      const Index end = start + box.size[m_Axes[0].number];
      m_Gains[line] = FirstSetBit(clear.Words(), start, end) < end ? 0 : m_Gains[line];
    });
  }

  [[nodiscard]] Index
  Orders() const
  {
    return Index{ 1 } << (m_Axes.size() - 1);
  }

  /** Goes over the lines near those that have gained since the last sweep in this order. Returns whether any gained. */
  bool
  Sweep(Index number, Pacer & pacer)
  {
    const Index width = m_Box.size[m_Axes[0].number];
    bool hasGained = false;
    ForEachLine(number, [&](Index line, Index start) {
      Index newest = m_Gains[line];
      for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
      {
        newest = m_Counters[axis] > 0 ? std::max(newest, m_Gains[line - m_Senses[axis] * m_LineStrides[axis]]) : newest;
      }
      if (newest >= number - Orders() && SweepLine(start, m_Box.start[m_Axes[0].number], width))
      {
        m_Gains[line] = number;
        hasGained = true;
      }
      pacer.Count(width + m_Rays.TakeSteps());
    });
    return hasGained;
  }

  /** Takes over what another has found, which counts as new to the sweeps that follow. */
  void
  Join(const ShadowCaster & other)
  {
    Combine(m_Clear, other.m_Clear, std::bit_or<>());
    Combine(m_Safe, other.m_Safe, std::bit_or<>());
    Combine(m_Untried, other.m_Untried, std::bit_and<>());
    std::transform(m_Gains.begin(), m_Gains.end(), other.m_Gains.begin(), m_Gains.begin(), [&](Index one, Index two) {
      return std::max(one, two) >= 0 ? Orders() : one;
    });
  }

private:
  /** Of the 64 pixels from a position on. */
  struct States
  {
    Word clear;
    /** Clear with no line followed: the whole box up to the seed is free. Of several seeds, only they are. */
    Word safe;
  };

  /** What the nearer neighbours of some pixels are. */
  struct Sources
  {
    Word anyClear{ 0 };
    Word anyBlocked{ 0 };
    Word anyUnsafe{ 0 };

    void
    Add(Word nearer, const States & states)
    {
      anyClear |= nearer & states.clear;
      anyBlocked |= nearer & ~states.clear;
      anyUnsafe |= nearer & ~states.safe;
    }
  };

  /** Calls visit(number of the line, its first position). The bits of `order` turn the later axes round. */
  template <typename TVisit>
  void
  ForEachLine(Index order, TVisit && visit)
  {
    const Box & box = m_Box;
    Index line = 0;
    Index start = box.start[m_Axes[0].number];
    const auto move = [&](std::size_t axis, Index steps) {
      m_Place[axis] += steps;
      line += steps * m_LineStrides[axis];
      start += steps * m_Axes[axis].stride;
    };
    for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
    {
      m_Senses[axis] = (order >> (axis - 1) & 1) != 0 ? -1 : 1;
      m_Counters[axis] = 0;
      m_Place[axis] = box.start[m_Axes[axis].number];
      start += m_Place[axis] * m_Axes[axis].stride;
      move(axis, m_Senses[axis] < 0 ? box.size[m_Axes[axis].number] - 1 : 0);
    }
    for (;;)
    {
      visit(line, start);
      std::size_t axis = 1;
      for (; axis < m_Axes.size() && m_Counters[axis] + 1 == box.size[m_Axes[axis].number]; ++axis)
      {
        move(axis, -m_Senses[axis] * std::exchange(m_Counters[axis], 0));
      }
      if (axis == m_Axes.size())
      {
        return;
      }
      ++m_Counters[axis];
      move(axis, m_Senses[axis]);
    }
  }

  [[nodiscard]] States
  StatesAt(Index position) const
  {
    return { WordAt(m_Clear.Words(), position), WordAt(m_Safe.Words(), position) };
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

  /** Returns whether it gained clear pixels. */
  bool
  SweepLine(Index start, Index x, Index width)
  {
    const Index first = FirstSetBit(m_Open.Words(), start, start + width) - start;
    const Index end = LastSetBit(m_Open.Words(), start + first, start + width) + 1 - start;
    Word gained = 0;
    Index at = first;
    for (; at < end; at += 64)
    {
      gained |= SweepWord<1>(start + at, x + at, std::min<Index>(64, end - at));
    }
    for (at -= 64; at >= first; at -= 64)
    {
      gained |= SweepWord<-1>(start + at, x + at, std::min<Index>(64, end - at));
    }
    return gained != 0;
  }

  template <int VSense>
  Word
  SweepWord(Index start, Index x, Index count)
  {
    using Way = Along<VSense>;
    Word turn = WordAt(m_Open.Words(), start) & ~WordAt(m_Clear.Words(), start) & LowBits(count);
    if (turn == 0)
    {
      return 0;
    }
    const States before = StatesAt(start);
    const States left = x == 0 ? States{ before.clear << 1, before.safe << 1 } : StatesAt(start - 1);
    const States right = StatesAt(start + 1);
    const States & previous = VSense > 0 ? left : right;
    Word touched = previous.clear;
    for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
    {
      touched |= m_Counters[axis] > 0 ? WordAt(m_Clear.Words(), start - m_Senses[axis] * m_Axes[axis].stride) : 0;
    }
    const auto nearerInLine = [&](Index sense) {
      const Word inImage = sense < 0 ? ~Word{ x == 0 } : LowBits(m_Axes[0].size - 1 - x);
      return (turn & touched) == 0 ? 0 : Nearer(start, sense, turn & inImage);
    };
    const Word behind = nearerInLine(-VSense);
    const Word ahead = nearerInLine(VSense);
    turn &= behind | ~ahead;
    Sources others;
    others.Add(ahead, VSense > 0 ? right : left);
    for (std::size_t axis = 1; axis < m_Axes.size() && (turn & touched) != 0; ++axis)
    {
      const auto addSide = [&](Index sense) -> Word {
        const Index offset = sense * m_Axes[axis].stride;
        if (m_Place[axis] + sense < 0 || m_Place[axis] + sense >= m_Axes[axis].size)
        {
          return 0;
        }
        const Word nearer = Nearer(start, offset, turn);
        others.Add(nearer, StatesAt(start + offset));
        return nearer;
      };
      const Word swept = addSide(-m_Senses[axis]);
      const Word unswept = addSide(m_Senses[axis]);
      turn &= swept | ~unswept;
    }
    if ((turn & touched) == 0)
    {
      return 0;
    }
    States own = before;
    const Word untried = WordAt(m_Untried.Words(), start);
    Word tried = 0;
    for (;;)
    {
      Sources all = others;
      all.Add(behind, { Way::Moved(own.clear, previous.clear), Way::Moved(own.safe, previous.safe) });
      const Word candidates = turn & ~tried & all.anyClear & (untried | ~all.anyBlocked);
      if (candidates == 0)
      {
        break;
      }
      const Index at = Way::First(candidates);
      m_Place[0] = x + at;
      tried |= Word{ 1 } << at;
      if ((all.anyBlocked >> at & 1) == 0 || m_Rays.IsClear(start + at, m_Place))
      {
        // It hands its state on along the line, as far as the other axes agree.
        const Word run = Way::RunFrom(at, turn & behind & ~others.anyBlocked);
        own.clear |= run;
        own.safe |= m_HasOneSeed && (all.anyUnsafe >> at & 1) == 0 ? Way::RunFrom(at, run & ~others.anyUnsafe) : 0;
        tried |= run;
      }
    }
    FlipAt(m_Untried, start, tried & untried);
    FlipAt(m_Clear, start, own.clear ^ before.clear);
    FlipAt(m_Safe, start, own.safe ^ before.safe);
    return own.clear ^ before.clear;
  }

  std::vector<Axis> m_Axes;
  Index m_Count;
  const TReal * m_Map;
  const Box & m_Box;
  bool m_HasOneSeed;
  const Bits & m_Open;
  const Bits & m_Clear;
  Bits m_Safe;
  /** The open pixels whose lines have not been followed. */
  Bits m_Untried;
  Rays<TReal> m_Rays;
  /** For each line of the box, the last sweep in which it gained clear pixels. */
  std::vector<Index> m_Gains;
  decltype(EikonalKernels<TReal>::findLower) m_FindLower{ EikonalKernelsFor<TReal>().findLower };
  Index m_LineStrides[MostLongAxes]{};
  /** Of the line that is being swept: its coordinates, and on each axis the sweep's sense and its steps so far. */
  Index m_Place[MostLongAxes]{};
  Index m_Senses[MostLongAxes]{};
  Index m_Counters[MostLongAxes]{};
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
  const bool hasOneSeed = CountSetBits(fixed.Words(), grid.count) == 1;
  ShadowCaster<TReal> caster(grid, map, box, open, fixed, hasOneSeed);
  const Index orders = caster.Orders();
  Index sweep = 0;
  // The sweeps up the last axis hardly depend on those down it. They part whatever the threads, for the same bits.
  if (orders > 1 && std::accumulate(box.size.begin(), box.size.end(), Index{ 1 }, std::multiplies<>()) >=
                      geodesicThresholds.partedSweeps)
  {
    Note(Path::PartedSweeps);
    const Bits clear = CopyOf(fixed);
    ShadowCaster<TReal> other(grid, map, box, open, clear, hasOneSeed);
    scheduler.ForEach(2, [&](Index half, unsigned int) {
      Pacer pacer = scheduler.MakePacer();
      for (Index own = 0; own < orders / 2; ++own)
      {
        (half == 0 ? caster : other).Sweep(half * orders / 2 + own, pacer);
      }
    });
    caster.Join(other);
    sweep = orders;
  }
  // Where the ways of several seeds meet, a pixel may depend on one whose turn comes later.
  Pacer pacer = scheduler.MakePacer();
  for (Index end = hasOneSeed ? orders : sweep + orders; sweep < end; ++sweep)
  {
    end = caster.Sweep(sweep, pacer) && !hasOneSeed ? sweep + orders + 1 : end;
  }
}

template void
FixClearPixels(const Grid &, const float *, const Box &, const Bits &, const Bits &, const Scheduler &);
template void
FixClearPixels(const Grid &, const double *, const Box &, const Bits &, const Bits &, const Scheduler &);
} // namespace distancetransform
