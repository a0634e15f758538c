// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Teem_h
#define distancetransform_Teem_h

#include "cli/io/Formats.h"
#include "image/Errors.h"

#include <NrrdIO.h>

// What reading and writing NRRD share. ITK's copy of Teem parses and prints the header, but never touches a file.
namespace distancetransform::cli
{
/** What a NRRD output takes over from a NRRD input. */
struct NrrdLayout
{
  /** The input's space if that names no patient, and else the one that ITK has. */
  int space{ nrrdSpaceLeftPosteriorSuperior };
  /** The layers are time, which lies before an axis of space, at this place among the file's axes. */
  std::optional<unsigned int> timePlace{};
  /** The image's axes that the input calls time. */
  std::vector<std::size_t> timeAxes{};
};

inline const std::map<int, PixelType> NrrdTypes{
  { nrrdTypeUChar, PixelType::UInt8 },   { nrrdTypeChar, PixelType::Int8 },   { nrrdTypeUShort, PixelType::UInt16 },
  { nrrdTypeShort, PixelType::Int16 },   { nrrdTypeUInt, PixelType::UInt32 }, { nrrdTypeInt, PixelType::Int32 },
  { nrrdTypeULLong, PixelType::UInt64 }, { nrrdTypeLLong, PixelType::Int64 }, { nrrdTypeFloat, PixelType::Float32 },
  { nrrdTypeDouble, PixelType::Float64 }
};

/** Takes over a string that Teem has allocated. */
inline std::string
Adopt(char * text)
{
  const std::unique_ptr<char, void * (*)(void *)> owner(text, airFree);
  return text == nullptr ? "" : text;
}

/** Teem's error has a line for each function on the way, and the last two tell the cause. */
inline void
CheckTeem(int status, const char * start)
{
  if (status != 0)
  {
    std::vector<std::string> causes;
    for (const std::string & line : Split(Trimmed(Adopt(biffGetDone(NRRD))), '\n'))
    {
      causes.push_back(Trimmed(line.substr(line.find(':') + 1)));
    }
    causes.erase(causes.begin(), causes.end() - std::min<Index>(2, static_cast<Index>(causes.size())));
    Refuse(start, Join(causes, ": "), '.');
  }
}

struct Teem
{
  std::shared_ptr<::Nrrd> nrrd{ nrrdNew(), nrrdNuke };
  std::shared_ptr<NrrdIoState> io{ nrrdIoStateNew(), nrrdIoStateNix };
};

void
WriteNrrd(const Path & path, const Header & header, const Slab & slab);
} // namespace distancetransform::cli

#endif
