// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_cli_Lesions_h
#define distancetransform_cli_Lesions_h

#include "cli/jobs/scores/Compare.h"

// The tables of `compare --lesions`.
namespace distancetransform::cli
{
/** Those that the lesions add to a table of scores, if they are scored. */
void
AddLesionColumns(const Comparison & comparison, std::vector<Column> & columns);

/** A row for each lesion of a label, and then for each false piece. */
void
AddLesionRows(const Row & label,
              const Lesions & lesions,
              const Geometry & grid,
              const Comparison & comparison,
              double tolerance,
              std::vector<Row> & rows);

/** Writes those rows, if that was asked for. Their text is the name of their case. */
void
WriteLesionTable(const Comparison & comparison, const std::vector<Row> & rows, bool hasCases);

/** The lesions' figures for people, after an empty line; or nothing. */
std::string
DescribeLesions(const Comparison & comparison, const std::vector<Row> & rows, bool hasCases);
} // namespace distancetransform::cli

#endif
