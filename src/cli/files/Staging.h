// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Staging_h
#define distancetransform_Staging_h

#include "cli/files/Volume.h"

namespace distancetransform::cli
{
/** A new hidden folder, removed with all in it at the end. */
class TemporaryFolder
{
public:
  explicit TemporaryFolder(const Path & parent);
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder &) = delete;
  TemporaryFolder &
  operator=(const TemporaryFolder &) = delete;

  [[nodiscard]] const Path &
  Get() const
  {
    return m_Path;
  }

private:
  Path m_Path;
};

/** Makes a file appear whole or not at all: it is written in a folder beside its place, and then moved there. */
class Staging
{
public:
  explicit Staging(const Path & target);

  /** Where to write: the target's name, with its extension in lower case. */
  [[nodiscard]] const Path &
  File() const
  {
    return m_File;
  }

  /** Moves the file into place, after any data file that was written beside it. */
  void
  Commit() const;

private:
  Path m_Target;
  TemporaryFolder m_Folder;
  Path m_File;
};

void
WriteText(const Path & target, const std::string & text);

/** Refuses an output that is one of the inputs. */
void
RequireDistinct(const Path & input, const Path & output);
} // namespace distancetransform::cli

#endif
