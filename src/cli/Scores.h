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
  /** In the order of MeasureNames. */
  std::vector<double> measures;
};

inline const std::vector<std::string> MeasureNames{ "hausdorff", "hausdorff95", "mean", "rms", "surface_dice" };

/** For people to read. */
std::string
AsTable(const std::vector<Score> & scores);

/** A name that a spreadsheet would take for a formula gets an apostrophe before it. */
std::string
AsCsv(const std::vector<Score> & scores);

/** A list of objects. JSON has no infinity, so that is null. */
std::string
AsJson(const std::vector<Score> & scores);
} // namespace distancetransform::cli

#endif
