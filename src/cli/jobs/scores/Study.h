// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_cli_Study_h
#define distancetransform_cli_Study_h

#include "cli/jobs/scores/Compare.h"

namespace distancetransform::cli
{
/** Whether the two paths are folders of cases, and not images or their slices. */
bool
IsStudy(const Request & request, const Comparison & comparison);

/** Scores all cases, writes the files, and hands `print` the report. Only then does it refuse cases that failed. */
void
CompareFolders(const Request & request,
               const Comparison & comparison,
               const std::function<void(const std::string &)> & print);
} // namespace distancetransform::cli

#endif
