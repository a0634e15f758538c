// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// A folder of slices: DICOM, or pictures in the natural order of their names.
#include "cli/io/Formats.h"
#include "cli/io/LibraryErrors.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <set>

namespace distancetransform::cli
{
namespace
{
/** A gap in the numbers, or a name of another pattern, may be a slice that is missing or a picture that is none. */
void
WarnOfIrregularNames(const std::vector<Path> & files)
{
  std::optional<std::pair<std::size_t, double>> usual;
  for (std::size_t slice = 1; slice < files.size(); ++slice)
  {
    const auto before = NaturalKey(files[slice - 1]);
    const auto after = NaturalKey(files[slice]);
    const auto [from, to] = std::mismatch(before.begin(), before.end(), after.begin(), after.end());
    const auto run = static_cast<std::size_t>(from - before.begin());
    const bool counts = from != before.end() && run % 2 == 1 && std::equal(from + 1, before.end(), to + 1, after.end());
    const std::pair step(
      run, counts ? std::strtod(to->second.c_str(), nullptr) - std::strtod(from->second.c_str(), nullptr) : 0);
    if (!counts || step != usual.value_or(step))
    {
      Warn("The slices' names do not count evenly from \"" + files[slice - 1].filename().string() + "\" to \"" +
           files[slice].filename().string() + "\". All were stacked, in the natural order of their names.");
      return;
    }
    usual = step;
  }
}

/** Does something with one slice, and names it in any error. */
void
WithSlice(const Path & file, const std::function<void(const Source &)> & work)
{
  ExplainingPart("Its slice \"" + file.filename().string() + "\": ", [&] { work(FindFormat(file)->open(file)); });
}

Source
OpenPictures(std::vector<Path> files)
{
  std::stable_sort(
    files.begin(), files.end(), [](const Path & a, const Path & b) { return NaturalKey(a) < NaturalKey(b); });
  Header first;
  WithSlice(files[0], [&](const Source & slice) { first = slice.header; });
  const auto requireLikeFirst = [first, name = files[0].filename()](const Header & slice) {
    if (slice.geometry.Rank() > 2)
    {
      Refuse("It is a stack itself, but a folder must hold one slice in each file.");
    }
    if (!slice.geometry.Matches(first.geometry) || slice.geometry.unit != first.geometry.unit ||
        slice.type != first.type || slice.layers != first.layers || slice.colored != first.colored ||
        slice.palette.empty() != first.palette.empty())
    {
      Refuse("It differs from ", name, " in size, spacing or pixel type.");
    }
  };
  Header header = first;
  double workBytes = 0;
  for (const Path & file : files)
  {
    WithSlice(file, [&](const Source & slice) {
      requireLikeFirst(slice.header);
      workBytes = std::max(workBytes, slice.workBytes);
      const std::vector<PaletteEntry> & palette = slice.header.palette;
      const auto [own, known] =
        std::mismatch(palette.begin(), palette.end(), header.palette.begin(), header.palette.end());
      if (own != palette.end() && known != header.palette.end())
      {
        Warn("The slices' palettes differ. The index is the label, whatever its colour.");
      }
      for (const auto texts : { &Header::warnings, &Header::notes })
      {
        for (const std::string & text : slice.header.*texts)
        {
          if (std::find((header.*texts).begin(), (header.*texts).end(), text) == (header.*texts).end())
          {
            (header.*texts).push_back(text);
          }
        }
      }
      header.palette = palette.size() > header.palette.size() ? palette : header.palette;
    });
  }
  WarnOfIrregularNames(files);
  const Geometry & plane = first.geometry;
  header.geometry = Geometry::OfSize({ plane.size[0], plane.size[1], static_cast<Index>(files.size()) });
  header.stack = nullptr;
  header.axisGuesses.clear();
  if (plane.unit != NoUnit || plane.spacing[0] != 1 || plane.spacing[1] != 1)
  {
    Calibrate(header.geometry,
              { Length{ plane.spacing[0], plane.unit }, Length{ plane.spacing[1], plane.unit } },
              header.guesses);
  }
  const auto read = [=](std::byte * pixels, Index) {
    for (const Path & file : files)
    {
      WithSlice(file, [&](const Source & slice) {
        requireLikeFirst(slice.header);
        slice.read(pixels, first.geometry.Count());
      });
      pixels += first.geometry.Count() * first.PixelBytes();
    }
  };
  return { header, read, false, files, workBytes };
}
} // namespace

Source
OpenFolder(const Path & folder)
{
  for (const char * mark : { ".zarray", ".zgroup", ".zattrs", "zarr.json" })
  {
    if (std::filesystem::exists(folder / mark))
    {
      RefuseFormat(folder);
    }
  }
  std::map<const Format *, std::vector<Path>> files;
  for (const Path & file : std::set<Path>(std::filesystem::directory_iterator(folder), {}))
  {
    if (std::filesystem::is_regular_file(file) && file.filename().string()[0] != '.')
    {
      const Format * format = FindFormat(file);
      files[format != &Png && format != &Tiff && LooksLikeDicom(file) ? &Dicom : format].push_back(file);
    }
  }
  if (!files[&Dicom].empty())
  {
    return OpenDicomSeries(files[&Dicom]);
  }
  for (const auto & [one, other] : { std::pair(&Png, &Tiff), std::pair(&Bmp, &Jpeg) })
  {
    if (!files[one].empty() && !files[other].empty())
    {
      Refuse("The folder holds both ",
             one == &Png ? "PNG and TIFF" : "BMP and JPEG",
             " files, so it is not clear which are the slices.");
    }
    if (!files[one].empty() || !files[other].empty())
    {
      return OpenPictures(files[files[one].empty() ? other : one]);
    }
  }
  Refuse("The folder holds no DICOM, PNG or TIFF slices. Folders within it are not searched.");
}
} // namespace distancetransform::cli
