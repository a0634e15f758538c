// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Formats.h"

#include "image/Errors.h"

namespace distancetransform::cli
{
std::string
ExtensionOf(const Path & path)
{
  const std::string last = LowerCase(path.extension().string());
  return last == ".gz" ? ExtensionOf(path.stem()) + last : last;
}

Path
WithExtension(const Path & path, const std::string & extension)
{
  const std::string name = path.string();
  return name.substr(0, name.size() - ExtensionOf(path).size()) + extension;
}

std::vector<std::pair<std::size_t, std::string>>
NaturalKey(const Path & file)
{
  const std::string name = LowerCase(file.stem().string());
  std::vector<std::pair<std::size_t, std::string>> runs;
  for (std::size_t start = 0; start < name.size();)
  {
    const std::size_t digits = std::min(name.find_first_of("0123456789", start), name.size());
    const std::size_t end = std::min(name.find_first_not_of("0123456789", digits), name.size());
    const std::size_t significant = std::min(name.find_first_not_of('0', digits), end);
    runs.emplace_back(0, name.substr(start, digits - start));
    runs.emplace_back(end - significant, name.substr(significant, end - significant));
    start = end;
  }
  return runs;
}

const Format *
FindFormat(const Path & path)
{
  static const std::map<std::string, const Format *> formats{
    { ".nii", &Nifti },    { ".nii.gz", &Nifti }, { ".hdr", &Nifti }, { ".hdr.gz", &Nifti },  { ".img", &Nifti },
    { ".img.gz", &Nifti }, { ".nrrd", &Nrrd },    { ".nhdr", &Nrrd }, { ".mha", &MetaImage }, { ".mhd", &MetaImage },
    { ".tif", &Tiff },     { ".tiff", &Tiff },    { ".btf", &Tiff },  { ".png", &Png },       { ".dcm", &Dicom },
    { ".npy", &Npy },      { ".vtk", &Vtk },      { ".gipl", &Gipl }, { ".gipl.gz", &Gipl },  { ".mrc", &Mrc },
    { ".rec", &Mrc },      { ".bmp", &Bmp },      { ".jpg", &Jpeg },  { ".jpeg", &Jpeg }
  };
  const auto found = formats.find(ExtensionOf(path));
  return found == formats.end() ? nullptr : found->second;
}

const Format *
FormatToRead(const Path & file)
{
  const Format * format = FindFormat(file);
  return (format == nullptr || format->isSecondary) && LooksLikeDicom(file) ? &Dicom : format;
}

const Format &
FormatToWrite(const Path & path)
{
  const Format * format = FindFormat(path);
  if (format == nullptr || format->write == nullptr)
  {
    Refuse("Cannot write ",
           path,
           ": ",
           format == nullptr ? "its format is not known"
                             : (format == &Dicom ? "DICOM is not written" : "its format is only read"),
           ". Use .nii, .nii.gz, .hdr, .nrrd, .nhdr, .mha, .mhd, .tif or .png.");
  }
  return *format;
}

void
RefuseFormat(const Path & path)
{
  struct Foreign
  {
    const char * extensions;
    const char * name;
    const char * advice;
  };
  constexpr const char * bySimpleItk = "Convert it with SimpleITK: WriteImage(ReadImage(name), 'image.nrrd').";
  static const Foreign known[] = {
    { ".mgz .mgh .mgh.gz", "FreeSurfer's MGH", "Convert it with mri_convert, or nibabel's nib-convert." },
    { ".vti .pvti",
      "VTK's XML image",
      "Read it with VTK's vtkXMLImageDataReader and pass it to the Python package, or save it as .mha with ParaView." },
    { ".zarr .n5",
      "Zarr, such as OME-Zarr, or N5",
      "The Python package takes it as a Dask array: see examples/zarr_to_zarr.py." },
    { ".npz", "NumPy's archive of arrays", "Save the one to measure with numpy.save." },
    { ".mnc .mnc.gz", "MINC", "Convert it with mnc2nii, or nibabel's nib-convert." },
    { ".h5 .hdf5 .hdf .mat", "HDF5 or MATLAB", "Read the array with h5py or SciPy, and save it with numpy.save." },
    { ".pic .spr .jp2 .j2k", "Bio-Rad, Stimulate or JPEG 2000", bySimpleItk },
    { ".czi .lif .lsm .nd2 .oib .oir .ims .stk .dv .vsi .svs .ndpi",
      "a microscope's own format",
      "Convert it to OME-TIFF with Bio-Formats' bfconvert." },
    { ".mif .mif.gz .mih", "MRtrix's format", "Convert it with mrconvert." },
    { ".head .brik .brik.gz", "AFNI's format", "Convert it with 3dAFNItoNIFTI." },
    { ".par", "Philips PAR/REC", "Convert it with dcm2niix." },
    { ".stl .obj .ply .vtp .gii", "a mesh", "Make a label map of it, as with Slicer's Segmentations module." },
    { ".mrb .mrml", "a scene of Slicer", "Save the volume or segmentation from Slicer as NRRD." },
    { ".gif .webp", "GIF or WebP", "Convert it to PNG, as with ImageMagick." },
    { ".raw .raw.gz .zraw", "pixels without a header", "Name their .mhd or .nhdr file." },
    { ".zip .bz2 .xz .zst .tar .tar.gz", "an archive", "Unpack it first." }
  };
  const std::string extension = std::filesystem::is_directory(path) ? ".zarr" : ExtensionOf(path);
  for (const Foreign & format : known)
  {
    const std::vector<std::string> extensions = Words(format.extensions);
    if (std::count(extensions.begin(), extensions.end(), extension) > 0)
    {
      Refuse("It is ", format.name, ", which is not read. ", format.advice);
    }
  }
  Refuse("Its format is not known. Use NIfTI, NRRD, MetaImage, TIFF, PNG, DICOM, .npy, .vtk, .gipl, .mrc, .bmp, .jpg, "
         "or a folder of slices.");
}
} // namespace distancetransform::cli
