// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_TextHeader_h
#define distancetransform_TextHeader_h

#include "distancetransform/View.h"

#include <functional>
#include <istream>
#include <string>

// The headers of NRRD and MetaImage, which people edit by hand, tidied for the libraries that parse them.
namespace distancetransform::cli
{
struct TextHeader
{
  /** In UTF-8, with no byte-order mark, blank lines or stray spaces, and with a newline after each line. */
  std::string text{};
  /** Where the pixels start, if they follow. */
  Index end{ 0 };
};

/** Reads to the end of the file, or through the line for which `isLast` holds. Refuses numbers with decimal commas. */
TextHeader
ReadTextHeader(std::istream & file, const std::function<bool(const std::string & line)> & isLast);

/** The name before a line's colon or equals sign, in lower case and without spaces. */
std::string
FieldName(const std::string & line);
} // namespace distancetransform::cli

#endif
