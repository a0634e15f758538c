// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Tiff.h"

#include "cli/files/Bytes.h"
#include "image/Errors.h"

#include <set>

namespace distancetransform::cli
{
namespace
{
class TiffFile
{
public:
  explicit TiffFile(const Path & path)
    : m_Path(path)
    , m_BigEndian(BytesAt(path, 0, 2) == "MM")
    , m_Width(NumberAt(2, 2) == 43 ? 8 : 4)
    , m_CountWidth(m_Width == 8 ? 8 : 2)
  {}

  void
  RequireAllPages() const
  {
    std::set<std::uint64_t> seen;
    for (std::uint64_t page = NumberAt(m_Width, m_Width); page != 0 && seen.insert(page).second;)
    {
      page = NumberAt(EntryAt(page, NumberAt(page, m_CountWidth)), m_Width);
    }
  }

  /** A tag of the first page that holds one 16-bit number. */
  [[nodiscard]] std::uint64_t
  Short(std::uint64_t tag, std::uint64_t otherwise) const
  {
    const std::uint64_t page = NumberAt(m_Width, m_Width);
    for (std::uint64_t entry = 0, count = NumberAt(page, m_CountWidth); entry < count; ++entry)
    {
      const std::uint64_t at = EntryAt(page, entry);
      if (NumberAt(at, 2) == tag)
      {
        return NumberAt(
          NumberAt(at + 4, m_Width) * 2 > m_Width ? NumberAt(at + 4 + m_Width, m_Width) : at + 4 + m_Width, 2);
      }
    }
    return otherwise;
  }

private:
  [[nodiscard]] std::uint64_t
  EntryAt(std::uint64_t page, std::uint64_t entry) const
  {
    return page + m_CountWidth + entry * (4 + 2 * m_Width);
  }

  [[nodiscard]] std::uint64_t
  NumberAt(std::uint64_t offset, std::size_t bytes) const
  {
    RequireBytes(static_cast<double>(SizeOfFile(m_Path)), static_cast<double>(offset) + static_cast<double>(bytes));
    return Unsigned(BytesAt(m_Path, static_cast<Index>(offset), 8), 0, bytes, m_BigEndian);
  }

  const Path & m_Path;
  bool m_BigEndian;
  std::size_t m_Width;
  std::size_t m_CountWidth;
};
} // namespace

void
RequireAllPages(const Path & tiff)
{
  TiffFile(tiff).RequireAllPages();
}

void
RestoreStoredValues(const Path & tiff, const Volume & volume)
{
  const TiffFile file(tiff);
  const std::uint64_t bits = file.Short(258, 1);
  const bool zeroIsWhite = file.Short(262, 1) == 0;
  if (file.Short(277, 1) == 2 || bits > 8 * static_cast<std::uint64_t>(SizeOf(volume.type)))
  {
    Refuse("ITK misreads TIFF files of grey with alpha, and tiled ones of more than 8 bits. Save it as plain grey, in "
           "strips.");
  }
  for (Index byte = 0; zeroIsWhite && volume.layers == 4 && byte < volume.geometry.Count() * 4; ++byte)
  {
    volume.pixels[byte] = byte % 4 == 3 ? volume.pixels[byte] : ~volume.pixels[byte];
  }
}
} // namespace distancetransform::cli
