// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// NIfTI-1 and NIfTI-2, as one file or a pair; and Analyze, their forerunner.
#include "cli/io/Formats.h"
#include "cli/io/OutputFile.h"
#include "cli/io/Samples.h"
#include "cli/support/Console.h"
#include "distancetransform/Warnings.h"
#include "image/Errors.h"

#include <nifti1_io.h>

#include <cmath>

namespace distancetransform::cli
{
/** The layout of NIfTI-2, which ITK's copy of nifti_clib lacks. It holds a NIfTI-1 header's values too. */
struct NiftiHeader
{
  std::int32_t sizeof_hdr;
  char magic[8];
  std::int16_t datatype, bitpix;
  std::int64_t dim[8];
  double intent_p[3], pixdim[8];
  std::int64_t vox_offset;
  double scl_slope, scl_inter, cal_max, cal_min, slice_duration, toffset;
  std::int64_t slice_start, slice_end;
  char descrip[80], aux_file[24];
  std::int32_t qform_code, sform_code;
  double quatern_b, quatern_c, quatern_d, qoffset_x, qoffset_y, qoffset_z, srow_x[4], srow_y[4], srow_z[4];
  std::int32_t slice_code, xyzt_units, intent_code;
  char intent_name[16], dim_info, unused_str[15];
};

namespace
{
constexpr std::int32_t Version1Bytes = sizeof(nifti_1_header);
constexpr std::int32_t Version2Bytes = 540;
static_assert(offsetof(NiftiHeader, unused_str) + 15 == Version2Bytes);
/** After the header: whether extensions follow. */
constexpr Index ExtenderBytes = 4;

/** NIfTI's x and y run opposite to ITK's. */
constexpr double Flip[] = { -1, -1, 1 };

const std::map<int, PixelType> Types{ { DT_UINT8, PixelType::UInt8 },     { DT_INT8, PixelType::Int8 },
                                      { DT_UINT16, PixelType::UInt16 },   { DT_INT16, PixelType::Int16 },
                                      { DT_UINT32, PixelType::UInt32 },   { DT_INT32, PixelType::Int32 },
                                      { DT_UINT64, PixelType::UInt64 },   { DT_INT64, PixelType::Int64 },
                                      { DT_FLOAT32, PixelType::Float32 }, { DT_FLOAT64, PixelType::Float64 },
                                      { DT_RGB24, PixelType::UInt8 },     { DT_RGBA32, PixelType::UInt8 } };

/** Calls visit(a.field, b.field) for each number that matters here, in headers of either version. */
template <typename TA, typename TB, typename TVisit>
void
ForEachField(TA & a, TB & b, const TVisit & visit)
{
  for (int i = 0; i < 8; ++i)
  {
    visit(a.dim[i], b.dim[i]), visit(a.pixdim[i], b.pixdim[i]);
  }
  for (int i = 0; i < 4; ++i)
  {
    visit(a.srow_x[i], b.srow_x[i]), visit(a.srow_y[i], b.srow_y[i]), visit(a.srow_z[i], b.srow_z[i]);
  }
  visit(a.quatern_b, b.quatern_b), visit(a.quatern_c, b.quatern_c), visit(a.quatern_d, b.quatern_d);
  visit(a.qoffset_x, b.qoffset_x), visit(a.qoffset_y, b.qoffset_y), visit(a.qoffset_z, b.qoffset_z);
  visit(a.qform_code, b.qform_code), visit(a.sform_code, b.sform_code), visit(a.xyzt_units, b.xyzt_units);
  visit(a.datatype, b.datatype), visit(a.bitpix, b.bitpix), visit(a.intent_code, b.intent_code);
  visit(a.scl_slope, b.scl_slope), visit(a.scl_inter, b.scl_inter), visit(a.toffset, b.toffset);
  visit(a.sizeof_hdr, b.sizeof_hdr), visit(a.vox_offset, b.vox_offset), visit(a.dim_info, b.dim_info);
}

/** Reads the rest of a header whose first field has been read. */
template <typename TStored>
NiftiHeader
ReadFields(ByteStream & stream, Index bytes, bool swapped)
{
  TStored stored{};
  if (stream.ReadSome(reinterpret_cast<std::byte *>(&stored) + 4, bytes - 4) < bytes - 4)
  {
    Refuse("It is truncated: its header ends early.");
  }
  NiftiHeader fields{};
  ForEachField(stored, fields, [=](auto from, auto & to) {
    using To = std::decay_t<decltype(to)>;
    SwapBytes(reinterpret_cast<std::byte *>(&from), swapped ? 1 : 0, sizeof(from));
    if constexpr (std::is_integral_v<To> && std::is_floating_point_v<decltype(from)>)
    {
      from = std::abs(from) < 1e18F ? from : -1;
    }
    to = static_cast<To>(from); // NOLINT(bugprone-signed-char-misuse): bit fields, which are masked.
  });
  std::copy_n(stored.magic, 4, fields.magic);
  fields.sizeof_hdr = static_cast<std::int32_t>(bytes);
  return fields;
}

std::string
UnitOf(const NiftiHeader & fields)
{
  const int code = XYZT_TO_SPACE(fields.xyzt_units);
  return code == NIFTI_UNITS_METER ? "m" : (code == NIFTI_UNITS_MM ? "mm" : (code == NIFTI_UNITS_MICRON ? "um" : ""));
}

double
SecondsPerUnit(const NiftiHeader & fields)
{
  const int code = XYZT_TO_TIME(fields.xyzt_units);
  return code == NIFTI_UNITS_MSEC ? 1e-3 : (code == NIFTI_UNITS_USEC ? 1e-6 : 1);
}

/** ITK keeps several values per pixel along the fifth axis. */
bool
HasVectors(const NiftiHeader & fields)
{
  return fields.dim[0] == 5 && fields.intent_code == NIFTI_INTENT_VECTOR && fields.datatype != DT_RGB24 &&
         fields.datatype != DT_RGBA32;
}

/** Lays the first three axes by the sform. False if it gives no step along an axis that needs one. */
bool
PlaceBySform(const NiftiHeader & fields, Geometry & geometry)
{
  Geometry placed = geometry;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    placed.SetStep(axis, { -fields.srow_x[axis], -fields.srow_y[axis], fields.srow_z[axis] });
    const bool usable = placed.spacing[axis] > 0 && std::isfinite(placed.spacing[axis]);
    if (!usable && geometry.size[axis] > 1)
    {
      return false;
    }
    if (!usable)
    {
      placed.SetStep(axis, Cross(placed.direction[(axis + 1) % 3], placed.direction[(axis + 2) % 3]));
    }
    // Where they agree, pixdim has the spacing without the rounding of a rotation.
    if (!usable || std::abs(placed.spacing[axis] / geometry.spacing[axis] - 1) < 1e-6)
    {
      placed.spacing[axis] = geometry.spacing[axis];
    }
  }
  std::copy_n(std::array{ -fields.srow_x[3], -fields.srow_y[3], fields.srow_z[3] }.begin(), 3, placed.origin.begin());
  geometry = std::move(placed);
  return true;
}

void
PlaceByQform(const NiftiHeader & fields, Geometry & geometry)
{
  const mat44 turn = nifti_quatern_to_mat44(static_cast<float>(fields.quatern_b),
                                            static_cast<float>(fields.quatern_c),
                                            static_cast<float>(fields.quatern_d),
                                            0,
                                            0,
                                            0,
                                            1,
                                            1,
                                            1,
                                            fields.pixdim[0] < 0 ? -1 : 1);
  const double offset[] = { fields.qoffset_x, fields.qoffset_y, fields.qoffset_z };
  for (std::size_t row = 0; row < 3; ++row)
  {
    geometry.origin[row] = Flip[row] * offset[row];
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      geometry.direction[axis][row] = Flip[row] * turn.m[row][axis];
    }
  }
}

/** By the sform if there is one, as nibabel and FSL do; else by the qform. In millimetres, as ITK has it. */
Geometry
GeometryOf(const NiftiHeader & fields, std::vector<std::string> & guesses)
{
  std::vector<Index> size(fields.dim + 1, fields.dim + 1 + (HasVectors(fields) ? 4 : fields.dim[0]));
  size.resize(std::max(SpatialAxes, Geometry::OfSize(size).Rank()), 1);
  Geometry geometry = Geometry::OfSize(size);
  bool lacksSpacing = false;
  for (std::size_t axis = 0; axis < size.size(); ++axis)
  {
    const double spacing = std::abs(fields.pixdim[axis + 1]) * (axis == 3 ? SecondsPerUnit(fields) : 1);
    const bool usable = spacing > 0 && std::isfinite(spacing);
    geometry.spacing[axis] = usable ? spacing : 1;
    geometry.origin[axis] = axis == 3 ? fields.toffset * SecondsPerUnit(fields) : 0;
    lacksSpacing = lacksSpacing || (!usable && axis < SpatialAxes && size[axis] > 1);
  }
  const std::vector<double> pixdim(geometry.spacing.begin(), geometry.spacing.begin() + 3);
  if (fields.sform_code > 0 && PlaceBySform(fields, geometry))
  {
    const auto rank = static_cast<Index>(geometry.Rank(SpatialAxes));
    for (const Warning & warning : WarningsOfSpacings({ geometry.spacing.begin(), geometry.spacing.begin() + rank },
                                                      { pixdim.begin(), pixdim.begin() + rank }))
    {
      guesses.push_back(warning.cause);
    }
  }
  else
  {
    if (fields.qform_code > 0)
    {
      PlaceByQform(fields, geometry);
    }
    if (fields.sform_code > 0 || lacksSpacing)
    {
      guesses.push_back(std::string(lacksSpacing ? "Its pixdim" : "Its sform") + " has an axis with no spacing, so " +
                        Join(pixdim, "x") + " was taken.");
    }
  }
  // A plane that lies elsewhere than at z = 0 needs the third axis to say where.
  if (fields.dim[0] < 3 && geometry.origin[2] == 0 && geometry.direction[0][2] == 0 && geometry.direction[1][2] == 0)
  {
    geometry.size.pop_back();
    geometry.direction.pop_back();
    for (auto * values : { &geometry.spacing, &geometry.origin, &geometry.direction[0], &geometry.direction[1] })
    {
      values->pop_back();
    }
  }
  geometry.unit = UnitOf(fields);
  geometry.ConvertTo("mm");
  return geometry;
}

/** The file of a pair that has this extension, in either case, compressed or not. One like the named file goes first.
 */
Path
PartOfPair(const Path & path, const std::string & lower, const std::string & upper)
{
  const bool compressed = ExtensionOf(path).size() > lower.size();
  for (const bool gz : { compressed, !compressed })
  {
    for (const std::string & extension :
         { lower + (gz ? ".gz" : ""), upper + (gz ? ".GZ" : ""), upper + (gz ? ".gz" : "") })
    {
      if (std::filesystem::exists(WithExtension(path, extension)))
      {
        return WithExtension(path, extension);
      }
    }
  }
  Refuse("The other file of its pair, ", WithExtension(path, lower), ", is missing.");
}

/** Says whether the bytes are `swapped`. Analyze gets no forms, as its header has other things in their place. */
NiftiHeader
ReadHeader(ByteStream & stream, bool pair, bool & swapped)
{
  std::int32_t bytes = 0;
  stream.ReadSome(reinterpret_cast<std::byte *>(&bytes), 4);
  swapped = bytes != Version1Bytes && bytes != Version2Bytes;
  SwapBytes(reinterpret_cast<std::byte *>(&bytes), swapped ? 1 : 0, 4);
  if (bytes != Version1Bytes && bytes != Version2Bytes)
  {
    Refuse("It does not start as a NIfTI file does.");
  }
  NiftiHeader fields = bytes == Version1Bytes ? ReadFields<nifti_1_header>(stream, bytes, swapped)
                                              : ReadFields<NiftiHeader>(stream, bytes, swapped);
  if (NIFTI_VERSION(fields) == 0)
  {
    if (!pair)
    {
      Refuse("Its header lacks the mark of NIfTI.");
    }
    fields.qform_code = fields.sform_code = fields.xyzt_units = fields.intent_code = 0;
    fields.toffset = 0;
  }
  if (fields.dim[0] < 1 || fields.dim[0] > 7 || fields.vox_offset < 0)
  {
    Refuse(
      "Its header is damaged: it gives ", fields.dim[0], " axes, and pixels from byte ", fields.vox_offset, " on.");
  }
  if (fields.dim[1] < 1)
  {
    Refuse("Its header is damaged, or it is no image: its dim[1] is ", fields.dim[1], '.');
  }
  if (fields.intent_code >= 3000 && fields.intent_code < 3100)
  {
    Refuse("It is CIFTI: a table of brain locations, not an image.");
  }
  if (Types.count(fields.datatype) == 0)
  {
    Refuse("Its pixel type, ", nifti_datatype_string(fields.datatype), ", is not supported.");
  }
  return fields;
}

Source
Open(const Path & path)
{
  const std::string extension = ExtensionOf(path);
  const bool pair = !StartsWith(extension, ".nii");
  const Path headerFile = StartsWith(extension, ".img") ? PartOfPair(path, ".hdr", ".HDR") : path;
  auto stream = std::make_shared<ByteStream>(headerFile, 0, IsGzip(headerFile));
  bool swapped = false;
  NiftiHeader fields = ReadHeader(*stream, pair, swapped);

  Header header;
  for (std::int64_t axis = 2; axis <= fields.dim[0]; ++axis)
  {
    if (fields.dim[axis] <= 0)
    {
      header.warnings.push_back("Its dim[" + std::to_string(axis) + "] is " + std::to_string(fields.dim[axis]) +
                                ", which NIfTI does not allow. 1 was taken, as ITK does.");
      fields.dim[axis] = 1;
    }
  }
  header.geometry = GeometryOf(fields, header.guesses);
  header.hasOrientation = fields.sform_code > 0 || fields.qform_code > 0;
  header.nifti = std::make_shared<NiftiHeader>(fields);
  header.colored = fields.datatype == DT_RGB24 || fields.datatype == DT_RGBA32;
  header.layers = header.colored ? (fields.datatype == DT_RGB24 ? 3 : 4)
                                 : (HasVectors(fields) ? Geometry::OfSize({ fields.dim[5] }).Count() : 1);
  const PixelType stored = header.type = Types.at(fields.datatype);

  Path dataFile = path;
  if (pair)
  {
    dataFile = StartsWith(extension, ".img") ? path : PartOfPair(path, ".img", ".IMG");
    stream = std::make_shared<ByteStream>(dataFile, 0, ExtensionOf(dataFile) == ".img.gz" && IsGzip(dataFile));
  }
  const Index skipped =
    pair ? fields.vox_offset
         : std::max(fields.vox_offset - fields.sizeof_hdr, fields.vox_offset == fields.sizeof_hdr ? 0 : ExtenderBytes);
  stream->Expect(static_cast<double>(skipped), header.Bytes());
  if (NIFTI_VERSION(fields) == 0)
  {
    header.warnings.emplace_back("It is Analyze, which does not say which way the patient lies.");
  }

  const bool scaled = fields.scl_slope != 0 && std::isfinite(fields.scl_slope) && !header.colored;
  const Scaling scaling =
    scaled ? Scaling{ fields.scl_slope, std::isfinite(fields.scl_inter) ? fields.scl_inter : 0 } : Scaling{};
  if (scaling.Changes() && !IsReal(stored))
  {
    header.type = SizeOf(stored) <= 2 ? PixelType::Float32 : PixelType::Float64;
  }
  const auto read = [=](std::byte * pixels, Index count) {
    const bool planar = header.layers > 1 && !header.colored;
    const Index samples = count * header.layers;
    const Buffer<std::byte> planes(planar ? count * header.PixelBytes() : 0);
    std::byte * const numbers = planar ? planes.Data() : pixels;
    // Stored numbers go to the end of the room, so that wider ones can replace them from the front.
    std::byte * const raw = numbers + samples * (SizeOf(header.type) - SizeOf(stored));
    stream->Read(raw, samples * SizeOf(stored));
    SwapBytes(raw, swapped ? samples : 0, SizeOf(stored));
    if (scaling.Changes())
    {
      Convert(raw, stored, numbers, header.type, samples, scaling);
    }
    if (planar)
    {
      Transpose(numbers, pixels, header.layers, count, SizeOf(header.type));
    }
  };
  return { header, read, true, { headerFile, dataFile }, header.layers > 1 && !header.colored ? header.Bytes() : 0 };
}

/** Sets both forms from the geometry, in the unit that the fields name. A qform cannot hold a shear. */
void
SetForms(NiftiHeader & fields, Geometry geometry)
{
  geometry.ConvertTo(UnitOf(fields));
  const std::size_t axes = geometry.size.size();
  double * const rows[] = { fields.srow_x, fields.srow_y, fields.srow_z };
  mat44 turn{};
  for (std::size_t axis = 0; axis < 7; ++axis)
  {
    fields.pixdim[axis + 1] = axis < axes ? geometry.spacing[axis] / (axis == 3 ? SecondsPerUnit(fields) : 1) : 1;
  }
  for (std::size_t row = 0; row < 3; ++row)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const double part =
        Flip[row] * (std::max(row, axis) < axes ? geometry.direction[axis][row] : (row == axis ? 1 : 0));
      turn.m[row][axis] = static_cast<float>(part);
      rows[row][axis] = part * fields.pixdim[axis + 1];
    }
    rows[row][3] = row < axes ? Flip[row] * geometry.origin[row] : 0;
  }
  float b = 0, c = 0, d = 0, handedness = 1;
  nifti_mat44_to_quatern(turn, &b, &c, &d, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, &handedness);
  std::tie(fields.quatern_b, fields.quatern_c, fields.quatern_d, fields.pixdim[0]) = std::tie(b, c, d, handedness);
  std::tie(fields.qoffset_x, fields.qoffset_y, fields.qoffset_z) = std::tie(rows[0][3], rows[1][3], rows[2][3]);
  fields.toffset = axes > 3 ? geometry.origin[3] / SecondsPerUnit(fields) : 0;
  fields.qform_code = ShearError(geometry) > 0 ? 0 : fields.qform_code;
  // With neither form, an origin that has moved would be lost.
  if (fields.qform_code == 0 && fields.sform_code == 0 && (rows[0][3] != 0 || rows[1][3] != 0 || rows[2][3] != 0))
  {
    fields.sform_code = NIFTI_XFORM_ALIGNED_ANAT;
  }
}

bool
FormsDiffer(const NiftiHeader & fields)
{
  NiftiHeader withoutSform = fields;
  withoutSform.sform_code = 0;
  std::vector<std::string> ignored;
  return fields.qform_code > 0 && !GeometryOf(withoutSform, ignored).Matches(GeometryOf(fields, ignored));
}

bool
IsRgb(const Header & header)
{
  return header.colored && header.type == PixelType::UInt8;
}

/** A NIfTI input's own fields, but for what has changed. */
NiftiHeader
FieldsFor(const Header & header)
{
  const Geometry geometry = header.geometry.WithThreeSpaceAxes();
  NiftiHeader fields{};
  Geometry before;
  if (header.nifti)
  {
    std::vector<std::string> ignored;
    before = GeometryOf(fields = *header.nifti, ignored);
  }
  else
  {
    const bool microscopic = UnitRatio(geometry.unit, "mm").value_or(1) < 1;
    fields.xyzt_units = SPACE_TIME_TO_XYZT(microscopic ? NIFTI_UNITS_MICRON : NIFTI_UNITS_MM, NIFTI_UNITS_SEC);
    fields.qform_code = fields.sform_code = NIFTI_XFORM_SCANNER_ANAT;
    fields.dim[0] = static_cast<std::int64_t>(geometry.size.size());
  }
  if (std::tie(before.spacing, before.origin, before.direction) !=
      std::tie(geometry.spacing, geometry.origin, geometry.direction))
  {
    if (header.nifti && FormsDiffer(fields))
    {
      Warn("The input's qform differs from its sform. The output lies on another grid, and has only the sform.");
      fields.qform_code = 0;
    }
    SetForms(fields, geometry);
  }
  std::fill_n(fields.dim + 1, 7, 1);
  std::copy(geometry.size.begin(), geometry.size.end(), fields.dim + 1);
  const bool rgb = IsRgb(header);
  const bool vectors = header.layers > 1 && !rgb;
  if (vectors)
  {
    fields.dim[0] = 5;
    fields.dim[5] = header.layers;
  }
  fields.intent_code = vectors ? NIFTI_INTENT_VECTOR : NIFTI_INTENT_NONE;
  const auto type =
    std::find_if(Types.begin(), Types.end(), [&](const auto & entry) { return entry.second == header.type; });
  fields.datatype = static_cast<std::int16_t>(rgb ? DT_RGB24 : type->first);
  fields.bitpix = static_cast<std::int16_t>(8 * (rgb ? 3 : SizeOf(header.type)));
  fields.scl_slope = 1;
  fields.scl_inter = 0;
  const bool wide = fields.sizeof_hdr == Version2Bytes || *std::max_element(fields.dim, fields.dim + 8) > INT16_MAX;
  fields.sizeof_hdr = wide ? Version2Bytes : Version1Bytes;
  return fields;
}

template <typename TStored>
std::string
AsBytes(const NiftiHeader & fields, const std::string & magic)
{
  TStored stored{};
  ForEachField(fields, stored, [](auto from, auto & to) { to = static_cast<std::decay_t<decltype(to)>>(from); });
  std::copy(magic.begin(), magic.end(), stored.magic);
  return std::string(reinterpret_cast<const char *>(&stored), fields.sizeof_hdr) + std::string(ExtenderBytes, '\0');
}

const char *
Obstacle(const Header & header)
{
  const bool vectors = header.layers > 1 && !IsRgb(header);
  return header.geometry.WithThreeSpaceAxes().size.size() > (vectors ? 4 : 7)
           ? "NIfTI holds up to seven axes, or four with layers."
           : nullptr;
}

void
Write(const Path & path, const Header & header, const Slab & slab)
{
  const std::string extension = ExtensionOf(path);
  const bool pair = !StartsWith(extension, ".nii");
  NiftiHeader fields = FieldsFor(header);
  if (!header.nifti && UnitOf(fields) == "um")
  {
    Warn("NIfTI is measured in mm, so a later command on this output takes its distances in mm, not in " +
         header.geometry.unit + ". NRRD, MetaImage and TIFF keep the unit.");
  }
  fields.vox_offset = pair ? 0 : fields.sizeof_hdr + ExtenderBytes;
  const std::string mark = pair ? "ni" : "n+";
  const std::string head = fields.sizeof_hdr == Version1Bytes
                             ? AsBytes<nifti_1_header>(fields, mark + '1')
                             : AsBytes<NiftiHeader>(fields, mark + '2' + '\0' + "\r\n\032\n");
  const Index bytes = header.geometry.Count() * header.PixelBytes();
  const Buffer<std::byte> planes(HasVectors(fields) ? bytes : 0);
  if (HasVectors(fields))
  {
    Transpose(slab.pixels, planes.Data(), header.geometry.Count(), header.layers, SizeOf(header.type));
  }
  const std::string_view body = HasVectors(fields) ? Slab{ planes.Data(), slab.box }.Bytes(header) : slab.Bytes(header);
  const std::string gz = extension.substr(4);
  const auto write = [&](const Path & name, std::string_view first, std::string_view second) {
    OutputFile file(name);
    if (gz.empty())
    {
      file.Write(first);
      file.Write(second);
    }
    else
    {
      file.WriteGzip(first, second, slab.execution);
    }
    file.Close();
  };
  if (pair)
  {
    write(WithExtension(path, ".hdr" + gz), head, {});
    write(WithExtension(path, ".img" + gz), {}, body);
    return;
  }
  write(path, head, body);
}
} // namespace

const Format Nifti{ Open, Obstacle, Write };
} // namespace distancetransform::cli
