// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/reports/Canvas.h"

#include "image/Errors.h"

#include <iomanip>

namespace distancetransform::cli
{
void
Canvas::Write(Index left, Index top, const std::string & text, Color color)
{
  // Glyphs of 3 by 5 dots: an octal digit for each row.
  static const std::map<char, int> font{
    { '0', 075557 }, { '1', 026227 }, { '2', 071747 }, { '3', 071717 }, { '4', 055711 }, { '5', 074717 },
    { '6', 074757 }, { '7', 071111 }, { '8', 075757 }, { '9', 075717 }, { '.', 000002 }, { '-', 000700 },
    { '+', 002720 }, { ':', 002020 }, { '_', 000007 }, { ',', 000024 }, { ' ', 0 },      { 'a', 025755 },
    { 'b', 065656 }, { 'c', 034443 }, { 'd', 065556 }, { 'e', 074647 }, { 'f', 074644 }, { 'g', 034553 },
    { 'h', 055755 }, { 'i', 072227 }, { 'j', 011152 }, { 'k', 055655 }, { 'l', 044447 }, { 'm', 057755 },
    { 'n', 065555 }, { 'o', 025552 }, { 'p', 065644 }, { 'q', 025563 }, { 'r', 065655 }, { 's', 034216 },
    { 't', 072222 }, { 'u', 055557 }, { 'v', 055552 }, { 'w', 055775 }, { 'x', 055255 }, { 'y', 055222 },
    { 'z', 071247 }
  };
  constexpr int questionMark = 061202;
  constexpr Index dot = LetterHeight / 5;
  for (const char letter : LowerCase(text))
  {
    const int glyph = font.count(letter) > 0 ? font.at(letter) : questionMark;
    Fill(left, top, 3 * dot, LetterHeight, [=](Index x, Index y) {
      return (glyph >> (14 - y / dot * 3 - x / dot) & 1) != 0 ? color : Paper;
    });
    left += LetterWidth;
  }
}

void
Canvas::Stage(const Path & path, std::optional<Writer> & writer) const
{
  RequirePicturePath(path);
  const Header header{ Geometry::OfSize(m_Size), PixelType::UInt8, 3, true };
  writer.emplace(path, header)
    .Write({ reinterpret_cast<const std::byte *>(m_Pixels.data()), WholeOf(header.geometry) });
}

std::string
Briefly(double number)
{
  std::ostringstream text;
  text << std::setprecision(3) << number;
  return text.str();
}

void
RequirePicturePath(const Path & path)
{
  if (ExtensionOf(path) != ".png")
  {
    Refuse("--preview writes a .png file, not ", path, '.');
  }
}
} // namespace distancetransform::cli
