// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Asano and Tanaka's transform in constant working memory. Until the last step each pixel holds the coordinates of its
// nearest site so far, which give both a position and a height; so a line has room for its own stack.
#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
constexpr std::size_t MostAxes = 64;
constexpr Index Chunk = 256;
constexpr Index TaskPixels = 1 << 16;

/** A pixel's bits: one more than its site's packed coordinates, or 0 for no site, and its side in the top bit. */
template <typename TCode>
class InPlaceTransform
{
public:
  InPlaceTransform(const Grid & grid, const OutputView & output, bool bidirectional)
    : m_Grid(grid)
    , m_View(output)
    , m_Layout(output, grid)
    , m_SideBit(bidirectional ? TCode{ 1 } << (8 * sizeof(TCode) - 1) : 0)
  {
    unsigned int bits = 0;
    std::uint64_t largest = 0;
    for (const Axis & axis : grid.PassAxes())
    {
      const auto width = static_cast<unsigned int>(HighestBit(axis.size - 1) + 1);
      m_Fields.push_back({ axis, bits, LowBits(width), axis.spacing * axis.spacing });
      largest |= bits < 64 ? static_cast<std::uint64_t>(axis.size - 1) << bits : 0;
      bits += width;
    }
    if (bits > 63 || largest >= static_cast<TCode>(~m_SideBit))
    {
      Refuse("The in-place method keeps a site's coordinates in each pixel, and this image needs more than ",
             8 * sizeof(TCode),
             " bits for them. Choose a wider pixel type.");
    }
  }

  /** Safe where the input is the output: each chunk is read before it is written. */
  void
  Seed(const InputLayout & input, const Options & options, const Scheduler & scheduler) const
  {
    const Key background = BackgroundKey(options.background, input.Type());
    ForEachChunk(scheduler, [&](Index start, Index count) {
      alignas(64) std::byte room[Chunk * sizeof(Key)];
      Word foreground[Chunk / 64];
      ActiveKernels().compare(
        { ReadPixels(input, start, count, room), nullptr, background, ComparedType(input.Type()), count, foreground });
      ForEachPixel(start, count, [&](Index i, std::byte * pixel) {
        const bool inside = (foreground[i / 64] >> i % 64 & 1) != 0;
        const bool site = m_SideBit == 0 && inside == (options.to == DistanceTo::Foreground);
        StoreUnaligned(pixel, static_cast<TCode>((inside ? m_SideBit : 0) | (site ? 1 : 0)));
      });
    });
  }

  void
  Passes(Scheduler scheduler) const
  {
    for (std::size_t pass = 0; pass < m_Fields.size(); ++pass)
    {
      const Axis & axis = m_Fields[pass].axis;
      scheduler.OneOf(m_Fields.size() - pass)
        .ForEachRange(m_Grid.count / axis.size, DivideUp(TaskPixels, axis.size), [&](Index first, Index count) {
          for (Index number = first; number < first + count; ++number)
          {
            const Index start = number / axis.stride * axis.stride * axis.size + number % axis.stride;
            Line line{ m_Layout.Address(start), m_View.stride[axis.number], pass, {} };
            for (std::size_t earlier = 0; earlier < pass; ++earlier)
            {
              line.at[earlier] = m_Fields[earlier].axis.Coordinate(start);
            }
            SolveLine(line);
          }
        });
    }
  }

  void
  Finish(const Finishing & finishing, const Scheduler & scheduler) const
  {
    const DistanceSink<double> sink(m_Grid, m_View, finishing);
    ForEachChunk(scheduler, [&](Index start, Index count) {
      double squares[Chunk + MaxLanes]{};
      Word inside[Chunk / 64 + 2]{};
      Index at[MostAxes]{};
      m_Grid.ForEachLinePart(start, count, [&](Index done, Index, Index part) {
        std::transform(m_Fields.begin(), m_Fields.end(), at, [&](const Field & field) {
          return field.axis.Coordinate(start + done);
        });
        ForEachPixel(start + done, part, [&](Index i, const std::byte * pixel) {
          const auto code = LoadUnaligned<TCode>(pixel);
          squares[done + i] = HasSite(code) ? Height(code, at, m_Fields.size()) : Infinity<double>;
          inside[(done + i) / 64] |= Word{ (code & m_SideBit) != 0 } << (done + i) % 64;
          at[0] += Index{ m_Grid.axes[0].measured };
        });
      });
      sink.StoreSigned(start, count, squares, m_SideBit != 0 ? inside : nullptr, 0);
    });
  }

private:
  struct Field
  {
    Axis axis;
    unsigned int shift;
    std::uint64_t mask;
    double weight;
  };

  struct Line
  {
    std::byte * first;
    Index stride;
    std::size_t pass;
    /** The line's coordinates on the axes of earlier passes. */
    Index at[MostAxes];

    TCode
    operator[](Index x) const
    {
      return LoadUnaligned<TCode>(first + x * stride);
    }
    void
    Set(Index x, TCode code) const
    {
      StoreUnaligned(first + x * stride, code);
    }
  };

  struct Parabola
  {
    TCode code;
    double vertex;
    double height;
  };

  template <typename TVisit>
  void
  ForEachChunk(const Scheduler & scheduler, TVisit && visit) const
  {
    scheduler.ForEachRange(m_Grid.count, TaskPixels, [&visit](Index start, Index count) {
      for (Index done = 0; done < count; done += Chunk)
      {
        visit(start + done, std::min(Chunk, count - done));
      }
    });
  }

  template <typename TVisit>
  void
  ForEachPixel(Index start, Index count, TVisit && visit) const
  {
    m_Layout.ForEachSpan(start, count, [&](Index done, std::byte * address, Index stride, Index part) {
      for (Index i = 0; i < part; ++i)
      {
        visit(done + i, address + i * stride);
      }
    });
  }

  [[nodiscard]] bool
  HasSite(TCode code) const
  {
    return (code & ~m_SideBit) != 0;
  }

  [[nodiscard]] Index
  Coordinate(TCode code, const Field & field) const
  {
    return static_cast<Index>((static_cast<std::uint64_t>(code & ~m_SideBit) - 1) >> field.shift & field.mask);
  }

  /** The squared distance along the first `axes` axes. */
  [[nodiscard]] double
  Height(TCode code, const Index * at, std::size_t axes) const
  {
    double sum = 0;
    for (std::size_t axis = 0; axis < axes; ++axis)
    {
      const auto offset = static_cast<double>(Coordinate(code, m_Fields[axis]) - at[axis]);
      sum += offset * offset * m_Fields[axis].weight;
    }
    return sum;
  }

  [[nodiscard]] Parabola
  Decode(const Line & line, TCode code) const
  {
    return { code, static_cast<double>(Coordinate(code, m_Fields[line.pass])), Height(code, line.at, line.pass) };
  }

  /** The last pixel that stays with the earlier parabola; -1 or less if none. */
  [[nodiscard]] Index
  Cut(const Line & line, const Parabola & earlier, const Parabola & later) const
  {
    const double crossing =
      ((later.height - earlier.height) / (m_Fields[line.pass].weight * (later.vertex - earlier.vertex)) + later.vertex +
       earlier.vertex) /
      2;
    return crossing < 0 ? -1 : static_cast<Index>(std::min(crossing, 0x1p60));
  }

  /** Section 5: each run of one side is solved by itself. One-sided, the whole line is one run. */
  void
  SolveLine(const Line & line) const
  {
    const Index length = m_Fields[line.pass].axis.size;
    for (Index begin = 0, end = m_SideBit == 0 ? length : 1; begin < length; begin = end++)
    {
      const TCode side = line[begin] & m_SideBit;
      while (end < length && (line[end] & m_SideBit) == side)
      {
        ++end;
      }
      Evaluate(line, begin, end, BuildStack(line, begin, end));
      if (end - begin < length)
      {
        ReachRunEnds(line, begin, end, side);
      }
    }
  }

  /** Phases 2 and 3. Comparing whole pixels removes the redundant parabolas as it goes. Returns the stack's end. */
  Index
  BuildStack(const Line & line, Index begin, Index end) const
  {
    Index top = begin;
    Parabola last{};
    Index lastCut = begin - 1;
    for (Index x = begin; x < end; ++x)
    {
      if (!HasSite(line[x]))
      {
        continue;
      }
      const Parabola next =
        Decode(line, static_cast<TCode>(line[x] + (static_cast<std::uint64_t>(x) << m_Fields[line.pass].shift)));
      Index cut = begin - 1;
      while (top > begin && (cut = std::max(begin - 1, Cut(line, last, next))) <= lastCut)
      {
        --top;
        last = top > begin ? Decode(line, line[top - 1]) : last;
        lastCut = top > begin + 1 ? Cut(line, Decode(line, line[top - 2]), last) : begin - 1;
      }
      if (cut < end - 1)
      {
        line.Set(top++, next.code);
        last = next;
        lastCut = cut;
      }
    }
    return top;
  }

  /** Phase 4. Every parabola owns a pixel, so writing from the right never reaches one that is still needed. */
  void
  Evaluate(const Line & line, Index begin, Index end, Index top) const
  {
    for (Index x = end - 1; top > begin; --top)
    {
      const TCode code = line[top - 1];
      const Index cut = top > begin + 1 ? Cut(line, Decode(line, line[top - 2]), Decode(line, code)) : begin - 1;
      for (; x > cut; --x)
      {
        line.Set(x, code);
      }
    }
  }

  /** The pixels at both ends of a run are of the other side, and so sites. */
  void
  ReachRunEnds(const Line & line, Index begin, Index end, TCode side) const
  {
    const Field & field = m_Fields[line.pass];
    std::uint64_t onLine = 1;
    for (std::size_t axis = 0; axis < line.pass; ++axis)
    {
      onLine += static_cast<std::uint64_t>(line.at[axis]) << m_Fields[axis].shift;
    }
    for (Index x = begin; x < end; ++x)
    {
      const Index other = end == field.axis.size || (begin > 0 && x - begin < end - x) ? begin - 1 : end;
      const Parabola own = Decode(line, line[x]);
      const auto cost = [&](double vertex) {
        return (static_cast<double>(x) - vertex) * (static_cast<double>(x) - vertex) * field.weight;
      };
      if (!HasSite(own.code) || cost(static_cast<double>(other)) < own.height + cost(own.vertex))
      {
        line.Set(x, static_cast<TCode>(side | (onLine + (static_cast<std::uint64_t>(other) << field.shift))));
      }
    }
  }

  const Grid & m_Grid;
  const OutputView & m_View;
  OutputLayout m_Layout;
  TCode m_SideBit;
  std::vector<Field> m_Fields;
};
} // namespace

void
RunInPlace(const Grid & grid,
           const InputView & input,
           const OutputView & output,
           const Options & options,
           const Sign * sign,
           Scheduler scheduler)
{
  const InputLayout pixels(input, grid);
  Finishing finishing = FinishingOf(options);
  if (sign)
  {
    finishing.edgeIsSite = options.edge == Edge::Background;
    finishing.edgeReachesInsideOnly = true;
    finishing.insideIsNegative = !sign->insideIsPositive;
  }
  WithWord(SizeOf(output.type), [&](auto code) {
    const InPlaceTransform<decltype(code)> transform(grid, output, sign != nullptr);
    // Before the first write, so that a refused image is left as it was.
    RefuseNaN(grid, pixels, options.background, scheduler.Part(0.02));
    transform.Seed(pixels, options, scheduler.Part(0.05));
    transform.Passes(scheduler.Part(0.85));
    transform.Finish(finishing, scheduler);
  });
}
} // namespace distancetransform
