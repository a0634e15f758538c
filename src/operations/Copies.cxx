// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Copies.h"

#include "image/Errors.h"
#include "image/Painting.h"
#include "plan/Paths.h"

namespace distancetransform
{
namespace
{
/** Both sides of a square of this many pixels stay in the first-level cache. */
constexpr Index TurnedSide = 64;

/** Copies between views whose pixels lie together along different axes: `along` in the output, `across` in the input.
 */
void
CopyTurned(const InputView & from,
           const OutputView & to,
           unsigned int along,
           unsigned int across,
           const Scheduler & scheduler)
{
  std::vector<Index> squares = from.size;
  squares[along] = DivideUp(squares[along], TurnedSide);
  squares[across] = DivideUp(squares[across], TurnedSide);
  const Grid grid(squares, {}, to.stride);
  const Index inTask = DivideUp(thresholds.pixelsPerTask, TurnedSide * TurnedSide);
  WithPixelSize(from.type, [&](auto bytes) {
    scheduler.ForEachRange(grid.count, inTask, [&](Index first, Index count) {
      for (Index square = first; square < first + count; ++square)
      {
        const std::byte * source = from.data;
        std::byte * target = to.data;
        Index lengths[2]{};
        for (const Axis & axis : grid.axes)
        {
          const bool cut = axis.number == along || axis.number == across;
          const Index start = axis.Coordinate(square) * (cut ? TurnedSide : 1);
          source += start * from.stride[axis.number];
          target += start * to.stride[axis.number];
          if (cut)
          {
            lengths[axis.number == along ? 0 : 1] = std::min(TurnedSide, from.size[axis.number] - start);
          }
        }
        const Index width = lengths[0];
        const Index sourceStep = from.stride[along];
        const Index targetStep = to.stride[along];
        for (Index row = 0; row < lengths[1]; ++row)
        {
          const std::byte * sourceRow = source + row * from.stride[across];
          std::byte * targetRow = target + row * to.stride[across];
          for (Index i = 0; i < width; ++i)
          {
            std::memcpy(targetRow + i * targetStep, sourceRow + i * sourceStep, bytes);
          }
        }
      }
    });
  });
}
} // namespace

void
CopyPixels(const InputView & from, const OutputView & to, const Scheduler & scheduler)
{
  const Grid grid(from.size, {}, to.stride);
  RequireLabelOutput(to, from);
  if (const Axis across = Grid(from.size, {}, from.stride).axes[0];
      across.number != grid.axes[0].number && across.size * grid.axes[0].size >= TurnedSide)
  {
    Note(Path::TurnedCopy);
    CopyTurned(from, to, grid.axes[0].number, across.number, scheduler);
    return;
  }
  const InputLayout input(from, grid);
  const OutputLayout output(to, grid);
  scheduler.ForEachRange(
    grid.count, 2 * thresholds.pixelsPerTask, [&](Index start, Index count) { CopyRun(input, output, start, count); });
}

void
FillPixels(const OutputView & image, const Value & value, const Scheduler & scheduler)
{
  const Grid grid(image.size, {}, image.stride);
  const RawPixel pixel(value, image);
  const OutputLayout output(image, grid);
  scheduler.ForEachRange(
    grid.count, thresholds.pixelsPerTask, [&](Index first, Index count) { Fill(output, first, count, pixel); });
}

void
ConvertNumbers(const InputView & from, const OutputView & to, const Execution & execution)
{
  const Grid grid(from.size, {}, to.stride);
  RequireNumberOutput(to, from.size);
  const InputLayout input(from, grid);
  const OutputLayout output(to, grid);
  constexpr Index chunk = 2048;
  Scheduler(execution, grid.count).ForEachRange(grid.count, chunk, [&](Index start, Index count) {
    double numbers[chunk];
    ReadNumbers(input, start, count, numbers);
    WriteNumbers(output, start, count, numbers);
  });
}

void
Copy(const InputView & from, const OutputView & to, const Execution & execution)
{
  CopyPixels(from, to, Scheduler(execution, Grid(from.size, {}).count));
}

void
Paste(const InputView & from,
      const OutputView & to,
      const std::vector<Index> & start,
      const Value & fill,
      const Execution & execution)
{
  Scheduler scheduler(execution, Grid(to.size, {}).count);
  Box shared = Intersection({ start, from.size }, { std::vector<Index>(start.size()), to.size });
  if (shared.size != to.size)
  {
    FillPixels(to, fill, scheduler.Part(0.5));
  }
  if (std::count(shared.size.begin(), shared.size.end(), 0) == 0)
  {
    const OutputView target = to.Crop(shared);
    std::transform(shared.start.begin(), shared.start.end(), start.begin(), shared.start.begin(), std::minus<>());
    CopyPixels(from.Crop(shared), target, scheduler);
  }
}

DenseImage::DenseImage(const InputView & like, const std::vector<Index> & size, const std::vector<Index> & memoryOrder)
  : view{ nullptr, like.type, size, size, like.swapped, like.boolean }
{
  const Grid grid(size, {}, memoryOrder);
  view.data = pixels.Reserve(grid.count * SizeOf(like.type));
  for (const Axis & axis : grid.axes)
  {
    view.stride[axis.number] = axis.stride * SizeOf(like.type);
  }
}
} // namespace distancetransform
