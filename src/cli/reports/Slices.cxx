// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/reports/Slices.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
constexpr Index LongestSide = 400;

Panel
SliceOf(const Volume & volume, std::vector<Index> point, std::size_t across, std::size_t down, double zoom)
{
  Geometry geometry = volume.geometry;
  geometry.size.resize(std::max<std::size_t>(2, geometry.size.size()), 1);
  geometry.spacing.resize(geometry.size.size(), geometry.spacing[0]);
  point.resize(geometry.size.size());
  const Grid grid(geometry.size, {});
  const auto side = [&](std::size_t axis) {
    return std::clamp<Index>(
      std::lround(zoom * geometry.spacing[axis] * static_cast<double>(geometry.size[axis])), 1, LongestSide);
  };
  Panel panel{ side(across), side(down), {} };
  // In a volume the head goes up, and in the axial slice the front.
  const bool flipped = geometry.SpaceRank() > 2 && geometry.direction[down][down] * (down == 2 ? 1 : -1) > 0;
  const InputView all = InputView::Dense(volume.pixels.Data(), volume.type, { geometry.Count() * volume.layers });
  const InputLayout pixels(all, Grid(all.size, {}));
  panel.values.resize(panel.width * panel.height * volume.layers);
  for (Index pixel = 0; pixel < panel.width * panel.height; ++pixel)
  {
    const Index x = pixel % panel.width;
    const Index y = flipped ? panel.height - 1 - pixel / panel.width : pixel / panel.width;
    Index position = 0;
    for (const Axis & axis : grid.axes)
    {
      const Index wanted = point[axis.number];
      // Where one pixel of the picture covers many, the one that covers the point shows it.
      const auto sample = [&](Index at, Index length) {
        return axis.size > length && wanted * length / axis.size == at ? wanted
                                                                       : (2 * at + 1) * axis.size / (2 * length);
      };
      position += axis.stride * (axis.number == across ? sample(x, panel.width)
                                                       : (axis.number == down ? sample(y, panel.height) : wanted));
    }
    ReadNumbers(pixels, position * volume.layers, volume.layers, &panel.values[pixel * volume.layers]);
  }
  panel.x = (2 * point[across] + 1) * panel.width / (2 * geometry.size[across]);
  panel.y = (2 * point[down] + 1) * panel.height / (2 * geometry.size[down]);
  panel.y = flipped ? panel.height - 1 - panel.y : panel.y;
  panel.across = across;
  panel.down = down;
  panel.isFlipped = flipped;
  const double leftward = geometry.SpaceRank() > 2 ? geometry.direction[across][0] : 0;
  if (volume.hasOrientation && volume.orientationGuess.empty() && std::abs(leftward) > std::sqrt(0.5))
  {
    panel.sides = leftward > 0 ? "RL" : "LR";
  }
  return panel;
}

} // namespace

void
MarkSides(Canvas & canvas, const Panel & panel, Index left, Index top)
{
  if (!panel.sides.empty() && panel.width >= 3 * LetterWidth)
  {
    canvas.Write(left, top, panel.sides.substr(0, 1));
    canvas.Write(left + panel.width - LetterWidth, top, panel.sides.substr(1));
  }
}

std::vector<Panel>
SlicesThrough(const Volume & volume, const std::vector<Index> & point)
{
  const Geometry & geometry = volume.geometry;
  double longest = 0;
  for (std::size_t axis = 0; axis < geometry.SpaceRank(); ++axis)
  {
    longest = std::max(longest, geometry.spacing[axis] * static_cast<double>(geometry.size[axis]));
  }
  const double zoom = LongestSide / longest;
  if (geometry.SpaceRank() < 3)
  {
    return { SliceOf(volume, point, 0, 1, zoom) };
  }
  return { SliceOf(volume, point, 0, 1, zoom), SliceOf(volume, point, 0, 2, zoom), SliceOf(volume, point, 1, 2, zoom) };
}

std::vector<Index>
PointInObjects(const Volume & volume, const Value & background)
{
  const Key key = BackgroundKey(background, volume.type);
  const std::vector<Index> & size = volume.geometry.size;
  std::vector<Index> point(size.size());
  Index start = 0;
  Index part = volume.geometry.Count() * volume.layers;
  for (std::size_t axis = size.size(); axis-- > 0;)
  {
    part /= size[axis];
    // Of the parts with the most foreground, the middle one.
    const auto countIn = [&](Index index) {
      return CountOthers(volume.pixels.Data() + (start + index * part) * SizeOf(volume.type), volume.type, part, key);
    };
    Index most = 0;
    Index fullest = 0;
    for (Index index = 0; index < size[axis]; ++index)
    {
      const Index count = countIn(index);
      fullest = count > most ? 1 : fullest + (count == most ? 1 : 0);
      most = std::max(most, count);
    }
    for (Index before = fullest / 2; countIn(point[axis]) < most || before-- > 0;)
    {
      ++point[axis];
    }
    start += point[axis] * part;
  }
  return point;
}
} // namespace distancetransform::cli
