// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Console_h
#define distancetransform_Console_h

#include "distancetransform/Warnings.h"

#include <functional>
#include <string>
#include <vector>

namespace distancetransform::cli
{
constexpr int StandardError = 2;

/** What ThrowIfInterrupted throws. */
struct Interrupted
{
  int signal;
};

/** From now on Ctrl-C and SIGTERM only make ThrowIfInterrupted throw. */
void
CatchInterrupts();

/** After Ctrl-C, throws, so that temporary files are removed on the way. */
void
ThrowIfInterrupted();

/** Printed once, when the program has succeeded, so that a failure stays one line. */
void
Warn(const std::string & message);

inline void
WarnOf(const Warnings & warnings)
{
  for (const Warning & warning : warnings)
  {
    Warn(warning.Text(Spelling::Flag));
  }
}

/** Prints such a line now. */
void
Complain(const char * kind, const std::string & message);

/** Returns the warnings so far, which are then not printed. */
std::vector<std::string>
TakeWarnings();

/** To standard output. Refuses to go on if that fails. */
void
Print(const std::string & text);

/** Draws a bar if standard error is a terminal, and clears it when done. */
void
DrawProgress(double fraction);
} // namespace distancetransform::cli

#endif
