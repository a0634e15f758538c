// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Reader_h
#define distancetransform_Reader_h

#include "cli/files/Formats.h"
#include "cli/files/Staging.h"

namespace distancetransform::cli
{
/** An image file, or a folder of DICOM slices, checked to be whole before any pixel is read. */
class Reader
{
public:
  explicit Reader(const Path & path);

  /** As stored: the channels of a picture still count as layers. */
  [[nodiscard]] const Header &
  GetHeader() const
  {
    return m_Header;
  }

  [[nodiscard]] bool
  CanReadSlabs() const;

  /** The whole image, or a slab across its last axis. */
  [[nodiscard]] Volume
  Read(const Box & box) const;
  [[nodiscard]] Volume
  Read() const
  {
    return Read(WholeOf(m_Header.geometry));
  }

private:
  void
  Open();
  Header
  ReadHeader(const Path & file) const;

  Path m_Path;
  Format m_Format{};
  std::optional<TemporaryFolder> m_Links;
  std::vector<Path> m_Files;
  itk::ImageIOBase::Pointer m_IO;
  Header m_Header;
};
} // namespace distancetransform::cli

#endif
