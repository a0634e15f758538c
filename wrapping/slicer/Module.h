// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Module_h
#define distancetransform_Module_h

#include "cli/Choices.h"

/** The module's XML, which the build embeds. */
extern const char * const Description;

namespace distancetransform::cli
{
/** What a Slicer CLI module adds to the shared protocol. Its flags are those of its XML. */
struct SlicerModule
{
  std::function<void(CLI::App & app, Request & request)> addOptions;
  /** Returns the returned parameters, by name. */
  std::function<std::map<std::string, std::string>(Request & request)> run;
};

/** A text field whose entries have semicolons between them. Slicer passes an empty one too. */
void
AddEntries(CLI::App & app, const std::string & flag, std::vector<std::string> & entries);

/** Speaks Slicer's protocol: --xml, progress on standard output, and --returnparameterfile. */
int
RunSlicerModule(int argc, char ** argv, const SlicerModule & module);
} // namespace distancetransform::cli

#endif
