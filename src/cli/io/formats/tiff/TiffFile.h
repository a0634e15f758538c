// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_TiffFile_h
#define distancetransform_TiffFile_h

#include "cli/io/Formats.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#if __has_include("itk_tiff.h")
#  include "itk_tiff.h"
#else
#  include <tiffio.h>
#endif

#include <cstdarg>
#include <cstdio>
#include <cstring>

// What reading and writing TIFF share.
namespace distancetransform::cli
{
/** An open file. libtiff reports to one handler for the whole process, so one is used at a time. */
class TiffFile
{
public:
  TiffFile(const Path & path, const char * mode)
    : m_Start(mode[0] == 'r' ? "It is truncated or damaged: " : "")
  {
    error.clear();
    TIFFSetErrorHandler(Note);
    // Where the file ends within a tag, libtiff only warns, and goes on without the tag.
    TIFFSetWarningHandler([](const char * module, const char * format, va_list arguments) {
      if (std::strstr(format, "IO error") != nullptr)
      {
        Note(module, format, arguments);
      }
    });
    m_File.reset(TIFFOpen(path.string().c_str(), mode));
    Check(m_File != nullptr);
  }

  operator TIFF *() const { return m_File.get(); }

  void
  Check(bool succeeded) const
  {
    if (!succeeded || (!m_Start.empty() && error.find("IO error") != std::string::npos))
    {
      Refuse(m_Start, error.empty() ? "its pixels end early" : error, '.');
    }
    error.clear();
  }

  template <typename TValue>
  [[nodiscard]] TValue
  Get(std::uint32_t tag, TValue otherwise) const
  {
    TIFFGetField(*this, tag, &otherwise);
    return otherwise;
  }

  /** Where the page's strips or tiles lie, or how long they are: libtiff's own array. */
  [[nodiscard]] std::uint64_t *
  Blocks(std::uint32_t tag) const
  {
    auto * const values = Get<std::uint64_t *>(tag, nullptr);
    Check(values != nullptr);
    return values;
  }

  [[nodiscard]] std::uint32_t
  BlockCount() const
  {
    return TIFFIsTiled(*this) != 0 ? TIFFNumberOfTiles(*this) : TIFFNumberOfStrips(*this);
  }

  /** Goes to the next page, if there is one. */
  [[nodiscard]] bool
  Next() const
  {
    ThrowIfInterrupted();
    const bool last = TIFFLastDirectory(*this) != 0;
    Check(last || TIFFReadDirectory(*this) != 0);
    return !last;
  }

  /** Whether the page is no thumbnail, level of a pyramid or transparency mask. */
  [[nodiscard]] bool
  AtImage() const
  {
    return (Get<std::uint32_t>(TIFFTAG_SUBFILETYPE, 0) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0;
  }

private:
  static void
  Note(const char *, const char * format, va_list arguments)
  {
    char message[300];
    std::vsnprintf(message, sizeof(message), format, arguments);
    error = error.empty() ? message : error;
  }

  static inline std::string error;
  std::string m_Start;
  std::unique_ptr<TIFF, void (*)(TIFF *)> m_File{ nullptr, TIFFClose };
};

const char *
ObstacleToTiff(const Header & header);

void
WriteTiff(const Path & path, const Header & header, const Slab & slab);
} // namespace distancetransform::cli

#endif
