// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "model/Study.h"

#include "operations/scores/Measures.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace distancetransform
{
namespace
{
bool
HasLesions(const Row & row)
{
  return row.measures.size() > MeasureNames.size() + PointParts;
}
} // namespace

void
AddLesionFigures(Row & row, const std::vector<double> & figures)
{
  row.measures.resize(MeasureNames.size() + PointParts, std::numeric_limits<double>::quiet_NaN());
  row.measures.insert(row.measures.end(), figures.begin(), figures.end());
}

StudyTable
Tabulate(const std::vector<StudyCase> & cases)
{
  // A segment goes by its name, as its value may change from case to case. A name may come twice in one.
  using Identity = std::pair<std::string, std::size_t>;
  const auto byIdentity = [](const StudyCase & own) {
    std::vector<std::pair<Identity, const Row *>> found;
    std::map<std::string, std::size_t> seen;
    for (const Row & row : own.rows)
    {
      const std::string key = row.name.empty() ? '=' + row.label : ':' + row.name;
      found.emplace_back(Identity{ key, seen[key]++ }, &row);
    }
    return found;
  };
  std::vector<std::pair<Identity, const Row *>> labels;
  std::set<Identity> known;
  for (const StudyCase & own : cases)
  {
    for (const auto & entry : byIdentity(own))
    {
      if (known.insert(entry.first).second)
      {
        labels.push_back(entry);
      }
    }
  }
  const auto valueOf = [](const Row & row) { return row.isRegion ? 0 : std::strtod(row.label.c_str(), nullptr); };
  std::stable_sort(labels.begin(), labels.end(), [&](const auto & a, const auto & b) {
    return valueOf(*a.second) < valueOf(*b.second);
  });
  StudyTable table{ {}, labels.size() };
  for (const StudyCase & own : cases)
  {
    const auto listed = byIdentity(own);
    const std::map<Identity, const Row *> present(listed.begin(), listed.end());
    for (const auto & [identity, example] : labels)
    {
      const bool has = present.count(identity) > 0;
      Row & row = table.rows.emplace_back(*(has ? present.at(identity) : example));
      if (!has)
      {
        const double tolerance = row.measures[MeasureNames.size() - 1];
        const bool hasLesions = HasLesions(row);
        row.measures = MeasuresOf({ {}, {}, {}, {}, {}, true }, std::isnan(tolerance) ? 0 : tolerance, false);
        if (hasLesions)
        {
          AddLesionFigures(row, FiguresOf({}, {}, 0, false));
        }
      }
      row.text = own.name;
    }
  }
  return table;
}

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
Summarize(const StudyTable & table)
{
  const auto & [rows, labels] = table;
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
      const auto add = [&, &own = rows[at]](const std::vector<std::string> & names, std::size_t first) {
        for (std::size_t measure = 0; measure < names.size(); ++measure)
        {
          std::vector<double> & values = summary.spreads[names[measure]].values;
          values.insert(values.end(), isEmpty ? 0 : 1, own.measures[first + measure]);
        }
      };
      add(MeasureNames, 0);
      if (HasLesions(rows[at]))
      {
        add(LesionFigureNames, MeasureNames.size() + PointParts);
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
SummaryRows(const std::vector<LabelSummary> & summaries, std::vector<std::string> measures)
{
  if (measures.empty())
  {
    measures.assign(MeasureNames.begin(), MeasureNames.end() - 1);
    if (!summaries.empty() && summaries[0].spreads.count(LesionFigureNames[0]) > 0)
    {
      measures.insert(measures.end(), LesionFigureNames.begin(), LesionFigureNames.end());
    }
  }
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
} // namespace distancetransform
