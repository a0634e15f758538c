// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/OutputFile.h"

#include "cli/support/Console.h"
#include "driver/Scheduler.h"
#include "image/Errors.h"
#include "itk_zlib.h"

#ifdef DISTANCETRANSFORM_ISAL
#  include <isa-l/crc.h>
#  include <isa-l/igzip_lib.h>
#endif

namespace distancetransform::cli
{
namespace
{
constexpr std::size_t BlockBytes = 1 << 20;
/** Enough for the workers to finish a batch together, and few enough to take little memory. */
constexpr std::size_t BlocksPerWorker = 3;

/** A part of a deflate stream. It refers to nothing before it and ends on a whole byte, so parts can be joined. */
struct Deflated
{
  std::string bytes;
  std::uint32_t checksum;
};

/** At a fast level, as compressing takes longer than all the rest. */
Deflated
Deflate(std::string_view block, bool isLast)
{
  std::string bytes(block.size() + block.size() / 100 + 1024, '\0');
  auto * const input = reinterpret_cast<std::uint8_t *>(const_cast<char *>(block.data()));
  const auto length = static_cast<std::uint32_t>(block.size());
  const auto connect = [&](auto & stream) {
    stream.next_in = input;
    stream.avail_in = length;
    stream.next_out = reinterpret_cast<std::uint8_t *>(bytes.data());
    stream.avail_out = static_cast<std::uint32_t>(bytes.size());
  };
#ifdef DISTANCETRANSFORM_ISAL
  const auto state = std::make_unique<isal_zstream>();
  isal_zstream & stream = *state;
  std::vector<std::uint8_t> tables(ISAL_DEF_LVL2_DEFAULT);
  isal_deflate_stateless_init(&stream);
  connect(stream);
  stream.level = 2;
  stream.level_buf = tables.data();
  stream.level_buf_size = static_cast<std::uint32_t>(tables.size());
  stream.flush = isLast ? NO_FLUSH : FULL_FLUSH;
  stream.end_of_stream = isLast ? 1 : 0;
  const bool done = isal_deflate_stateless(&stream) == COMP_OK;
  const std::uint32_t checksum = crc32_gzip_refl(0, input, length);
#else
  z_stream stream{};
  connect(stream);
  const bool done = deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) == Z_OK &&
                    deflate(&stream, isLast ? Z_FINISH : Z_SYNC_FLUSH) == (isLast ? Z_STREAM_END : Z_OK);
  deflateEnd(&stream);
  const auto checksum = static_cast<std::uint32_t>(crc32(0, input, length));
#endif
  if (!done)
  {
    throw std::bad_alloc();
  }
  bytes.resize(stream.total_out);
  return { std::move(bytes), checksum };
}

std::string
LittleEndian32(std::uint64_t number)
{
  return { static_cast<char>(number),
           static_cast<char>(number >> 8),
           static_cast<char>(number >> 16),
           static_cast<char>(number >> 24) };
}
} // namespace

OutputFile::OutputFile(const Path & path, bool appends)
  : m_File(OpenFile(path, appends ? "ab" : "wb"))
{}

void
OutputFile::Write(std::string_view bytes)
{
  for (std::size_t at = 0; at < bytes.size(); at += 64 * BlockBytes)
  {
    ThrowIfInterrupted();
    const std::string_view part = bytes.substr(at, 64 * BlockBytes);
    if (std::fwrite(part.data(), 1, part.size(), m_File.get()) != part.size())
    {
      Refuse(std::strerror(errno), '.');
    }
  }
}

void
OutputFile::WriteGzip(std::string_view head, std::string_view body, const Execution & execution)
{
  // The first block is a copy, so that the head needs no block of its own.
  const std::string first = std::string(head).append(body.substr(0, BlockBytes));
  std::vector<std::string_view> blocks{ first };
  for (std::size_t at = BlockBytes; at < body.size(); at += BlockBytes)
  {
    blocks.push_back(body.substr(at, BlockBytes));
  }
  // Deflate, with no name or time, from no system in particular.
  Write({ "\x1f\x8b\x08\0\0\0\0\0\0\xff", 10 });
  const Scheduler scheduler(execution, static_cast<Index>(body.size()));
  const std::size_t batch = BlocksPerWorker * scheduler.Workers();
  uLong checksum = 0;
  for (std::size_t start = 0; start < blocks.size(); start += batch)
  {
    std::vector<Deflated> parts(std::min(batch, blocks.size() - start));
    scheduler.ForEach(static_cast<Index>(parts.size()), [&](Index part, unsigned int) {
      parts[part] = Deflate(blocks[start + part], start + part + 1 == blocks.size());
    });
    for (std::size_t part = 0; part < parts.size(); ++part)
    {
      Write(parts[part].bytes);
      checksum = crc32_combine(checksum, parts[part].checksum, static_cast<z_off_t>(blocks[start + part].size()));
    }
  }
  Write(LittleEndian32(checksum) + LittleEndian32(head.size() + body.size()));
}

void
OutputFile::Close()
{
  if (std::fclose(m_File.release()) != 0)
  {
    Refuse(std::strerror(errno), '.');
  }
}

void
WriteFile(const Path & path, std::string_view bytes)
{
  OutputFile file(path);
  file.Write(bytes);
  file.Close();
}
} // namespace distancetransform::cli
