// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/LibraryErrors.h"
#include "cli/io/Streams.h"
#include "cli/io/formats/dicom/Instance.h"
#include "cli/io/formats/dicom/Tags.h"
#include "image/Errors.h"

#include <gdcmPixmapReader.h>
#include <gdcmSequenceOfFragments.h>
#include <cmath>

namespace distancetransform::cli::dicom
{
namespace
{
void
YbrToRgb(std::uint8_t * pixels, Index count)
{
  for (std::uint8_t * pixel = pixels; pixel < pixels + 3 * count; pixel += 3)
  {
    const double luma = pixel[0];
    const double blue = pixel[1] - 128;
    const double red = pixel[2] - 128;
    const double rgb[] = { luma + 1.402 * red, luma - 0.344136 * blue - 0.714136 * red, luma + 1.772 * blue };
    std::transform(rgb, rgb + 3, pixel, [](double level) {
      return static_cast<std::uint8_t>(std::lround(std::clamp(level, 0.0, 255.0)));
    });
  }
}

/** The file as it is stored. */
gdcm::DataSet
Parse(const Path & path)
{
  std::ifstream stream = OpenStream(path);
  gdcm::Reader reader;
  reader.SetStream(stream);
  const LibraryCall call("GDCM");
  if (!reader.Read())
  {
    Refuse("It is truncated or damaged.");
  }
  return reader.GetFile().GetDataSet();
}

/** GDCM fails on pixels with one bit stored. Packed ones run on through all frames, the lowest bit first, and become
 * white, as in ITK. False if the pixels are compressed. */
bool
DecodeBits(const Instance & instance, std::byte * pixels, Index count)
{
  const std::string stored = BytesOf(Parse(instance.path), tag::Pixels);
  if (stored.empty())
  {
    return false;
  }
  const auto * const bytes = reinterpret_cast<const std::byte *>(stored.data());
  const Index bits = instance.layout.bits;
  RequireBytes(static_cast<double>(stored.size()), static_cast<double>(DivideUp(count * bits, 8)));
  WithWord(SizeOf(instance.layout.Type()), [&](auto word) {
    using Word = decltype(word);
    constexpr Index width = sizeof(Word);
    for (Index i = 0; i < count; ++i)
    {
      word = bits == 1 ? static_cast<Word>(bytes[i / 8] >> (i % 8))
                       : LoadUnaligned<Word>(bytes + i * width) >> std::min(instance.highBit, bits - 1);
      StoreUnaligned(pixels + i * width, static_cast<Word>((word & 1) * (bits == 1 ? 255 : 1)));
    }
  });
  return true;
}

/** One segment of RLE from that place on: `count` bytes, which go `step` apart. */
void
DecodeRuns(const std::string & runs, Index at, std::byte * bytes, Index count, Index step)
{
  const auto next = [&] {
    if (at >= static_cast<Index>(runs.size()))
    {
      Refuse("Its RLE pixels are truncated or damaged.");
    }
    return static_cast<std::uint8_t>(runs[at++]);
  };
  for (Index done = 0; done < count;)
  {
    // Below 128, that many bytes and one more follow. Above, one byte follows that is repeated.
    const Index code = next();
    const Index length = code < 128 ? code + 1 : (code > 128 ? 257 - code : 0);
    const std::uint8_t repeated = code > 128 ? next() : 0;
    for (const Index end = std::min(count, done + length); done < end; ++done)
    {
      bytes[done * step] = std::byte{ code > 128 ? repeated : next() };
    }
  }
}

/** GDCM mixes up the bytes of 16-bit colours in RLE. Each frame has a segment for each byte, the high one first. */
void
DecodeWideColors(const Instance & instance, std::byte * pixels)
{
  constexpr Index segments = 6;
  const gdcm::DataSet data = Parse(instance.path);
  const gdcm::SequenceOfFragments * fragments =
    Has(data, tag::Pixels) ? data.GetDataElement(gdcm::Tag(tag::Pixels)).GetSequenceOfFragments() : nullptr;
  const Index count = instance.layout.width * instance.layout.height;
  for (std::size_t frame = 0; frame < instance.frames.size(); ++frame, pixels += segments * count)
  {
    const gdcm::ByteValue * value = fragments != nullptr && frame < fragments->GetNumberOfFragments()
                                      ? fragments->GetFragment(frame).GetByteValue()
                                      : nullptr;
    if (value == nullptr || value->GetPointer() == nullptr)
    {
      Refuse("Its RLE pixels are truncated or damaged.");
    }
    const std::string runs(value->GetPointer(), value->GetLength());
    for (Index segment = 0; segment < segments; ++segment)
    {
      DecodeRuns(runs,
                 UnsignedAt(runs, 4 + 4 * segment, 4, false),
                 pixels + (MachineIsBigEndian() ? segment : segment ^ 1),
                 count,
                 segments);
    }
  }
}
} // namespace

Buffer<std::byte>
Decode(const Instance & instance)
{
  const auto [width, height, samples, bits, stored, isSigned] = instance.layout;
  const auto frames = static_cast<Index>(instance.frames.size());
  const Index frameBytes = instance.layout.FrameBytes();
  Buffer<std::byte> pixels(frames * frameBytes);
  if (stored == 1 && samples == 1 && DecodeBits(instance, pixels.Data(), frames * width * height))
  {
    return pixels;
  }
  if (instance.isRunLength && samples == 3 && bits == 16)
  {
    DecodeWideColors(instance, pixels.Data());
    return pixels;
  }
  std::ifstream stream = OpenStream(instance.path);
  gdcm::PixmapReader reader;
  reader.SetStream(stream);
  {
    const LibraryCall call("GDCM");
    const bool parsed = reader.Read();
    const gdcm::Pixmap & image = reader.GetPixmap();
    const gdcm::ByteValue * plain = parsed ? image.GetDataElement().GetByteValue() : nullptr;
    if (plain != nullptr && samples == 1)
    {
      RequireBytes(plain->GetLength(), static_cast<double>(frames * frameBytes));
    }
    if (!parsed || image.GetColumns() != width || image.GetRows() != height ||
        static_cast<Index>(image.GetBufferLength()) != frames * frameBytes ||
        !image.GetBuffer(reinterpret_cast<char *>(pixels.Data())))
    {
      Refuse("Its pixels are damaged, or in a form that GDCM cannot decode.");
    }
  }
  const gdcm::Pixmap & image = reader.GetPixmap();
  // JPEG 2000 may hold signed numbers as unsigned ones.
  if (const int used = image.GetPixelFormat().GetBitsStored(); isSigned && bits == 16 && used > 0 && used < 16)
  {
    auto * const words = reinterpret_cast<std::uint16_t *>(pixels.Data());
    std::transform(words, words + frames * frameBytes / 2, words, [sign = 1 << (used - 1)](int word) {
      return static_cast<std::uint16_t>(((word & (2 * sign - 1)) ^ sign) - sign);
    });
  }
  if (samples == 3 && image.GetPlanarConfiguration() == 1)
  {
    const Buffer<std::byte> planes = std::exchange(pixels, Buffer<std::byte>(frames * frameBytes));
    for (Index at = 0; at < frames * frameBytes; at += frameBytes)
    {
      Transpose(planes.Data() + at, pixels.Data() + at, 3, width * height, bits / 8);
    }
  }
  const gdcm::PhotometricInterpretation::PIType colors = image.GetPhotometricInterpretation();
  if (samples == 3 && bits == 8 &&
      (colors == gdcm::PhotometricInterpretation::YBR_FULL || colors == gdcm::PhotometricInterpretation::YBR_FULL_422))
  {
    YbrToRgb(reinterpret_cast<std::uint8_t *>(pixels.Data()), frames * width * height);
  }
  return pixels;
}
} // namespace distancetransform::cli::dicom
