// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Integrity.h"

#include "cli/files/Gzip.h"
#include "image/Errors.h"
#include "itk_zlib.h"
#include "itksys/SystemTools.hxx"

#include <CLI/StringTools.hpp>

#include <fstream>
#include <set>

namespace distancetransform::cli
{
namespace
{
/** No deflate stream expands by more. */
constexpr double LargestDeflateRatio = 1032;

std::uint64_t
Unsigned(const std::string & bytes, std::size_t at, std::size_t width, bool bigEndian)
{
  if (at + width > bytes.size())
  {
    Refuse("It is truncated: its header ends early.");
  }
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < width; ++i)
  {
    value = value << 8 | static_cast<unsigned char>(bytes[at + (bigEndian ? i : width - 1 - i)]);
  }
  return value;
}

void
RequireBytes(double held, double promised)
{
  if (held < promised)
  {
    Refuse("It is truncated: its header promises ",
           DescribeBytes(promised),
           ", of which ",
           DescribeBytes(promised - held),
           " are missing.");
  }
}

Index
SizeOfFile(const Path & path)
{
  if (!std::filesystem::is_regular_file(path))
  {
    Refuse("Its data file ", path, " is missing.");
  }
  return static_cast<Index>(std::filesystem::file_size(path));
}

void
RequirePayload(const Path & path, Index offset, bool compressed, double bytes)
{
  auto held = static_cast<double>(SizeOfFile(path) - offset);
  if (compressed)
  {
    held = 0;
    Stream(path, offset, true, [&held](const std::byte *, Index count) { held += static_cast<double>(count); });
  }
  RequireBytes(held, bytes);
}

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

/** NRRD and MetaImage: lines of fields, then the pixels, here or in a file that a field names. */
void
RequireTextHeaded(const Path & path, Format format, double bytes)
{
  using Tools = itksys::SystemTools;
  std::ifstream file(path, std::ios::binary);
  std::map<std::string, std::string> fields;
  Index offset = 0;
  for (std::string line; fields.count("elementdatafile") == 0 && std::getline(file, line);)
  {
    offset += static_cast<Index>(line.size()) + 1;
    const std::size_t split = line.find(format == Format::Nrrd ? ':' : '=');
    if (format == Format::Nrrd && CLI::detail::trim_copy(line).empty())
    {
      break;
    }
    std::string key = Tools::LowerCase(line.substr(0, split));
    key.erase(std::remove(key.begin(), key.end(), ' '), key.end());
    fields[key] = split == std::string::npos ? "" : CLI::detail::trim_copy(line.substr(split + 1));
  }
  const std::string name = fields[format == Format::Nrrd ? "datafile" : "elementdatafile"];
  const std::string encoding = Tools::LowerCase(fields["encoding"]);
  const bool compressed = encoding.rfind("gz", 0) == 0 || Tools::LowerCase(fields["compresseddata"]) == "true";
  const bool text =
    (format == Format::Nrrd && !compressed && encoding != "raw") || Tools::LowerCase(fields["binarydata"]) == "false";
  const bool manyFiles = name.rfind("LIST", 0) == 0 || name.find('%') != std::string::npos;
  if (format == Format::Meta && (text || manyFiles))
  {
    Refuse("MetaImage pixels in text or in a list of files are not supported, as missing ones would go unnoticed.");
  }
  if (text || manyFiles || std::atoi(fields["lineskip"].c_str()) > 0)
  {
    return; // The NRRD reader notices by itself.
  }
  const bool here = name.empty() || Tools::LowerCase(name) == "local";
  const Index skipped = std::max(0LL, std::atoll(fields["headersize"].c_str()));
  RequirePayload(here ? path : path.parent_path() / name, here && skipped == 0 ? offset : skipped, compressed, bytes);
}

class TiffFile
{
public:
  explicit TiffFile(const Path & path)
    : m_Path(path)
    , m_BigEndian(BytesAt(path, 0, 2) == "MM")
    , m_Width(NumberAt(2, 2) == 43 ? 8 : 4)
    , m_CountWidth(m_Width == 8 ? 8 : 2)
  {}

  /** A stack whose chain of pages is cut would read as a shorter stack. */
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

void
RequireDicomPixels(const Path & path)
{
  const std::string file = BytesAt(path, 0, SizeOfFile(path));
  const std::size_t at = file.rfind(std::string("\xE0\x7F\x10\x00O", 5));
  const std::size_t tag = at != std::string::npos ? at : file.find(std::string("\xE0\x7F\x10\x00", 4));
  if (tag == std::string::npos)
  {
    Refuse("The DICOM file ", path.filename(), " is truncated, holds no image, or is deflated or big-endian.");
  }
  const std::size_t data = tag + (at != std::string::npos ? 12 : 8);
  const std::uint64_t length = Unsigned(file, data - 4, 4, false);
  if (length != UINT32_MAX)
  {
    RequireBytes(static_cast<double>(file.size() - data), static_cast<double>(length));
  }
  else if (file.find("\xFE\xFF\xDD\xE0", data) == std::string::npos)
  {
    Refuse("It is truncated: its compressed data ends early.");
  }
}
} // namespace

void
RequireWhole(const Path & path, Format format, double bytes)
{
  if (format == Format::Nifti)
  {
    const NiftiLayout layout(path);
    RequirePayload(path, 0, IsGzip(path), layout.offset + layout.bytes);
  }
  else if (format == Format::Tiff)
  {
    TiffFile(path).RequireAllPages();
  }
  else if (format == Format::Png)
  {
    // One bit in the file may become four bytes of colour.
    if (static_cast<double>(SizeOfFile(path)) * LargestDeflateRatio * 32 < bytes ||
        BytesAt(path, 0, SizeOfFile(path)).rfind("IEND") == std::string::npos)
    {
      Refuse("It is truncated: it ends before its pixels do.");
    }
  }
  else if (format == Format::Dicom)
  {
    RequireDicomPixels(path);
  }
  else
  {
    RequireTextHeaded(path, format, bytes);
  }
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
