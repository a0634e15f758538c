// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Margins of an image that lies within background.
#include "distancetransform/Margins.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "operations/Extents.h"
#include "operations/Copies.h"
#include "operations/margins/Shapes.h"
#include "operations/margins/Avoiding.h"

namespace distancetransform
{
namespace
{
/** The margin's steps on one side of an axis, for the label that reaches farthest. */
Index
MostSteps(const std::vector<Shape> & shapes, const Axis & axis, int side)
{
  constexpr Index tooMany = Index{ 1 } << 40;
  Index steps = 0;
  for (const Shape & shape : shapes)
  {
    steps = std::max(steps, shape.Steps(axis, side, tooMany));
  }
  if (steps == tooMany)
  {
    Refuse("The margin's distance is too large to pad the image by it.");
  }
  return steps;
}
} // namespace

Padding
PaddingOf(const std::vector<Index> & size, const Options & options, const Margin & margin)
{
  const Grid grid(size, options);
  const std::vector<Shape> shapes = AllShapes(grid, margin);
  const Box image{ std::vector<Index>(size.size()), size };
  Box room = image;
  for (const Axis & axis : grid.axes)
  {
    if (Fills(margin.operation))
    {
      room.start[axis.number] = -MostSteps(shapes, axis, -1);
      room.size[axis.number] += MostSteps(shapes, axis, 1) - room.start[axis.number];
    }
  }
  // A closing lies within the box of its labels.
  return { room, margin.operation == MarginOperation::Grow ? room : image };
}

Padding
PaddingOf(const InputView & labels, const Options & options, const Margin & margin, const Execution & execution)
{
  Padding most = PaddingOf(labels.size, options, margin);
  if (margin.operation != MarginOperation::Grow)
  {
    return most;
  }
  const Grid grid(labels.size, options);
  const Shapes shapes(grid, margin, labels.type);
  Box room{ std::vector<Index>(labels.size.size()), labels.size };
  const auto include = [&](Box box, const Shape * shape) {
    for (std::size_t i = 0; shape != nullptr && i < grid.axes.size(); ++i)
    {
      const Axis & axis = grid.axes[i];
      const Index lower = shape->Steps(axis, -1, most.room.size[axis.number]);
      box.start[axis.number] -= lower;
      box.size[axis.number] += lower + shape->Steps(axis, 1, most.room.size[axis.number]);
    }
    Include(room, box);
  };
  Scheduler scheduler(execution, grid.count);
  if (const Shape * shape = shapes.OfAll())
  {
    const Grid asStored(labels.size, options, labels.stride);
    const Bits foreground =
      MaskOf(asStored, InputLayout(labels, asStored), options.background, DistanceTo::Foreground, scheduler.Part(0.5));
    if (const std::optional<Box> extent = ExtentOf(asStored, foreground, scheduler))
    {
      include(*extent, shape);
    }
    return { room, room };
  }
  ForEachLabelBatch(
    labels, options, scheduler, [&](const LabelBatch &, const Scheduler &, const std::map<Key, Box> & extents) {
      for (const auto & [key, box] : extents)
      {
        include(box, shapes.Of(key));
      }
    });
  return { room, room };
}

Padding
PaddingInWorld(Padding padding,
               const std::vector<Index> & size,
               const Box & world,
               const Options & options,
               MarginOperation operation)
{
  if (!Fills(operation))
  {
    // One layer of background is enough to shrink from.
    Include(padding.room, WithOneLayer(WholeOf(size), options.axes));
  }
  const Box room = Intersection(padding.room, world);
  Box result = padding.result;
  for (std::size_t axis = 0; axis < size.size() && operation == MarginOperation::Close; ++axis)
  {
    // Nothing shrinks from an open edge, so a closing that has grown to one may stay there.
    const Index roomEnd = room.start[axis] + room.size[axis];
    const Index end =
      roomEnd == world.start[axis] + world.size[axis] ? roomEnd : result.start[axis] + result.size[axis];
    result.start[axis] = room.start[axis] == world.start[axis] ? room.start[axis] : result.start[axis];
    result.size[axis] = end - result.start[axis];
  }
  return { room, Intersection(result, world) };
}

void
ApplyPaddedMargin(const InputView & labels,
                  const OutputView & output,
                  const Padding & padding,
                  const Options & options,
                  const Margin & margin,
                  const Execution & execution)
{
  RequireSameSize(padding.result.size, output.size, "output");
  const Box image{ std::vector<Index>(labels.size.size()), labels.size };
  const Box & room = padding.room;
  Execution quiet = execution;
  quiet.progress = nullptr;
  std::optional<DenseImage> surrounded;
  if (room.size != labels.size)
  {
    Paste(labels,
          surrounded.emplace(labels, room.size, output.stride).view,
          Within(room, image).start,
          options.background,
          quiet);
  }
  const InputView input = surrounded ? surrounded->view.ReadOnly() : labels;
  Margin inRoom = margin;
  std::optional<DenseImage> avoiding;
  if (margin.avoiding && margin.avoiding->size != room.size)
  {
    RequireSameSize(labels.size, margin.avoiding->size, "image to avoid");
    Paste(*margin.avoiding,
          avoiding.emplace(*margin.avoiding, room.size, output.stride).view,
          Within(room, image).start,
          {},
          quiet);
    ContinueObstacles(avoiding->view, Within(room, image), quiet);
    inRoom.avoiding = avoiding->view.ReadOnly();
  }
  if (room.size == output.size)
  {
    ApplyMargin(input, output, options, inRoom, execution);
    return;
  }
  const Box written = Within(room, padding.result);
  std::optional<DenseImage> within;
  if (margin.within)
  {
    RequireSameSize(output.size, margin.within->size, "image to stay within");
    Paste(*margin.within, within.emplace(*margin.within, room.size, output.stride).view, written.start, {}, quiet);
    inRoom.within = within->view.ReadOnly();
  }
  const DenseImage result(labels, room.size, output.stride);
  ApplyMargin(input, result.view, options, inRoom, execution);
  Copy(result.view.ReadOnly().Crop(written), output, quiet);
}
} // namespace distancetransform
