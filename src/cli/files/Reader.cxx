// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Reader.h"

#include "cli/Console.h"
#include "cli/files/Colors.h"
#include "cli/files/Dicom.h"
#include "cli/files/Gzip.h"
#include "cli/files/Integrity.h"
#include "cli/files/Nifti.h"
#include "cli/files/Segments.h"
#include "cli/files/Tiff.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
Reader::Reader(const Path & path)
  : m_Path(path)
{
  Explaining("Cannot read", path, [this] { Open(); });
}

void
Reader::Open()
{
  namespace fs = std::filesystem;
  const bool folder = fs::is_directory(m_Path);
  if (!folder && (!fs::is_regular_file(m_Path) || fs::file_size(m_Path) == 0))
  {
    Refuse(fs::exists(m_Path) ? "It is empty, or not a file." : "There is no such file.");
  }
  m_Format = folder ? Format::Dicom : FormatOf(m_Path);
  m_Files = folder ? SlicesIn(m_Path) : std::vector{ m_Path };
  if (m_Format == Format::Nifti)
  {
    // By another name, as ITK trusts the extension and its case, and takes the pixels of x.nii.gz from any x.nii.
    const Path link =
      m_Links.emplace(fs::temp_directory_path()).Get() / (IsGzip(m_Path) ? "image.nii.gz" : "image.nii");
    std::error_code noLinks;
    fs::create_symlink(fs::absolute(m_Path), link, noLinks);
    m_Files[0] = noLinks ? m_Path : link;
  }
  if (m_Format == Format::Dicom || m_Format == Format::Tiff || m_Format == Format::Png)
  {
    // Before their libraries see them, which end the program on some truncated headers.
    RequireWhole(m_Files[0], m_Format, 0);
  }
  m_IO = MakeImageIO(m_Format);
  m_Header = ReadHeader(m_Files[0]);
  if (folder)
  {
    std::vector<Geometry> slices;
    for (const Path & file : m_Files)
    {
      const Header slice = ReadHeader(file);
      if (slice.type != m_Header.type || slice.layers != m_Header.layers)
      {
        Refuse("Its slice ", file.filename(), " has another pixel type than the first.");
      }
      slices.push_back(slice.geometry);
    }
    m_Header.geometry = StackOf(slices);
    return;
  }
  RequireWhole(m_Files[0],
               m_Format,
               static_cast<double>(Grid(m_Header.geometry.size, {}).count) *
                 static_cast<double>(m_Header.PixelBytes()));
}

Header
Reader::ReadHeader(const Path & file) const
{
  m_IO->SetFileName(file.string());
  m_IO->ReadImageInformation();
  Header header{
    GeometryOf(*m_IO), PixelTypeOf(m_IO->GetComponentType()), m_IO->GetNumberOfComponents(), false, {}, {}
  };
  const itk::IOPixelEnum pixel = m_IO->GetPixelType();
  if (pixel == itk::IOPixelEnum::COMPLEX || header.layers < 1)
  {
    Refuse("Its pixels are not real numbers.");
  }
  if (m_Format == Format::Nrrd)
  {
    ReadSegments(m_IO->GetMetaDataDictionary(), header);
  }
  // MetaImage does not say whether three bytes are a colour, but they nearly always are.
  const bool likeRgb =
    m_Format == Format::Meta && header.type == PixelType::UInt8 && (header.layers == 3 || header.layers == 4);
  header.colored = header.layers > 1 && header.segments.empty() &&
                   (pixel == itk::IOPixelEnum::RGB || pixel == itk::IOPixelEnum::RGBA || m_Format == Format::Png ||
                    m_Format == Format::Tiff || likeRgb);
  return header;
}

bool
Reader::CanReadSlabs() const
{
  return m_Header.layers == 1 && (m_Format == Format::Nifti || (m_Format == Format::Meta && m_IO->CanStreamRead()));
}

Volume
Reader::Read(const Box & box) const
{
  Header header = m_Header;
  header.geometry.size = box.size;
  Volume volume(header);
  Explaining("Cannot read", m_Path, [&] {
    const Index bytesPerFile = header.geometry.Count() * header.PixelBytes() / static_cast<Index>(m_Files.size());
    for (std::size_t file = 0; file < m_Files.size(); ++file)
    {
      m_IO->SetIORegion(RegionOf(m_Files.size() > 1 ? WholeOf(ReadHeader(m_Files[file]).geometry) : box));
      m_IO->Read(volume.pixels.Data() + static_cast<Index>(file) * bytesPerFile);
      ThrowIfInterrupted();
    }
    if (m_Format == Format::Nifti)
    {
      const std::size_t last = m_Header.geometry.Rank() - 1;
      RestoreNonFinite(m_Files[0], box.start[last] * (header.geometry.Count() / box.size[last]), volume);
    }
    if (m_Format == Format::Tiff)
    {
      RestoreStoredValues(m_Path, volume);
    }
    if (header.colored)
    {
      volume = ColorsToLabels(volume);
    }
  });
  return volume;
}
} // namespace distancetransform::cli
