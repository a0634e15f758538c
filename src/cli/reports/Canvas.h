// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_cli_Canvas_h
#define distancetransform_cli_Canvas_h

#include "cli/io/Writer.h"

#include <array>

namespace distancetransform::cli
{
using Color = std::array<std::uint8_t, 3>;

constexpr Color Paper{ 255, 255, 255 };
constexpr Color Ink{ 0, 0, 0 };
constexpr Index Gap = 12;
constexpr Index LetterWidth = 12;
constexpr Index LetterHeight = 15;

/** A picture for --preview. What lies beyond it is not drawn. */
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
    for (Index y = std::max<Index>(0, -top); y < std::min(height, m_Size[1] - top); ++y)
    {
      for (Index x = std::max<Index>(0, -left); x < std::min(width, m_Size[0] - left); ++x)
      {
        m_Pixels[(top + y) * m_Size[0] + left + x] = colorAt(x, y);
      }
    }
  }

  void
  Paint(Index left, Index top, Index width, Index height, Color color)
  {
    Fill(left, top, width, height, [color](Index, Index) { return color; });
  }

  /** In capitals. */
  void
  Write(Index left, Index top, const std::string & text, Color color = Ink);

  /** Writes the picture, which then waits for its Commit. */
  void
  Stage(const Path & path, std::optional<Writer> & writer) const;

private:
  std::vector<Index> m_Size;
  std::vector<Color> m_Pixels;
};

/** With three digits. */
std::string
Briefly(double number);

void
RequirePicturePath(const Path & path);
} // namespace distancetransform::cli

#endif
