// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/reports/Table.h"

#include "cli/io/Formats.h"
#include "cli/io/Staging.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <nlohmann/json.hpp>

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

std::size_t
WidthOf(const std::string & text)
{
  return text.size() - std::count_if(text.begin(), text.end(), Continues);
}

/** Null for what JSON has no number for. */
nlohmann::ordered_json
JsonNumber(const std::string & text)
{
  const auto number = nlohmann::ordered_json::parse(text, nullptr, false);
  return number.is_number() ? number : nullptr;
}

std::string
Rounded(double number)
{
  std::ostringstream text;
  text << std::setprecision(Digits) << number;
  return text.str();
}

std::string
CsvString(const std::string & text)
{
  // A spreadsheet passes over white space, and over control characters, before it looks for a formula.
  const std::string shown = Trimmed(Printable(text));
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula =
    shown.find_first_of("=+-@") == 0 || (first != std::string::npos && text.find_first_of("\t\r\n") == first);
  std::ostringstream quoted;
  quoted << std::quoted((formula ? "'" : "") + AsUtf8(text), '"', '"');
  return quoted.str();
}

const std::string &
TextOf(const Row & row, const Column & column)
{
  return column.kind == ColumnKind::Text ? row.text : row.note;
}

bool
IsText(const Column & column)
{
  return column.kind == ColumnKind::Text || column.kind == ColumnKind::Note;
}

/** Calls visit(column, number) for each column; with NaN for those of text. */
template <typename TVisit>
void
ForEachCell(const Row & row, const std::vector<Column> & columns, TVisit && visit)
{
  std::size_t next = 0;
  for (const Column & column : columns)
  {
    const bool given = column.kind < ColumnKind::Text && next < row.measures.size();
    visit(column, given ? row.measures[next++] : std::numeric_limits<double>::quiet_NaN());
  }
}

std::string
AsCsv(const std::vector<Row> & rows, const std::vector<Column> & columns)
{
  std::ostringstream text;
  text << std::setprecision(Digits) << "label,name";
  for (const Column & column : columns)
  {
    text << ',' << column.name;
  }
  text << '\n';
  for (const Row & row : rows)
  {
    text << (row.isRegion ? CsvString(row.label) : row.label) << ',' << CsvString(row.name);
    ForEachCell(row, columns, [&](const Column & column, double number) {
      text << ','
           << (IsText(column) ? CsvString(TextOf(row, column)) : (column.kind == ColumnKind::Label ? row.note : ""));
      if (!std::isnan(number))
      {
        text << number;
      }
    });
    text << '\n';
  }
  return text.str();
}

std::string
AsJson(const std::vector<Row> & rows, const std::vector<Column> & columns)
{
  std::vector<std::string> objects;
  for (const Row & row : rows)
  {
    using Json = nlohmann::ordered_json;
    Json object{ { "label", row.isRegion ? Json(AsUtf8(row.label)) : JsonNumber(row.label) },
                 { "name", AsUtf8(row.name) } };
    ForEachCell(row, columns, [&](const Column & column, double number) {
      object[column.name] = IsText(column) ? Json(AsUtf8(TextOf(row, column)))
                                           : JsonNumber(column.kind == ColumnKind::Label ? row.note : Rounded(number));
    });
    objects.push_back("  " + object.dump());
  }
  return "[\n" + Join(objects, ",\n") + "\n]\n";
}
} // namespace

void
AddPointColumns(std::vector<Column> & columns, const std::string & prefix)
{
  for (std::size_t part = 0; part < SpatialAxes; ++part)
  {
    columns.push_back({ prefix + std::to_string(part) });
  }
}

void
AppendPoint(Row & row, const Geometry & grid, const std::vector<double> & index)
{
  std::vector<double> point = index.empty() ? index : grid.PositionOf(index);
  point.resize(SpatialAxes, std::numeric_limits<double>::quiet_NaN());
  row.measures.insert(row.measures.end(), point.begin(), point.end());
}

std::string
AsTable(const std::vector<Row> & rows, const std::vector<Column> & columns)
{
  std::vector<std::vector<std::string>> cells{ { "label", "name" } };
  for (const Column & column : columns)
  {
    if (!column.title.empty())
    {
      cells[0].push_back(column.title);
    }
  }
  for (const Row & row : rows)
  {
    cells.push_back({ Printable(row.label), row.isRegion ? "" : Printable(row.name) });
    ForEachCell(row, columns, [&](const Column & column, double number) {
      std::ostringstream cell;
      if (std::isnan(number))
      {
        cell << (column.kind >= ColumnKind::Text && !TextOf(row, column).empty() ? Printable(TextOf(row, column))
                                                                                 : "-");
      }
      else if (column.kind == ColumnKind::Count || (number >= 1000 && number < 1e15))
      {
        cell << std::llround(number);
      }
      else
      {
        cell << std::setprecision(4) << std::showpoint << number;
      }
      if (!column.title.empty())
      {
        cells.back().push_back(cell.str());
      }
    });
  }
  const bool named = std::any_of(cells.begin() + 1, cells.end(), [](const auto & row) { return !row[1].empty(); });
  std::vector<std::string> lines(cells.size());
  for (std::size_t column = 0; column < cells[0].size(); column += column == 0 && !named ? 2 : 1)
  {
    std::size_t width = 0;
    for (const auto & row : cells)
    {
      width = std::max(width, WidthOf(row[column]));
    }
    for (std::size_t row = 0; row < cells.size(); ++row)
    {
      const std::string & cell = cells[row][column];
      const std::string padding(width - WidthOf(cell), ' ');
      lines[row].append(column > 0 ? "  " : "").append(column == 1 ? cell + padding : padding + cell);
    }
  }
  return Join(lines, "\n") + '\n';
}

void
RequireTablePath(const Path & path, const char * writer)
{
  if (path.empty())
  {
    return;
  }
  if (ExtensionOf(path) != ".csv" && ExtensionOf(path) != ".json")
  {
    Refuse(writer, " writes a .csv or .json file, not ", path, '.');
  }
  // Fails if the folder takes no file.
  const Staging trial(path);
}

void
WriteTable(const Path & path, const std::vector<Row> & rows, const std::vector<Column> & columns)
{
  if (!path.empty())
  {
    WriteText(path, ExtensionOf(path) == ".csv" ? AsCsv(rows, columns) : AsJson(rows, columns));
  }
}
} // namespace distancetransform::cli
