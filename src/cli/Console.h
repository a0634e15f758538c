// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Console_h
#define distancetransform_Console_h

#include "distancetransform/Execution.h"

#include <filesystem>

namespace distancetransform::cli
{
/** Runs a program's work. Whatever it throws becomes one line on standard error, and the exit status. */
int
RunProgram(const std::function<void()> & work);

/** After Ctrl-C, throws what RunProgram reports, so that temporary files are removed on the way. */
void
ThrowIfInterrupted();

/** Runs file work with the libraries' own chatter silenced, and puts the action and the path before any error. A
 * library that aborts or crashes ends the program with such a line too. */
void
Explaining(const char * action, const std::filesystem::path & path, const std::function<void()> & work);

/** For a part of such work, like one file of a folder: puts `start` before any error. */
void
ExplainingPart(const std::string & start, const std::function<void()> & work);

/** Printed once, when the program has succeeded, so that a failure stays one line. */
void
Warn(const std::string & message);

/** Prints such a line now. */
void
Complain(const char * kind, const std::string & message);

/** Returns the warnings so far, which are then not printed. */
std::vector<std::string>
TakeWarnings();

/** The text with control characters replaced, so that a name from a file cannot steer the terminal. */
std::string
Printable(std::string text);

/** How many threads the process may use. */
unsigned int
AllowedThreads();

/** ITK's threader. 0 threads means all that the process may use. Reports progress if `report` is given. */
Execution
MakeExecution(unsigned int threads, const std::function<void(double)> & report);

/** Draws a bar if standard error is a terminal, and clears it when done. */
void
DrawProgress(double fraction);
} // namespace distancetransform::cli

#endif
