// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Explaining_h
#define distancetransform_Explaining_h

#include <filesystem>
#include <functional>
#include <string>

// Turns whatever the formats' libraries do wrong into one line of error.
namespace distancetransform::cli
{
/** Runs file work with the libraries' own chatter silenced, and puts the action and the path before any error. A
 * library that aborts or crashes ends the program with such a line too. */
void
Explaining(const char * action, const std::filesystem::path & path, const std::function<void()> & work);

/** For a part of such work, like one file of a folder: puts `start` before any error. */
void
ExplainingPart(const std::string & start, const std::function<void()> & work);
} // namespace distancetransform::cli

#endif
