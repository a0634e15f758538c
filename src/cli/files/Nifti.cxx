// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Nifti.h"

#include "cli/files/Bytes.h"
#include "cli/files/Gzip.h"
#include "image/Errors.h"
#include "itk_zlib.h"

namespace distancetransform::cli
{
namespace
{
struct NiftiLayout
{
  explicit NiftiLayout(const Path & path)
  {
    std::string header(348, '\0');
    const std::unique_ptr<std::remove_pointer_t<gzFile>, int (*)(gzFile)> file(gzopen(path.string().c_str(), "rb"),
                                                                               gzclose);
    header.resize(file ? std::max(0, gzread(file.get(), header.data(), static_cast<unsigned int>(header.size()))) : 0);
    bigEndian = Unsigned(header, 0, 4, true) == 348;
    type = Unsigned(header, 70, 2, bigEndian);
    const auto bits = static_cast<std::uint32_t>(Unsigned(header, 108, 4, bigEndian));
    offset = std::max(348.0F, LoadUnaligned<float>(reinterpret_cast<const std::byte *>(&bits)));
    bytes = static_cast<double>(Unsigned(header, 72, 2, bigEndian)) / 8;
    for (std::size_t axis = 1; axis <= std::min<std::uint64_t>(7, Unsigned(header, 40, 2, bigEndian)); ++axis)
    {
      const auto length = static_cast<std::int16_t>(Unsigned(header, 40 + 2 * axis, 2, bigEndian));
      if (length <= 0)
      {
        Refuse("The image is empty: axis ", axis - 1, " has length zero or less.");
      }
      bytes *= length;
    }
  }

  bool bigEndian;
  std::uint64_t type;
  double offset;
  /** As stored, before any scaling. */
  double bytes;
};
} // namespace

double
NiftiBytes(const Path & nifti)
{
  const NiftiLayout layout(nifti);
  return layout.offset + layout.bytes;
}

void
RestoreNonFinite(const Path & nifti, Index first, const Volume & volume)
{
  const NiftiLayout layout(nifti);
  if (layout.type != (volume.type == PixelType::Float32 ? 16 : 64) || !IsReal(volume.type) || volume.layers > 1)
  {
    return;
  }
  const Index width = SizeOf(volume.type);
  const Index begin = static_cast<Index>(layout.offset) + first * width;
  const Index count = volume.geometry.Count();
  const bool compressed = IsGzip(nifti);
  Index position = compressed ? -begin : 0;
  std::string pending;
  Stream(nifti, compressed ? 0 : begin, compressed, [&](const std::byte * bytes, Index length) {
    const Index skipped = std::clamp<Index>(-position, 0, length);
    position += skipped;
    pending.append(reinterpret_cast<const char *>(bytes) + skipped, position < count * width ? length - skipped : 0);
    std::size_t at = 0;
    for (; at + width <= pending.size() && position < count * width; at += width, position += width)
    {
      WithWord(width, [&](auto word) {
        word = static_cast<decltype(word)>(Unsigned(pending, at, sizeof(word), layout.bigEndian));
        if ((word & MagnitudeMask<decltype(word)>) >= InfinityBits<decltype(word)>)
        {
          StoreUnaligned(volume.pixels.Data() + position, word);
        }
      });
    }
    pending.erase(0, at);
  });
}
} // namespace distancetransform::cli
