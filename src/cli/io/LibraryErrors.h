// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_LibraryErrors_h
#define distancetransform_LibraryErrors_h

#include <filesystem>
#include <functional>
#include <string>

// Turns whatever the formats' libraries do wrong into one line of error.
namespace distancetransform::cli
{
/** Runs file work with the libraries' own chatter silenced, and puts the action and the path before any error. */
void
Explaining(const char * action, const std::filesystem::path & path, const std::function<void()> & work);

/** For a part of such work, like one file of a folder: puts `start` before any error. */
void
ExplainingPart(const std::string & start, const std::function<void()> & work);

/** Marks a call, within such work, into a library that is known to abort on files that it does not expect. For as long
 * as it lives, a crash ends the program with a line of error that names the library. */
class LibraryCall
{
public:
  explicit LibraryCall(const char * library);
  ~LibraryCall();
  LibraryCall(const LibraryCall &) = delete;
  LibraryCall &
  operator=(const LibraryCall &) = delete;
};
} // namespace distancetransform::cli

#endif
