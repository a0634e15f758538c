// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Chooses a margin's way. The output starts as a copy of the input, and only the box around the objects is worked on.
#include "distancetransform/Transforms.h"
#include "image/Errors.h"
#include "methods/margins/Dilation.h"
#include "methods/margins/Windows.h"
#include "operations/Extents.h"
#include "operations/LabelWriter.h"
#include "operations/Copies.h"
#include "operations/margins/Avoiding.h"
#include "operations/margins/ByLabel.h"
#include "operations/margins/Region.h"

namespace distancetransform
{
namespace
{
/** The part of the whole image's bits that lies in a region. */
Bits
Crop(const Grid & whole, const Bits & bits, const Region & region, const Box & box, const Scheduler & scheduler)
{
  std::vector<Index> strides;
  Index first = 0;
  for (const Axis & axis : whole.axes)
  {
    strides.push_back(axis.stride);
    first += box.start[axis.number] * axis.stride;
  }
  return GatherLines(region.grid, bits.Words(), first, strides, scheduler);
}

/** The bits tell which pixels are filled, and only those look for their site. */
void
GrowInWindows(const Region & region, const Bits & sites, const Shape & shape, Scheduler scheduler)
{
  const Bits filled = ChangesOf(region, sites, shape, MarginOperation::Grow, scheduler.Part(0.2));
  const Index step = region.output.stride[region.grid.axes[0].number];
  WithPixelSize(region.output.type, [&](auto bytes) {
    // The sites are in the output already, and stay as they are.
    const auto copy = [&region, step, bytes](Index start, Word wanted, const Index * offsets) {
      std::byte * const line = region.results.Address(start);
      for (const Index stride = step; wanted != 0; wanted &= wanted - 1)
      {
        std::byte * const pixel = line + LowestBit(wanted) * stride;
        std::memcpy(pixel, pixel + offsets[LowestBit(wanted)], bytes);
      }
    };
    FindInWindows({ region.grid, shape, sites, filled, region.output.stride }, copy, scheduler);
  });
}

void
GrowBySearch(const Region & region, const Bits & sites, const Shape & shape, Scheduler scheduler)
{
  if (!region.grid.IsInRasterOrder())
  {
    // The search settles ties by the order of its grid, and would stride through memory in any other.
    Note(Path::ReorderedCopy);
    const std::vector<Index> & size = region.input.size;
    const DenseImage input(region.input, size);
    const DenseImage output(region.input, size);
    CopyPixels(region.input, input.view, scheduler.Part(0.1));
    const Region copy(
      input.view.ReadOnly(), output.view, region.options, { std::vector<Index>(size.size()), size }, {});
    const Bits reordered =
      MaskOf(copy.grid, copy.pixels, region.options.background, DistanceTo::Foreground, scheduler.Part(0.02));
    GrowBySearch(copy, reordered, shape, scheduler.Part(0.9));
    CopyPixels(output.view.ReadOnly(), region.output, scheduler);
    return;
  }
  const Grid ball = shape.AsBall(region.grid);
  const SiteTags tags(ball);
  const LabelWriter writer(ball, tags, region.input, region.output, region.options.background);
  FindNearest({ ball, tags, sites, shape.Radius(), false }, TagReceiver(writer), scheduler);
}

/** Gives back their input to the pixels of a region that lie outside the image `within`. */
void
Confine(const Region & region, const InputView & within, Scheduler scheduler)
{
  const Bits outside =
    MaskOf(region.grid, InputLayout(within, region.grid), {}, DistanceTo::Background, scheduler.Part(0.5));
  scheduler.ForEachRange(region.grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
    const Index end = start + count;
    for (Index first = FirstSetBit(outside.Words(), start, end), last = 0; first < end;
         first = FirstSetBit(outside.Words(), last, end))
    {
      last = FirstClearBit(outside.Words(), first, end);
      CopyRun(region.pixels, region.results, first, last - first);
    }
  });
}

void
Apply(const InputView & labels,
      const OutputView & output,
      const Options & options,
      const Margin & margin,
      Scheduler scheduler)
{
  const Grid grid(labels.size, options, output.stride);
  const Shapes shapes(grid, margin, labels.type);
  const MarginOperation operation = margin.operation;
  PrepareOutput(grid, output, scheduler.Part(0.01));
  CopyPixels(labels, output, scheduler.Part(0.1));
  // The output lies in the grid's order, which the input may not.
  const Foreground foreground =
    ForegroundOf(grid, InputLayout(output.ReadOnly(), grid), options.background, scheduler.Part(0.05));
  const std::optional<Box> extent = ExtentOf(grid, foreground.mask, scheduler.Part(0.02));
  if (!extent)
  {
    return;
  }
  const Shape * shape = foreground.onlyLabel ? shapes.Of(*foreground.onlyLabel) : shapes.OfAll();
  if (shape != nullptr && DoesNothing(*shape, operation))
  {
    return;
  }
  const Box box = BoxAround(*extent, grid, shape != nullptr ? *shape : shapes.Ranking(), operation);
  const Region region(labels, output, options, box, output.stride);
  Scheduler work = scheduler.Part(margin.within ? 0.9 : 1);
  const bool together = shape != nullptr && (foreground.onlyLabel || operation == MarginOperation::Grow ||
                                             (!Fills(operation) && shape->IsEven()));
  if (!together)
  {
    ApplyByLabel(labels, output, options, operation, shapes, work);
  }
  else if (const Bits mask = Crop(grid, foreground.mask, region, box, work.Part(0.02)); foreground.onlyLabel)
  {
    Note(Path::OneLabel);
    const Bits changes = ChangesOf(region, mask, *shape, operation, work.Part(0.8));
    region.Paint(changes, Fills(operation) ? ValueOfKey(*foreground.onlyLabel, labels.type) : options.background, work);
  }
  else if (operation == MarginOperation::Grow)
  {
    (FitsWindows(region.grid, *shape) ? GrowInWindows : GrowBySearch)(region, mask, *shape, work);
  }
  else
  {
    Bits cores = ErodeLabels(region.grid, region.pixels, mask, *shape, options.edge, work.Part(0.7));
    const Bits changes = ChangesOf(region, mask, *shape, operation, work.Part(0.5), std::move(cores));
    region.Paint(changes, options.background, work);
  }
  if (margin.within)
  {
    Confine(region, margin.within->Crop(box), scheduler);
  }
}
} // namespace

void
ApplyMargin(const InputView & labels,
            const OutputView & output,
            const Options & options,
            const Margin & margin,
            const Execution & execution)
{
  const Scheduler scheduler(execution, Grid(labels.size, options).count);
  RequireLabelOutput(output, labels);
  if (margin.within)
  {
    RequireSameSize(labels.size, margin.within->size, "image to stay within");
  }
  const Key background = BackgroundKey(options.background, labels.type);
  for (const LabelMargin & own : margin.labels)
  {
    if (FindKey(own.label, labels.type) == background)
    {
      Refuse("The background, ", ToDouble(own.label), ", cannot have a margin of its own.");
    }
  }
  if (margin.avoiding)
  {
    GrowAvoiding(labels, output, options, margin, execution);
    return;
  }
  Apply(labels, output, options, margin, scheduler);
}
} // namespace distancetransform
