// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/OutputFile.h"
#include "cli/io/Samples.h"
#include "cli/io/formats/TextHeader.h"
#include "cli/io/formats/nrrd/Segments.h"
#include "cli/io/formats/nrrd/Teem.h"

#include <numeric>

namespace distancetransform::cli
{
namespace
{
/** The layers lie at `layerPlace` among the file's axes. */
std::string
HeaderText(const Header & header, const NrrdLayout & layout, unsigned int layerPlace, bool compressed)
{
  const Geometry & geometry = header.geometry;
  const auto axes = static_cast<unsigned int>(geometry.size.size());
  const bool layered = header.layers > 1;
  std::vector<std::size_t> size(geometry.size.begin(), geometry.size.end());
  if (layered)
  {
    size.insert(size.begin() + layerPlace, header.layers);
  }
  const auto type =
    std::find_if(NrrdTypes.begin(), NrrdTypes.end(), [&](const auto & entry) { return entry.second == header.type; });
  // Teem wants pixels, though it only prints the header.
  std::byte noPixels{};
  const Teem teem{ { nrrdNew(), nrrdNix } };
  ::Nrrd & nrrd = *teem.nrrd;
  CheckTeem(nrrdWrap_nva(&nrrd, &noPixels, type->first, static_cast<unsigned int>(size.size()), size.data()), "");
  CheckTeem(axes == 3 ? nrrdSpaceSet(&nrrd, layout.space) : nrrdSpaceDimensionSet(&nrrd, axes), "");
  const bool isList = !header.segments.empty() || layout.timePlace;
  nrrd.axis[layerPlace].kind = header.colored ? nrrdKindRGBColor : (isList ? nrrdKindList : nrrdKindVector);
  // Millimetres go without saying.
  const bool namesUnit = UnitRatio(geometry.unit, "mm").value_or(1) != 1;
  for (unsigned int number = 0; number < axes; ++number)
  {
    NrrdAxisInfo & axis = nrrd.axis[layered && number >= layerPlace ? number + 1 : number];
    const bool isTime = (number >= geometry.spaceAxes && number < SpatialAxes) ||
                        std::count(layout.timeAxes.begin(), layout.timeAxes.end(), number) > 0;
    axis.kind = isTime ? nrrdKindTime : nrrdKindDomain;
    nrrd.spaceOrigin[number] = geometry.origin[number];
    nrrd.spaceUnits[number] = namesUnit ? airStrdup(number < SpatialAxes ? geometry.unit.c_str() : "") : nullptr;
    for (unsigned int part = 0; part < axes; ++part)
    {
      axis.spaceDirection[part] = geometry.spacing[number] * geometry.direction[number][part];
    }
  }
  if (!header.segments.empty())
  {
    for (const auto & [key, value] : SegmentFields(header))
    {
      CheckTeem(nrrdKeyValueAdd(&nrrd, key.c_str(), value.c_str()), "");
    }
  }
  teem.io->format = nrrdFormatNRRD;
  teem.io->encoding = compressed ? nrrdEncodingGzip : nrrdEncodingRaw;
  char * text = nullptr;
  CheckTeem(nrrdStringWrite(&text, &nrrd, teem.io.get()), "");
  return Adopt(text);
}
} // namespace

void
WriteNrrd(const Path & path, const Header & header, const Slab & slab)
{
  const NrrdLayout layout = header.nrrd ? *header.nrrd : NrrdLayout{};
  const unsigned int layerPlace = header.layers > 1 ? layout.timePlace.value_or(0) : 0;
  const bool compressed = !header.segments.empty();
  const std::string text = HeaderText(header, layout, layerPlace, compressed);

  std::string_view pixels = slab.Bytes(header);
  const auto bytes = static_cast<Index>(pixels.size());
  const Buffer<std::byte> planes(layerPlace > 0 ? bytes : 0);
  if (layerPlace > 0)
  {
    const std::vector<Index> & size = header.geometry.size;
    const Index run = std::accumulate(size.begin(), size.begin() + layerPlace, Index{ 1 }, std::multiplies<>());
    for (Index at = 0; at < bytes; at += run * header.PixelBytes())
    {
      Transpose(slab.pixels + at, planes.Data() + at, run, header.layers, SizeOf(header.type));
    }
    pixels = Slab{ planes.Data(), slab.box }.Bytes(header);
  }

  const bool detached = ExtensionOf(path) == ".nhdr";
  const Path data = detached ? WithExtension(path, compressed ? ".raw.gz" : ".raw") : path;
  OutputFile file(data);
  if (detached)
  {
    WriteFile(path, text + "data file: " + NameInHeader(data) + '\n');
  }
  else
  {
    file.Write(text + '\n');
  }
  if (compressed)
  {
    file.WriteGzip({}, pixels, slab.execution);
  }
  else
  {
    file.Write(pixels);
  }
  file.Close();
}
} // namespace distancetransform::cli
