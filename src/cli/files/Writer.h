// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Writer_h
#define distancetransform_Writer_h

#include "cli/files/Formats.h"
#include "cli/files/Staging.h"
#include "distancetransform/Execution.h"

namespace distancetransform::cli
{
/** Writes an image, whole or in slabs. Nothing appears at its path before Commit. */
class Writer
{
public:
  /** Refuses a format that cannot hold the image. Three colored layers are written as RGB. */
  Writer(const Path & path, const Header & header);

  static bool
  CanWriteSlabs(const Path & path)
  {
    return FormatOf(path) == Format::Meta;
  }

  void
  Write(const std::byte * pixels, const Box & box) const;

  /** Checks that all was written, compresses, and moves the file into place. */
  void
  Commit(const Execution & execution) const;

private:
  Path m_Path;
  Format m_Format;
  Header m_Header;
  Staging m_Staging;
  /** Without any ".gz": ITK compresses on one thread, at a slow level. */
  Path m_Plain;
};
} // namespace distancetransform::cli

#endif
