// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Console.h"

#ifdef _WIN32
#  include <io.h>
#else
#  include <unistd.h>
#endif

#include <algorithm>
#include <atomic>
#include <csignal>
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

struct Interrupted
{};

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
    throw Interrupted{};
  }
}

int
RunProgram(const std::function<void()> & work)
{
  std::signal(SIGINT, NoteSignal);
  std::signal(SIGTERM, NoteSignal);
#ifdef SIGXFSZ
  std::signal(SIGXFSZ, SIG_IGN);
#endif
  std::string message;
  try
  {
    work();
    for (const std::string & warning : warnings)
    {
      Complain("warning", warning);
    }
    return EXIT_SUCCESS;
  }
  catch (const Interrupted &)
  {
    message = "Interrupted.";
  }
  catch (const std::bad_alloc &)
  {
    message = "Out of memory. See --memory.";
  }
  catch (const std::exception & error)
  {
    message = error.what();
  }
  Complain("error", message);
  return receivedSignal != 0 ? 128 + receivedSignal : EXIT_FAILURE;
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

std::string
Printable(std::string text)
{
  std::replace_if(text.begin(), text.end(), [](unsigned char letter) { return letter < ' ' || letter == 127; }, ' ');
  return text;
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
