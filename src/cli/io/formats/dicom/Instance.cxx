// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// GDCM parses. The geometry is taken from the tags here, as GDCM's falls back to 1 without a word.
#include "cli/io/formats/dicom/Instance.h"

#include "cli/io/LibraryErrors.h"
#include "cli/io/Streams.h"
#include "cli/io/formats/dicom/Tags.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <gdcmReader.h>
#include <gdcmUIDs.h>
#include <cmath>

namespace distancetransform::cli::dicom
{
namespace
{
/** Each value comes from the frame's own functional groups, else from the shared ones, else from the file's top level.
 */
Frame
FrameOf(const gdcm::DataSet & data, const std::vector<const gdcm::DataSet *> & groups)
{
  const auto find = [&](std::uint32_t sequence, std::uint32_t key) {
    Vector numbers;
    for (const gdcm::DataSet * group : groups)
    {
      const std::vector<gdcm::DataSet> items = ItemsOf(*group, sequence);
      numbers = numbers.empty() && !items.empty() ? NumbersOf(items[0], key) : numbers;
    }
    const std::vector<gdcm::DataSet> detectors = ItemsOf(data, tag::Detector);
    numbers = numbers.empty() ? NumbersOf(data, key) : numbers;
    return numbers.empty() && detectors.size() == 1 ? NumbersOf(detectors[0], key) : numbers;
  };
  Frame frame{ 0, find(tag::PlanePosition, tag::Position), find(tag::PlaneOrientation, tag::Orientation) };
  for (const std::uint32_t key : { tag::PixelSpacing, tag::ImagePlaneSpacing, tag::ImagerSpacing, tag::ScannedSpacing })
  {
    const Vector spacing = frame.spacing.empty() ? find(tag::Measures, key) : frame.spacing;
    frame.spacing = spacing.size() == 2 && spacing[0] > 0 && spacing[1] > 0 ? spacing : Vector{};
  }
  const Vector normal = frame.orientation.size() == 6
                          ? Cross(frame.orientation, { frame.orientation.begin() + 3, frame.orientation.end() })
                          : Vector(3);
  frame.isOriented = std::abs(std::hypot(normal[0], normal[1], normal[2]) - 1) <= 0.5;
  if ((!frame.orientation.empty() && !frame.isOriented) || (!frame.position.empty() && frame.position.size() != 3))
  {
    Warn("A DICOM file's ImageOrientationPatient or ImagePositionPatient is damaged, and was taken as missing.");
  }
  frame.orientation = frame.isOriented ? frame.orientation : Vector{ 1, 0, 0, 0, 1, 0 };
  frame.position.resize(frame.position.size() == 3 ? 3 : 0);
  const double thickness =
    First(find(tag::Measures, tag::BetweenSlices), First(find(tag::Measures, tag::Thickness), 0));
  frame.thickness = thickness == 0 ? std::nullopt : std::optional(std::abs(thickness));
  const double slope = First(find(tag::Transformation, tag::Slope), First(NumbersOf(data, tag::DoseScaling), 1));
  frame.scaling = { slope == 0 ? 1 : slope, First(find(tag::Transformation, tag::Intercept), 0) };
  return frame;
}

/** By what FrameIncrementPointer names, or else by the tags that there are. */
bool
IsFilm(const gdcm::DataSet & data)
{
  constexpr std::uint32_t primaryAngles = 0x00182003;
  constexpr std::uint32_t secondaryAngles = 0x00182004;
  const std::vector<std::uint16_t> words = WordsOf(data, tag::FrameIncrement);
  const std::uint32_t named = words.size() < 2 ? 0 : std::uint32_t{ words[0] } << 16 | words[1];
  // Of nuclear medicine, only a reconstruction that is not gated is a stack.
  if (TextOf(data, tag::Modality) == "NM")
  {
    return !Contains(TextOf(data, tag::ImageType), "RECON TOMO") && !(named == tag::SliceNumbers && words.size() == 2);
  }
  if (named == tag::SliceLocations || named == tag::DoseOffsets)
  {
    return false;
  }
  return named == tag::FrameTime || named == tag::FrameTimes || named == primaryAngles || named == secondaryAngles ||
         !TextOf(data, tag::FrameTime).empty() || !TextOf(data, tag::FrameTimes).empty();
}

/** How far each frame lies from the first along the normal, where frames have no positions of their own. */
Vector
OffsetsOf(const gdcm::DataSet & data, std::size_t count)
{
  for (const std::uint32_t key : { tag::DoseOffsets, tag::SliceLocations })
  {
    if (Vector offsets = NumbersOf(data, key); offsets.size() == count)
    {
      std::for_each(offsets.begin(), offsets.end(), [first = offsets[0]](double & offset) { offset -= first; });
      return offsets;
    }
  }
  const double between = First(NumbersOf(data, tag::BetweenSlices), 0);
  Vector offsets(between == 0 ? 0 : count);
  for (std::size_t number = 0; number < offsets.size(); ++number)
  {
    offsets[number] = between * static_cast<double>(number);
  }
  return offsets;
}

void
ReadFrames(const gdcm::DataSet & data, std::size_t count, Instance & instance)
{
  const std::vector<gdcm::DataSet> shared = ItemsOf(data, tag::SharedGroups);
  const std::vector<gdcm::DataSet> own = ItemsOf(data, tag::FrameGroups);
  const bool arePlaced = own.size() == count && Has(own[0], tag::PlanePosition);
  instance.isFilm = count > 1 && !arePlaced && IsFilm(data);
  const Vector offsets = count > 1 && !arePlaced && !instance.isFilm ? OffsetsOf(data, count) : Vector{};
  for (std::size_t number = 0; number < count; ++number)
  {
    std::vector<const gdcm::DataSet *> groups;
    if (own.size() == count)
    {
      groups.push_back(&own[number]);
    }
    if (!shared.empty())
    {
      groups.push_back(shared.data());
    }
    Frame & frame = instance.frames.emplace_back(FrameOf(data, groups));
    if (!offsets.empty())
    {
      const Vector normal = frame.Normal();
      frame.position.resize(3);
      for (std::size_t part = 0; part < 3; ++part)
      {
        frame.position[part] += offsets[number] * normal[part];
      }
    }
    else if (number > 0 && !arePlaced)
    {
      frame.position.clear();
    }
  }
}

ValueTable
TableOf(const gdcm::DataSet & data, bool isSigned)
{
  const std::vector<gdcm::DataSet> items = ItemsOf(data, tag::ModalityTable);
  if (items.empty())
  {
    return {};
  }
  // The number of entries, the value of the first, and the bits of each.
  const std::vector<std::uint16_t> descriptor = WordsOf(items[0], tag::TableDescriptor);
  const std::size_t count = First(descriptor, 0) == 0 ? 65536 : descriptor[0];
  std::vector<std::uint16_t> values = WordsOf(items[0], tag::TableData);
  if (descriptor.size() == 3 && descriptor[2] == 8 && values.size() < count)
  {
    const std::string bytes = BytesOf(items[0], tag::TableData);
    values.resize(bytes.size());
    std::transform(bytes.begin(), bytes.end(), values.begin(), [](unsigned char byte) { return byte; });
  }
  if (descriptor.size() != 3 || values.size() < count)
  {
    return {};
  }
  values.resize(count);
  return { isSigned ? Index{ static_cast<std::int16_t>(descriptor[1]) } : Index{ descriptor[1] }, values };
}

/** The tags that bear on the values, and are not applied. */
void
NoteOtherTags(const gdcm::DataSet & data, Instance & instance)
{
  if (Contains(TextOf(data, tag::ImageType), "MOSAIC"))
  {
    instance.warnings.emplace_back("It is a Siemens mosaic, with many slices in one picture, and was measured as that "
                                   "picture. Convert it to a volume, as with dcm2niix.");
  }
  if (instance.HoldsStructures())
  {
    instance.warnings.emplace_back(
      "It is DICOM-SEG, but was read as plain frames: its segments are not told apart, and empty slices may be "
      "missing. Make a label map of it with dcmqi's segimage2itkimage, or with Slicer.");
  }
  if (Has(data, tag::ModalityTable) && instance.table.values.empty())
  {
    instance.warnings.emplace_back("Its ModalityLUTSequence is empty or damaged, and was not applied.");
  }
  if (instance.isFilm && Has(data, tag::SliceNumbers))
  {
    instance.warnings.emplace_back("Its frames are slices at several times, and were done one by one. Split it into a "
                                   "volume for each time to measure across the slices.");
  }
  if (Has(data, tag::UltrasoundRegions) && instance.frames[0].spacing.empty())
  {
    instance.warnings.emplace_back("The PhysicalDeltaX and PhysicalDeltaY of its ultrasound regions were not read.");
  }
  if (TextOf(data, tag::Photometric) == "MONOCHROME1")
  {
    instance.notes.emplace_back("In this file the least value is white.");
  }
  if (Has(data, tag::Overlay))
  {
    instance.notes.emplace_back("Its overlay was not read.");
  }
  if (Has(data, tag::RealWorldValues))
  {
    instance.notes.emplace_back("Its RealWorldValueMappingSequence was not applied.");
  }
}

/** Before GDCM parses the file, which it would call damaged. */
void
RequireKnownSyntax(const Path & path)
{
  const std::string start = BytesAt(path, 0, 1024);
  const std::size_t at = start.find(std::string("\x02\0\x10\0UI", 6));
  const auto length = at == std::string::npos ? 0 : UnsignedAt(start, static_cast<Index>(at) + 6, 2, false);
  const std::string uid = length == 0 ? "" : Trimmed(start.substr(at + 8, length));
  const std::string compressed = "1.2.840.10008.1.2.4.";
  const long number = StartsWith(uid, compressed) ? std::strtol(uid.c_str() + compressed.size(), nullptr, 10) : 0;
  constexpr const char * advice = ". Save it uncompressed, as with pydicom.";
  // GDCM cannot tell where such a file ends.
  if (uid == "1.2.840.10008.1.2.1.99")
  {
    Refuse("Deflated DICOM is not read", advice);
  }
  if (number >= 100 && number < 110)
  {
    Refuse("Its pixels are an MPEG or HEVC video, which is not read.");
  }
  if (number >= 110 && gdcm::TransferSyntax::GetTSType(uid.c_str()) == gdcm::TransferSyntax::TS_END)
  {
    Refuse("Its pixels are compressed as ",
           number > 200 ? "HTJ2K" : "JPEG XL",
           ", which this build's GDCM cannot decode",
           advice);
  }
}

void
RequireKnownPixels(const gdcm::File & file, const Layout & layout)
{
  const gdcm::DataSet & data = file.GetDataSet();
  const gdcm::TransferSyntax & syntax = file.GetHeader().GetDataSetTransferSyntax();
  const bool isWhole = layout.bits % 8 == 0 && IntegerType(layout.bits / 8, false);
  const bool isBits = layout.bits == 1 && layout.samples == 1 && !syntax.IsEncapsulated();
  if (Has(data, tag::FloatPixels) || Has(data, tag::DoublePixels))
  {
    Refuse("Its pixels are floating point, which is not read. Convert it, as with dcm2niix.");
  }
  if (!(isWhole || isBits) || layout.bitsStored < 1 || layout.bitsStored > layout.bits ||
      (layout.samples != 1 && (layout.samples != 3 || layout.bits > 16)))
  {
    Refuse("Its pixel type is not supported: ",
           layout.samples,
           " samples of ",
           layout.bits,
           " bits, with ",
           layout.bitsStored,
           " stored.");
  }
  if (syntax == gdcm::TransferSyntax::ExplicitVRBigEndian && layout.bits > 16)
  {
    Refuse("GDCM misreads big-endian pixels of 32 bits. Save it little-endian, as with pydicom.");
  }
}

/** GDCM fills up missing pixels with zeros. */
void
RequireAllPixels(const Path & path, Index start, bool encapsulated, double bytes, double frames)
{
  // Where the encoding is not the one declared, GDCM has read on to the end, so the whole file is searched.
  start = encapsulated && start == SizeOfFile(path) ? 0 : start;
  const Index held = SizeOfFile(path) - start;
  // A compressed frame has an item of its own, whose head takes eight bytes.
  RequireBytes(static_cast<double>(held), encapsulated ? 8 * frames : bytes * frames);
  if (encapsulated && BytesAt(path, start, held).rfind("\xFE\xFF\xDD\xE0") == std::string::npos)
  {
    Refuse("It is truncated: its compressed data ends early.");
  }
}

} // namespace

Vector
Frame::Normal() const
{
  Geometry axes = Geometry::OfSize({ 1, 1, 1 });
  axes.SetStep(2, Cross(orientation, { orientation.begin() + 3, orientation.end() }));
  return axes.direction[2];
}

bool
Instance::HoldsStructures() const
{
  return classUid == "1.2.840.10008.5.1.4.1.1.481.3" || classUid == "1.2.840.10008.5.1.4.1.1.66.4" ||
         classUid == "1.2.840.10008.5.1.4.1.1.66.5" || classUid == "1.2.840.10008.5.1.4.1.1.66.7";
}

Instance
ReadInstance(const Path & path)
{
  RequireKnownSyntax(path);
  std::ifstream stream = OpenStream(path);
  gdcm::Reader reader;
  reader.SetStream(stream);
  const bool parsed = [&] {
    const LibraryCall call("GDCM");
    return reader.ReadUpToTag(gdcm::Tag(tag::Pixels), { gdcm::Tag(tag::Pixels) });
  }();
  if (!parsed)
  {
    Refuse("It is truncated or damaged, or is no DICOM.");
  }
  const gdcm::DataSet & data = reader.GetFile().GetDataSet();
  const gdcm::FileMetaInformation & meta = reader.GetFile().GetHeader();
  const std::string uid = TextOf(data, tag::Class).empty() ? TextOf(meta, tag::StoredClass) : TextOf(data, tag::Class);
  gdcm::UIDs uids;
  Instance instance{ path, uid, uids.SetFromUID(uid.c_str()) ? uids.GetName() : uid, TextOf(data, tag::Series) };
  const auto word = [&](std::uint32_t key, Index otherwise) -> Index {
    return First(WordsOf(data, key), static_cast<std::uint16_t>(otherwise));
  };
  const Index bits = word(tag::BitsAllocated, 0);
  const Layout & layout =
    instance.layout = { word(tag::Columns, 0),       word(tag::Rows, 0),         word(tag::Samples, 1), bits,
                        word(tag::BitsStored, bits), word(tag::IsSigned, 0) != 0 };
  instance.highBit = word(tag::HighBit, layout.bitsStored - 1);
  if (layout.width == 0 || layout.height == 0 || bits == 0)
  {
    return instance;
  }
  const Index start = stream.tellg();
  if (start < 0 && !Has(data, tag::FloatPixels) && !Has(data, tag::DoublePixels))
  {
    return instance;
  }
  RequireKnownPixels(reader.GetFile(), layout);
  const double frames = std::max(1.0, std::floor(First(NumbersOf(data, tag::Frames), 1)));
  const Index perPixel = TextOf(data, tag::Photometric) == "YBR_FULL_422" ? 2 : layout.samples;
  RequireAllPixels(path,
                   start,
                   meta.GetDataSetTransferSyntax().IsEncapsulated(),
                   static_cast<double>(layout.width * layout.height * perPixel * bits) / 8,
                   frames);
  ReadFrames(data, static_cast<std::size_t>(frames), instance);
  instance.table = layout.samples == 1 ? TableOf(data, layout.isSigned) : ValueTable{};
  instance.isRunLength = meta.GetDataSetTransferSyntax() == gdcm::TransferSyntax::RLELossless;
  instance.aspectRatio = TextOf(data, tag::AspectRatio);
  NoteOtherTags(data, instance);
  return instance;
}
} // namespace distancetransform::cli::dicom
