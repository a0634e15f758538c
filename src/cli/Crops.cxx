// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Crops.h"

#include "cli/files/formats/nrrd/Segments.h"
#include "operations/Copies.h"

namespace distancetransform::cli
{
std::optional<Box>
WorldOf(const Header & header)
{
  Box world = WholeOf(header.geometry);
  if (!header.IsSegmentation())
  {
    return world;
  }
  const std::optional<Placement> reference = ReferenceVolumeOf(header);
  try
  {
    Include(world, reference ? Align(header.geometry, *reference, "", "", true).box : Box{});
    return reference ? std::optional(world) : std::nullopt;
  }
  catch (const std::invalid_argument &)
  {
    // The segments lie on another grid than their volume's, so its faces tell nothing here.
    return std::nullopt;
  }
}

Box
WithOneLayer(Box box, const std::vector<unsigned int> & axes)
{
  for (unsigned int axis = 0; axis < box.size.size(); ++axis)
  {
    const Index layers = std::find(axes.begin(), axes.end(), axis) != axes.end() ? 1 : 0;
    box.start[axis] -= layers;
    box.size[axis] += 2 * layers;
  }
  return box;
}

Box
UncroppedBox(const Header & header, const std::vector<unsigned int> & axes)
{
  const Box around = WithOneLayer(WholeOf(header.geometry), axes);
  return Intersection(around, WorldOf(header).value_or(around));
}

void
TransformInRoom(const InputView & input,
                const OutputView & output,
                const Box & room,
                const Value & background,
                const Execution & copying,
                const std::function<void(const InputView &, const OutputView &)> & transform)
{
  Box own{ room.start, input.size };
  std::transform(own.start.begin(), own.start.end(), own.start.begin(), std::negate<>());
  const DenseImage surrounded(input, room.size);
  const DenseImage result(output.ReadOnly(), room.size);
  Paste(input, surrounded.view, own.start, background, copying);
  transform(surrounded.view.ReadOnly(), result.view);
  Copy(result.view.ReadOnly().Crop(own), output, copying);
}
} // namespace distancetransform::cli
