// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// NRRD, with its pixels attached or in other files, through ITK's copy of Teem.
#include "cli/files/Formats.h"
#include "cli/files/Samples.h"
#include "cli/files/Streams.h"
#include "cli/files/formats/Segments.h"
#include "cli/files/formats/TextHeader.h"
#include "image/Errors.h"

#include <NrrdIO.h>

#include <cmath>
#include <numeric>

namespace distancetransform::cli
{
namespace
{
const std::map<int, PixelType> Types{ { nrrdTypeUChar, PixelType::UInt8 },   { nrrdTypeChar, PixelType::Int8 },
                                      { nrrdTypeUShort, PixelType::UInt16 }, { nrrdTypeShort, PixelType::Int16 },
                                      { nrrdTypeUInt, PixelType::UInt32 },   { nrrdTypeInt, PixelType::Int32 },
                                      { nrrdTypeULLong, PixelType::UInt64 }, { nrrdTypeLLong, PixelType::Int64 },
                                      { nrrdTypeFloat, PixelType::Float32 }, { nrrdTypeDouble, PixelType::Float64 } };

/** Takes over a string that Teem has allocated. */
std::string
Adopt(char * text)
{
  const std::unique_ptr<char, void * (*)(void *)> owner(text, airFree);
  return text == nullptr ? "" : text;
}

/** Teem's error has a line for each function on the way, and the last two tell the cause. */
void
Check(int status, const char * start)
{
  if (status != 0)
  {
    std::vector<std::string> causes;
    for (const std::string & line : Split(Trimmed(Adopt(biffGetDone(NRRD))), '\n'))
    {
      causes.push_back(Trimmed(line.substr(line.find(':') + 1)));
    }
    causes.erase(causes.begin(), causes.end() - std::min<Index>(2, static_cast<Index>(causes.size())));
    Refuse(start, Join(causes, ": "), '.');
  }
}

struct Teem
{
  std::shared_ptr<::Nrrd> nrrd{ nrrdNew(), nrrdNuke };
  std::shared_ptr<NrrdIoState> io{ nrrdIoStateNew(), nrrdIoStateNix };
};

Teem
Parse(const Path & path, const TextHeader & header, bool withPixels)
{
  Teem teem;
  teem.io->path = airStrdup(std::filesystem::absolute(path).parent_path().string().c_str());
  teem.io->skipData = withPixels ? 0 : 1;
  Check(nrrdStringRead(teem.nrrd.get(), header.text.c_str(), teem.io.get()),
        withPixels ? "It is truncated or damaged: " : "Its NRRD header cannot be used: ");
  return teem;
}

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

/** The axis along which a pixel's values lie: one that is not of the image's domain, or that is time before space. */
std::optional<unsigned int>
LayerAxis(const ::Nrrd & nrrd)
{
  std::optional<unsigned int> found;
  const bool directed = std::any_of(
    nrrd.axis, nrrd.axis + nrrd.dim, [](const NrrdAxisInfo & axis) { return std::isfinite(axis.spaceDirection[0]); });
  for (unsigned int number = 0; number < nrrd.dim && nrrd.dim > 1; ++number)
  {
    const NrrdAxisInfo & axis = nrrd.axis[number];
    const bool nonSpatial = axis.kind == nrrdKindTime || (directed && !std::isfinite(axis.spaceDirection[0]));
    if ((axis.kind != nrrdKindUnknown && nrrdKindIsDomain(axis.kind) == 0) ||
        (nonSpatial && number < SpatialAxes + (found ? 1 : 0)))
    {
      if (found || axis.kind == nrrdKindComplex)
      {
        Refuse(found ? "It has more than one axis of values within a pixel." : "Its pixels are not real numbers.");
      }
      found = number;
    }
  }
  return found;
}

Geometry
GeometryOf(const ::Nrrd & nrrd, const std::vector<unsigned int> & axes, std::vector<std::string> & guesses)
{
  std::vector<Index> size(std::max<std::size_t>(axes.size(), nrrd.spaceDim), 1);
  std::transform(axes.begin(), axes.end(), size.begin(), [&](unsigned int axis) { return nrrd.axis[axis].size; });
  Geometry geometry = Geometry::OfSize(size);
  const bool rightwards =
    nrrd.space == nrrdSpaceRightAnteriorSuperior || nrrd.space == nrrdSpaceRightAnteriorSuperiorTime;
  const bool forwards =
    rightwards || nrrd.space == nrrdSpaceLeftAnteriorSuperior || nrrd.space == nrrdSpaceLeftAnteriorSuperiorTime;
  const auto inItksFrame = [&](const double * parts) {
    std::vector<double> vector(size.size());
    for (std::size_t i = 0; i < nrrd.spaceDim; ++i)
    {
      vector[i] = (i == 0 && rightwards) || (i == 1 && forwards) ? 0 - parts[i] : parts[i];
    }
    return vector;
  };
  PixelSize pixel;
  for (std::size_t number = 0; number < axes.size(); ++number)
  {
    const NrrdAxisInfo & axis = nrrd.axis[axes[number]];
    const bool directed = nrrd.spaceDim > 0 && std::isfinite(axis.spaceDirection[0]);
    if (directed || std::isfinite(axis.spacing))
    {
      std::vector<double> step(size.size());
      step[number] = axis.spacing;
      geometry.SetStep(number, directed ? inItksFrame(axis.spaceDirection) : step);
      const char * unit = directed ? nrrd.spaceUnits[0] : axis.units;
      if (number < SpatialAxes)
      {
        pixel[number] = Length{ geometry.spacing[number], UnitNamed(unit == nullptr ? "" : unit) };
      }
    }
  }
  for (unsigned int i = 1; i < std::min<std::size_t>(nrrd.spaceDim, SpatialAxes); ++i)
  {
    if (nrrd.spaceUnits[0] != nullptr && nrrd.spaceUnits[i] != nullptr &&
        UnitNamed(nrrd.spaceUnits[0]) != UnitNamed(nrrd.spaceUnits[i]))
    {
      guesses.push_back("Its space units differ, but all were taken as '" + UnitNamed(nrrd.spaceUnits[0]) + "'.");
    }
  }
  Calibrate(geometry, pixel, guesses);
  if (axes.size() == 2 && size.size() == 3)
  {
    geometry.SetStep(2, Cross(geometry.direction[0], geometry.direction[1]));
  }
  std::vector<unsigned int> numbers = axes;
  std::vector<double> corner(NRRD_DIM_MAX);
  if (nrrd.spaceDim > 0 && std::isfinite(nrrd.spaceOrigin[0]))
  {
    geometry.origin = inItksFrame(nrrd.spaceOrigin);
  }
  else if (nrrdOriginCalculate(
             &nrrd, numbers.data(), static_cast<unsigned int>(axes.size()), nrrdCenterCell, corner.data()) ==
           nrrdOriginStatusOkay)
  {
    std::copy_n(corner.begin(), axes.size(), geometry.origin.begin());
  }
  return geometry;
}

/** Opens the pixels of a header that has them in one file, and returns what reads them in the file's byte order. */
std::function<void(std::byte *)>
OpenPixels(const Path & file, Index offset, const Teem & teem, double bytes)
{
  const NrrdIoState & io = *teem.io;
  std::ifstream lines = OpenStream(file);
  lines.seekg(offset);
  for (unsigned int line = 0; line < io.lineSkip && lines; ++line)
  {
    offset += lines.ignore(std::numeric_limits<std::streamsize>::max(), '\n').gcount();
  }
  const bool compressed = io.encoding == nrrdEncodingGzip;
  const auto skip = static_cast<double>(io.byteSkip);
  if (io.encoding == nrrdEncodingRaw || (compressed && skip >= 0))
  {
    const auto stream = std::make_shared<ByteStream>(file, offset, compressed);
    // A negative skip counts from the end.
    stream->Expect(skip >= 0 ? skip : std::max(0.0, static_cast<double>(SizeOfFile(file) - offset) - bytes + skip + 1),
                   bytes);
    return [=](std::byte * pixels) { stream->Read(pixels, static_cast<Index>(bytes)); };
  }
  return [=](std::byte * pixels) {
    const File data = OpenFile(file, "rb");
    std::fseek(data.get(),
               static_cast<long>(offset + (compressed ? 0 : std::clamp<Index>(teem.io->byteSkip, 0, INT32_MAX))),
               SEEK_SET);
    Check(
      teem.io->encoding->read(data.get(), pixels, nrrdElementNumber(teem.nrrd.get()), teem.nrrd.get(), teem.io.get()),
      "It is truncated or damaged: ");
  };
}

Source
Open(const Path & path)
{
  const TextHeader text = ReadHeader(path);
  const Teem teem = Parse(path, text, false);
  const ::Nrrd & nrrd = *teem.nrrd;
  const NrrdIoState & io = *teem.io;
  if (Types.count(nrrd.type) == 0)
  {
    Refuse("Its pixel type is not supported.");
  }
  const std::optional<unsigned int> layerAxis = LayerAxis(nrrd);
  std::vector<unsigned int> axes;
  for (unsigned int axis = 0; axis < nrrd.dim; ++axis)
  {
    axes.insert(axes.end(), axis == layerAxis ? 0 : 1, axis);
  }
  Header header;
  header.geometry = GeometryOf(nrrd, axes, header.guesses);
  // ITK names the space only in 3-D.
  header.hasOrientation = nrrd.spaceDim == 3 ? nrrd.space != nrrdSpaceUnknown : nrrd.spaceDim > 0;
  header.type = Types.at(nrrd.type);
  header.layers = layerAxis ? Geometry::OfSize({ static_cast<Index>(nrrd.axis[*layerAxis].size) }).Count() : 1;
  for (unsigned int number = 0; number < nrrdKeyValueSize(&nrrd); ++number)
  {
    if (StartsWith(nrrd.kvp[2 * number], "Segment"))
    {
      header.fields[nrrd.kvp[2 * number]] = nrrd.kvp[2 * number + 1];
    }
  }
  ReadSegments(header);
  const int kind = layerAxis ? nrrd.axis[*layerAxis].kind : nrrdKindUnknown;
  header.colored = header.segments.empty() && (kind == nrrdKindRGBColor || kind == nrrdKind3Color ||
                                               kind == nrrdKindRGBAColor || kind == nrrdKind4Color);

  std::vector<Path> files;
  std::transform(io.dataFN, io.dataFN + io.dataFNArr->len, std::back_inserter(files), [&](const char * name) {
    return path.parent_path() / name;
  });
  const bool manyFiles = io.dataFNFormat != nullptr || files.size() > 1;
  const auto readStored =
    !manyFiles ? OpenPixels(files.empty() ? path : files[0], files.empty() ? text.end : 0, teem, header.Bytes())
               : [=](std::byte * pixels) {
                   std::memcpy(pixels, Parse(path, text, true).nrrd->data, static_cast<std::size_t>(header.Bytes()));
                 };
  const bool swapped = !manyFiles && io.encoding->endianMatters != 0 &&
                       io.endian == (MachineIsBigEndian() ? airEndianLittle : airEndianBig);
  const auto read = [=](std::byte * pixels, Index count) {
    const auto & size = header.geometry.size;
    const Index run =
      std::accumulate(size.begin(), size.begin() + layerAxis.value_or(0), Index{ 1 }, std::multiplies<>());
    const bool planar = run > 1 && header.layers > 1;
    const Buffer<std::byte> planes(planar ? count * header.PixelBytes() : 0);
    readStored(planar ? planes.Data() : pixels);
    for (Index at = 0; planar && at < count * header.PixelBytes(); at += run * header.PixelBytes())
    {
      Transpose(planes.Data() + at, pixels + at, header.layers, run, SizeOf(header.type));
    }
    SwapBytes(pixels, swapped ? count * header.layers : 0, SizeOf(header.type));
  };
  return { header, read, false, files };
}

void
Write(const Path & path, const Header & header, const Slab & slab)
{
  const Geometry & geometry = header.geometry;
  const auto axes = static_cast<unsigned int>(geometry.size.size());
  const unsigned int first = header.layers > 1 ? 1 : 0;
  std::vector<std::size_t> size(first, header.layers);
  size.insert(size.end(), geometry.size.begin(), geometry.size.end());
  const auto type =
    std::find_if(Types.begin(), Types.end(), [&](const auto & entry) { return entry.second == header.type; });
  // This one is let go without its pixels, which are the caller's.
  const Teem teem{ { nrrdNew(), nrrdNix } };
  ::Nrrd & nrrd = *teem.nrrd;
  Check(nrrdWrap_nva(&nrrd, const_cast<std::byte *>(slab.pixels), type->first, first + axes, size.data()), "");
  Check(axes == 3 ? nrrdSpaceSet(&nrrd, nrrdSpaceLeftPosteriorSuperior) : nrrdSpaceDimensionSet(&nrrd, axes), "");
  nrrd.axis[0].kind = header.colored ? nrrdKindRGBColor : nrrdKindVector;
  // Millimetres go without saying.
  const bool namesUnit = UnitRatio(geometry.unit, "mm").value_or(1) != 1;
  for (unsigned int axis = 0; axis < axes; ++axis)
  {
    nrrd.axis[first + axis].kind = nrrdKindDomain;
    nrrd.spaceOrigin[axis] = geometry.origin[axis];
    nrrd.spaceUnits[axis] = namesUnit ? airStrdup(axis < SpatialAxes ? geometry.unit.c_str() : "") : nullptr;
    for (unsigned int part = 0; part < axes; ++part)
    {
      nrrd.axis[first + axis].spaceDirection[part] = geometry.spacing[axis] * geometry.direction[axis][part];
    }
  }
  teem.io->encoding = nrrdEncodingRaw;
  if (!header.segments.empty())
  {
    for (const auto & [key, value] : SegmentFields(header))
    {
      Check(nrrdKeyValueAdd(&nrrd, key.c_str(), value.c_str()), "");
    }
    teem.io->encoding = nrrdEncodingGzip;
    teem.io->zlibLevel = 2;
  }
  Check(nrrdSave(path.string().c_str(), &nrrd, teem.io.get()), "");
}
} // namespace

const Format Nrrd{ Open, nullptr, Write };
} // namespace distancetransform::cli
