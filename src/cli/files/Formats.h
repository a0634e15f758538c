// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Formats_h
#define distancetransform_Formats_h

#include "cli/files/Volume.h"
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
};

/** Pixels to write: a box that is the whole image, unless the format takes slabs. */
struct Slab
{
  const std::byte * pixels{};
  Box box{};
  Execution execution{};
};

struct Format
{
  Source (*open)(const Path & path){};
  /** What the format cannot hold of an image, or null. */
  const char * (*obstacle)(const Header & header){};
  void (*write)(const Path & path, const Header & header, const Slab & slab){};
};

extern const Format Dicom;
extern const Format MetaImage;
extern const Format Nifti;
extern const Format Nrrd;
extern const Format Png;
extern const Format Tiff;

/** The lower-case extension, with ".nii.gz" as one. */
std::string
ExtensionOf(const Path & path);

/** The path with another extension. */
Path
WithExtension(const Path & path, const std::string & extension);

/** By the extension, in any case. Null if it is not known. */
const Format *
FindFormat(const Path & path);

/** The same, but refuses. */
const Format &
FormatOf(const Path & path);

/** Whether the file's name or its first bytes are those of DICOM. */
bool
LooksLikeDicom(const Path & file);

/** A name as runs of letters and of digits, in turns. Digits have their count before them, so 2 sorts before 10. */
std::vector<std::pair<std::size_t, std::string>>
NaturalKey(const Path & file);

Source
OpenDicomSeries(const std::vector<Path> & files);

/** A folder of DICOM, PNG or TIFF slices. */
Source
OpenFolder(const Path & folder);
} // namespace distancetransform::cli

#endif
