// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Pieces.h"

#include "image/Errors.h"
#include "image/Pixels.h"

#include <cmath>

namespace distancetransform
{
std::optional<Options>
MarginAsDistance(const std::vector<Index> & size, const Options & options, const Margin & margin)
{
  const Grid grid(size, options);
  if (margin.distance.size() != 1 && margin.distance.size() != size.size())
  {
    Refuse("The margin's distance needs one value, or one for each of the ",
           size.size(),
           " axes, but has ",
           margin.distance.size(),
           '.');
  }
  Options scaled = options;
  scaled.maximumDistance = 0;
  for (const double distance : margin.distance)
  {
    RequireDistance(distance, "margin's distance");
    if (std::isinf(distance) && margin.distance.size() > 1)
    {
      Refuse("The margin's distance must be finite when given per axis.");
    }
    scaled.maximumDistance = std::max(scaled.maximumDistance, distance);
  }
  scaled.axes.clear();
  scaled.spacing.assign(size.size(), 1);
  for (const Axis & axis : grid.axes)
  {
    const double distance = margin.distance[margin.distance.size() > 1 ? axis.number : 0];
    // An axis that the margin cannot cross is left out, which spares its pass.
    if (axis.measured && distance * (1 + InclusiveSlack) >= axis.spacing)
    {
      scaled.axes.push_back(axis.number);
      scaled.spacing[axis.number] =
        distance == scaled.maximumDistance ? axis.spacing : axis.spacing * (scaled.maximumDistance / distance);
    }
  }
  return scaled.axes.empty() ? std::nullopt : std::optional(scaled);
}

std::vector<Index>
Halo(const std::vector<Index> & size, const Options & options)
{
  std::vector<Index> halo(size.size());
  for (const Axis & axis : Grid(size, options).axes)
  {
    // The cut face of a piece may pass for an edge or a contour, so it must lie beyond the distance by itself.
    const double steps = std::floor(options.maximumDistance * (1 + 100 * InclusiveSlack) / axis.spacing) + 1;
    halo[axis.number] = axis.measured ? static_cast<Index>(std::min(steps, static_cast<double>(axis.size))) : 0;
  }
  return halo;
}

std::vector<Index>
Halo(const std::vector<Index> & size, const Options & options, const Margin & margin)
{
  const std::optional<Options> scaled = MarginAsDistance(size, options, margin);
  std::vector<Index> halo = scaled ? Halo(size, *scaled) : std::vector<Index>(size.size());
  const Index times = margin.operation == MarginOperation::Open || margin.operation == MarginOperation::Close ? 2 : 1;
  std::transform(halo.begin(), halo.end(), size.begin(), halo.begin(), [times](Index once, Index length) {
    return std::min(times * once, length);
  });
  return halo;
}

bool
IsLocal(const Method & method)
{
  return method.algorithm != Algorithm::VectorPropagation && method.neighborhoodRadius == Method::AnyRadius;
}

Box
Pad(const Box & box, const std::vector<Index> & halo, const std::vector<Index> & size)
{
  Box padded = box;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    padded.start[axis] = std::max<Index>(0, box.start[axis] - halo[axis]);
    padded.size[axis] = std::min(size[axis], box.start[axis] + box.size[axis] + halo[axis]) - padded.start[axis];
  }
  return padded;
}

void
CopyPixels(const InputView & from, const OutputView & to, const Scheduler & scheduler)
{
  const Grid grid(from.size, {}, to.stride);
  RequireLabelOutput(to, from);
  const InputLayout input(from, grid);
  const OutputLayout output(to, grid);
  const Index bytes = SizeOf(from.type);
  scheduler.ForEachRange(grid.count, 2 * thresholds.pixelsPerTask, [&](Index start, Index count) {
    input.ForEachSpan(start, count, [&](Index read, const std::byte * source, Index sourceStride, Index length) {
      output.ForEachSpan(start + read, length, [&](Index done, std::byte * target, Index targetStride, Index part) {
        const Index together = sourceStride == bytes && targetStride == bytes ? part : 1;
        for (Index i = 0; i < part; i += together)
        {
          std::memcpy(target + i * targetStride, source + (done + i) * sourceStride, together * bytes);
        }
      });
    });
  });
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
} // namespace distancetransform
