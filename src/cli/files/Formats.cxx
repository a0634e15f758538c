// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Formats.h"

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
    { ".tif", &Tiff },     { ".tiff", &Tiff },    { ".btf", &Tiff },  { ".png", &Png },       { ".dcm", &Dicom }
  };
  const auto found = formats.find(ExtensionOf(path));
  return found == formats.end() ? nullptr : found->second;
}

const Format &
FormatOf(const Path & path)
{
  const Format * format = FindFormat(path);
  if (format == nullptr)
  {
    Refuse(
      "The format of ",
      path,
      " is not known. Use .nii, .nii.gz, .hdr, .nrrd, .nhdr, .mha, .mhd, .tif or .png; or, as input, .dcm or a folder "
      "of slices.");
  }
  return *format;
}
} // namespace distancetransform::cli
