// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/support/Console.h"

#include "image/Errors.h"
#include "image/Text.h"

#ifdef _WIN32
#  include <io.h>
#else
#  include <unistd.h>
#endif

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <utility>

namespace distancetransform::cli
{
namespace
{
constexpr int BarWidth = 40;

std::atomic<int> receivedSignal{ 0 };
int drawnPercent = -1;
std::vector<std::string> warnings;

extern "C" void
NoteSignal(int number)
{
  receivedSignal = number;
}

void
ClearBar()
{
  if (std::exchange(drawnPercent, -1) >= 0)
  {
    std::cerr << '\r' << std::string(BarWidth + 8, ' ') << '\r' << std::flush;
  }
}
} // namespace

void
ThrowIfInterrupted()
{
  if (receivedSignal != 0)
  {
    throw Interrupted{ receivedSignal };
  }
}

void
CatchInterrupts()
{
  std::signal(SIGINT, NoteSignal);
  std::signal(SIGTERM, NoteSignal);
}

void
Warn(const std::string & message)
{
  if (std::find(warnings.begin(), warnings.end(), message) == warnings.end())
  {
    warnings.push_back(message);
  }
}

void
Complain(const char * kind, const std::string & message)
{
  ClearBar();
  std::cerr << "distancetransform: " << kind << ": " << Printable(message) << '\n';
}

std::vector<std::string>
TakeWarnings()
{
  return std::exchange(warnings, {});
}

void
Print(const std::string & text)
{
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
  {
    Refuse("Cannot write to standard output: ", std::strerror(errno), '.');
  }
}

void
DrawProgress(double fraction)
{
  const auto percent = static_cast<int>(100 * fraction);
  if (percent >= 100)
  {
    ClearBar();
  }
  else if (percent != drawnPercent && isatty(StandardError) != 0)
  {
    drawnPercent = percent;
    const int filled = percent * BarWidth / 100;
    std::cerr << "\r[" << std::string(filled, '#') << std::string(BarWidth - filled, '-') << "] " << percent << '%'
              << std::flush;
  }
}
} // namespace distancetransform::cli
