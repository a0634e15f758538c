// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/LibraryErrors.h"

#include "cli/support/Console.h"
#include "image/Errors.h"
#include "image/Text.h"
#include "itkMacro.h"

#ifdef _WIN32
#  include <io.h>
#else
#  include <unistd.h>
#endif

#include <atomic>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <mutex>
#include <regex>
#include <utility>

namespace distancetransform::cli
{
namespace
{
/** What a line of error would start with if a library crashed now, and where it would go. */
std::string crashPrefix;
int crashStream = StandardError;
std::atomic<const char *> runningLibrary{ nullptr };

#ifdef _WIN32
constexpr const char * NullDevice = "NUL";
#else
constexpr const char * NullDevice = "/dev/null";
#endif

/** Sends standard output and error nowhere, for as long as it lives. */
class Silence
{
public:
  Silence()
  {
    Flush();
    crashStream = m_Saved[1];
    if (m_Sink != nullptr)
    {
      dup2(fileno(m_Sink), 1);
      dup2(fileno(m_Sink), StandardError);
    }
  }

  ~Silence()
  {
    Flush();
    for (const int stream : { 1, StandardError })
    {
      dup2(m_Saved[stream - 1], stream);
      close(m_Saved[stream - 1]);
    }
    if (m_Sink != nullptr)
    {
      std::fclose(m_Sink);
    }
    std::cout.clear();
    std::cerr.clear();
  }

  Silence(const Silence &) = delete;
  Silence &
  operator=(const Silence &) = delete;

private:
  static void
  Flush()
  {
    std::cout.flush();
    std::fflush(nullptr);
  }

  int m_Saved[2]{ dup(1), dup(StandardError) };
  std::FILE * m_Sink{ std::fopen(NullDevice, "w") };
};

constexpr int CrashSignals[] = { SIGABRT, SIGSEGV, SIGFPE, SIGILL };

/** Only a crash within a library becomes a line of error. Any other takes its course. */
extern "C" void
ReportCrash(int number)
{
  const char * const library = runningLibrary;
  if (library == nullptr)
  {
    std::signal(number, SIG_DFL);
    std::raise(number);
    return;
  }
  const std::string_view parts[] = {
    "distancetransform: error: ",
    crashPrefix,
    "The library ",
    library,
    " crashed on it. It may be truncated, damaged, or of a kind that the library does not know.\n"
  };
  for (const std::string_view part : parts)
  {
    [[maybe_unused]] const auto written = write(crashStream, part.data(), static_cast<unsigned int>(part.size()));
  }
  std::_Exit(EXIT_FAILURE);
}

void
CatchCrashes()
{
  for (const int number : CrashSignals)
  {
#ifdef _WIN32
    std::signal(number, ReportCrash);
#else
    // On a stack of its own, as endless nesting in a file may be what has used up the program's.
    static char room[1 << 16];
    stack_t stack{};
    stack.ss_sp = room;
    stack.ss_size = sizeof(room);
    sigaltstack(&stack, nullptr);
    struct sigaction action{};
    action.sa_handler = ReportCrash;
    action.sa_flags = SA_ONSTACK;
    sigaction(number, &action, nullptr);
#endif
  }
}

/** ITK's description on one line, without its class names and addresses. */
std::string
Plain(const itk::ExceptionObject & error)
{
  const std::string text =
    std::regex_replace(error.GetDescription(), std::regex(R"((itk::ERROR|ITK ERROR): (\w+ ?\(\w+\): )?)"), "");
  return std::regex_replace(text, std::regex(R"(\s+)"), " ");
}
} // namespace

void
Explaining(const char * action, const std::filesystem::path & path, const std::function<void()> & work)
{
  try
  {
    const Silence silence;
    crashPrefix = Printable(action + (" \"" + path.string()) + "\": ");
    work();
  }
  catch (const itk::ExceptionObject & error)
  {
    Refuse(action, ' ', path, ": ", Plain(error));
  }
  catch (const std::bad_alloc &)
  {
    throw;
  }
  catch (const std::exception & error)
  {
    Refuse(action, ' ', path, ": ", error.what());
  }
}

LibraryCall::LibraryCall(const char * library)
{
  static std::once_flag once;
  std::call_once(once, CatchCrashes);
  runningLibrary = library;
}

LibraryCall::~LibraryCall()
{
  runningLibrary = nullptr;
}

void
ExplainingPart(const std::string & start, const std::function<void()> & work)
{
  ThrowIfInterrupted();
  const std::string outer = std::exchange(crashPrefix, crashPrefix + Printable(start));
  try
  {
    work();
  }
  catch (const std::invalid_argument & error)
  {
    Refuse(start, error.what());
  }
  crashPrefix = outer;
}
} // namespace distancetransform::cli
