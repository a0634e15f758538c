// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Streams_h
#define distancetransform_Streams_h

#include "cli/io/Volume.h"

#include <cstdio>
#include <fstream>

// Reads the bytes of files, plain or compressed.
namespace distancetransform::cli
{
/** No deflate stream expands by more. */
constexpr double LargestDeflateRatio = 1032;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE *)>;

/** For the C libraries. */
File
OpenFile(const Path & path, const char * mode);

/** Refuses what is missing, or is no regular file. */
std::ifstream
OpenStream(const Path & path);

Index
SizeOfFile(const Path & path);

/** The bytes of a file from `offset` on: `count`, or as many as there are. */
std::string
BytesAt(const Path & path, Index offset, Index count);

bool
IsGzip(const Path & path);

/** How many bytes the compressed data from `offset` on stands for. */
Index
InflatedSize(const Path & path, Index offset);

/** Refuses a file that holds less than its header promises. */
void
RequireBytes(double held, double promised);

/** Reads a file once, from an offset on, and inflates gzip or zlib data straight into the caller's memory. */
class ByteStream
{
public:
  ByteStream(const Path & path, Index offset, bool compressed);
  ~ByteStream();

  /** Returns how many bytes there were. */
  Index
  ReadSome(std::byte * into, Index count);

  /** Declares what is still to come: bytes to skip, and then pixels. Refuses a file that is too short for them. */
  void
  Expect(double skipped, double pixelBytes);

  /** The next bytes of pixels. With the last of them it checks the checksum. */
  void
  Read(std::byte * into, Index count);

private:
  struct Inflater;

  void
  Skip(Index count);

  std::ifstream m_File;
  /** At most, once inflated. */
  double m_Held;
  Index m_ToSkip{ 0 };
  double m_Expected{ 0 };
  std::unique_ptr<Inflater> m_Inflater{};
};
} // namespace distancetransform::cli

#endif
