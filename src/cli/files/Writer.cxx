// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Writer.h"

#include "cli/Console.h"
#include "cli/files/Gzip.h"
#include "cli/files/Integrity.h"
#include "cli/files/Segments.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
constexpr Index LongestNiftiAxis = 32767;

bool
IsPicture(Format format)
{
  return format == Format::Png || format == Format::Tiff;
}

/** What the format cannot hold of the image, or null. */
const char *
Obstacle(Format format, const Header & header)
{
  const Geometry & geometry = header.geometry;
  const PixelType type = header.type;
  if (format == Format::Dicom)
  {
    return "DICOM is not written.";
  }
  if (IsPicture(format) && header.layers > 1 && !header.colored)
  {
    return "A picture cannot hold layers.";
  }
  if (format == Format::Png && geometry.Rank() > 2)
  {
    return "PNG holds only 2-D images; --preview draws a picture of a volume.";
  }
  if (format == Format::Png && type != PixelType::UInt8 && type != PixelType::UInt16)
  {
    return "PNG holds only 8 and 16-bit unsigned integers, not this result's type; --dtype uint16 rounds a distance "
           "map.";
  }
  if (format == Format::Tiff && (geometry.Rank() > 3 || (SizeOf(type) > 2 && type != PixelType::Float32)))
  {
    return "TIFF holds up to three axes, of 8 and 16-bit integers or float32.";
  }
  if (format == Format::Nifti &&
      (geometry.size.size() > 7 || *std::max_element(geometry.size.begin(), geometry.size.end()) > LongestNiftiAxis ||
       geometry.IsSheared()))
  {
    return "NIfTI holds up to seven axes of up to 32767 pixels, and ITK writes no sheared direction in it.";
  }
  return nullptr;
}

Format
CheckedFormat(const Path & path, const Header & header)
{
  const Format format = FormatOf(path);
  if (const char * obstacle = Obstacle(format, header))
  {
    Refuse("Cannot write ", path, ": ", obstacle, " Use .nrrd or .mha.");
  }
  return format;
}
} // namespace

Writer::Writer(const Path & path, const Header & header)
  : m_Path(path)
  , m_Format(CheckedFormat(path, header))
  , m_Header(header)
  , m_Staging(path)
  , m_Plain(m_Staging.File())
{
  if (m_Plain.extension() == ".gz")
  {
    m_Plain.replace_extension();
  }
}

void
Writer::Write(const std::byte * pixels, const Box & box) const
{
  const Geometry & geometry = m_Header.geometry;
  const auto dimension =
    static_cast<unsigned int>(IsPicture(m_Format) ? std::max<std::size_t>(2, geometry.Rank()) : geometry.size.size());
  const auto io = MakeImageIO(m_Format);
  io->SetFileName(m_Plain.string());
  io->SetNumberOfDimensions(dimension);
  Box region = box;
  region.start.resize(dimension, 0);
  region.size.resize(dimension, 1);
  for (unsigned int axis = 0; axis < dimension; ++axis)
  {
    const bool own = axis < geometry.size.size();
    io->SetDimensions(axis, own ? geometry.size[axis] : 1);
    io->SetSpacing(axis, own ? geometry.spacing[axis] : 1);
    io->SetOrigin(axis, own ? geometry.origin[axis] : 0);
    if (!IsPicture(m_Format))
    {
      io->SetDirection(axis, geometry.direction[axis]);
    }
  }
  io->SetComponentType(ComponentOf(m_Header.type));
  io->SetNumberOfComponents(static_cast<unsigned int>(m_Header.layers));
  io->SetPixelType(m_Header.layers == 1 ? itk::IOPixelEnum::SCALAR
                                        : (m_Header.colored ? itk::IOPixelEnum::RGB : itk::IOPixelEnum::VECTOR));
  io->SetUseCompression(m_Format == Format::Png);
  if (m_Format == Format::Nrrd && !m_Header.segments.empty())
  {
    WriteSegments(m_Header, io->GetMetaDataDictionary());
    io->SetUseCompression(true);
  }
  io->SetUseStreamedWriting(box.size != geometry.size);
  io->SetIORegion(RegionOf(region));
  Explaining("Cannot write", m_Path, [&] {
    errno = 0;
    io->Write(pixels);
    // Several of ITK's writers carry on after a failed write.
    if (errno == ENOSPC || errno == EFBIG || errno == EIO)
    {
      Refuse(std::strerror(errno), '.');
    }
  });
}

void
Writer::Commit(const Execution & execution) const
{
  Explaining("Cannot write", m_Path, [&] {
    RequireWhole(m_Plain, m_Format, static_cast<double>(m_Header.geometry.Count() * m_Header.PixelBytes()));
    if (m_Plain != m_Staging.File())
    {
      Compress(m_Plain, m_Staging.File(), execution);
      std::filesystem::remove(m_Plain);
    }
  });
  m_Staging.Commit();
}
} // namespace distancetransform::cli
