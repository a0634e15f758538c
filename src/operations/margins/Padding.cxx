// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Margins of an image that lies within background.
#include "distancetransform/Margins.h"
#include "operations/Extents.h"
#include "operations/Pieces.h"
#include "operations/margins/Shapes.h"

namespace distancetransform
{
namespace
{
/** Where `box` starts within `around`. */
std::vector<Index>
StartIn(const Box & around, Box box)
{
  std::transform(box.start.begin(), box.start.end(), around.start.begin(), box.start.begin(), std::minus<>());
  return box.start;
}
} // namespace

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
  for (auto & [key, box] : LabelExtents(labels, options, Scheduler(execution, grid.count)))
  {
    const Shape * shape = shapes.Of(key);
    for (std::size_t i = 0; shape != nullptr && i < grid.axes.size(); ++i)
    {
      const Axis & axis = grid.axes[i];
      const Index lower = shape->Steps(axis, -1, most.room.size[axis.number]);
      box.start[axis.number] -= lower;
      box.size[axis.number] += lower + shape->Steps(axis, 1, most.room.size[axis.number]);
    }
    Include(room, box);
  }
  return { room, room };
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
          StartIn(room, image),
          options.background,
          quiet);
  }
  const InputView input = surrounded ? surrounded->view.ReadOnly() : labels;
  if (room.size == output.size)
  {
    ApplyMargin(input, output, options, margin, execution);
    return;
  }
  const Box written{ StartIn(room, padding.result), output.size };
  Margin inRoom = margin;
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
