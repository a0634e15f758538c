// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Staging_h
#define distancetransform_Staging_h

#include "cli/io/Volume.h"

namespace distancetransform::cli
{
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

  /** Has the file, and any data file that was written beside it, wait for PublishOutputs. */
  void
  Commit() const;

private:
  class Folder;

  friend void
  PublishOutputs();

  /** A data file comes before its header. */
  [[nodiscard]] std::vector<Path>
  Written() const;

  Path m_Target;
  std::shared_ptr<const Folder> m_Folder;
  Path m_File;
};

/** Moves all committed files into place. Until then a failure leaves none of them behind. */
void
PublishOutputs();

void
DiscardOutputs();

void
WriteText(const Path & target, const std::string & text);

/** Refuses an output that is one of the inputs. */
void
RequireDistinct(const Path & input, const Path & output);
} // namespace distancetransform::cli

#endif
