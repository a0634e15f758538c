// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/reports/Preview.h"

#include "cli/reports/Canvas.h"
#include "cli/reports/Slices.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
constexpr Index ScaleWidth = 20;
constexpr Index ScaleHeight = 200;
constexpr Color NoSite{ 128, 128, 128 };
constexpr Color OfOriginal{ 240, 240, 240 };

/** Black at zero; through red to yellow for positive values, through blue to cyan for negative ones. */
Color
MapColor(double value, double least, double greatest)
{
  if (std::isinf(value))
  {
    return NoSite;
  }
  const double share = value == 0 ? 0 : std::sqrt(value / (value > 0 ? greatest : least));
  const auto channel = [](double level) { return static_cast<std::uint8_t>(255 * std::clamp(level, 0.0, 1.0)); };
  const Color warm{ channel(1.5 * share),
                    channel(1.7 * share - 0.7),
                    channel(share < 0.5 ? 0.6 * share : 1.4 * std::abs(share - 0.7)) };
  return value >= 0 ? warm : Color{ warm[2], channel(share), warm[0] };
}

Color
LabelColor(double label)
{
  const auto channel = [turn = std::fmod(label * 0.618034, 1.0)](double phase) {
    return static_cast<std::uint8_t>(150 + 105 * std::cos(6.283185 * (turn + phase)));
  };
  return std::isinf(label) ? NoSite : Color{ channel(0), channel(0.33), channel(0.67) };
}

/** Whether a label has this pixel, and not one of its four neighbours. */
bool
IsOnOutline(const Panel & panel, Index x, Index y, double background)
{
  const Index layers = static_cast<Index>(panel.values.size()) / (panel.width * panel.height);
  for (Index layer = 0; layer < layers; ++layer)
  {
    const auto at = [&](Index across, Index down) {
      const Index pixel =
        std::clamp<Index>(down, 0, panel.height - 1) * panel.width + std::clamp<Index>(across, 0, panel.width - 1);
      return panel.values[pixel * layers + layer];
    };
    const double own = at(x, y);
    if (own != background && !std::isnan(own) &&
        (at(x - 1, y) != own || at(x + 1, y) != own || at(x, y - 1) != own || at(x, y + 1) != own))
    {
      return true;
    }
  }
  return false;
}

void
DrawScale(Canvas & canvas, Index left, double least, double greatest)
{
  const auto valueAt = [&](Index y) {
    return greatest - (greatest - least) * static_cast<double>(y) / (ScaleHeight - 1);
  };
  canvas.Fill(left, Gap, ScaleWidth, ScaleHeight, [&](Index, Index y) {
    return MapColor(std::max(least, valueAt(y)), least, greatest);
  });
  const auto label = [&](Index y, double value) {
    canvas.Write(left + ScaleWidth + Gap / 2, Gap + y - LetterHeight / 2, Briefly(value));
  };
  label(0, greatest);
  label(ScaleHeight - 1, least);
  const Index zero = least < 0 ? std::lround(greatest / (greatest - least) * (ScaleHeight - 1)) : 0;
  if (std::min(zero, ScaleHeight - zero) > LetterHeight + 3)
  {
    label(zero, 0);
  }
}
} // namespace

Preview::Preview(const Volume & volume,
                 const std::vector<Index> & point,
                 bool labels,
                 const Value & background,
                 const Path & path,
                 const std::vector<Panel> & original)
{
  const std::vector<Panel> panels = SlicesThrough(volume, point);
  Index width = Gap + (labels ? 0 : ScaleWidth + 9 * LetterWidth);
  Index height = labels ? 0 : ScaleHeight;
  double least = 0;
  double greatest = 0;
  for (const Panel & panel : panels)
  {
    width += panel.width + Gap;
    height = std::max(height, panel.height);
    for (const double value : panel.values)
    {
      least = std::isfinite(value) ? std::min(least, value) : least;
      greatest = std::isfinite(value) ? std::max(greatest, value) : greatest;
    }
  }
  const double empty = ToDouble(background);
  const auto colorOf = [&](const double * values) {
    if (volume.colored)
    {
      const auto channel = [&](Index i) {
        return static_cast<std::uint8_t>(values[i] / (volume.type == PixelType::UInt8 ? 1 : 257));
      };
      return Color{ channel(0), channel(1), channel(2) };
    }
    const double * top =
      std::find_if(values, values + volume.layers, [&](double value) { return value != empty && !std::isnan(value); });
    return !labels ? MapColor(values[0], least, greatest)
                   : (top == values + volume.layers ? Ink : LabelColor(*top + 100 * static_cast<double>(top - values)));
  };
  Canvas canvas(width, height + 2 * Gap + LetterHeight);
  Index left = Gap;
  for (const Panel & panel : panels)
  {
    canvas.Fill(left, Gap, panel.width, panel.height, [&](Index x, Index y) {
      const bool isOutline = !original.empty() && IsOnOutline(original[&panel - panels.data()], x, y, empty);
      return isOutline ? OfOriginal : colorOf(&panel.values[(y * panel.width + x) * volume.layers]);
    });
    MarkSides(canvas, panel, left, height + Gap + Gap / 2);
    left += panel.width + Gap;
  }
  if (!labels)
  {
    DrawScale(canvas, left, least, greatest);
  }
  canvas.Stage(path, m_Writer);
}
} // namespace distancetransform::cli
