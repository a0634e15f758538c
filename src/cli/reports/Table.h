// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Table_h
#define distancetransform_Table_h

#include "cli/io/Volume.h"
#include "model/Study.h"

// Rows of figures by label, for people and as CSV and JSON.
namespace distancetransform::cli
{
enum class ColumnKind : std::uint8_t
{
  Real,
  Count,
  Text,
  /** Of the row's note. */
  Note,
  /** The same, where that is a number with all its digits, or empty. */
  Label
};

struct Column
{
  /** In files. */
  std::string name{};
  /** For people. They are not shown a column that has none. */
  std::string title{};
  ColumnKind kind{ ColumnKind::Real };
};

/** One for each axis of space, with its number after the prefix. */
void
AddPointColumns(std::vector<Column> & columns, const std::string & prefix);

/** Fills those with where an index lies. An empty one gives no values. */
void
AppendPoint(Row & row, const Geometry & grid, const std::vector<double> & index);

/** For people to read. */
std::string
AsTable(const std::vector<Row> & rows, const std::vector<Column> & columns);

/** Refuses a path that WriteTable would. An empty one is no file. */
void
RequireTablePath(const Path & path, const char * writer);

/** As CSV, where a name that a spreadsheet would take for a formula gets an apostrophe before it; or as a list of JSON
 * objects, where infinity is null. */
void
WriteTable(const Path & path, const std::vector<Row> & rows, const std::vector<Column> & columns);
} // namespace distancetransform::cli

#endif
