// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Formats.h"

#include "image/Errors.h"
#include "itkGDCMImageIO.h"
#include "itkMetaImageIO.h"
#include "itkNiftiImageIO.h"
#include "itkNrrdImageIO.h"
#include "itkPNGImageIO.h"
#include "itkTIFFImageIO.h"
#include "itksys/SystemTools.hxx"

namespace distancetransform::cli
{
namespace
{
template <typename T>
constexpr std::pair<itk::IOComponentEnum, PixelType> Pairing{ itk::ImageIOBase::MapPixelType<T>::CType,
                                                              distancetransform::PixelTypeOf<T>() };

constexpr std::pair<itk::IOComponentEnum, PixelType> Pairings[] = {
  Pairing<unsigned char>,      Pairing<signed char>, Pairing<unsigned short>, Pairing<short>,
  Pairing<unsigned int>,       Pairing<int>,         Pairing<unsigned long>,  Pairing<long>,
  Pairing<unsigned long long>, Pairing<long long>,   Pairing<float>,          Pairing<double>
};
} // namespace

std::string
ExtensionOf(const Path & path)
{
  const std::string last = itksys::SystemTools::LowerCase(path.extension().string());
  return last == ".gz" ? ExtensionOf(path.stem()) + last : last;
}

Format
FormatOf(const Path & path)
{
  static const std::map<std::string, Format> formats{ { ".nii", Format::Nifti }, { ".nii.gz", Format::Nifti },
                                                      { ".nrrd", Format::Nrrd }, { ".nhdr", Format::Nrrd },
                                                      { ".mha", Format::Meta },  { ".mhd", Format::Meta },
                                                      { ".tif", Format::Tiff },  { ".tiff", Format::Tiff },
                                                      { ".png", Format::Png },   { ".dcm", Format::Dicom } };
  const auto found = formats.find(ExtensionOf(path));
  if (found == formats.end())
  {
    Refuse("The format of ",
           path,
           " is not known. Use .nii, .nii.gz, .nrrd, .nhdr, .mha, .mhd, .tif or .png; or, as input, a folder of DICOM "
           "slices.");
  }
  return found->second;
}

itk::ImageIOBase::Pointer
MakeImageIO(Format format)
{
  switch (format)
  {
    case Format::Nifti:
      return itk::NiftiImageIO::New().GetPointer();
    case Format::Nrrd:
      return itk::NrrdImageIO::New().GetPointer();
    case Format::Meta:
      return itk::MetaImageIO::New().GetPointer();
    case Format::Tiff:
      return itk::TIFFImageIO::New().GetPointer();
    case Format::Png:
      return itk::PNGImageIO::New().GetPointer();
    default:
      return itk::GDCMImageIO::New().GetPointer();
  }
}

PixelType
PixelTypeOf(itk::IOComponentEnum component)
{
  for (const auto & [theirs, ours] : Pairings)
  {
    if (theirs == component)
    {
      return ours;
    }
  }
  Refuse("Its pixel type is not supported.");
}

itk::IOComponentEnum
ComponentOf(PixelType type)
{
  return std::find_if(
           std::begin(Pairings), std::end(Pairings), [type](const auto & pairing) { return pairing.second == type; })
    ->first;
}

Geometry
GeometryOf(const itk::ImageIOBase & io)
{
  Geometry geometry;
  for (unsigned int axis = 0; axis < io.GetNumberOfDimensions(); ++axis)
  {
    geometry.size.push_back(static_cast<Index>(io.GetDimensions(axis)));
    geometry.spacing.push_back(std::abs(io.GetSpacing(axis)));
    geometry.origin.push_back(io.GetOrigin(axis));
    std::vector<double> direction = io.GetDirection(axis);
    direction.resize(io.GetNumberOfDimensions());
    // A negative spacing means a flipped axis.
    std::transform(direction.begin(), direction.end(), direction.begin(), [&](double part) {
      return io.GetSpacing(axis) < 0 ? -part : part;
    });
    geometry.direction.push_back(direction);
  }
  return geometry;
}

itk::ImageIORegion
RegionOf(const Box & box)
{
  itk::ImageIORegion region(static_cast<unsigned int>(box.size.size()));
  region.SetIndex({ box.start.begin(), box.start.end() });
  region.SetSize({ box.size.begin(), box.size.end() });
  return region;
}
} // namespace distancetransform::cli
