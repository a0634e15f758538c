// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/reports/Outlines.h"

#include "cli/reports/Canvas.h"
#include "cli/reports/Slices.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
// Colours that stay apart for the colour-blind too.
constexpr Color OfSide[]{ { 0, 160, 255 }, { 255, 140, 0 } };
constexpr Color OtherLabels{ 48, 48, 48 };
constexpr Color Marker{ 255, 255, 0 };
constexpr double MarkerRadius = 9;
constexpr Color OfFound{ 0, 190, 120 };
constexpr Color OfMissed{ 230, 30, 30 };
constexpr Color OfFalse{ 220, 100, 240 };

/** One image's part in a slice. */
struct Side
{
  const Panel & panel;
  Index layers;
  /** With none, any foreground counts. */
  const std::vector<Member> * members;
  double background;

  [[nodiscard]] bool
  IsForeground(Index x, Index y) const
  {
    const double * values = &panel.values[(y * panel.width + x) * layers];
    return std::any_of(
      values, values + layers, [this](double value) { return value != background && !std::isnan(value); });
  }

  [[nodiscard]] bool
  IsInside(Index x, Index y) const
  {
    if (x < 0 || y < 0 || x >= panel.width || y >= panel.height)
    {
      return false;
    }
    return members == nullptr
             ? IsForeground(x, y)
             : std::any_of(members->begin(), members->end(), [&](const Member & member) {
                 return panel.values[(y * panel.width + x) * layers + member.layer] == ToDouble(member.value);
               });
  }

  [[nodiscard]] bool
  IsOutline(Index x, Index y) const
  {
    return IsInside(x, y) && !(IsInside(x - 2, y) && IsInside(x + 2, y) && IsInside(x, y - 2) && IsInside(x, y + 2));
  }
};

/** A corner lies between pixels, so one of those is taken that has the label. */
std::vector<Index>
PixelAt(const std::vector<double> & index, const Pair & volumes, const Members & members, double background)
{
  const Geometry & geometry = volumes[0].geometry;
  const Grid grid(geometry.size, {});
  std::vector<Index> point(index.size());
  for (std::size_t corner = 0; corner < (std::size_t{ 1 } << std::min(index.size(), SpatialAxes)); ++corner)
  {
    Index position = 0;
    for (const Axis & axis : grid.axes)
    {
      const double own = index[axis.number];
      point[axis.number] = std::clamp<Index>(
        std::llround((corner >> axis.number & 1) != 0 ? std::ceil(own) : std::floor(own)), 0, axis.size - 1);
      position += point[axis.number] * axis.stride;
    }
    for (std::size_t side = 0; side < 2; ++side)
    {
      const Volume & volume = volumes[side];
      Panel pixel{ 1, 1, {} };
      for (Index layer = 0; layer < volume.layers; ++layer)
      {
        pixel.values.push_back(ToDouble(
          ValueOfKey(KeyAt(volume.pixels.Data(), position * volume.layers + layer, volume.type), volume.type)));
      }
      if (Side{ pixel, volume.layers, members[side].empty() ? nullptr : &members[side], background }.IsInside(0, 0))
      {
        return point;
      }
    }
  }
  return point;
}

/** Rings each lesion and false piece where it lies as seen through the slice, so that none is hidden. */
void
MarkLesions(Canvas & canvas, Index left, Index top, const Panel & panel, const Geometry & geometry, const Lesions & all)
{
  const auto ring = [&](const Piece & piece, Color color) {
    const auto placeOf = [&](std::size_t axis, Index length) {
      return (axis < piece.center.size() ? (piece.center[axis] + 0.5) / static_cast<double>(geometry.size[axis])
                                         : 0.5) *
             static_cast<double>(length);
    };
    const double x = placeOf(panel.across, panel.width);
    const double down = placeOf(panel.down, panel.height);
    const double y = panel.isFlipped ? static_cast<double>(panel.height) - down : down;
    const double zoom = static_cast<double>(panel.width) / static_cast<double>(geometry.size[panel.across]) /
                        geometry.spacing[panel.across];
    const double radius =
      4 + std::min(200.0, 0.6 * zoom * std::pow(piece.volume, 1.0 / static_cast<double>(geometry.SpaceRank())));
    for (int step = 0; step < 8 * radius; ++step)
    {
      const Index column = std::lround(x + radius * std::cos(step / radius));
      const Index row = std::lround(y + radius * std::sin(step / radius));
      if (column > 0 && column < panel.width && row > 0 && row < panel.height)
      {
        canvas.Paint(left + column - 1, top + row - 1, 2, 2, color);
      }
    }
  };
  for (const Lesion & lesion : all.lesions)
  {
    ring(lesion.piece, lesion.found ? OfFound : OfMissed);
  }
  for (const Piece & piece : all.falseLesions)
  {
    ring(piece, OfFalse);
  }
}

void
WriteLesionLegend(Canvas & canvas, Index top, const std::vector<Scored> & rows)
{
  Index counts[3]{};
  for (const Scored & own : rows)
  {
    counts[0] += own.distances.lesions->Found();
    counts[1] += own.distances.lesions->Missed();
    counts[2] += static_cast<Index>(own.distances.lesions->falseLesions.size());
  }
  Index left = Gap;
  for (const auto & [count, word, color] : { std::tuple(counts[0], " found  ", OfFound),
                                             std::tuple(counts[1], " missed  ", OfMissed),
                                             std::tuple(counts[2], " false in all", OfFalse) })
  {
    const std::string text = std::to_string(count) + word;
    canvas.Write(left, top, text, color);
    left += LetterWidth * static_cast<Index>(text.size());
  }
}
} // namespace

void
DrawOutlines(const Pair & volumes, const std::vector<Scored> & rows, const Value & background, const Path & path)
{
  const Scored * worst = nullptr;
  for (const Scored & own : rows)
  {
    const bool isWorse = worst == nullptr || own.distances.Hausdorff() > worst->distances.Hausdorff();
    worst = !own.distances.worstIndex.empty() && isWorse ? &own : worst;
  }
  const bool referenceIsEmpty =
    std::none_of(rows.begin(), rows.end(), [](const Scored & own) { return own.distances.referenceVolume > 0; });
  const std::vector<Index> point =
    worst != nullptr ? PixelAt(worst->distances.worstIndex, volumes, worst->members, ToDouble(background))
                     : PointInObjects(volumes[referenceIsEmpty ? 1 : 0], background);
  const std::vector<Panel> panels[]{ SlicesThrough(volumes[0], point), SlicesThrough(volumes[1], point) };
  const std::string title =
    worst == nullptr ? "no label is in both"
                     : (worst->row.name.empty() ? "label " + worst->row.label : worst->row.name.substr(0, 40)) +
                         ": hausdorff " + Briefly(worst->distances.Hausdorff());
  const std::string legend[]{ "reference ", "prediction ", "both   " };
  const auto widthOf = [](const std::string & text) { return LetterWidth * static_cast<Index>(text.size()); };
  Index width = Gap;
  Index height = 0;
  for (const Panel & panel : panels[0])
  {
    width += panel.width + Gap;
    height = std::max(height, panel.height);
  }
  const bool hasLesions = !rows.empty() && rows[0].distances.lesions;
  const Index top = (hasLesions ? 2 : 1) * (LetterHeight + Gap) + Gap;
  Canvas canvas(std::max(width, widthOf(legend[0] + legend[1] + legend[2] + title) + 2 * Gap),
                top + height + Gap + LetterHeight);
  canvas.Write(Gap, Gap, legend[0], OfSide[0]);
  canvas.Write(Gap + widthOf(legend[0]), Gap, legend[1], OfSide[1]);
  canvas.Write(Gap + widthOf(legend[0] + legend[1]), Gap, legend[2] + title);
  if (hasLesions)
  {
    WriteLesionLegend(canvas, LetterHeight + 2 * Gap, rows);
  }
  const bool byMembers = worst != nullptr && !worst->members[0].empty();
  Index left = Gap;
  for (std::size_t slice = 0; slice < panels[0].size(); ++slice)
  {
    const Panel & panel = panels[0][slice];
    const auto sideOf = [&](std::size_t side) {
      return Side{
        panels[side][slice], volumes[side].layers, byMembers ? &worst->members[side] : nullptr, ToDouble(background)
      };
    };
    const Side sides[]{ sideOf(0), sideOf(1) };
    canvas.Fill(left, top, panel.width, panel.height, [&](Index x, Index y) {
      const bool outlines[]{ sides[0].IsOutline(x, y), sides[1].IsOutline(x, y) };
      if (worst != nullptr && std::abs(std::hypot(x - panel.x, y - panel.y) - MarkerRadius) < 0.8)
      {
        return Marker;
      }
      if (outlines[0] || outlines[1])
      {
        return outlines[0] && outlines[1] ? Paper : OfSide[outlines[0] ? 0 : 1];
      }
      return sides[0].IsForeground(x, y) ? OtherLabels : Ink;
    });
    MarkSides(canvas, panel, left, top + height + Gap / 2);
    for (std::size_t row = 0; hasLesions && row < rows.size(); ++row)
    {
      MarkLesions(canvas, left, top, panel, volumes[0].geometry, *rows[row].distances.lesions);
    }
    left += panel.width + Gap;
  }
  std::optional<Writer> writer;
  canvas.Stage(path, writer);
  writer->Commit();
}
} // namespace distancetransform::cli
