// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Explaining.h"

#include "cli/Console.h"
#include "image/Errors.h"
#include "itkMacro.h"

#ifdef _WIN32
#  include <io.h>
#else
#  include <unistd.h>
#endif

#include <csignal>
#include <cstdio>
#include <iostream>
#include <regex>
#include <utility>

namespace distancetransform::cli
{
namespace
{
/** What a line of error would start with if the program crashed now. */
std::string crashPrefix;
constexpr const char * ErrorPrefix = "distancetransform: error: ";

/** Sends standard output and error nowhere, for as long as it lives. */
class Silence
{
public:
  Silence()
  {
    Flush();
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

  [[nodiscard]] int
  RealError() const
  {
    return m_Saved[1];
  }

private:
  static void
  Flush()
  {
    std::cout.flush();
    std::fflush(nullptr);
  }

  int m_Saved[2]{ dup(1), dup(StandardError) };
  std::FILE * m_Sink{ std::tmpfile() };
};

/** For as long as it lives, a crash ends in a line of error. GDCM, for one, aborts on files that it does not expect. */
class LastWords
{
public:
  LastWords(int stream, const std::string & start)
  {
    s_Stream = stream;
    crashPrefix = ErrorPrefix + Printable(start);
    Handle(Say);
  }
  ~LastWords() { Handle(SIG_DFL); }
  LastWords(const LastWords &) = delete;
  LastWords &
  operator=(const LastWords &) = delete;

private:
  static void
  Say(int)
  {
    using namespace std::string_view_literals;
    for (const std::string_view part :
         { std::string_view(crashPrefix),
           "The format's library failed on it: it is truncated, damaged, or of a kind that is not supported.\n"sv })
    {
      [[maybe_unused]] const auto written = write(s_Stream, part.data(), static_cast<unsigned int>(part.size()));
    }
    std::_Exit(EXIT_FAILURE);
  }

  static void
  Handle(void (*handler)(int))
  {
    for (const int number : { SIGABRT, SIGSEGV, SIGFPE, SIGILL })
    {
#ifdef _WIN32
      std::signal(number, handler);
#else
      // On a stack of its own, as endless nesting in a file may be what has used up the program's.
      static char room[1 << 16];
      stack_t stack{};
      stack.ss_sp = room;
      stack.ss_size = sizeof(room);
      sigaltstack(&stack, nullptr);
      struct sigaction action{};
      action.sa_handler = handler;
      action.sa_flags = SA_ONSTACK;
      sigaction(number, &action, nullptr);
#endif
    }
  }

  static inline int s_Stream;
};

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
    const LastWords lastWords(silence.RealError(), action + (" \"" + path.string()) + "\": ");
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
