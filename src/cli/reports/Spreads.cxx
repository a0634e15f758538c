// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/reports/Spreads.h"

#include "cli/reports/Canvas.h"

#include <cmath>
#include <numeric>

namespace distancetransform::cli
{
namespace
{
constexpr Index RowHeight = 26;
constexpr Index AxisLength = 260;
/** More rows would not fit a screen. */
constexpr std::size_t MostRows = 48;
constexpr std::size_t WorstRows = 36;
/** More dots would hide the box. */
constexpr std::size_t MostDots = 101;
constexpr std::size_t LongestName = 24;
constexpr Color BoxColor{ 170, 210, 245 };
constexpr Color Rule{ 215, 215, 215 };
constexpr Color Alarm{ 210, 60, 0 };

std::string
NameOf(const LabelSummary & summary)
{
  return (summary.row.name.empty() ? summary.row.label : summary.row.name).substr(0, LongestName);
}

Index
WidthOf(const std::string & text)
{
  return LetterWidth * static_cast<Index>(text.size());
}

std::string
Counted(Index count, const char * what)
{
  return count > 0 ? std::to_string(count) + ' ' + what : "";
}

LabelSummary
Pooled(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures)
{
  LabelSummary all{ { "all labels" }, 0, 0, {} };
  for (const LabelSummary & summary : summaries)
  {
    all.empty += summary.empty;
  }
  for (const std::string & measure : measures)
  {
    std::vector<double> & values = all.spreads[measure].values;
    for (const LabelSummary & summary : summaries)
    {
      const std::vector<double> & own = summary.spreads.at(measure).values;
      values.insert(values.end(), own.begin(), own.end());
    }
    std::sort(values.begin(), values.end());
  }
  return all;
}

/** All labels pooled, and then those whose first measure has the lowest mean. */
std::vector<LabelSummary>
PooledAndWorst(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures)
{
  std::vector<std::pair<double, std::size_t>> means;
  for (std::size_t label = 0; label < summaries.size(); ++label)
  {
    const std::vector<double> & values = summaries[label].spreads.at(measures[0]).values;
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    means.emplace_back(
      values.empty() ? std::numeric_limits<double>::infinity() : sum / static_cast<double>(values.size()), label);
  }
  std::sort(means.begin(), means.end());
  std::vector<LabelSummary> rows{ Pooled(summaries, measures) };
  for (std::size_t rank = 0; rank < WorstRows; ++rank)
  {
    rows.push_back(summaries[means[rank].second]);
  }
  return rows;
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
  const std::size_t finite = spread.values.size() - spread.InfiniteCount();
  const std::size_t dots = std::min(finite, MostDots);
  for (std::size_t dot = 0; dot < dots; ++dot)
  {
    // Evenly by rank, from the least to the greatest; and at several heights, so that equal values show.
    const std::size_t rank = dot * (finite - 1) / std::max<std::size_t>(1, dots - 1);
    canvas.Paint(place(spread.values[rank]) - 1, top + static_cast<Index>(dot * 5 % 13), 3, 3, Ink);
  }
  canvas.Write(left + AxisLength + Gap / 2, top, Counted(spread.InfiniteCount(), "inf"), Alarm);
}

void
DrawRows(const std::vector<LabelSummary> & summaries,
         const std::vector<std::string> & measures,
         const std::string & caption,
         const Path & path)
{
  Index left = 2 * Gap;
  Index columnWidth = AxisLength + 9 * LetterWidth;
  Index notesWidth = 10 * LetterWidth;
  for (const LabelSummary & summary : summaries)
  {
    left = std::max(left, WidthOf(NameOf(summary)) + 2 * Gap);
    notesWidth = std::max(notesWidth, WidthOf(Counted(summary.empty, "empty")) + Gap);
    for (const std::string & measure : measures)
    {
      const std::string infinite = Counted(summary.spreads.at(measure).InfiniteCount(), "inf");
      columnWidth = std::max(columnWidth, AxisLength + WidthOf(infinite) + Gap);
    }
  }
  const auto topOf = [](std::size_t row) { return Gap + static_cast<Index>(row + 2) * RowHeight; };
  const Index notes = left + static_cast<Index>(measures.size()) * columnWidth;
  Canvas canvas(notes + notesWidth, topOf(summaries.size() + (caption.empty() ? 0 : 2)));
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
    canvas.Write(left + AxisLength - WidthOf(Briefly(greatest)), Gap + RowHeight, Briefly(greatest));
    for (std::size_t row = 0; row < summaries.size(); ++row)
    {
      DrawSpread(canvas, left, topOf(row), summaries[row].spreads.at(measure), greatest);
    }
    left += columnWidth;
  }
  for (std::size_t row = 0; row < summaries.size(); ++row)
  {
    canvas.Write(Gap, topOf(row), NameOf(summaries[row]));
    canvas.Write(notes, topOf(row), Counted(summaries[row].empty, "empty"));
  }
  canvas.Write(Gap, topOf(summaries.size()) + RowHeight / 2, caption);
  std::optional<Writer> writer;
  canvas.Stage(path, writer);
  writer->Commit();
}
} // namespace

void
DrawSpreads(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures, const Path & path)
{
  if (summaries.size() <= MostRows)
  {
    DrawRows(summaries, measures, "", path);
    return;
  }
  DrawRows(PooledAndWorst(summaries, measures),
           measures,
           "All " + std::to_string(summaries.size()) + " labels together, then the " + std::to_string(WorstRows) +
             " with the lowest mean " + measures[0] + ". --summary lists every label.",
           path);
}
} // namespace distancetransform::cli
