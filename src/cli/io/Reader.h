// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Reader_h
#define distancetransform_Reader_h

#include "cli/io/Formats.h"

namespace distancetransform::cli
{
/** An image file, or a folder of slices. It is read once: whole, or slab after slab. */
class Reader
{
public:
  explicit Reader(const Path & path);

  /** As stored: the channels of a picture still count as layers. */
  [[nodiscard]] const Header &
  GetHeader() const
  {
    return m_Source.header;
  }

  /** All that it reads. */
  [[nodiscard]] const std::vector<Path> &
  Files() const
  {
    return m_Source.files;
  }

  /** What it holds while it reads, beside the pixels. */
  [[nodiscard]] double
  WorkBytes() const
  {
    return m_Source.workBytes;
  }

  [[nodiscard]] bool
  CanReadSlabs() const
  {
    return m_Source.inSlabs && m_Source.header.layers == 1;
  }

  [[nodiscard]] Volume
  Read()
  {
    return Read(WholeOf(GetHeader().geometry), 0);
  }

  /** The next slab across the last axis. The one after it starts with the last `overlap` slices of this one. */
  [[nodiscard]] Volume
  Read(const Box & slab, Index overlap);

private:
  Path m_Path;
  Source m_Source{};
  std::vector<std::byte> m_Overlap{};
};
} // namespace distancetransform::cli

#endif
