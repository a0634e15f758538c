// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_OutputFile_h
#define distancetransform_OutputFile_h

#include "cli/io/Streams.h"
#include "distancetransform/Execution.h"

#include <string_view>

namespace distancetransform::cli
{
/** A file that is being written. Each failure is refused with the system's own cause. */
class OutputFile
{
public:
  explicit OutputFile(const Path & path, bool appends = false);

  void
  Write(std::string_view bytes);

  /** Writes both parts as one gzip member, as some readers stop after the first. All threads compress. */
  void
  WriteGzip(std::string_view head, std::string_view body, const Execution & execution);

  /** Only now is all known to be written. */
  void
  Close();

private:
  File m_File;
};

void
WriteFile(const Path & path, std::string_view bytes);
} // namespace distancetransform::cli

#endif
