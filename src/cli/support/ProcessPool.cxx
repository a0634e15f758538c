// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/support/ProcessPool.h"

#include "cli/jobs/Program.h"
#include "cli/support/Console.h"
#include "image/Errors.h"
#include "image/Text.h"

#ifndef _WIN32
#  include <sys/wait.h>
#  include <unistd.h>
#endif

#include <algorithm>
#include <csignal>
#include <cstring>
#include <list>
#include <thread>

namespace distancetransform::cli
{
#ifdef _WIN32
void
RunInProcesses(std::size_t jobs,
               unsigned int,
               const std::function<std::string(std::size_t)> & work,
               const std::function<void(std::size_t, bool, const std::string &)> & done)
{
  for (std::size_t job = 0; job < jobs; ++job)
  {
    std::string text;
    bool succeeded = true;
    try
    {
      text = work(job);
    }
    catch (const std::exception & error)
    {
      text = error.what();
      succeeded = false;
    }
    done(job, succeeded, text);
  }
}
#else
namespace
{
using File = std::unique_ptr<std::FILE, int (*)(std::FILE *)>;

std::string
ContentsOf(const File & file)
{
  std::string text;
  std::fseek(file.get(), 0, SEEK_SET);
  char block[4096];
  while (const std::size_t count = std::fread(block, 1, sizeof(block), file.get()))
  {
    text.append(block, count);
  }
  return text;
}

/** A job's process. It is killed if it is still running when this ends. */
class Child
{
public:
  Child(std::size_t number, const std::function<std::string(std::size_t)> & work)
    : job(number)
  {
    m_Process = m_Result && m_Errors ? fork() : -1;
    if (m_Process < 0)
    {
      Refuse("Cannot start a process with its temporary files: ", std::strerror(errno), '.');
    }
    if (m_Process == 0)
    {
      dup2(fileno(m_Errors.get()), STDERR_FILENO);
      std::_Exit(RunProgram([&] {
        const std::string text = work(job);
        if (std::fwrite(text.data(), 1, text.size(), m_Result.get()) != text.size() || std::fflush(m_Result.get()) != 0)
        {
          Refuse("Cannot write a temporary file: ", std::strerror(errno), '.');
        }
      }));
    }
  }

  ~Child()
  {
    if (!HasEnded())
    {
      kill(m_Process, SIGKILL);
      waitpid(m_Process, nullptr, 0);
    }
  }

  Child(const Child &) = delete;
  Child &
  operator=(const Child &) = delete;

  bool
  HasEnded()
  {
    m_Ended = m_Ended || waitpid(m_Process, &m_Status, WNOHANG) != 0;
    return m_Ended;
  }

  [[nodiscard]] bool
  Succeeded() const
  {
    return WIFEXITED(m_Status) && WEXITSTATUS(m_Status) == 0;
  }

  [[nodiscard]] std::string
  Text() const
  {
    if (Succeeded())
    {
      return ContentsOf(m_Result);
    }
    if (WIFSIGNALED(m_Status) && WTERMSIG(m_Status) != SIGKILL)
    {
      return std::string("The program crashed on it: ") + strsignal(WTERMSIG(m_Status)) + '.';
    }
    const std::string errors = ContentsOf(m_Errors);
    const std::string mark = "error: ";
    const std::size_t found = errors.find(mark);
    return found != std::string::npos ? Trimmed(errors.substr(found + mark.size()))
                                      : "Its process was killed, perhaps for want of memory. See --threads.";
  }

  std::size_t job;

private:
  File m_Result{ std::tmpfile(), std::fclose };
  File m_Errors{ std::tmpfile(), std::fclose };
  pid_t m_Process;
  int m_Status{ -1 };
  bool m_Ended{ false };
};
} // namespace

void
RunInProcesses(std::size_t jobs,
               unsigned int most,
               const std::function<std::string(std::size_t)> & work,
               const std::function<void(std::size_t, bool, const std::string &)> & done)
{
  // A parent that ignores this signal would leave no status to ask for.
  std::signal(SIGCHLD, SIG_DFL);
  std::list<Child> children;
  for (std::size_t next = 0; next < jobs || !children.empty();)
  {
    const auto ended = std::find_if(children.begin(), children.end(), std::mem_fn(&Child::HasEnded));
    ThrowIfInterrupted();
    if (ended != children.end())
    {
      done(ended->job, ended->Succeeded(), ended->Text());
      children.erase(ended);
    }
    else if (next < jobs && children.size() < most)
    {
      children.emplace_back(next++, work);
    }
    else
    {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
}
#endif
} // namespace distancetransform::cli
