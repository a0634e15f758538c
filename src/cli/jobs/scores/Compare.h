// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Compare_h
#define distancetransform_Compare_h

#include "cli/jobs/Request.h"
#include "cli/reports/Table.h"
#include "model/Pairing.h"

namespace distancetransform::cli
{
/** What `compare` adds to the request, whose input is the reference. */
struct Comparison
{
  Path prediction{};
  Surface surface{ Surface::Voxels };
  /** As the user wrote them: "core=1,3". */
  std::vector<std::string> regions{};
  /** As the user wrote them: "2" or "core=1,whole=2". */
  std::vector<std::string> tolerances{};
  std::optional<PairBy> pairBy{};
  bool binary{ false };
  bool pooled{ false };
  /** Two folders of pictures are the slices of one case. */
  bool stack{ false };
  /** For two folders: where to write the summary, if anywhere. */
  Path summary{};
  /** Values or segment names of the reference, or the files of masks. */
  std::vector<std::string> ignored{};
  /** If given, the lesions are scored too, by the rule below. */
  std::optional<LesionMatch> lesions{};
  LesionRule rule{};
  /** The distance of a missed or false lesion. */
  std::optional<double> penalty{};
  Path lesionTable{};
  /** From a dataset's description: the name of each label, and the regions if the user names nothing else. */
  std::map<std::string, std::string> labelNames{};
  std::vector<Wanted> usualRegions{};
};

struct CaseRows
{
  std::vector<Row> labels{};
  /** Only if there is to be a table of them. */
  std::vector<Row> lesions{};
};

/** The columns of the rows. People are shown the first `shown`. */
std::vector<Column>
ScoreColumns(std::size_t shown);

/** Checks all that needs no image. */
void
RequireComparison(const Request & request, const Comparison & comparison);

/** Warns of a tolerance for a label that is in none of the rows. */
void
WarnOfUnusedTolerances(const Comparison & comparison, const std::vector<Row> & rows);

/** Scores each label or region of one case, and draws the request's preview, if any. With `isOneOfMany`, a name that
 * picks nothing in a segmentation is no error. */
CaseRows
ScoreCase(const Request & request, const Comparison & comparison, bool isOneOfMany);

/** Scores a pair of images, and writes the request's output, if any. */
std::vector<Row>
Compare(const Request & request, const Comparison & comparison);
} // namespace distancetransform::cli

#endif
