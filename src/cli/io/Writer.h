// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Writer_h
#define distancetransform_Writer_h

#include "cli/io/Formats.h"
#include "cli/io/Staging.h"

namespace distancetransform::cli
{
/** Writes an image, whole or in slabs. Nothing appears at its path before Commit and PublishOutputs. */
class Writer
{
public:
  /** Refuses a format that cannot hold the image. Three colored layers are written as RGB. */
  Writer(const Path & path, const Header & header);

  static bool
  CanWriteSlabs(const Path & path)
  {
    return FindFormat(path) == &MetaImage;
  }

  /** The path, and the second file of a format that has two. */
  static std::vector<Path>
  Files(const Path & path);

  void
  Write(const Slab & slab) const;

  /** Once all is written. */
  void
  Commit() const;

private:
  Path m_Path;
  const Format & m_Format;
  Header m_Header;
  Staging m_Staging;
};
} // namespace distancetransform::cli

#endif
