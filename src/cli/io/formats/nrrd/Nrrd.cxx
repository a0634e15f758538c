// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Reads NRRD, with its pixels attached or in other files.
#include "cli/io/Samples.h"
#include "cli/io/Streams.h"
#include "cli/io/formats/TextHeader.h"
#include "cli/io/formats/TextPixels.h"
#include "cli/io/formats/nrrd/DataFiles.h"
#include "cli/io/formats/nrrd/NrrdAxes.h"
#include "cli/io/formats/nrrd/Segments.h"
#include "cli/support/Console.h"

#include <numeric>

namespace distancetransform::cli
{
namespace
{
/** A blank line ends the header, but one in a .nhdr may come before its data file is named. */
TextHeader
ReadHeader(const Path & path)
{
  bool namesData = false;
  std::ifstream file = OpenStream(path);
  const TextHeader header = ReadTextHeader(file, [&](const std::string & line) {
    namesData = namesData || FieldName(line) == "datafile";
    return line.empty();
  });
  if (!StartsWith(header.text, "NRRD"))
  {
    Refuse("It does not start as a NRRD file does.");
  }
  const std::string rest = ExtensionOf(path) == ".nhdr" && !namesData ? BytesAt(path, header.end, 1 << 20) : "";
  const bool goesOn = rest.find("data file:") != std::string::npos || rest.find("datafile:") != std::string::npos;
  file = OpenStream(path);
  return goesOn ? ReadTextHeader(file, [](const std::string &) { return false; }) : header;
}

void
RequireKnownEncoding(const std::string & header)
{
  for (const std::string & line : Split(header, '\n'))
  {
    const std::string value = LowerCase(FieldValue(line));
    if (FieldName(line) == "encoding" && (value == "bzip2" || value == "bz2" || value == "zrl"))
    {
      Refuse("Its pixels are compressed as ",
             value == "zrl" ? "zrl" : "bzip2",
             ", which is not read. Save it as gzip, with pynrrd or Teem's 'unu save -f nrrd -e gzip'.");
    }
  }
}

/** Opens the pixels that one file holds, and returns what reads them in the file's byte order. */
std::function<void(std::byte *)>
OpenPixels(const Path & file, Index offset, const NrrdIoState & io, PixelType type, double bytes)
{
  std::ifstream lines = OpenStream(file);
  lines.seekg(offset);
  for (unsigned int line = 0; line < io.lineSkip && lines; ++line)
  {
    offset += lines.ignore(std::numeric_limits<std::streamsize>::max(), '\n').gcount();
  }
  const bool compressed = io.encoding == nrrdEncodingGzip;
  if (io.encoding == nrrdEncodingRaw || compressed)
  {
    auto skip = static_cast<double>(io.byteSkip);
    if (skip < 0)
    {
      // It counts from the end.
      const Index held = compressed ? InflatedSize(file, offset) : SizeOfFile(file) - offset;
      skip = std::max(0.0, static_cast<double>(held) - bytes + skip + 1);
    }
    const auto stream = std::make_shared<ByteStream>(file, offset, compressed);
    stream->Expect(skip, bytes);
    return [=](std::byte * pixels) { stream->Read(pixels, static_cast<Index>(bytes)); };
  }
  offset += std::clamp<Index>(io.byteSkip, 0, INT32_MAX);
  return [=, isHex = io.encoding == nrrdEncodingHex](std::byte * pixels) {
    std::ifstream text = OpenStream(file);
    text.seekg(offset);
    if (isHex)
    {
      ReadHex(text, pixels, static_cast<Index>(bytes));
      return;
    }
    const Index count = static_cast<Index>(bytes) / SizeOf(type);
    const bool commaIsPoint = HasDecimalCommas(text, count);
    if (commaIsPoint)
    {
      Warn('"' + file.string() +
           "\": Its numbers have commas, which were taken for decimal points. Other programs misread them.");
    }
    if (!ReadDecimals(text, type, pixels, count, commaIsPoint))
    {
      Warn('"' + file.string() + "\": It holds numbers that its type cannot, so the nearest were taken.");
    }
  };
}

Source
Open(const Path & path)
{
  TextHeader text = ReadHeader(path);
  RequireKnownEncoding(text.text);
  const DataFileField dataField = TakeDataFileField(text.text);
  const Teem teem;
  teem.io->skipData = 1;
  CheckTeem(nrrdStringRead(teem.nrrd.get(), text.text.c_str(), teem.io.get()), "Its NRRD header cannot be used: ");
  const ::Nrrd & nrrd = *teem.nrrd;
  if (NrrdTypes.count(nrrd.type) == 0)
  {
    Refuse("Its pixel type is not supported.");
  }
  Header header;
  header.warnings = text.warnings;
  header.type = NrrdTypes.at(nrrd.type);
  const std::optional<unsigned int> layerAxis = ReadAxes(nrrd, header);
  for (unsigned int number = 0; number < nrrdKeyValueSize(&nrrd); ++number)
  {
    if (IsSegmentationKey(nrrd.kvp[2 * number]))
    {
      header.fields[nrrd.kvp[2 * number]] = nrrd.kvp[2 * number + 1];
    }
  }
  ReadSegments(header);
  const int kind = layerAxis ? nrrd.axis[*layerAxis].kind : nrrdKindUnknown;
  header.colored = header.segments.empty() && (kind == nrrdKindRGBColor || kind == nrrdKind3Color ||
                                               kind == nrrdKindRGBAColor || kind == nrrdKind4Color);

  std::vector<Index> sizes(nrrd.dim);
  std::transform(nrrd.axis, nrrd.axis + nrrd.dim, sizes.begin(), [](const NrrdAxisInfo & axis) { return axis.size; });
  const Index samples = Geometry::OfSize(sizes).Count();
  const bool attached = dataField.value.empty();
  std::vector<Path> files;
  for (const std::string & name : attached ? std::vector{ path.filename().string() } : DataFileNames(dataField, sizes))
  {
    files.push_back(path.parent_path() / name);
  }
  const double fileBytes = header.Bytes() / static_cast<double>(files.size());
  const auto open = [=, offset = attached ? text.end : 0](const Path & file) {
    return OpenPixels(file, offset, *teem.io, header.type, fileBytes);
  };
  // Each is checked now, but only one at a time is kept open.
  std::for_each(files.begin(), files.end(), open);
  const bool swapped =
    teem.io->encoding->endianMatters != 0 && teem.io->endian == (MachineIsBigEndian() ? airEndianLittle : airEndianBig);
  const Index run =
    std::accumulate(sizes.begin(), sizes.begin() + layerAxis.value_or(0), Index{ 1 }, std::multiplies<>());
  const bool planar = run > 1 && header.layers > 1;
  const auto read = [=](std::byte * pixels, Index count) {
    const Buffer<std::byte> planes(planar ? count * header.PixelBytes() : 0);
    std::byte * next = planar ? planes.Data() : pixels;
    for (const Path & file : files)
    {
      open(file)(next);
      next += static_cast<Index>(fileBytes);
    }
    for (Index at = 0; planar && at < count * header.PixelBytes(); at += run * header.PixelBytes())
    {
      Transpose(planes.Data() + at, pixels + at, header.layers, run, SizeOf(header.type));
    }
    SwapBytes(pixels, swapped ? samples : 0, SizeOf(header.type));
  };
  return { header, read, false, files, planar ? header.Bytes() : 0 };
}
} // namespace

const Format Nrrd{ Open, nullptr, WriteNrrd };
} // namespace distancetransform::cli
