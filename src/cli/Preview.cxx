// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Preview.h"

#include "image/Errors.h"

#include <array>
#include <cmath>
#include <iomanip>

namespace distancetransform::cli
{
namespace
{
using Color = std::array<std::uint8_t, 3>;

constexpr Index LongestSide = 400;
constexpr Index Gap = 12;
constexpr Index ScaleWidth = 20;
constexpr Index ScaleHeight = 200;
constexpr Index FontSize = 3;
constexpr Color Paper{ 255, 255, 255 };
constexpr Color Ink{ 0, 0, 0 };
constexpr Color NoSite{ 128, 128, 128 };

class Canvas
{
public:
  Canvas(Index width, Index height)
    : m_Size{ width, height }
    , m_Pixels(width * height, Paper)
  {}

  template <typename TColorAt>
  void
  Fill(Index left, Index top, Index width, Index height, TColorAt && colorAt)
  {
    for (Index y = 0; y < height; ++y)
    {
      for (Index x = 0; x < std::min(width, m_Size[0] - left); ++x)
      {
        m_Pixels[(top + y) * m_Size[0] + left + x] = colorAt(x, y);
      }
    }
  }

  void
  WriteNumber(Index left, Index top, double number)
  {
    // Glyphs of 3 by 5 pixels: an octal digit for each row.
    static const std::map<char, int> font{ { '0', 075557 }, { '1', 026227 }, { '2', 071747 }, { '3', 071717 },
                                           { '4', 055711 }, { '5', 074717 }, { '6', 074757 }, { '7', 071111 },
                                           { '8', 075757 }, { '9', 075717 }, { '.', 000002 }, { '-', 000700 },
                                           { '+', 002720 }, { 'e', 074747 } };
    std::ostringstream text;
    text << std::setprecision(3) << number;
    for (const char letter : text.str())
    {
      Fill(left, top, 3 * FontSize, 5 * FontSize, [glyph = font.at(letter)](Index x, Index y) {
        return (glyph >> (14 - y / FontSize * 3 - x / FontSize) & 1) != 0 ? Ink : Paper;
      });
      left += 4 * FontSize;
    }
  }

  [[nodiscard]] Header
  GetHeader() const
  {
    return { Geometry::OfSize(m_Size), PixelType::UInt8, 3, true };
  }
  [[nodiscard]] const std::byte *
  Data() const
  {
    return reinterpret_cast<const std::byte *>(m_Pixels.data());
  }

private:
  std::vector<Index> m_Size;
  std::vector<Color> m_Pixels;
};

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

/** One slice, sampled to the picture's pixels. */
struct Panel
{
  Index width;
  Index height;
  /** For each pixel, the value of each layer. */
  std::vector<double> values;
};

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
  const bool flipped = geometry.Rank(SpatialAxes) > 2 && geometry.direction[down][down] * (down == 2 ? 1 : -1) > 0;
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
  return panel;
}

std::vector<Panel>
SlicesThrough(const Volume & volume, const std::vector<Index> & point)
{
  const Geometry & geometry = volume.geometry;
  double longest = 0;
  for (std::size_t axis = 0; axis < geometry.Rank(SpatialAxes); ++axis)
  {
    longest = std::max(longest, geometry.spacing[axis] * static_cast<double>(geometry.size[axis]));
  }
  const double zoom = LongestSide / longest;
  if (geometry.Rank(SpatialAxes) < 3)
  {
    return { SliceOf(volume, point, 0, 1, zoom) };
  }
  return { SliceOf(volume, point, 0, 1, zoom), SliceOf(volume, point, 0, 2, zoom), SliceOf(volume, point, 1, 2, zoom) };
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
    canvas.WriteNumber(left + ScaleWidth + Gap / 2, Gap + y - 5 * FontSize / 2, value);
  };
  label(0, greatest);
  label(ScaleHeight - 1, least);
  const Index zero = least < 0 ? std::lround(greatest / (greatest - least) * (ScaleHeight - 1)) : 0;
  if (std::min(zero, ScaleHeight - zero) > 6 * FontSize)
  {
    label(zero, 0);
  }
}
} // namespace

Preview::Preview(const Volume & volume,
                 const std::vector<Index> & point,
                 bool labels,
                 const Value & background,
                 const Path & path)
{
  if (ExtensionOf(path) != ".png")
  {
    Refuse("--preview writes a .png file, not ", path, '.');
  }
  const std::vector<Panel> panels = SlicesThrough(volume, point);
  Index width = Gap + (labels ? 0 : ScaleWidth + 9 * (4 * FontSize));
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
  Canvas canvas(width, height + 2 * Gap);
  Index left = Gap;
  for (const Panel & panel : panels)
  {
    canvas.Fill(left, Gap, panel.width, panel.height, [&](Index x, Index y) {
      return colorOf(&panel.values[(y * panel.width + x) * volume.layers]);
    });
    left += panel.width + Gap;
  }
  if (!labels)
  {
    DrawScale(canvas, left, least, greatest);
  }
  m_Writer.emplace(path, canvas.GetHeader()).Write({ canvas.Data(), WholeOf(canvas.GetHeader().geometry) });
}
} // namespace distancetransform::cli
