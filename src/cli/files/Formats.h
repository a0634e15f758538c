// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Formats_h
#define distancetransform_Formats_h

#include "cli/files/Volume.h"
#include "itkImageIOBase.h"

namespace distancetransform::cli
{
enum class Format : std::uint8_t
{
  Nifti,
  Nrrd,
  Meta,
  Tiff,
  Png,
  Dicom
};

/** The lower-case extension, with ".nii.gz" as one. */
std::string
ExtensionOf(const Path & path);

/** By the extension, in any case. */
Format
FormatOf(const Path & path);

itk::ImageIOBase::Pointer
MakeImageIO(Format format);

PixelType
PixelTypeOf(itk::IOComponentEnum component);
itk::IOComponentEnum
ComponentOf(PixelType type);

Geometry
GeometryOf(const itk::ImageIOBase & io);

itk::ImageIORegion
RegionOf(const Box & box);

inline Box
WholeOf(const Geometry & geometry)
{
  return { std::vector<Index>(geometry.size.size()), geometry.size };
}
} // namespace distancetransform::cli

#endif
