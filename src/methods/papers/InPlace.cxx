// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Asano and Tanaka's transform in constant working memory: the passes over the image. InPlaceLine.h solves each line.
#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/papers/InPlaceLine.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
constexpr Index Chunk = 256;

template <typename TCode, bool VTwoSided>
class InPlaceTransform
{
public:
  InPlaceTransform(const Grid & grid, const OutputView & output, const Finishing & finishing)
    : m_Grid(grid)
    , m_View(output)
    , m_Layout(output, grid)
    , m_Sink(grid, output, finishing)
  {
    Index pixels = 1;
    for (const Axis & axis : grid.PassAxes())
    {
      m_Digits.push_back({ axis, axis.spacing * axis.spacing, pixels });
      pixels *= axis.size;
    }
    if (static_cast<std::uint64_t>(pixels - 1) > Code::None)
    {
      Refuse("The in-place method keeps a site's number in each pixel, and this image needs more than ",
             8 * sizeof(TCode),
             " bits for that. Choose a wider pixel type.");
    }
  }

  /** Safe where the input is the output: each chunk is read before it is written. */
  void
  Seed(const InputLayout & input, const Options & options, const Scheduler & scheduler) const
  {
    const Key background = BackgroundKey(options.background, input.Type());
    const auto seed = [&](bool inside) {
      const bool site = !VTwoSided && inside == (options.to == DistanceTo::Foreground);
      return static_cast<TCode>((inside ? Code::SideBit : 0) | (site ? 0 : Code::None));
    };
    const TCode seeds[] = { seed(false), seed(true) };
    scheduler.ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index first, Index length) {
      SplitAtMultiples(Chunk, first, length, [&](Index done, Index, Index count) {
        alignas(64) std::byte room[Chunk * sizeof(Key)];
        Word foreground[Chunk / 64];
        const std::byte * pixels = ReadPixels(input, first + done, count, room);
        ActiveKernels().compare({ pixels, nullptr, background, ComparedType(input.Type()), count, foreground });
        ForEachPixel(first + done, count, [&](std::size_t i, std::byte * pixel) {
          StoreUnaligned(pixel, seeds[foreground[i / 64] >> i % 64 & 1]);
        });
      });
    });
  }

  void
  Solve(Scheduler scheduler) const
  {
    if (m_Digits.empty())
    {
      scheduler.ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
        Finish(start, count, m_Digits.size(), [](Index) { return false; });
      });
    }
    for (std::size_t pass = 0; pass < m_Digits.size(); ++pass)
    {
      const Index length = m_Digits[pass].axis.size;
      const Index together = std::clamp<Index>(thresholds.pixelsPerWorker / length, Chunk / 4, Chunk);
      const Index lines = m_Grid.count / length;
      scheduler.OneOf(m_Digits.size() - pass)
        .ForEachRange(lines, std::min(together, DivideUp(lines, scheduler.Workers())), [&](Index first, Index count) {
          SolveLines(pass, first, count, scheduler.MakePacer());
        });
    }
  }

private:
  using Code = InPlaceCode<TCode, VTwoSided>;

  /** The last pass finishes its lines at once, while it knows which have sites: a pixel may have no bit to spare. */
  void
  SolveLines(std::size_t pass, Index first, Index count, Pacer pacer) const
  {
    const Axis & axis = m_Digits[pass].axis;
    const Index slab = axis.stride * axis.size;
    bool haveSites[Chunk];
    const auto hasSite = [&](Index position) {
      return haveSites[position / slab * axis.stride + position % axis.stride - first];
    };
    SplitAtMultiples(axis.stride, first, count, [&](Index done, Index place, Index lines) {
      const Index start = Divide(first + done, axis.stride).quotient * slab + place;
      for (Index line = 0; line < lines; ++line)
      {
        Index at[MostLongAxes];
        Locate(start + line, pass, at);
        haveSites[done + line] = WithAxes(pass, [&](auto earlier) {
          return InPlaceLine<TCode, VTwoSided, decltype(earlier)>(
                   m_Layout.Address(start + line), m_View.stride[axis.number], m_Digits.data(), earlier, at)
            .Solve();
        });
        pacer.Count(axis.size);
      }
      const Index rows = lines == axis.stride ? 1 : axis.size;
      for (Index row = 0; pass + 1 == m_Digits.size() && row < rows; ++row)
      {
        WithAxes(m_Digits.size(),
                 [&](auto axes) { Finish(start + row * axis.stride, lines * axis.size / rows, axes, hasSite); });
      }
    });
  }

  /** Turns sites into distances. hasSite(position) settles what None means. */
  template <typename TAxes, typename THasSite>
  void
  Finish(Index first, Index length, TAxes axes, THasSite hasSite) const
  {
    const Digit * digits = m_Digits.data();
    const Index step = m_Grid.axes[0].measured ? 1 : 0;
    SplitAtMultiples(Chunk, 0, length, [&](Index finished, Index, Index count) {
      const Index start = first + finished;
      double squares[Chunk + MaxLanes];
      std::fill_n(squares + count, MaxLanes, 0);
      Word inside[Chunk / 64 + 2]{};
      m_Grid.ForEachLinePart(start, count, [&](Index done, Index, Index part) {
        Index at[MostLongAxes];
        at[0] = 0;
        Locate(start + done, axes, at);
        ForEachPixel(start + done, part, [&](std::size_t i, const std::byte * pixel) {
          const auto code = LoadUnaligned<TCode>(pixel);
          const std::size_t place = done + i;
          const bool found = (code & Code::None) != Code::None || hasSite(start + static_cast<Index>(place));
          const auto site = static_cast<Index>(code & Code::None);
          squares[place] = found ? (axes > 0 ? HeightOf(site, digits, at, axes) : 0) : Infinity<double>;
          inside[place / 64] |= Word{ (code & Code::SideBit) != 0 } << place % 64;
          at[0] += step;
        });
      });
      m_Sink.StoreSigned(start, count, squares, VTwoSided ? inside : nullptr, 0);
    });
  }

  void
  Locate(Index position, std::size_t axes, Index * at) const
  {
    for (std::size_t axis = 0; axis < axes; ++axis)
    {
      at[axis] = m_Digits[axis].axis.Coordinate(position);
    }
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

  const Grid & m_Grid;
  const OutputView & m_View;
  OutputLayout m_Layout;
  DistanceSink<double> m_Sink;
  std::vector<Digit> m_Digits;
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
  const auto run = [&](const auto & transform) {
    // Before the first write, so that a refused image is left as it was.
    RefuseNaN(grid, pixels, options.background, scheduler.Part(0.02));
    transform.Seed(pixels, options, scheduler.Part(0.05));
    transform.Solve(scheduler);
  };
  WithWord(SizeOf(output.type), [&](auto code) {
    sign ? run(InPlaceTransform<decltype(code), true>(grid, output, finishing))
         : run(InPlaceTransform<decltype(code), false>(grid, output, finishing));
  });
}
} // namespace distancetransform
