// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Bytes_h
#define distancetransform_Bytes_h

#include "cli/files/Volume.h"

// Reads the bytes of a file, and refuses one that has too few.
namespace distancetransform::cli
{
/** The bytes of a file from `offset` on: `count`, or as many as there are. */
std::string
BytesAt(const Path & path, Index offset, Index count);

Index
SizeOfFile(const Path & path);

/** The number in `width` bytes of a header, from `at` on. */
std::uint64_t
Unsigned(const std::string & bytes, std::size_t at, std::size_t width, bool bigEndian);

void
RequireBytes(double held, double promised);
} // namespace distancetransform::cli

#endif
