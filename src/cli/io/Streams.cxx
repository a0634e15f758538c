// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Streams.h"

#include "cli/support/Console.h"
#include "image/Errors.h"
#include "itk_zlib.h"

#include <utility>

namespace distancetransform::cli
{
namespace
{
constexpr Index BlockBytes = 1 << 20;
} // namespace

File
OpenFile(const Path & path, const char * mode)
{
  File file(std::fopen(path.string().c_str(), mode), [](std::FILE * open) { return std::fclose(open); });
  if (!file)
  {
    Refuse(std::strerror(errno), '.');
  }
  return file;
}

std::ifstream
OpenStream(const Path & path)
{
  if (!std::filesystem::is_regular_file(path))
  {
    Refuse("Its data file ", path, " is missing.");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file)
  {
    Refuse("Cannot open ", path, ": ", std::strerror(errno), '.');
  }
  return file;
}

Index
SizeOfFile(const Path & path)
{
  return OpenStream(path).seekg(0, std::ios::end).tellg();
}

std::string
BytesAt(const Path & path, Index offset, Index count)
{
  std::string bytes(count, '\0');
  bytes.resize(OpenStream(path).seekg(offset).read(bytes.data(), count).gcount());
  return bytes;
}

bool
IsGzip(const Path & path)
{
  return BytesAt(path, 0, 3) == "\x1f\x8b\x08";
}

Index
InflatedSize(const Path & path, Index offset)
{
  ByteStream stream(path, offset, true);
  const Buffer<std::byte> ignored(BlockBytes);
  Index size = 0;
  while (const Index count = stream.ReadSome(ignored.Data(), BlockBytes))
  {
    size += count;
  }
  return size;
}

void
RequireBytes(double held, double promised)
{
  if (!(held >= promised))
  {
    Refuse("It is truncated: its header promises ",
           DescribeBytes(promised),
           ", of which ",
           DescribeBytes(promised - std::max(held, 0.0)),
           " are missing.");
  }
}

struct ByteStream::Inflater : z_stream
{
  Inflater()
    : z_stream{}
  {
    if (inflateInit2(this, MAX_WBITS + 32) != Z_OK)
    {
      throw std::bad_alloc();
    }
  }
  ~Inflater() { inflateEnd(this); }

  Buffer<char> input{ BlockBytes / 8 };
  bool memberEnded{ false };
};

ByteStream::ByteStream(const Path & path, Index offset, bool compressed)
  : m_File(OpenStream(path))
  , m_Held(static_cast<double>(SizeOfFile(path) - offset) * (compressed ? LargestDeflateRatio : 1))
  , m_Inflater(compressed ? std::make_unique<Inflater>() : nullptr)
{
  m_File.seekg(offset);
}

ByteStream::~ByteStream() = default;

Index
ByteStream::ReadSome(std::byte * into, Index count)
{
  Index done = m_Inflater ? 0 : m_File.read(reinterpret_cast<char *>(into), count).gcount();
  while (m_Inflater && done < count)
  {
    ThrowIfInterrupted();
    Inflater & stream = *m_Inflater;
    if (stream.avail_in == 0)
    {
      stream.next_in = reinterpret_cast<Bytef *>(stream.input.Data());
      stream.avail_in = static_cast<uInt>(m_File.read(stream.input.Data(), BlockBytes / 8).gcount());
    }
    // Another gzip member may follow; anything else is padding.
    if (stream.memberEnded && (stream.avail_in == 0 || *stream.next_in != 0x1f || inflateReset(&stream) != Z_OK))
    {
      break;
    }
    stream.next_out = reinterpret_cast<Bytef *>(into + done);
    stream.avail_out = static_cast<uInt>(std::min(count - done, 16 * BlockBytes));
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
    {
      Refuse(status == Z_BUF_ERROR ? "It is truncated: its compressed data ends early."
                                   : "Its compressed data is damaged.");
    }
    stream.memberEnded = status == Z_STREAM_END;
    done = reinterpret_cast<std::byte *>(stream.next_out) - into;
  }
  m_Held -= static_cast<double>(done);
  return done;
}

void
ByteStream::Expect(double skipped, double pixelBytes)
{
  if (m_Inflater && skipped + pixelBytes > m_Held)
  {
    Refuse(
      "It is truncated: its header promises ", DescribeBytes(pixelBytes), ", more than its compressed data can hold.");
  }
  RequireBytes(m_Held - skipped, pixelBytes);
  m_ToSkip = static_cast<Index>(skipped);
  m_Expected = pixelBytes;
}

void
ByteStream::Skip(Index count)
{
  const Buffer<std::byte> ignored(BlockBytes);
  while (count > 0 && ReadSome(ignored.Data(), std::min(count, BlockBytes)) > 0)
  {
    count -= BlockBytes;
  }
}

void
ByteStream::Read(std::byte * into, Index count)
{
  Skip(std::exchange(m_ToSkip, 0));
  if (const Index held = ReadSome(into, count); held < count)
  {
    RequireBytes(static_cast<double>(held), m_Expected);
  }
  m_Expected -= static_cast<double>(count);
  Skip(m_Inflater && m_Expected <= 0 ? PTRDIFF_MAX : 0);
}
} // namespace distancetransform::cli
