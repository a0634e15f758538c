// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Formats_h
#define distancetransform_Formats_h

#include "cli/io/Calibration.h"
#include "cli/io/Volume.h"
#include "distancetransform/Execution.h"

// What each file in formats/ provides. All refuse by std::invalid_argument, and leave it to the caller to name the
// file.
namespace distancetransform::cli
{
/** An open image, whose header has been checked against the size of its file. */
struct Source
{
  Header header{};
  /** Reads the next `count` pixels: all of them, unless `inSlabs`. */
  std::function<void(std::byte * pixels, Index count)> read{};
  bool inSlabs{ false };
  /** The files that it reads besides the one that was named. */
  std::vector<Path> files{};
  /** What it holds while it reads, beside the pixels. */
  double workBytes{ 0 };
};

/** Pixels to write: a box that is the whole image, unless the format takes slabs. */
struct Slab
{
  const std::byte * pixels{};
  Box box{};
  Execution execution{};

  [[nodiscard]] std::string_view
  Bytes(const Header & header) const
  {
    const Index count = Geometry::OfSize(box.size).Count();
    return { reinterpret_cast<const char *>(pixels), static_cast<std::size_t>(count * header.PixelBytes()) };
  }
};

struct Format
{
  Source (*open)(const Path & path){};
  /** What the format cannot hold of an image, or null. */
  const char * (*obstacle)(const Header & header){};
  /** Null if it is only read. Slabs come in their order. */
  void (*write)(const Path & path, const Header & header, const Slab & slab){};
  /** Such files often lie beside a scan and are none, so in a folder they count only where there is nothing else. */
  bool isSecondary{ false };
};

extern const Format Bmp;
extern const Format Dicom;
extern const Format Gipl;
extern const Format Jpeg;
extern const Format MetaImage;
extern const Format Mrc;
extern const Format Nifti;
extern const Format Npy;
extern const Format Nrrd;
extern const Format Png;
extern const Format Tiff;
extern const Format Vtk;

/** The lower-case extension, with ".nii.gz" as one. */
std::string
ExtensionOf(const Path & path);

/** The path with another extension. */
Path
WithExtension(const Path & path, const std::string & extension);

/** By the extension, in any case. Null if it is not known. */
const Format *
FindFormat(const Path & path);

/** The same, but DICOM is known by its first bytes too. */
const Format *
FormatToRead(const Path & file);

/** Refuses a format that is not written. */
const Format &
FormatToWrite(const Path & path);

/** Names the format of a file or folder that is not read, and what converts it, as far as that is known. */
[[noreturn]] void
RefuseFormat(const Path & path);

/** Whether the file's name or its first bytes are those of DICOM. */
bool
LooksLikeDicom(const Path & file);

/** A name as runs of letters and of digits, in turns. Digits have their count before them, so 2 sorts before 10. */
std::vector<std::pair<std::size_t, std::string>>
NaturalKey(const Path & file);

Source
OpenDicomSeries(const std::vector<Path> & files);

/** A folder of DICOM slices, or of pictures. */
Source
OpenFolder(const Path & folder);
} // namespace distancetransform::cli

#endif
