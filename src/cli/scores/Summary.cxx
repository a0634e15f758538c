// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/scores/Summary.h"

#include "operations/scores/Measures.h"

#include <cmath>
#include <numeric>

namespace distancetransform::cli
{
double
Spread::Percentile(double percent) const
{
  const std::vector<double> unweighted;
  return values.empty() ? std::numeric_limits<double>::quiet_NaN()
                        : DirectedDistances{ values, unweighted, false }.Percentile(percent);
}

Index
Spread::InfiniteCount() const
{
  return std::count(values.begin(), values.end(), std::numeric_limits<double>::infinity());
}

std::vector<LabelSummary>
Summarize(const std::vector<Row> & rows, std::size_t labels)
{
  const auto measureOf = [](const Row & row, const std::string & name) {
    return row.measures[std::find(MeasureNames.begin(), MeasureNames.end(), name) - MeasureNames.begin()];
  };
  std::vector<LabelSummary> summaries;
  for (std::size_t label = 0; label < labels; ++label)
  {
    LabelSummary summary{ { rows[label].label, rows[label].name, {}, {}, rows[label].isRegion }, 0, 0, {} };
    for (std::size_t at = label; at < rows.size(); at += labels)
    {
      const bool isEmpty = measureOf(rows[at], "reference_volume") + measureOf(rows[at], "prediction_volume") == 0;
      ++summary.cases;
      summary.empty += isEmpty ? 1 : 0;
      for (std::size_t measure = 0; measure < MeasureNames.size(); ++measure)
      {
        std::vector<double> & values = summary.spreads[MeasureNames[measure]].values;
        values.insert(values.end(), isEmpty ? 0 : 1, rows[at].measures[measure]);
      }
    }
    for (auto & entry : summary.spreads)
    {
      std::sort(entry.second.values.begin(), entry.second.values.end());
    }
    summaries.push_back(std::move(summary));
  }
  return summaries;
}

std::vector<Row>
SummaryRows(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures)
{
  std::vector<Row> rows;
  for (const LabelSummary & summary : summaries)
  {
    for (const std::string & measure : measures)
    {
      const Spread & spread = summary.spreads.at(measure);
      const auto meanOfFirst = [&](Index count) {
        return count == 0 ? std::numeric_limits<double>::quiet_NaN()
                          : std::accumulate(spread.values.begin(), spread.values.begin() + count, 0.0) /
                              static_cast<double>(count);
      };
      const auto count = static_cast<Index>(spread.values.size());
      Row & row = rows.emplace_back(summary.row);
      row.text = measure;
      row.measures = { static_cast<double>(summary.cases),
                       static_cast<double>(summary.empty),
                       static_cast<double>(spread.InfiniteCount()),
                       meanOfFirst(count),
                       meanOfFirst(count - spread.InfiniteCount()),
                       spread.Percentile(25),
                       spread.Percentile(50),
                       spread.Percentile(75) };
    }
  }
  return rows;
}
} // namespace distancetransform::cli
