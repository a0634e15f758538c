// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/margins/Windows.h"

#include "kernels/Kernels.h"
#include "methods/margins/MarginThresholds.h"
#include "plan/Weights.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** The offsets from a pixel to its sites along one axis. */
struct Span
{
  Index behind;
  Index ahead;

  [[nodiscard]] Index
  Count() const
  {
    return behind + ahead + 1;
  }
};

Span
SpanOf(const Axis & axis, const Shape & shape)
{
  return { shape.Steps(axis, 1), shape.Steps(axis, -1) };
}

/** A key is a rank times the count of offsets, plus the offset's place in raster order. */
class Coding
{
public:
  Coding(const Grid & grid, const Shape & shape)
    : m_Grid(grid)
    , m_Shape(shape)
    , m_Weights(RankingWeights(shape.AsBall(grid)))
  {
    double offsets = 1;
    for (const Axis & axis : grid.axes)
    {
      const Span span = SpanOf(axis, shape);
      offsets *= static_cast<double>(span.Count());
      m_LargestRank += std::max(Rank(axis, -span.behind), Rank(axis, span.ahead));
    }
    // No wanted pixel's best rank exceeds the shape's limit.
    m_LargestRank = std::min(m_LargestRank, shape.Limit() / m_Weights.unitSquared);
    offsetBits = static_cast<int>(std::ceil(std::log2(offsets)));
    // The least weight is 1, so this makes all of them whole.
    Scale(m_Weights.whole ? 1 : std::ldexp(1.0, RankingBits - 1));
  }

  /** A whole number, for one step. */
  [[nodiscard]] double
  Rank(const Axis & axis, Index offset) const
  {
    return (offset > 0 ? m_Weights.ahead : m_Weights.ofAxis)[axis.number] * static_cast<double>(offset * offset);
  }

  [[nodiscard]] double
  KeyBits() const
  {
    return std::log2(1.001 * m_LargestRank + 2) + offsetBits;
  }

  /** The weights rounded to fit narrow keys, if that leaves the order of all offsets as it is, ties included. */
  [[nodiscard]] std::optional<Coding>
  Narrowed() const
  {
    Coding narrow = *this;
    narrow.Scale(std::exp2(marginThresholds.narrowKeyBits - 1 - KeyBits()));
    using Ranks = std::pair<long long, long long>;
    std::vector<Ranks> ranks{ { 0, 0 } };
    double largest = 0;
    for (const Axis & axis : m_Grid.axes)
    {
      const Span span = SpanOf(axis, m_Shape);
      for (const Ranks & before : std::exchange(ranks, {}))
      {
        for (Index offset = -span.behind; offset <= span.ahead; ++offset)
        {
          const auto of = [&](const Coding & coding) {
            return std::llround(coding.Rank(axis, std::clamp<Index>(offset, -1, 1))) * offset * offset;
          };
          ranks.emplace_back(before.first + of(*this), before.second + of(narrow));
          largest = std::max(largest, static_cast<double>(of(narrow)));
        }
      }
    }
    std::sort(ranks.begin(), ranks.end());
    const auto disagree = [](const Ranks & a, const Ranks & b) {
      return a.first == b.first ? a.second != b.second : a.second >= b.second;
    };
    for (const Ranks & own : ranks)
    {
      largest = static_cast<double>(own.first) <= 1.001 * m_LargestRank
                  ? std::max(largest, static_cast<double>(own.second))
                  : largest;
    }
    narrow.m_LargestRank = largest;
    const bool alike = std::adjacent_find(ranks.begin(), ranks.end(), disagree) == ranks.end();
    return alike && narrow.KeyBits() < marginThresholds.narrowKeyBits ? std::optional(narrow) : std::nullopt;
  }

  int offsetBits{};

private:
  void
  Scale(double factor)
  {
    for (std::vector<double> * side : { &m_Weights.ofAxis, &m_Weights.ahead })
    {
      std::transform(
        side->begin(), side->end(), side->begin(), [=](double weight) { return std::round(weight * factor); });
    }
    m_LargestRank *= factor;
  }

  const Grid & m_Grid;
  const Shape & m_Shape;
  Weights m_Weights;
  double m_LargestRank{ 0 };
};

/** Rows of 64 pixels, by the grid's order of axes. The first axis counts for nothing. */
struct Rows
{
  std::vector<Index> start;
  std::vector<Index> size;

  /** The rows before, and those after, one axis. */
  [[nodiscard]] Index
  Count(std::size_t first, std::size_t end) const
  {
    Index count = 1;
    for (std::size_t axis = first; axis < std::min(end, size.size()); ++axis)
    {
      count *= size[axis];
    }
    return count;
  }
};

template <typename TKey>
class TileSolver
{
public:
  TileSolver(const WindowJob & job, const Coding & coding, const WindowKernels<TKey> & kernels)
    : m_Job(job)
    , m_Axes(job.grid.axes)
    , m_Kernels(kernels)
    , m_Costs(m_Axes.size())
    , m_OffsetMask(static_cast<TKey>(LowBits(coding.offsetBits)))
  {
    std::vector<std::size_t> inRasterOrder(m_Axes.size());
    for (std::size_t axis = 0; axis < m_Axes.size(); ++axis)
    {
      m_Spans.push_back(SpanOf(m_Axes[axis], job.shape));
      inRasterOrder[m_Axes[axis].number] = axis;
    }
    for (const std::size_t axis : inRasterOrder)
    {
      const std::vector<Index> before = std::exchange(m_Offsets, {});
      for (Index offset = -m_Spans[axis].behind; offset <= m_Spans[axis].ahead; ++offset)
      {
        const auto weight = static_cast<TKey>(coding.Rank(m_Axes[axis], std::clamp<Index>(offset, -1, 1)));
        m_Costs[axis].push_back(
          static_cast<TKey>((weight * offset * offset << coding.offsetBits) + static_cast<Index>(m_Offsets.size())));
        const Word term = static_cast<Word>(offset) * static_cast<Word>(job.factors[m_Axes[axis].number]);
        for (const Index sum : before)
        {
          m_Offsets.push_back(static_cast<Index>(static_cast<Word>(sum) + term));
        }
      }
    }
  }

  /** What a worker keeps from tile to tile. */
  struct Room
  {
    /** For each pass, which of its results count. */
    std::vector<std::vector<Word>> needed;
    std::vector<TKey> keys[2];
    std::vector<Index> starts;
  };

  /** `tile` starts at the coordinate tile.start[0] of its lines. */
  void
  Solve(Rows tile, const OffsetReceiver & receiver, Room & room) const
  {
    const std::size_t last = m_Axes.size() - 1;
    room.needed.resize(m_Axes.size());
    const Word inLine = LowBits(m_Axes[0].size - tile.start[0]);
    ListStarts(tile, room.starts);
    room.needed[last].resize(room.starts.size());
    Word any = 0;
    for (std::size_t row = 0; row < room.starts.size(); ++row)
    {
      any |= room.needed[last][row] = WordAt(m_Job.wanted.Words(), room.starts[row] + tile.start[0]) & inLine;
    }
    if (any == 0)
    {
      return;
    }
    Rows rows = tile;
    for (std::size_t axis = last; axis > 0; --axis)
    {
      NeedBefore(rows, axis, room.needed[axis], room.needed[axis - 1]);
    }
    ListStarts(rows, room.starts);
    for (std::vector<TKey> & keys : room.keys)
    {
      keys.resize(std::max(keys.size(), 64 * (room.starts.size() + 1)));
    }
    TKey * keys = Aligned(room.keys[0]);
    TKey * spare = Aligned(room.keys[1]);
    PassOverBits(room.starts, tile.start[0], room.needed[0], keys);
    for (std::size_t axis = 1; axis <= last; ++axis, std::swap(keys, spare))
    {
      PassOverKeys(rows, axis, room.needed[axis], keys, spare);
    }
    ListStarts(tile, room.starts);
    for (std::size_t row = 0; row < room.starts.size(); ++row, keys += 64)
    {
      if (const Word wanted = room.needed[last][row])
      {
        Index offsets[64];
        for (Word left = wanted; left != 0; left &= left - 1)
        {
          offsets[LowestBit(left)] = m_Offsets[keys[LowestBit(left)] & m_OffsetMask];
        }
        receiver(room.starts[row] + tile.start[0], wanted, offsets);
      }
    }
  }

private:
  static TKey *
  Aligned(std::vector<TKey> & keys)
  {
    const std::size_t skipped = (64 - reinterpret_cast<std::uintptr_t>(keys.data()) % 64) / sizeof(TKey);
    return &keys[skipped];
  }

  /** The positions at which the rows' lines start; -1 for those beyond the image. */
  void
  ListStarts(const Rows & rows, std::vector<Index> & starts) const
  {
    starts.resize(rows.Count(1, m_Axes.size()));
    starts[0] = 0;
    for (std::size_t axis = 1; axis < m_Axes.size(); ++axis)
    {
      const Index inner = rows.Count(1, axis);
      for (Index step = rows.size[axis] - 1; step >= 0; --step)
      {
        const Index place = rows.start[axis] + step;
        const bool inside = place >= 0 && place < m_Axes[axis].size;
        for (Index i = 0; i < inner; ++i)
        {
          starts[step * inner + i] = inside && starts[i] >= 0 ? starts[i] + place * m_Axes[axis].stride : -1;
        }
      }
    }
  }

  /** Widens the rows by the window of one axis, and tells which pixels of those its pass reads. */
  void
  NeedBefore(Rows & rows, std::size_t axis, const std::vector<Word> & after, std::vector<Word> & before) const
  {
    const Index inner = rows.Count(1, axis);
    const Index slab = inner * rows.size[axis];
    const Index count = m_Spans[axis].Count();
    rows.start[axis] -= m_Spans[axis].behind;
    rows.size[axis] += count - 1;
    before.assign(rows.Count(1, m_Axes.size()), 0);
    for (Index outer = 0; outer < rows.Count(axis + 1, m_Axes.size()); ++outer)
    {
      for (Index k = 0; k < count; ++k)
      {
        Word * target = before.data() + (outer * rows.size[axis] + k) * inner;
        std::transform(target, target + slab, after.data() + outer * slab, target, std::bit_or<>());
      }
    }
  }

  void
  PassOverBits(const std::vector<Index> & starts, Index x, const std::vector<Word> & needed, TKey * keys) const
  {
    const Window<TKey> window{ m_Costs[0].data(), m_Spans[0].Count(), 1 };
    const Index first = x - m_Spans[0].behind;
    const Index end = std::min(m_Axes[0].size, x + 64 + m_Spans[0].ahead);
    for (std::size_t row = 0; row < starts.size(); ++row, keys += 64)
    {
      if (needed[row] == 0)
      {
        continue;
      }
      Word sites[2]{};
      for (Index part = 0; part < 2 && starts[row] >= 0; ++part)
      {
        const Index from = std::max<Index>(0, first + 64 * part);
        if (from < end)
        {
          sites[part] = (WordAt(m_Job.sites.Words(), starts[row] + from) & LowBits(end - from))
                        << (from - first - 64 * part);
        }
      }
      // With no site, one offset tells as much as all.
      m_Kernels.overBits(
        (sites[0] | sites[1]) != 0 ? window : Window<TKey>{ window.costs, 1, 1 }, sites, needed[row], keys);
    }
  }

  /** Narrows the rows again. */
  void
  PassOverKeys(Rows & rows, std::size_t axis, const std::vector<Word> & needed, const TKey * keys, TKey * results) const
  {
    const Index inner = rows.Count(1, axis);
    const Window<TKey> window{ m_Costs[axis].data(), m_Spans[axis].Count(), 64 * inner };
    const Index before = inner * rows.size[axis];
    rows.size[axis] -= window.count - 1;
    const Index after = inner * rows.size[axis];
    for (Index outer = 0; outer < rows.Count(axis + 1, m_Axes.size()); ++outer)
    {
      // Along the axis first, so that a window's rows stay in the first-level cache.
      for (Index line = 0; line < inner; ++line)
      {
        for (Index row = line; row < after; row += inner)
        {
          if (const Word own = needed[outer * after + row])
          {
            m_Kernels.overKeys(window, keys + 64 * (outer * before + row), own, results + 64 * (outer * after + row));
          }
        }
      }
    }
  }

  const WindowJob & m_Job;
  const std::vector<Axis> & m_Axes;
  const WindowKernels<TKey> & m_Kernels;
  std::vector<Span> m_Spans;
  std::vector<std::vector<TKey>> m_Costs;
  TKey m_OffsetMask;
  /** What the receiver gets for each offset. */
  std::vector<Index> m_Offsets{ 0 };
};

/** A tile's length on each axis. The axes with the most halo for their length grow first. */
std::vector<Index>
TileSize(const Grid & grid, const Shape & shape)
{
  std::vector<Index> size(grid.axes.size(), 1);
  size[0] = 64;
  const auto gain = [&](std::size_t axis) {
    const auto halo = static_cast<double>(SpanOf(grid.axes[axis], shape).Count() - 1);
    return size[axis] < grid.axes[axis].size ? (halo + 0.1) / static_cast<double>(size[axis]) : 0;
  };
  for (Index rows = 2; rows <= marginThresholds.windowTileWords && size.size() > 1; rows *= 2)
  {
    std::size_t best = 1;
    for (std::size_t axis = 2; axis < size.size(); ++axis)
    {
      best = gain(axis) > gain(best) ? axis : best;
    }
    size[best] *= gain(best) > 0 ? 2 : 1;
  }
  return size;
}

template <typename TKey>
void
SolveTiles(const WindowJob & job,
           const Coding & coding,
           const WindowKernels<TKey> & kernels,
           const OffsetReceiver & receiver,
           const Scheduler & scheduler)
{
  const std::vector<Axis> & axes = job.grid.axes;
  const std::vector<Index> size = TileSize(job.grid, job.shape);
  Index tiles = 1;
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    tiles *= DivideUp(axes[axis].size, size[axis]);
  }
  const TileSolver<TKey> solver(job, coding, kernels);
  std::vector<typename TileSolver<TKey>::Room> rooms(scheduler.Workers());
  scheduler.ForEach(tiles, [&](Index number, unsigned int worker) {
    Rows tile{ size, size };
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
    {
      const Division place = Divide(number, DivideUp(axes[axis].size, size[axis]));
      tile.start[axis] = place.remainder * size[axis];
      tile.size[axis] = std::min(size[axis], axes[axis].size - tile.start[axis]);
      number = place.quotient;
    }
    solver.Solve(std::move(tile), receiver, rooms[worker]);
  });
}
} // namespace

bool
FitsWindows(const Grid & grid, const Shape & shape)
{
  // A larger table of offsets would take longer to make than a small image does.
  constexpr int mostOffsetBits = 15;
  Index widths = 0;
  for (const Axis & axis : grid.axes)
  {
    widths += SpanOf(axis, shape).Count();
  }
  if (widths > marginThresholds.widestWindows || ActiveKernels().wideWindows.overKeys == nullptr)
  {
    return false;
  }
  const Coding coding(grid, shape);
  return coding.offsetBits <= mostOffsetBits && coding.KeyBits() < 62;
}

void
FindInWindows(const WindowJob & job, const OffsetReceiver & receiver, const Scheduler & scheduler)
{
  const Coding coding(job.grid, job.shape);
  const bool narrow = coding.KeyBits() < marginThresholds.narrowKeyBits;
  const bool pays = !narrow && job.grid.count >= marginThresholds.pixelsPerRankedOffset << coding.offsetBits;
  const std::optional<Coding> smaller = pays ? coding.Narrowed() : std::nullopt;
  Note(smaller ? Path::SmallerWeights : (narrow ? Path::NarrowWindows : Path::WideWindows));
  narrow || smaller ? SolveTiles(job, smaller ? *smaller : coding, ActiveKernels().narrowWindows, receiver, scheduler)
                    : SolveTiles(job, coding, ActiveKernels().wideWindows, receiver, scheduler);
}
} // namespace distancetransform
