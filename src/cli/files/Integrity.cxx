// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Integrity.h"

#include "cli/files/Bytes.h"
#include "cli/files/Gzip.h"
#include "cli/files/Nifti.h"
#include "cli/files/Tiff.h"
#include "image/Errors.h"
#include "itksys/SystemTools.hxx"

#include <CLI/StringTools.hpp>

#include <fstream>

namespace distancetransform::cli
{
namespace
{
/** No deflate stream expands by more. */
constexpr double LargestDeflateRatio = 1032;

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
    RequirePayload(path, 0, IsGzip(path), NiftiBytes(path));
  }
  else if (format == Format::Tiff)
  {
    RequireAllPages(path);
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
} // namespace distancetransform::cli
