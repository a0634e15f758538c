// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Staging.h"

#include "cli/io/Formats.h"
#include "cli/io/LibraryErrors.h"
#include "cli/io/OutputFile.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#ifndef _WIN32
#  include <fcntl.h>
#  include <unistd.h>
#endif

#include <random>
#include <utility>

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

/** Some file systems report a full disk only now. */
void
Synchronize([[maybe_unused]] const Path & file, [[maybe_unused]] const Path & target)
{
#ifndef _WIN32
  const int descriptor = open(file.c_str(), O_RDONLY);
  const int error = fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
  close(descriptor);
  if (error != 0)
  {
    Refuse("Cannot write ", target, ": ", std::strerror(error), '.');
  }
#endif
}

std::vector<Staging> committed;
} // namespace

/** A new hidden folder, removed with all in it at the end. */
class Staging::Folder
{
public:
  explicit Folder(const Path & parent)
  {
    std::error_code error;
    do
    {
      path = parent / (".distancetransform-" + std::to_string(std::random_device()()));
    } while (!fs::create_directory(path, error) && !error);
    if (error)
    {
      Refuse("Cannot write in the folder ", parent, ": ", error.message(), '.');
    }
  }
  ~Folder()
  {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }
  Folder(const Folder &) = delete;
  Folder &
  operator=(const Folder &) = delete;

  Path path;
};

Staging::Staging(const Path & target)
  : m_Target(TargetOf(target))
  , m_Folder(std::make_shared<Folder>(m_Target.parent_path()))
  , m_File(m_Folder->path / WithExtension(target.filename(), ExtensionOf(target)))
{}

std::vector<Path>
Staging::Written() const
{
  std::vector<Path> files(fs::directory_iterator(m_Folder->path), {});
  std::partition(files.begin(), files.end(), [this](const Path & file) { return file != m_File; });
  return files;
}

void
Staging::Commit() const
{
  for (const Path & file : Written())
  {
    Synchronize(file, m_Target);
    if (const Path beside = m_Target.parent_path() / file.filename(); file != m_File && fs::is_directory(beside))
    {
      Refuse("Cannot write ", beside, ": it is not a file.");
    }
  }
  committed.push_back(*this);
}

void
PublishOutputs()
{
  ThrowIfInterrupted();
  for (const Staging & staging : std::exchange(committed, {}))
  {
    for (const Path & file : staging.Written())
    {
      const Path target = file == staging.m_File ? staging.m_Target : staging.m_Target.parent_path() / file.filename();
      std::error_code error;
      if (fs::exists(target))
      {
        fs::permissions(file, fs::status(target).permissions(), error);
      }
      fs::rename(file, target, error);
      if (error)
      {
        Refuse("Cannot write ", target, ": ", error.message(), '.');
      }
    }
  }
}

void
DiscardOutputs()
{
  committed.clear();
}

void
WriteText(const Path & target, const std::string & text)
{
  const Staging staging(target);
  Explaining("Cannot write", target, [&] { WriteFile(staging.File(), text); });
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
