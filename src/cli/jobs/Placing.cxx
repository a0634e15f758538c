// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/Placing.h"

#include "cli/jobs/Settings.h"
#include "distancetransform/Pieces.h"

namespace distancetransform::cli
{
Alignment
AlignmentOf(const Request & request,
            const Header & first,
            const Header & second,
            const char * firstName,
            const char * secondName)
{
  const bool anyExtent = first.IsSegmentation() || second.IsSegmentation();
  const Geometry given = GeometryFor(request, second);
  try
  {
    // Origins were written for the files' own spacing, so only that tells how many pixels lie between them.
    return AlignGrids(first.geometry, second.geometry, firstName, secondName, anyExtent);
  }
  catch (const std::invalid_argument &)
  {
    if (request.call.options.spacing.empty())
    {
      throw;
    }
    return Align(GeometryFor(request, first), given, firstName, secondName, anyExtent);
  }
}

bool
IsUnmoved(const Alignment & alignment, const std::vector<Index> & size)
{
  bool unmoved = alignment.box.size == size;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    const bool inPlace = alignment.axis[axis] == static_cast<int>(axis) && alignment.sense[axis] > 0;
    unmoved = unmoved && alignment.box.start[axis] == 0 && (inPlace || size[axis] == 1);
  }
  return unmoved;
}

Volume
PlacedOver(Volume image, const Alignment & alignment, const Geometry & grid, const Box & box, const Value & fill)
{
  Alignment inBox = alignment;
  std::vector<Index> & start = inBox.box.start;
  std::transform(start.begin(), start.end(), box.start.begin(), start.begin(), std::minus<>());
  Header header = image;
  header.geometry = grid.Over(box);
  if (IsUnmoved(inBox, box.size))
  {
    image.geometry = header.geometry;
    return image;
  }
  Volume placed(header);
  for (Index layer = 0; layer < image.layers; ++layer)
  {
    Paste(alignment.Turn(image.Layer(layer).ReadOnly()), placed.Layer(layer), start, fill);
  }
  return placed;
}
} // namespace distancetransform::cli
