// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Reads NumPy's .npy. The array's last axis is x.
#include "cli/io/Formats.h"
#include "cli/io/Samples.h"
#include "cli/io/Streams.h"
#include "cli/io/formats/NpyHeader.h"
#include "distancetransform/Pieces.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
/** Lays pixels whose last axis runs fastest into raster order. */
void
FromFortranOrder(const std::byte * stored, std::byte * pixels, PixelType type, const std::vector<Index> & size)
{
  InputView from = InputView::Dense(stored, type, { size.rbegin(), size.rend() });
  from.size = size;
  std::reverse(from.stride.begin(), from.stride.end());
  Copy(from, OutputView::Dense(pixels, type, size));
}

Source
Open(const Path & path)
{
  // A mark, the version, and the length of the dictionary: in two bytes in version 1, and in four since.
  const std::string start = BytesAt(path, 0, 12);
  if (start.size() < 12 || !StartsWith(start, "\x93NUMPY"))
  {
    Refuse("It is truncated, or does not start as a .npy file does.");
  }
  const Index lengthBytes = start[6] == 1 ? 2 : 4;
  const Index length = UnsignedAt(start, 8, lengthBytes, false);
  const Index offset = 8 + lengthBytes + length;
  RequireBytes(static_cast<double>(SizeOfFile(path)), static_cast<double>(offset));
  const NpyHeader npy = ParseNpyHeader(BytesAt(path, 8 + lengthBytes, length));
  const Header header{ Geometry::OfSize(npy.size), npy.type == PixelType::Float16 ? PixelType::Float32 : npy.type };
  const double storedBytes = Header{ header.geometry, npy.type }.Bytes();
  const auto stream = std::make_shared<ByteStream>(path, offset, false);
  stream->Expect(0, storedBytes);
  const auto read = [=](std::byte * pixels, Index count) {
    const Index bytes = count * SizeOf(npy.type);
    // Half floats go to the end of the room, so that floats can replace them from the front.
    std::byte * const samples = pixels + count * header.PixelBytes() - bytes;
    const Buffer<std::byte> turned(npy.inFortranOrder ? bytes : 0);
    stream->Read(npy.inFortranOrder ? turned.Data() : samples, bytes);
    if (npy.inFortranOrder)
    {
      FromFortranOrder(turned.Data(), samples, npy.type, npy.size);
    }
    SwapBytes(samples, npy.isBigEndian != MachineIsBigEndian() ? count : 0, SizeOf(npy.type));
    if (npy.isBoolean)
    {
      std::replace_if(samples, samples + count, [](std::byte value) { return value != std::byte{}; }, std::byte{ 1 });
    }
    if (npy.type != header.type)
    {
      Convert(samples, npy.type, pixels, header.type, count, {});
    }
  };
  return { header, read, !npy.inFortranOrder, {}, npy.inFortranOrder ? storedBytes : 0 };
}
} // namespace

const Format Npy{ Open, nullptr, nullptr, true };
} // namespace distancetransform::cli
