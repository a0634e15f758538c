// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/scores/Lesions.h"

#include "operations/scores/Measures.h"

namespace distancetransform::cli
{
void
AddLesionColumns(const Comparison & comparison, std::vector<Column> & columns)
{
  const char * const titles[]{ "found", "missed", "false",       "predicted", "precision",   "recall",
                               "F1",    "PQ",     "lesion Dice", "",          "lesion HD95", "" };
  for (std::size_t place = 0; comparison.lesions && place < LesionFigureNames.size(); ++place)
  {
    columns.push_back({ LesionFigureNames[place], titles[place], place < 4 ? ColumnKind::Count : ColumnKind::Real });
  }
}

void
AddLesionRows(const Row & label,
              const Lesions & lesions,
              const Geometry & grid,
              const Comparison & comparison,
              double tolerance,
              std::vector<Row> & rows)
{
  const auto add = [&](const Piece & piece, std::size_t place, const char * status, const SurfaceDistances & scores) {
    const double number = comparison.rule.instances ? ToDouble(piece.label) : static_cast<double>(place + 1);
    Row & row = rows.emplace_back(Row{ label.label, label.name, { number, piece.volume }, {}, label.isRegion, status });
    AppendPoint(row, grid, piece.center);
    const std::vector<double> measures = MeasuresOf(scores, tolerance, comparison.pooled);
    row.measures.insert(row.measures.end(), measures.begin(), measures.end());
    AppendPoint(row, grid, scores.worstIndex);
  };
  for (std::size_t place = 0; place < lesions.lesions.size(); ++place)
  {
    const Lesion & own = lesions.lesions[place];
    add(own.piece, place, own.found ? "found" : "missed", own.scores);
  }
  for (std::size_t place = 0; place < lesions.falseLesions.size(); ++place)
  {
    SurfaceDistances scores{};
    scores.predictionVolume = lesions.falseLesions[place].volume;
    add(lesions.falseLesions[place], lesions.lesions.size() + place, "false", scores);
  }
}

void
WriteLesionTable(const Comparison & comparison, const std::vector<Row> & rows, bool hasCases)
{
  std::vector<Column> columns{ { "lesion", "", ColumnKind::Count }, { "status", "", ColumnKind::Note }, { "volume" } };
  AddPointColumns(columns, "center_");
  const std::vector<Column> scores = ScoreColumns(0);
  columns.insert(columns.end(), scores.begin(), scores.end());
  columns.insert(columns.end(), hasCases ? 1 : 0, { "case", "", ColumnKind::Text });
  WriteTable(comparison.lesionTable, rows, columns);
}

std::string
DescribeLesions(const Comparison & comparison, const std::vector<Row> & rows, bool hasCases)
{
  std::vector<Column> columns = ScoreColumns(0);
  AddLesionColumns(comparison, columns);
  columns.insert(columns.end(), hasCases ? 1 : 0, { "case", "case", ColumnKind::Text });
  return comparison.lesions ? '\n' + AsTable(rows, columns) : "";
}
} // namespace distancetransform::cli
