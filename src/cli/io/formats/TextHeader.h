// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_TextHeader_h
#define distancetransform_TextHeader_h

#include "distancetransform/View.h"

#include <filesystem>
#include <functional>
#include <istream>
#include <string>

// The headers of NRRD and MetaImage, which people edit by hand, tidied for parsing.
namespace distancetransform::cli
{
struct TextHeader
{
  /** In UTF-8, with no byte-order mark, blank lines or stray spaces, and with a newline after each line. */
  std::string text{};
  /** Where the pixels start, if they follow. */
  Index end{ 0 };
  std::vector<std::string> warnings{};
};

/** Reads to the end of the file, or through the line for which `isLast` holds. */
TextHeader
ReadTextHeader(std::istream & file, const std::function<bool(const std::string & line)> & isLast);

/** The name before a line's colon or equals sign, in lower case and without spaces. */
std::string
FieldName(const std::string & line);

/** What follows that sign. */
std::string
FieldValue(const std::string & line);

/** Refuses the name of a .mhd or .nhdr file if other programs would take that of its data file for a pattern. */
void
RequireDataFileName(const std::filesystem::path & header);

/** How a header must name a file beside it, lest it pass for a list, a drive or a home folder. */
std::string
NameInHeader(const std::filesystem::path & data);
} // namespace distancetransform::cli

#endif
