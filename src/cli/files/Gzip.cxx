// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Gzip.h"

#include "cli/Console.h"
#include "cli/files/Bytes.h"
#include "driver/Scheduler.h"
#include "image/Errors.h"
#include "itk_zlib.h"

#ifdef DISTANCETRANSFORM_LIBDEFLATE
#  include <libdeflate.h>
#endif

#include <fstream>
#include <iterator>

namespace distancetransform::cli
{
namespace
{
constexpr Index BlockBytes = 1 << 20;
// The fastest level, as compressing takes longer than all the rest.
constexpr int Level = 1;

std::string
CompressBlock(const std::string & block)
{
  std::string member(block.size() + block.size() / 100 + 1024, '\0');
#ifdef DISTANCETRANSFORM_LIBDEFLATE
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
    libdeflate_alloc_compressor(Level), &libdeflate_free_compressor);
  member.resize(compressor
                  ? libdeflate_gzip_compress(compressor.get(), block.data(), block.size(), member.data(), member.size())
                  : 0);
#else
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef *>(const_cast<char *>(block.data()));
  stream.avail_in = static_cast<uInt>(block.size());
  stream.next_out = reinterpret_cast<Bytef *>(member.data());
  stream.avail_out = static_cast<uInt>(member.size());
  const bool done = deflateInit2(&stream, Level, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) == Z_OK &&
                    deflate(&stream, Z_FINISH) == Z_STREAM_END;
  member.resize(done ? stream.total_out : 0);
  deflateEnd(&stream);
#endif
  if (member.empty())
  {
    throw std::bad_alloc();
  }
  return member;
}
} // namespace

bool
IsGzip(const Path & path)
{
  return BytesAt(path, 0, 2) == "\x1f\x8b";
}

void
Compress(const Path & from, const Path & to, const Execution & execution)
{
  const auto bytes = static_cast<Index>(std::filesystem::file_size(from));
  const Scheduler scheduler(execution, bytes);
  const Index batch = Index{ 16 } * scheduler.Workers();
  std::ofstream file(to, std::ios::binary);
  for (Index first = 0; first * BlockBytes < bytes && file; first += batch)
  {
    std::vector<std::string> members(std::min(batch, DivideUp(bytes, BlockBytes) - first));
    scheduler.ForEach(static_cast<Index>(members.size()), [&](Index block, unsigned int) {
      members[block] = CompressBlock(BytesAt(from, (first + block) * BlockBytes, BlockBytes));
    });
    std::copy(members.begin(), members.end(), std::ostream_iterator<std::string>(file));
  }
  file.close();
  if (!file)
  {
    Refuse(std::strerror(errno), '.');
  }
}

void
Stream(const Path & path, Index offset, bool compressed, const TakeBytes & take)
{
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 32) != Z_OK)
  {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_streamp)> guard(&stream, inflateEnd);
  std::vector<std::byte> inflated(BlockBytes);
  int status = Z_OK;
  for (std::string block; !(block = BytesAt(path, offset, BlockBytes)).empty(); offset += BlockBytes)
  {
    if (!compressed)
    {
      take(reinterpret_cast<const std::byte *>(block.data()), static_cast<Index>(block.size()));
      continue;
    }
    stream.next_in = reinterpret_cast<Bytef *>(block.data());
    stream.avail_in = static_cast<uInt>(block.size());
    while (stream.avail_in > 0 || (stream.avail_out == 0 && status == Z_OK))
    {
      ThrowIfInterrupted();
      // Another gzip member may follow; anything else is padding.
      if (status == Z_STREAM_END && (*stream.next_in != 0x1f || inflateReset(&stream) != Z_OK))
      {
        return;
      }
      stream.next_out = reinterpret_cast<Bytef *>(inflated.data());
      stream.avail_out = BlockBytes;
      status = inflate(&stream, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
      {
        Refuse("Its compressed data is damaged.");
      }
      take(inflated.data(), BlockBytes - stream.avail_out);
    }
  }
  if (compressed && status != Z_STREAM_END)
  {
    Refuse("It is truncated: its compressed data ends early.");
  }
}
} // namespace distancetransform::cli
