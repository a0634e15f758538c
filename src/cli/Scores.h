// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Scores_h
#define distancetransform_Scores_h

#include <string>
#include <vector>

namespace distancetransform::cli
{
struct Score
{
  std::string label;
  std::string name;
  /** In the order of the columns. */
  std::vector<double> measures;
};

inline const std::vector<std::string> MeasureNames{ "hausdorff", "hausdorff95", "mean", "rms", "surface_dice" };

struct Column
{
  /** In files. */
  std::string name{};
  /** For people. */
  std::string title{};
  bool isCount{ false };
};

/** Those of MeasureNames. */
std::vector<Column>
SurfaceColumns();

/** For people to read. */
std::string
AsTable(const std::vector<Score> & scores, const std::vector<Column> & columns = SurfaceColumns());

/** A name that a spreadsheet would take for a formula gets an apostrophe before it. */
std::string
AsCsv(const std::vector<Score> & scores, const std::vector<Column> & columns = SurfaceColumns());

/** A list of objects. JSON has no infinity, so that is null. */
std::string
AsJson(const std::vector<Score> & scores, const std::vector<Column> & columns = SurfaceColumns());
} // namespace distancetransform::cli

#endif
