// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Reader.h"

#include "cli/io/Colors.h"
#include "cli/io/LibraryErrors.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
Source
Open(const Path & path)
{
  namespace fs = std::filesystem;
  if (fs::is_directory(path))
  {
    return OpenFolder(path);
  }
  if (!fs::is_regular_file(path) || fs::file_size(path) == 0)
  {
    Refuse(fs::exists(path) ? "It is empty, or not a file." : "There is no such file.");
  }
  const Format * format = FormatToRead(path);
  if (format == nullptr)
  {
    RefuseFormat(path);
  }
  return format->open(path);
}
} // namespace

Reader::Reader(const Path & path)
  : m_Path(path)
{
  Explaining("Cannot read", path, [&] { m_Source = Open(path); });
  m_Source.files.push_back(path);
  Header & header = m_Source.header;
  const std::string name = '"' + path.string() + "\": ";
  for (std::vector<std::string> * texts : { &header.guesses, &header.axisGuesses, &header.warnings })
  {
    for (std::string & text : *texts)
    {
      text.insert(0, name);
    }
  }
  header.orientationGuess.insert(0, header.orientationGuess.empty() ? "" : name);
  std::for_each(header.warnings.begin(), header.warnings.end(), Warn);
}

Volume
Reader::Read(const Box & slab, Index overlap)
{
  Header header = GetHeader();
  const Index slices = slab.size[header.geometry.Rank() - 1];
  header.geometry.size = slab.size;
  Volume volume(header);
  const Index bytes = header.geometry.Count() * header.PixelBytes();
  std::byte * const fresh = std::copy(m_Overlap.begin(), m_Overlap.end(), volume.pixels.Data());
  std::byte * const end = volume.pixels.Data() + bytes;
  Explaining("Cannot read", m_Path, [&] {
    if (fresh < end)
    {
      m_Source.read(fresh, (end - fresh) / header.PixelBytes());
    }
    m_Overlap.assign(end - bytes / slices * overlap, end);
    if (header.colored)
    {
      volume = ColorsToLabels(volume);
    }
  });
  return volume;
}
} // namespace distancetransform::cli
