// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// DICOM: one file, or the files of a folder.
#include "cli/io/Formats.h"
#include "cli/io/LibraryErrors.h"
#include "cli/io/Streams.h"
#include "cli/io/formats/dicom/Instance.h"
#include "image/Errors.h"

#include <cmath>
#include <set>

namespace distancetransform::cli
{
namespace
{
using dicom::Frame;
using dicom::Instance;

/** The smallest type that holds all that the frames can give after rescaling. */
PixelType
RescaledType(const std::vector<Frame> & frames, Index bits, bool isSigned)
{
  const double low = isSigned ? -std::ldexp(0.5, static_cast<int>(bits)) : 0;
  double least = 0;
  double greatest = 0;
  for (const Frame & frame : frames)
  {
    const auto [slope, intercept] = frame.scaling;
    if (slope != std::floor(slope) || intercept != std::floor(intercept))
    {
      return PixelType::Float64;
    }
    for (const double end : { low, low + std::ldexp(1.0, static_cast<int>(bits)) - 1 })
    {
      least = std::min(least, end * slope + intercept);
      greatest = std::max(greatest, end * slope + intercept);
    }
  }
  for (const PixelType type :
       { PixelType::UInt8, PixelType::Int8, PixelType::UInt16, PixelType::Int16, PixelType::UInt32, PixelType::Int32 })
  {
    if (FindKey(least, type) && FindKey(greatest, type))
    {
      return type;
    }
  }
  return PixelType::Float64;
}

/** Turns stored values into those of the table. */
void
LookUp(const std::byte * from,
       PixelType stored,
       std::byte * to,
       PixelType type,
       Index count,
       const dicom::ValueTable & table)
{
  std::vector<double> numbers(count);
  auto * const bytes = reinterpret_cast<std::byte *>(numbers.data());
  Convert(from, stored, bytes, PixelType::Float64, count, { 1, -static_cast<double>(table.first) });
  for (double & number : numbers)
  {
    number =
      table.values[static_cast<std::size_t>(std::clamp(number, 0.0, static_cast<double>(table.values.size() - 1)))];
  }
  Convert(bytes, PixelType::Float64, to, type, count, {});
}

/** What an error starts with, if the file is one of several. */
std::string
Naming(const Path & file, const std::vector<Path> & files)
{
  return files.size() > 1 ? "Its file \"" + file.filename().string() + "\": " : "";
}

constexpr const char * IndexClass = "1.2.840.10008.1.3.10";
constexpr const char * StructuresAdvice = "Make masks of RTSTRUCT with 'plastimatch convert', and of DICOM-SEG with "
                                          "dcmqi's segimage2itkimage; Slicer does both.";

/** Whether a file without pixels should have some. A truncated one may end within the name of its class. */
bool
IsMeantAsImage(const Instance & other, const std::vector<Instance> & images)
{
  const bool isStandard = StartsWith(other.classUid, "1.2.840.10008.");
  return (isStandard && Contains(other.kind, "Image Storage")) ||
         StartsWith("1.2.840.10008.5.1.4.1.1.", other.classUid) ||
         (!images.empty() && StartsWith(images[0].classUid, other.classUid));
}

/** Says what a file with no image is. */
std::string
Describe(const Instance & other)
{
  if (other.classUid == IndexClass)
  {
    return "a DICOMDIR, which only lists series that lie in other folders. Name the folder of one series.";
  }
  if (other.HoldsStructures())
  {
    return std::string(Contains(other.classUid, ".481.") ? "RTSTRUCT" : "DICOM-SEG") +
           ", whose structures are not read. " + StructuresAdvice;
  }
  return "DICOM of the class " + other.kind + '.';
}

/** The images of the one series among the files. Indexes, reports, plans and vendors' own objects are passed over. */
std::vector<Instance>
ImagesOf(const std::vector<Path> & files, std::vector<std::string> & warnings)
{
  std::vector<Instance> images;
  for (const Path & file : files)
  {
    // An index is not needed beside the slices, and GDCM aborts on some.
    if (files.size() == 1 || LowerCase(file.filename().string()) != "dicomdir")
    {
      ExplainingPart(Naming(file, files), [&] { images.push_back(dicom::ReadInstance(file)); });
    }
  }
  const auto isScan = [](const Instance & instance) { return !instance.frames.empty() && !instance.HoldsStructures(); };
  const bool hasScan = std::any_of(images.begin(), images.end(), isScan);
  const auto end = std::stable_partition(images.begin(), images.end(), [&](const Instance & instance) {
    return hasScan ? isScan(instance) : !instance.frames.empty();
  });
  const std::vector<Instance> others(end, images.end());
  images.erase(end, images.end());
  std::set<std::string> series;
  for (const Instance & image : images)
  {
    series.insert(image.series);
  }
  for (const Instance & other : others)
  {
    const bool lacksPixels = IsMeantAsImage(other, images);
    if (lacksPixels || images.empty())
    {
      Refuse(Naming(other.path, files),
             "It holds no image: it is ",
             lacksPixels ? "truncated, or has no pixels." : Describe(other));
    }
    if (other.HoldsStructures())
    {
      warnings.push_back("The scan itself was taken as the mask. Its file \"" + other.path.filename().string() +
                         "\" is " + Describe(other));
    }
  }
  if (series.size() != 1)
  {
    Refuse("The folder must hold one series of DICOM slices, but holds ", series.size(), '.');
  }
  return images;
}

PixelType
TypeOf(const std::vector<Instance> & images, const std::vector<Frame> & frames)
{
  const dicom::Layout & layout = images[0].layout;
  const auto tables =
    std::count_if(images.begin(), images.end(), [](const Instance & image) { return !image.table.values.empty(); });
  if (tables > 0)
  {
    return tables == static_cast<Index>(images.size()) ? PixelType::UInt16 : PixelType::Float64;
  }
  const bool rescaled =
    std::any_of(frames.begin(), frames.end(), [](const Frame & frame) { return frame.scaling.Changes(); });
  return layout.samples == 1 && rescaled ? RescaledType(frames, layout.bitsStored, layout.isSigned) : layout.Type();
}
} // namespace

bool
LooksLikeDicom(const Path & file)
{
  const std::string start = BytesAt(file, 0, 132);
  // Old files have no preamble, and start with an early element of group 8.
  const Format * format = FindFormat(file);
  const bool bare = (format == nullptr || format->isSecondary) && start.size() == 132 && start[0] == 8 &&
                    start[1] == 0 && start[3] == 0 && start.find("1.2.840.10008.") != std::string::npos;
  return format == &Dicom || (start.size() == 132 && start.substr(128) == "DICM") || bare;
}

Source
OpenDicomSeries(const std::vector<Path> & files)
{
  Header header;
  const std::vector<Instance> images = ImagesOf(files, header.warnings);
  const Instance & first = images[0];
  const dicom::Layout & layout = first.layout;
  std::vector<Frame> frames;
  std::size_t mostFrames = 0;
  for (const Instance & image : images)
  {
    if (!(image.layout == layout))
    {
      Refuse("Its file ", image.path.filename(), " differs from ", first.path.filename(), " in size or pixel type.");
    }
    for (const Frame & frame : image.frames)
    {
      frames.emplace_back(frame).file = &image - images.data();
    }
    mostFrames = std::max(mostFrames, image.frames.size());
    header.warnings.insert(header.warnings.end(), image.warnings.begin(), image.warnings.end());
  }
  const std::vector<std::size_t> order = StackFrames(frames, first, header);
  header.type = TypeOf(images, frames);
  header.layers = layout.samples;
  header.colored = layout.samples == 3;
  header.hasOrientation = frames[0].isOriented;
  header.notes = first.notes;
  if (header.geometry.unit == NoUnit)
  {
    const std::vector<std::string> sides = Split(first.aspectRatio, '\\');
    const bool isSquare = ParseNumber<double>(sides.front()) == ParseNumber<double>(sides.back());
    header.guesses.push_back("It has no PixelSpacing, so 1 was taken" +
                             (isSquare ? "." : ", though its PixelAspectRatio is " + first.aspectRatio + '.'));
  }
  std::vector<Index> sliceOf(frames.size());
  for (std::size_t slice = 0; slice < order.size(); ++slice)
  {
    sliceOf[order[slice]] = static_cast<Index>(slice);
  }
  const auto read = [=, count = layout.width * layout.height * layout.samples](std::byte * pixels, Index) {
    auto slice = sliceOf.begin();
    const PixelType stored = layout.Type();
    for (const Instance & image : images)
    {
      Buffer<std::byte> decoded;
      ExplainingPart(Naming(image.path, files), [&] { decoded = Decode(image); });
      const std::byte * from = decoded.Data();
      for (const Frame & frame : image.frames)
      {
        std::byte * const to = pixels + *slice++ * count * SizeOf(header.type);
        if (!image.table.values.empty())
        {
          LookUp(from, stored, to, header.type, count, image.table);
        }
        else if (header.type != stored || (frame.scaling.Changes() && !header.colored))
        {
          Convert(from, stored, to, header.type, count, frame.scaling);
        }
        else
        {
          std::memcpy(to, from, layout.FrameBytes());
        }
        from += layout.FrameBytes();
      }
    }
  };
  // GDCM holds a file as it is stored, and makes copies of its pixels as it decodes them.
  constexpr double copies = 6;
  return {
    header, read, false, files, copies * static_cast<double>(mostFrames) * static_cast<double>(layout.FrameBytes())
  };
}

const Format Dicom{ [](const Path & path) { return OpenDicomSeries({ path }); } };
} // namespace distancetransform::cli
