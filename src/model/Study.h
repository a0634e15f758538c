// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Study_h
#define distancetransform_Study_h

#include "distancetransform/View.h"

#include <map>
#include <string>

// Each label's scores over the cases of a study.
namespace distancetransform
{
/** A row of a table of figures. */
struct Row
{
  std::string label{};
  std::string name{};
  /** In the order of the columns that are not text. NaN where there is no value. */
  std::vector<double> measures{};
  /** For the one column of text, if there is one. */
  std::string text{};
  /** The label is a region's name, not a number. */
  bool isRegion{ false };
  /** For a second column of text, or one of a label. */
  std::string note{};
};

/** The rows of one case. Their measures are those of MeasureNames, then the worst point, if there is one; and after all
 * its parts, the lesions' figures, if there are any. */
struct StudyCase
{
  std::string name{};
  std::vector<Row> rows{};
};

void
AddLesionFigures(Row & row, const std::vector<double> & figures);

struct StudyTable
{
  /** For each case a row of every label of the study, with the case's name as its text. */
  std::vector<Row> rows{};
  std::size_t labels{};
};

StudyTable
Tabulate(const std::vector<StudyCase> & cases);

/** One measure of one label, in the cases in which some image has that. */
struct Spread
{
  /** Ascending. Infinite where only one image has the label. */
  std::vector<double> values;

  /** Interpolated linearly; NaN if there are no values. */
  [[nodiscard]] double
  Percentile(double percent) const;
  [[nodiscard]] Index
  InfiniteCount() const;
};

struct LabelSummary
{
  /** With the label and its name. */
  Row row;
  Index cases;
  /** Those in which both images lack it. */
  Index empty;
  /** By the measure's name. */
  std::map<std::string, Spread> spreads;
};

std::vector<LabelSummary>
Summarize(const StudyTable & table);

/** The figures in a row of a summary. The first three are counts. */
inline const std::vector<std::string> SummaryNames{ "cases",       "empty",          "infinite", "mean",
                                                    "finite_mean", "lower_quartile", "median",   "upper_quartile" };

/** A row for each label and each of these measures, which is its text. None stands for all but the tolerance. */
std::vector<Row>
SummaryRows(const std::vector<LabelSummary> & summaries, std::vector<std::string> measures);
} // namespace distancetransform

#endif
