// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Summary_h
#define distancetransform_Summary_h

#include "cli/Table.h"

// Each label's scores over the cases of a study.
namespace distancetransform::cli
{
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

/** From rows that go through the same `labels` labels for each case. */
std::vector<LabelSummary>
Summarize(const std::vector<Row> & rows, std::size_t labels);

inline const std::vector<Column> SummaryColumns{ { "measure", "measure", ColumnKind::Text },
                                                 { "cases", "cases", ColumnKind::Count },
                                                 { "empty", "empty", ColumnKind::Count },
                                                 { "infinite", "infinite", ColumnKind::Count },
                                                 { "mean", "mean" },
                                                 { "finite_mean", "finite mean" },
                                                 { "lower_quartile", "25%" },
                                                 { "median", "median" },
                                                 { "upper_quartile", "75%" } };

/** A row for each label and each of these measures. */
std::vector<Row>
SummaryRows(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures);
} // namespace distancetransform::cli

#endif
