// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Spreads_h
#define distancetransform_Spreads_h

#include "cli/io/Volume.h"
#include "model/Study.h"

namespace distancetransform::cli
{
/** Writes a PNG with a row for each label and a column for each measure: the quartiles as a box, each case as a dot.
 * Of many labels it shows all together, and those whose first measure is lowest. */
void
DrawSpreads(const std::vector<LabelSummary> & summaries, const std::vector<std::string> & measures, const Path & path);
} // namespace distancetransform::cli

#endif
