// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/pictures/Spreads.h"

#include "cli/pictures/Canvas.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
constexpr Index RowHeight = 26;
constexpr Index AxisLength = 260;
constexpr Index ColumnWidth = AxisLength + 9 * LetterWidth;
constexpr std::size_t LongestName = 24;
constexpr Color BoxColor{ 170, 210, 245 };
constexpr Color Rule{ 215, 215, 215 };
constexpr Color Alarm{ 210, 60, 0 };

std::string
NameOf(const LabelSummary & summary)
{
  return (summary.row.name.empty() ? summary.row.label : summary.row.name).substr(0, LongestName);
}

void
DrawSpread(Canvas & canvas, Index left, Index top, const Spread & spread, double greatest)
{
  const auto place = [=](double value) { return left + std::lround(std::min(value / greatest, 1.0) * AxisLength); };
  canvas.Paint(left, top + LetterHeight / 2, AxisLength + 1, 1, Rule);
  if (spread.values.empty())
  {
    return;
  }
  const Index lower = place(spread.Percentile(25));
  canvas.Paint(lower, top, place(spread.Percentile(75)) - lower + 1, LetterHeight, BoxColor);
  canvas.Paint(place(spread.Percentile(50)) - 1, top - 2, 2, LetterHeight + 4, Ink);
  for (std::size_t i = 0; i < spread.values.size() && std::isfinite(spread.values[i]); ++i)
  {
    // At several heights, so that equal values show.
    canvas.Paint(place(spread.values[i]) - 1, top + static_cast<Index>(i * 5 % 13), 3, 3, Ink);
  }
  if (spread.InfiniteCount() > 0)
  {
    canvas.Write(left + AxisLength + Gap / 2, top, std::to_string(spread.InfiniteCount()) + " inf", Alarm);
  }
}
} // namespace

void
DrawSpreads(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures, const Path & path)
{
  const auto widthOf = [](const std::string & text) { return LetterWidth * static_cast<Index>(text.size()); };
  Index left = 2 * Gap;
  for (const LabelSummary & summary : summaries)
  {
    left = std::max(left, widthOf(NameOf(summary)) + 2 * Gap);
  }
  const auto topOf = [](std::size_t row) { return Gap + static_cast<Index>(row + 2) * RowHeight; };
  const Index notes = left + static_cast<Index>(measures.size()) * ColumnWidth;
  Canvas canvas(notes + 10 * LetterWidth, topOf(summaries.size()));
  for (const std::string & measure : measures)
  {
    double greatest = 1;
    for (const LabelSummary & summary : summaries)
    {
      for (const double value : summary.spreads.at(measure).values)
      {
        greatest = std::isfinite(value) ? std::max(greatest, std::ceil(value)) : greatest;
      }
    }
    canvas.Write(left, Gap, measure);
    canvas.Write(left, Gap + RowHeight, "0");
    canvas.Write(left + AxisLength - widthOf(Briefly(greatest)), Gap + RowHeight, Briefly(greatest));
    for (std::size_t row = 0; row < summaries.size(); ++row)
    {
      DrawSpread(canvas, left, topOf(row), summaries[row].spreads.at(measure), greatest);
    }
    left += ColumnWidth;
  }
  for (std::size_t row = 0; row < summaries.size(); ++row)
  {
    canvas.Write(Gap, topOf(row), NameOf(summaries[row]));
    canvas.Write(notes, topOf(row), summaries[row].empty > 0 ? std::to_string(summaries[row].empty) + " empty" : "");
  }
  std::optional<Writer> writer;
  canvas.Stage(path, writer);
  writer->Commit();
}
} // namespace distancetransform::cli
