// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Writer.h"

#include "cli/io/LibraryErrors.h"
#include "cli/io/formats/TextHeader.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
const Format &
CheckedFormat(const Path & path, const Header & header)
{
  const Format & format = FormatToWrite(path);
  if (const char * obstacle = format.obstacle == nullptr ? nullptr : format.obstacle(header))
  {
    Refuse("Cannot write ", path, ": ", obstacle, " Use .nrrd or .mha.");
  }
  if (Writer::Files(path).size() > 1 && std::filesystem::is_symlink(path))
  {
    Refuse("Cannot write ", path, ": it is a link, and this format has a second file that must lie beside the first.");
  }
  if (ExtensionOf(path) == ".mhd" || ExtensionOf(path) == ".nhdr")
  {
    RequireDataFileName(path);
  }
  return format;
}

/** libtiff and libpng do not say why a write failed, or carry on after it. */
void
RefuseIfSystemFailed()
{
#ifdef EDQUOT
  const bool overQuota = errno == EDQUOT;
#else
  const bool overQuota = false;
#endif
  if (errno == ENOSPC || errno == EFBIG || errno == EIO || overQuota)
  {
    Refuse(std::strerror(errno), '.');
  }
}
} // namespace

Writer::Writer(const Path & path, const Header & header)
  : m_Path(path)
  , m_Format(CheckedFormat(path, header))
  , m_Header(header)
  , m_Staging(path)
{}

std::vector<Path>
Writer::Files(const Path & path)
{
  static const std::multimap<std::string, std::string> seconds{ { ".hdr", ".img" },       { ".img", ".hdr" },
                                                                { ".hdr.gz", ".img.gz" }, { ".img.gz", ".hdr.gz" },
                                                                { ".mhd", ".raw" },       { ".nhdr", ".raw" },
                                                                { ".nhdr", ".raw.gz" } };
  std::vector<Path> files{ path };
  const auto [first, end] = seconds.equal_range(ExtensionOf(path));
  std::for_each(first, end, [&](const auto & second) { files.push_back(WithExtension(path, second.second)); });
  return files;
}

void
Writer::Write(const Slab & slab) const
{
  Explaining("Cannot write", m_Path, [&] {
    errno = 0;
    try
    {
      m_Format.write(m_Staging.File(), m_Header, slab);
    }
    catch (const std::invalid_argument &)
    {
      RefuseIfSystemFailed();
      throw;
    }
    RefuseIfSystemFailed();
  });
}

void
Writer::Commit() const
{
  m_Staging.Commit();
}
} // namespace distancetransform::cli
