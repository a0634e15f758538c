// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Operations.h"

#include "image/Errors.h"
#include "operations/Copies.h"
#include "operations/Extents.h"

namespace distancetransform
{
namespace
{
/** The image with the nearest background that a crop has cut off, if the call measures to that. Nothing farther is ever
 * the nearest. A margin sees to its own room. */
std::optional<Box>
RoomOf(const Call & call, const std::vector<Index> & size)
{
  if (!call.world || call.operation->KeepsLabels() || call.GetTraits().sites == Sites::Foreground)
  {
    return std::nullopt;
  }
  const Box room = Intersection(WithOneLayer(WholeOf(size), call.options.axes), *call.world);
  return room.size == size ? std::nullopt : std::optional(room);
}
} // namespace

Call::Call(const std::string & name)
{
  const std::vector<Operation> & all = AllOperations();
  const auto found = std::find_if(all.begin(), all.end(), [&](const Operation & own) { return own.name == name; });
  if (found == all.end())
  {
    Refuse("There is no operation '", name, "'.");
  }
  operation = &*found;
  options.to = operation->initialSide;
  for (const Parameter & parameter : operation->parameters)
  {
    values.push_back(parameter.initial);
  }
}

Call::Call(const std::string & name, const Options & shared)
  : Call(name)
{
  options = shared;
}

std::size_t
Call::PlaceOf(std::string_view parameter) const
{
  for (std::size_t place = 0; place < operation->parameters.size(); ++place)
  {
    if (operation->parameters[place].name == parameter && place < values.size())
    {
      return place;
    }
  }
  Refuse(operation->name, " has no option '", parameter, "'.");
}

Warnings
Compute(const Call & call, const InputView & input, const OutputView & output, const Execution & execution)
{
  const std::optional<Box> room = RoomOf(call, input.size);
  if (!room)
  {
    return call.operation->compute(call, input, output, execution);
  }
  RequireSameSize(input.size, output.size, "output");
  const Box own = Within(*room, WholeOf(input.size));
  const Execution copying{ execution.workers, execution.parallelFor };
  const DenseImage surrounded(input, room->size);
  const DenseImage result(output.ReadOnly(), room->size);
  Paste(input, surrounded.view, own.start, call.options.background, copying);
  Call inRoom = call;
  std::optional<DenseImage> markers;
  if (call.markers)
  {
    RequireSameSize(input.size, call.markers->size, "image of markers");
    Paste(*call.markers, markers.emplace(*call.markers, room->size).view, own.start, {}, copying);
    inRoom.markers = markers->view.ReadOnly();
  }
  Warnings warnings = call.operation->compute(inRoom, surrounded.view.ReadOnly(), result.view, execution);
  Copy(result.view.ReadOnly().Crop(own), output, copying);
  return warnings;
}

std::vector<Index>
Halo(const std::vector<Index> & size, const Call & call)
{
  if (call.operation->halo != nullptr && IsLocal(call.method))
  {
    return call.operation->halo(call, size);
  }
  // A maximum that is no distance stays, to be refused.
  Options unbounded = call.options;
  unbounded.maximumDistance =
    unbounded.maximumDistance >= 0 ? std::numeric_limits<double>::infinity() : unbounded.maximumDistance;
  return Halo(size, unbounded);
}

double
WorkBytes(const Call & call, const std::vector<Index> & size, PixelType input, PixelType output, bool isOutputDense)
{
  // An output with gaps can no more hold the passes than one of integers.
  const auto work =
    static_cast<double>(call.operation->workBytes(call, size, isOutputDense ? output : PixelType::Int32));
  const std::optional<Box> room = RoomOf(call, size);
  if (!room)
  {
    return work;
  }
  // One layer on each side may be most of a thin image.
  const double growth = static_cast<double>(PixelsIn(*room)) / static_cast<double>(PixelsIn(WholeOf(size)));
  const double withCopy = work + static_cast<double>(SizeOf(input));
  return std::max(withCopy + sizeof(double), growth * (withCopy + static_cast<double>(SizeOf(output))));
}

Warnings
WarningsOfCall(const Call & call, const std::vector<Index> & size)
{
  if (call.operation->result == ResultKind::MovedLabels)
  {
    const std::string idle = IdleMarginWarning(size, call.options, call.margin);
    return idle.empty() ? Warnings{} : Warnings{ { idle } };
  }
  if (call.world && call.operation->result == ResultKind::SparseMap && call.GetTraits().sites == Sites::Foreground &&
      Intersection(WithOneLayer(WholeOf(size), call.options.axes), *call.world).size != size)
  {
    return { { "This segmentation may be cropped, so the gaps at its faces are measured only as far as it goes. Export "
               "a label map of the whole volume to measure all of them." } };
  }
  return {};
}
} // namespace distancetransform
