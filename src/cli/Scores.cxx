// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Scores.h"

#include "cli/Console.h"
#include "cli/files/Volume.h"

#include <cmath>
#include <iomanip>

namespace distancetransform::cli
{
namespace
{
constexpr int Digits = 12;

bool
Continues(unsigned char byte)
{
  return (byte & 0xC0) == 0x80;
}

/** Bytes that are not UTF-8, as in names from older programs, are read as Latin-1. */
std::string
AsUtf8(const std::string & text)
{
  std::string result;
  for (std::size_t at = 0; at < text.size();)
  {
    const auto byte = static_cast<unsigned char>(text[at]);
    const std::size_t length = byte < 0x80 ? 1 : (byte < 0xE0 ? 2 : (byte < 0xF0 ? 3 : 4));
    const std::string letter = text.substr(at, length);
    const bool valid = byte < 0x80 || (byte >= 0xC2 && byte <= 0xF4 && letter.size() == length &&
                                       std::all_of(letter.begin() + 1, letter.end(), Continues));
    result +=
      valid ? letter : std::string{ static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F)) };
    at += valid ? length : 1;
  }
  return result;
}

std::size_t
WidthOf(const std::string & text)
{
  return text.size() - std::count_if(text.begin(), text.end(), Continues);
}

std::string
JsonString(const std::string & text)
{
  std::ostringstream quoted;
  quoted << '"' << std::hex << std::setfill('0');
  for (const char letter : AsUtf8(text))
  {
    if (static_cast<unsigned char>(letter) < ' ' || letter == '"' || letter == '\\')
    {
      quoted << "\\u" << std::setw(4) << int{ letter };
    }
    else
    {
      quoted << letter;
    }
  }
  quoted << '"';
  return quoted.str();
}
} // namespace

std::vector<Column>
SurfaceColumns()
{
  std::vector<Column> columns;
  for (const char * title : { "Hausdorff", "HD95", "mean", "RMS", "surface Dice" })
  {
    columns.push_back({ MeasureNames[columns.size()], title });
  }
  return columns;
}

std::string
AsTable(const std::vector<Score> & scores, const std::vector<Column> & columns)
{
  std::vector<std::vector<std::string>> rows{ { "label", "name" } };
  for (const Column & column : columns)
  {
    rows[0].push_back(column.title);
  }
  for (const Score & score : scores)
  {
    rows.push_back({ score.label, Printable(AsUtf8(score.name)) });
    for (std::size_t i = 0; i < columns.size(); ++i)
    {
      std::ostringstream cell;
      columns[i].isCount ? cell << std::llround(score.measures[i])
                         : cell << std::setprecision(4) << std::showpoint << score.measures[i];
      rows.back().push_back(cell.str());
    }
  }
  const bool named = std::any_of(scores.begin(), scores.end(), [](const Score & score) { return !score.name.empty(); });
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < rows[0].size(); column += column == 0 && !named ? 2 : 1)
  {
    std::size_t width = 0;
    for (const auto & row : rows)
    {
      width = std::max(width, WidthOf(row[column]));
    }
    for (std::size_t row = 0; row < rows.size(); ++row)
    {
      const std::string & cell = rows[row][column];
      const std::string padding(width - WidthOf(cell), ' ');
      lines[row].append(column > 0 ? "  " : "").append(column == 1 ? cell + padding : padding + cell);
    }
  }
  return Join(lines, "\n") + '\n';
}

std::string
AsCsv(const std::vector<Score> & scores, const std::vector<Column> & columns)
{
  std::ostringstream text;
  text << std::setprecision(Digits) << "label,name";
  for (const Column & column : columns)
  {
    text << ',' << column.name;
  }
  text << '\n';
  for (const Score & score : scores)
  {
    const std::size_t first = score.name.find_first_not_of(' ');
    const bool formula = first != std::string::npos && score.name.find_first_of("=+-@\t\r") == first;
    text << score.label << ',' << std::quoted((formula ? "'" : "") + AsUtf8(score.name), '"', '"');
    for (const double measure : score.measures)
    {
      text << ',' << measure;
    }
    text << '\n';
  }
  return text.str();
}

std::string
AsJson(const std::vector<Score> & scores, const std::vector<Column> & columns)
{
  std::vector<std::string> objects;
  for (const Score & score : scores)
  {
    std::ostringstream text;
    const bool finiteLabel = score.label.find("inf") == std::string::npos;
    text << std::setprecision(Digits) << "  {\"label\": " << (finiteLabel ? score.label : "null")
         << ", \"name\": " << JsonString(score.name);
    for (std::size_t i = 0; i < columns.size(); ++i)
    {
      text << ", " << JsonString(columns[i].name) << ": ";
      std::isfinite(score.measures[i]) ? text << score.measures[i] : text << "null";
    }
    objects.push_back(text.str() + '}');
  }
  return "[\n" + Join(objects, ",\n") + "\n]\n";
}
} // namespace distancetransform::cli
