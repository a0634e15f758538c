// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/Program.h"

#include "cli/io/Staging.h"
#include "cli/support/Console.h"

#ifndef _WIN32
#  include <fcntl.h>
#endif

#include <csignal>

namespace distancetransform::cli
{
namespace
{
/** A write that fails must return an error, and not end the program or go astray. */
void
PrepareForFailedWrites()
{
#ifndef _WIN32
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  // The next file that is opened would take the place of a closed standard stream.
  for (int stream = 0; stream <= StandardError; ++stream)
  {
    if (fcntl(stream, F_GETFD) < 0)
    {
      open("/dev/null", O_RDONLY);
    }
  }
#endif
}
} // namespace

int
RunProgram(const std::function<void()> & work)
{
  CatchInterrupts();
  PrepareForFailedWrites();
  std::string message;
  int status = EXIT_FAILURE;
  try
  {
    work();
    PublishOutputs();
    for (const std::string & warning : TakeWarnings())
    {
      Complain("warning", warning);
    }
    return EXIT_SUCCESS;
  }
  catch (const Interrupted & interrupted)
  {
    message = "Interrupted.";
    status = 128 + interrupted.signal;
  }
  catch (const std::bad_alloc &)
  {
    message = "Out of memory. See --memory.";
  }
  catch (const std::exception & error)
  {
    message = error.what();
  }
  DiscardOutputs();
  Complain("error", message);
  return status;
}
} // namespace distancetransform::cli
