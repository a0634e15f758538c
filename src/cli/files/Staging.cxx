// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Staging.h"

#include "cli/Console.h"
#include "cli/files/Formats.h"
#include "image/Errors.h"

#ifndef _WIN32
#  include <fcntl.h>
#  include <unistd.h>
#endif

#include <fstream>
#include <random>

namespace distancetransform::cli
{
namespace
{
namespace fs = std::filesystem;

/** Through any link, so that the link stays one. */
Path
TargetOf(const Path & path)
{
  Path target = fs::weakly_canonical(fs::absolute(path));
  if (fs::exists(target) && !fs::is_regular_file(target))
  {
    Refuse("Cannot write ", path, ": it is not a file.");
  }
  return target;
}

void
Move(const Path & from, const Path & to)
{
#ifndef _WIN32
  // Some file systems report a full disk only now.
  const int file = open(from.c_str(), O_RDONLY);
  const int error = fsync(file) == 0 || errno == EINVAL ? 0 : errno;
  close(file);
  if (error != 0)
  {
    Refuse("Cannot write ", to, ": ", std::strerror(error), '.');
  }
#endif
  if (fs::exists(to))
  {
    fs::permissions(from, fs::status(to).permissions());
  }
  fs::rename(from, to);
}
} // namespace

TemporaryFolder::TemporaryFolder(const Path & parent)
{
  std::error_code error;
  do
  {
    m_Path = parent / (".distancetransform-" + std::to_string(std::random_device()()));
  } while (!fs::create_directory(m_Path, error) && !error);
  if (error)
  {
    Refuse("Cannot write in the folder ", parent, ": ", error.message(), '.');
  }
}

TemporaryFolder::~TemporaryFolder()
{
  std::error_code ignored;
  fs::remove_all(m_Path, ignored);
}

Staging::Staging(const Path & target)
  : m_Target(TargetOf(target))
  , m_Folder(m_Target.parent_path())
{
  m_File = m_Folder.Get() / WithExtension(target.filename(), ExtensionOf(target));
}

void
Staging::Commit() const
{
  ThrowIfInterrupted();
  for (const Path & file : std::vector<Path>(fs::directory_iterator(m_Folder.Get()), {}))
  {
    if (file != m_File)
    {
      Move(file, m_Target.parent_path() / file.filename());
    }
  }
  Move(m_File, m_Target);
}

void
WriteText(const Path & target, const std::string & text)
{
  const Staging staging(target);
  std::ofstream file(staging.File(), std::ios::binary);
  file << text;
  file.close();
  if (!file)
  {
    Refuse("Cannot write ", target, ": ", std::strerror(errno), '.');
  }
  staging.Commit();
}

void
RequireDistinct(const Path & input, const Path & output)
{
  std::error_code missing;
  const auto place = [&](const Path & path) {
    const Path resolved = fs::weakly_canonical(fs::absolute(path), missing);
    return missing ? path.lexically_normal() : resolved;
  };
  if (!input.empty() && !output.empty() && (fs::equivalent(input, output, missing) || place(input) == place(output)))
  {
    Refuse("The output ", output, " would overwrite ", input, ": choose another name.");
  }
}
} // namespace distancetransform::cli
